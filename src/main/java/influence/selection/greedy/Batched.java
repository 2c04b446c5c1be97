package influence.selection.greedy;

import influence.algebra.Margins;
import influence.algebra.routing.Solving;
import influence.engines.Batcher;
import influence.engines.Engine;
import influence.limits.Limits;

/**
 * Greedy in batches that grow with the picks so far, so that thousands of followers take a few dozen solves. Exact greedy makes the
 * picks that estimates cannot: those that cover the closed groups, those of a batch that failed, and those whose gains are lost in the objective.
 */
public final class Batched {
    /** A batch adds one follower for this many so far. Smaller batches gain less than a thousandth more. */
    private static final int FOLLOWERS_PER_PICK = 4;

    /** Even the first batches take this share of the picks that are to come. It saves a third of the solves. */
    private static final double LEAST_SHARE = 0.01;

    /** A batch that delivers less than this share of its estimate took the same audience twice, and is tried at half the size. */
    private static final double LEAST_DELIVERED = 0.6;

    private final Engine engine;
    private final Greedy greedy;
    private final Solving solving;
    private final int forcedSize;
    private int leastSize;
    private int batches;

    /** No batch is planned smaller than {@code forcedSize}. */
    public Batched(Engine engine, Greedy greedy, Solving solving, int forcedSize) {
        this.forcedSize = forcedSize;
        this.engine = engine;
        this.greedy = greedy;
        this.solving = solving;
    }

    /** How many batches all runs have kept. */
    public int batches() {
        return batches;
    }

    /** From no follower on. The run's observer is told only of the sets that the engine holds, the first finite one and the last among them. */
    public Ranking run(Greedy.Run run) {
        engine.moveTo();
        Ranking all = greedy.extend(run.upTo(engine.uncoveredGroups().cardinality()));
        if (!engine.finite() || run.room().most(engine.gains(), node -> true) < Margins.SLIGHT * engine.objective()) {
            return oneByOne(all, run, run.most());
        }
        leastSize = Math.max(forcedSize, (int) (LEAST_SHARE * likelyPicks(run)));
        try (Batcher batcher = new Batcher(engine, solving)) {
            for (int wanted = 0; all.followers().length >= wanted && !done(all, run); ) {
                all = inBatches(batcher, all, run);
                wanted = all.followers().length + size(all);
                all = oneByOne(all, run, size(all));
            }
        }
        return all;
    }

    /** Adds up to this many exact picks, and leaves the engine at the whole set. */
    private Ranking oneByOne(Ranking sofar, Greedy.Run run, int picks) {
        engine.moveTo(sofar.followers());
        double improvement = sofar.improvement();
        return sofar.then(greedy.extend(Greedy.Run.within(run.room().after(sofar.followers()), run.perPrice())
                .upTo(picks)
                .observed(further -> run.atPrefix().accept(improvement + further))));
    }

    /** 0 where only the run can tell. */
    private int likelyPicks(Greedy.Run run) {
        Limits room = run.room();
        return room.targeted() || room.pricesMatter() != run.perPrice()
                ? 0
                : room.likelyBest(engine.gains(), node -> node).length;
    }

    private int size(Ranking sofar) {
        return Math.max(leastSize, sofar.followers().length / FOLLOWERS_PER_PICK);
    }

    private static boolean done(Ranking sofar, Greedy.Run run) {
        return sofar.followers().length >= run.most() || run.room().reachedBy(sofar.objective());
    }

    /** Adds batches until none is left, or not even a few picks deliver. */
    private Ranking inBatches(Batcher batcher, Ranking start, Greedy.Run run) {
        Ranking all = start;
        batcher.moveTo(all.followers());
        for (int size = size(all); !done(all, run); ) {
            Limits room = run.room().after(all.followers());
            solving.work()
                    .progress(
                            "selecting followers in batches",
                            all.followers().length,
                            room.onlyCounts() && !room.targeted() ? run.most() : 0);
            Batcher.Batch proposed = batcher.propose(Math.min(size, room.places()), room, run.perPrice());
            if (!batcher.measurable(proposed)) {
                break;
            }
            Batcher.Batch real = batcher.settle(proposed);
            boolean delivered = real.fall() >= LEAST_DELIVERED * proposed.fall();
            if (delivered && (real.nodes().length == 1 || !room.reachedBy(batcher.objective()))) {
                all = all.then(ranking(real, batcher.objective()));
                batches++;
                size = size(all);
            } else if (proposed.nodes().length / 2 > 1) {
                batcher.moveTo(all.followers());
                size = proposed.nodes().length / 2;
                leastSize = Math.max(forcedSize, Math.min(leastSize, size));
            } else {
                break;
            }
        }
        return all;
    }

    private static Ranking ranking(Batcher.Batch batch, double end) {
        double[] objectives = new double[batch.nodes().length + 1];
        objectives[batch.nodes().length] = end;
        for (int i = batch.nodes().length - 1; i >= 0; i--) {
            objectives[i] = objectives[i + 1] + batch.gains()[i];
        }
        return new Ranking(batch.nodes(), batch.gains(), objectives, 0);
    }
}
