package influence.selection.greedy;

import influence.algebra.Effort;
import influence.algebra.inverse.Columns;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.runtime.Deadline;
import influence.selection.objective.MeanCost;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Improves a batched set where an {@link Audit} finds it weak. It runs a cycle of {@link Swap} on the weakest followers
 * alone, in rounds that double in size.
 */
record Repair(MeanCost function, Greedy greedy, Limits limits, Goal goal, Effort effort, BatchSettings settings) {
    /** As many followers as share a solve. Each later round takes twice as many. */
    private static final int FIRST_ROUND = Columns.BATCH;

    /** {@code unmet} is what the audit still promised when the work was used up; 0 if it was not. */
    record Result(int[] followers, double unmet) {}

    Repair(Batched owner, Greedy.Task task) {
        this(owner.function, owner.greedy, task.limits(), task.goal(), owner.solvers.effort(), owner.settings);
    }

    private Audit audit() {
        return new Audit(function, limits, goal, settings, greedy.work());
    }

    /** Exchanges the weakest followers, each at most once, until the audit or the latest round promises little. */
    Result exchange(Ranking found) {
        double readLimit = effort.total() + Math.max(effort.total(), settings.repairReads());
        BitSet settled = new BitSet();
        int[] followers = found.followers();
        for (long size = FIRST_ROUND; ; size *= 2) {
            Audit.Finding finding = audit().of(followers, settled, found.baseline());
            if (finding.suspects().length == 0 || effort.total() > readLimit) {
                return new Result(followers, finding.suspects().length == 0 ? 0 : finding.promise());
            }
            int[] weakest = Arrays.stream(finding.suspects()).limit(size).toArray();
            double before = function.value(followers);
            int[] revised = revise(followers, weakest, settled);
            double after = function.value(revised);
            double kept = goal.reachedBy(before)
                    ? saved(found, followers, revised, before - after)
                    : (before - after) / (found.baseline() - before);
            boolean answers = goal.reachedBy(after) && !goal.reachedBy(before);
            // The weakest came first, so the others will hardly bring more each.
            double inAll = kept * finding.suspects().length / weakest.length;
            if (!answers && inAll < settings.mostRegret()) {
                // So slight a gain does not pay for ranking the set again.
                return new Result(followers, 0);
            }
            followers = revised;
        }
    }

    /** The share of a target's price that a round saved. A lower objective counts as what it would cost at the last pick's rate. */
    private double saved(Ranking found, int[] followers, int[] revised, double decrease) {
        int last = found.followers().length - 1;
        double priceOfDecrease = decrease / found.gains()[last] * limits.price(found.followers()[last]);
        return 1 - (limits.fullPrice(revised) - priceOfDecrease) / limits.fullPrice(followers);
    }

    /** Adds the followers that it has chosen or confirmed to {@code settled}. */
    private int[] revise(int[] followers, int[] suspects, BitSet settled) {
        BitSet leaving = Sets.of(suspects);
        int[] kept = Sets.outside(followers, leaving);
        int[] all = new Swap(greedy, audit().comparisonSets(followers), Deadline.NEVER).cycle(kept, suspects);
        int[] revised = Arrays.copyOfRange(all, kept.length, all.length);
        if (goal.reachedBy(function.value(all))) {
            revised = new Cheapening(greedy, limits, goal).trim(kept, revised);
        }
        settled.or(Sets.of(revised));
        return Sets.with(kept, revised);
    }

    /** Trims a set that reaches its target as exact greedy's is trimmed, but looks only where that may pay. */
    int[] trim(int[] followers) {
        BitSet doubted = audit().needless(followers);
        int[] kept = Sets.outside(followers, doubted);
        int[] revisable = Sets.inside(followers, doubted);
        return Sets.with(kept, new Cheapening(greedy, limits, goal).trim(kept, revisable));
    }
}
