package influence.selection.greedy;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.routing.Solving;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Sets;
import influence.engines.Engine;
import influence.engines.estimates.Batcher;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * One run of greedy in batches that grow with the picks so far. Exact greedy makes the picks that estimates cannot: those that cover the
 * closed groups, the first of a small set, those of a batch that failed, and those whose gains are lost in the objective.
 */
final class Growth {
    /** A batch that failed is tried again with the share of its size that it delivered, within these. */
    private static final double LEAST_RETRIED = 0.1;

    private static final double MOST_RETRIED = 0.5;

    private final Engine engine;
    private final Greedy greedy;
    private final Greedy.Task run;
    private final Solving solving;
    private final BatchSettings settings;
    private Ranking all;
    private int leastSize;
    private int batches;

    /** From no follower on. The run's observer is told only of the sets that the engine holds, the first finite one and the last among them. */
    Growth(Greedy greedy, Greedy.Task run, Solving solving, BatchSettings settings) {
        this(greedy, run, solving, settings, covering(greedy, run));
    }

    /** From followers that the engine holds, and that count against the run's room. */
    Growth(Greedy greedy, Greedy.Task run, Solving solving, BatchSettings settings, Ranking start) {
        this.greedy = greedy;
        this.run = run;
        this.solving = solving;
        this.settings = settings;
        engine = greedy.engine();
        all = start;
    }

    private static Ranking covering(Greedy greedy, Greedy.Task run) {
        greedy.engine().moveTo();
        return greedy.extend(run.upTo(greedy.engine().uncoveredGroups().cardinality()));
    }

    /** How many batches it has kept. */
    int batches() {
        return batches;
    }

    /** Leaves the engine at the result. */
    Ranking finish() {
        if (!engine.finite() || run.room().most(engine.gains(), node -> true) < Margins.SLIGHT * engine.objective()) {
            oneByOne(run.most());
            return all;
        }
        if (engine.oneCatchesNearlyAll(run.allowed().and(run.room()::admits))) {
            oneByOne(1);
        }
        int likely = likelyPicks();
        leastSize = (int) (settings.leastShare() * likely);
        boolean early = batchesPayFromTheStart();
        leastSize = early
                ? Math.max(leastSize, Math.min(settings.leastFirst(), likely / settings.leastFirst()))
                : leastSize;
        boolean more = early || leastSize >= settings.leastFirst() || oneByOne(settings.firstExact());
        while (more && !done()) {
            for (int size = size(); size > 0 && !done(); ) {
                size = inBatches(size);
            }
            more = oneByOne(size());
        }
        return all;
    }

    /**
     * Whether even a short list is found faster in batches, and as well. Exact picks are cheap beside factors, and estimates fail where
     * one pick takes a quarter of the objective. Pins need the exact search for their proof, and a budget or a target for its last follower.
     */
    private boolean batchesPayFromTheStart() {
        Problem problem = engine.problem();
        return problem.graph().relationshipCount() >= settings.largeGraph()
                && !solving.solver().traits().direct()
                && 4 * Vectors.largest(engine.gains()) < engine.objective()
                && Arrays.stream(problem.candidates())
                        .allMatch(node -> problem.held(node) || Double.isFinite(problem.trust()[node]))
                && run.goal() == Goal.BEST
                && !run.room().budgeted();
    }

    /** Adds up to this many exact picks, and returns whether there were as many. */
    private boolean oneByOne(int picks) {
        double improvement = all.improvement();
        Ranking added = greedy.extend(Greedy.Task.within(run.room().after(all.followers()), run.perPrice())
                .towards(run.goal())
                .among(run.allowed())
                .upTo(picks)
                .observed(further -> run.atPrefix().accept(improvement + further)));
        all = all.then(added);
        return added.followers().length == picks;
    }

    /** As many as it would take if no two shared their audience. */
    private int likelyPicks() {
        Limits room = run.room();
        double[] gains = engine.gains();
        try (Memory memory = solving.work().memory("the batches")) {
            double[] scores =
                    run.perPrice() ? memory.doubles(gains.length, node -> gains[node] / room.price(node)) : gains;
            int[] best = room.firstThatFit(Top.of(scores, room.places(), 0, run.allowed()));
            int count = 0;
            for (double left = engine.objective();
                    count < best.length && !run.goal().reachedBy(left);
                    count++) {
                left -= gains[best[count]];
            }
            return count;
        }
    }

    private int size() {
        return Math.max(Math.max(1, leastSize), all.followers().length / settings.followersPerPick());
    }

    private boolean done() {
        return all.followers().length >= run.most() || run.goal().reachedBy(all.objective());
    }

    /** Adds batches until one fails, and moves the engine to those that are kept. Returns the size to try next; 0 for exact picks. */
    private int inBatches(int size) {
        int before = all.followers().length;
        BitSet following = Sets.of(all.followers());
        int next;
        try (Memory memory = solving.work().memory("the batches")) {
            IntPredicate open = run.allowed().and(node -> !following.get(node));
            next = fill(new Batcher(engine.solution(memory), open, solving, memory), size);
        }
        leastSize = Math.min(leastSize, next);
        engine.moveTo(all.followers());
        all = all.endingAt(engine.objective(), before);
        return next;
    }

    private int fill(Batcher batcher, int firstSize) {
        Goal goal = run.goal();
        for (int size = firstSize; !done(); size = Math.min(size(), 2 * size)) {
            solving.work().progress("selecting followers in batches", all.followers().length, run.expectedPicks());
            Limits room = run.room().after(all.followers());
            Limits first = goal.firstOf(room);
            Batcher.Batch proposed =
                    batcher.propose(Math.min(size, first.places()), first, goal::reachedBy, run.perPrice());
            if (proposed.nodes().length == 0 && first != room) {
                proposed = batcher.propose(Math.min(size, room.places()), room, goal::reachedBy, run.perPrice());
            }
            if (!batcher.measurable(proposed)) {
                return 0;
            }
            Batcher.Batch real = batcher.settle(proposed, goal.reachedBy(batcher.objective() - 2 * proposed.fall()));
            double delivered = real.fall() / proposed.fall();
            if (!(delivered > settings.leastDelivered())
                    || (real.nodes().length > 1 && goal.reachedBy(batcher.objective()))) {
                int smaller = (int) (real.nodes().length * Math.min(MOST_RETRIED, Math.max(LEAST_RETRIED, delivered)));
                return smaller > 1 ? smaller : 0;
            }
            all = all.then(Ranking.of(real.nodes(), real.gains(), batcher.objective()));
            batches++;
        }
        return 0;
    }
}
