package influence.selection.greedy;

import influence.algebra.Vectors;
import influence.bounds.Goal;
import influence.engines.estimates.MarginalValues;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.runtime.Memory;
import influence.runtime.Work;
import influence.selection.objective.MeanCost;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Checks a batched set by marginal values: each follower's loss against the best outsiders' gains. Where the estimates
 * counted an audience twice or overlooked one, some followers add far less to the set than outsiders would. It takes no
 * solve beyond the one for the set's objective.
 */
record Audit(MeanCost function, Limits limits, Goal goal, BatchSettings settings, Work work) {
    /**
     * @param promise what exchanges promise, as a share of the set's gain or of a target's price; 0 if that is little
     * @param suspects the followers that are in question, the weakest first
     */
    record Finding(double promise, int[] suspects) {}

    /** The sets that may take the place of this one. */
    Limits comparisonSets(int[] followers) {
        return goal.reachedBy(function.value(followers)) ? goal.comparisonSets(followers, limits) : limits;
    }

    /** {@code settled} are followers that stay. */
    Finding of(int[] followers, BitSet settled, double baseline) {
        work.progress("checking the batches", 0, 0);
        int[] open = Sets.outside(followers, settled);
        int[] fixed = Sets.inside(followers, settled);
        Limits remaining = comparisonSets(followers).after(fixed);
        double objective = function.value(followers);
        boolean reached = goal.reachedBy(objective);
        try (Memory memory = work.memory("the check of the batches")) {
            MarginalValues marginal = new MarginalValues(function.solution(followers, memory), followers, memory, work);
            double[] values = marginal.values();
            Arrays.stream(fixed).forEach(node -> values[node] = 0);
            while (true) {
                int[] best = remaining.likelyBest(values, node -> node);
                double held = Vectors.sumAt(values, open);
                double promise = reached
                        ? (limits.totalPrice(open) - goal.leastPrice(remaining, objective + held, values))
                                / limits.totalPrice(followers)
                        : (Vectors.sumAt(values, best) - held) / (baseline - objective);
                if (!(promise > (reached ? settings.mostOverprice() : settings.mostRegret()))) {
                    return new Finding(0, new int[0]);
                }
                BitSet differing = Sets.of(open);
                differing.xor(Sets.of(best));
                if (!marginal.refine(differing.stream())) {
                    return new Finding(promise, weakestFirst(open, values, differing));
                }
            }
        }
    }

    private int[] weakestFirst(int[] followers, double[] losses, BitSet displaced) {
        boolean perPrice = goal.pricesMatter(limits);
        int[] byLoss = Sets.sorted(followers, node -> losses[node] / (perPrice ? limits.price(node) : 1));
        return Sets.with(Sets.inside(byLoss, displaced), Sets.outside(byLoss, displaced));
    }

    /** Of a set that reaches its target: the last follower and those that it may do without. None if that could save little. */
    BitSet needless(int[] followers) {
        int last = followers[followers.length - 1];
        double price = limits.totalPrice(followers);
        double objective = function.value(followers);
        try (Memory memory = work.memory("the check of the batches")) {
            double[] losses =
                    new MarginalValues(function.solution(followers, memory), followers, memory, work).values();
            BitSet following = Sets.of(followers);
            Arrays.setAll(losses, node -> following.get(node) ? losses[node] : 0);
            double spare = price - goal.leastPrice(limits, objective + Vectors.sumAt(losses, followers), losses);
            boolean worthwhile = Math.max(spare, limits.price(last)) > settings.mostRegret() * price;
            return Sets.of(following.stream()
                    .filter(node -> worthwhile && (node == last || goal.reachedBy(objective + losses[node]))));
        }
    }
}
