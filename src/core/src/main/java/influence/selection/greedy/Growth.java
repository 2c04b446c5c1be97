package influence.selection.greedy;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.engines.estimates.Batcher;
import influence.graph.Sets;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * One greedy run in batches, each of which adds a quarter to the set. A batch that gains much less than was estimated
 * is taken back and tried smaller.
 *
 * <p>Exact greedy makes the picks that estimates cannot: those that cover the closed groups, the first of a small set,
 * those after a batch that failed, and those whose gains are too small for a solve to measure.
 */
final class Growth {
    /** A batch that failed is tried again with the share of its size that it delivered, within these. */
    private static final double MIN_RETRIED = 0.1;

    private static final double MAX_RETRIED = 0.5;

    private final Batched owner;
    private final Greedy.Task run;
    private Ranking all;
    private int leastSize;

    /** The followers of {@code start} count against the task's limits. Its observer is told only of the sets around exact picks. */
    Growth(Batched owner, Greedy.Task run, Ranking start) {
        this.owner = owner;
        this.run = run;
        all = start;
    }

    Ranking finish() {
        if (Double.isInfinite(all.objective())
                || run.limits().most(gains(), node -> true) < Margins.SLIGHT * objective()) {
            oneByOne(Limits.NO_COUNT);
            return all;
        }
        if (owner.function.gainsCancel(all.followers(), run.allowed().and(run.limits()::admits))) {
            oneByOne(1);
        }
        int likely = likelyPicks();
        leastSize = (int) (owner.settings.leastShare() * likely);
        boolean small = leastSize < owner.settings.leastFirst();
        if (small && batchesPayFromTheStart()) {
            leastSize =
                    Math.max(leastSize, Math.min(owner.settings.leastFirst(), likely / owner.settings.leastFirst()));
        } else if (small && !oneByOne(owner.settings.firstExact())) {
            return all;
        }
        for (boolean more = true; more && !done(); ) {
            for (int size = size(); size > 0 && !done(); ) {
                size = inBatches(size);
            }
            more = oneByOne(size());
        }
        return all;
    }

    /**
     * Whether even a short list is found faster in batches, and as well. Exact picks are cheap with factors, and estimates fail where
     * one pick takes a quarter of the objective. Pins need the exact search for their proof, and a budget or a target for its last follower.
     */
    private boolean batchesPayFromTheStart() {
        Problem problem = owner.function.problem();
        return problem.graph().relationshipCount() >= owner.settings.largeGraph()
                && !owner.solvers.solver().traits().direct()
                && 4 * Vectors.largest(gains()) < objective()
                && Arrays.stream(problem.candidates())
                        .allMatch(node -> problem.held(node) || Double.isFinite(problem.trust()[node]))
                && run.goal() == Goal.BEST
                && !run.limits().budgeted();
    }

    /** Adds up to this many exact picks, and returns whether there were as many. */
    private boolean oneByOne(int picks) {
        double improvement = all.improvement();
        Ranking added = owner.greedy.extend(
                all.followers(),
                run.upTo(picks).observed((set, further) -> run.observer().onPrefix(set, improvement + further)));
        all = all.then(added);
        return added.followers().length == picks;
    }

    /** As many as it would take if no two shared their audience. */
    private int likelyPicks() {
        Limits remaining = run.limits();
        double[] gains = gains();
        try (Memory memory = owner.solvers.work().memory("the batches")) {
            double[] scores =
                    run.perPrice() ? memory.doubles(gains.length, node -> gains[node] / remaining.price(node)) : gains;
            int[] best = remaining.firstThatFit(Top.of(scores, remaining.places(), 0, run.allowed()));
            int count = 0;
            for (double left = objective(); count < best.length && !run.goal().reachedBy(left); count++) {
                left -= gains[best[count]];
            }
            return count;
        }
    }

    private double objective() {
        return owner.function.value(all.followers());
    }

    private double[] gains() {
        return owner.function.gainBounds(all.followers());
    }

    private int size() {
        return Math.max(Math.max(1, leastSize), all.followers().length / owner.settings.followersPerPick());
    }

    private boolean done() {
        return all.followers().length >= run.limits().places() || run.goal().reachedBy(all.objective());
    }

    /** Adds batches until one fails. Returns the size to try next; 0 for exact picks. */
    private int inBatches(int size) {
        int before = all.followers().length;
        BitSet following = Sets.of(all.followers());
        int next;
        try (Memory memory = owner.solvers.work().memory("the batches")) {
            IntPredicate open = run.allowed().and(node -> !following.get(node));
            next = fill(
                    new Batcher(owner.function.solution(all.followers(), memory), open, owner.solvers, memory), size);
        }
        leastSize = Math.min(leastSize, next);

        all = all.endingAt(objective(), before);
        return next;
    }

    private int fill(Batcher batcher, int firstSize) {
        Goal goal = run.goal();
        for (int size = firstSize; !done(); size = Math.min(size(), 2 * size)) {
            owner.solvers
                    .work()
                    .progress(
                            "selecting followers in batches",
                            all.followers().length,
                            run.expectedPicks(run.limits().places()));
            Limits remaining = run.limits().after(all.followers());
            Limits first = goal.firstOf(remaining);
            Batcher.Batch proposed =
                    batcher.propose(Math.min(size, first.places()), first, goal::reachedBy, run.perPrice());
            if (proposed.nodes().length == 0 && first != remaining) {
                proposed =
                        batcher.propose(Math.min(size, remaining.places()), remaining, goal::reachedBy, run.perPrice());
            }
            if (!batcher.measurable(proposed)) {
                return 0;
            }
            Batcher.Batch real =
                    batcher.settle(proposed, goal.reachedBy(batcher.objective() - 2 * proposed.decrease()));
            double delivered = real.decrease() / proposed.decrease();
            if (!(delivered > owner.settings.leastDelivered())
                    || (real.nodes().length > 1 && goal.reachedBy(batcher.objective()))) {
                int smaller = (int) (real.nodes().length * Math.min(MAX_RETRIED, Math.max(MIN_RETRIED, delivered)));
                return smaller > 1 ? smaller : 0;
            }
            all = all.then(Ranking.of(real.nodes(), real.gains(), batcher.objective()));
            owner.batches++;
        }
        return 0;
    }
}
