package influence.engines;

import influence.graph.Top;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the best score by making only those exact whose bound could still win. */
final class PickSearch {
    /** A bound that beats an exact score by less than this does so by rounding. */
    private static final double ROUNDING = 1e-12;
    /** More contenders than this mean that the bounds are too loose for the graph. */
    private static final int CROWD = 48;
    /** Rounds of evaluation that every pick gets, whatever is left of the budget. */
    private static final int FREE_ROUNDS = 2;

    private static final int REFINED_AT_ONCE = 1024;
    private static final double LEAST_BUDGET = 5e9;
    private static final double BUDGET_PER_RELATIONSHIP = 1000;

    private final State state;
    private final double[] values;
    private final Work work;
    /** Matrix entries that evaluation beyond the free rounds may still read. */
    private double budget;

    PickSearch(State state, double[] values, int relationships, Work work) {
        this.state = state;
        this.values = values;
        this.work = work;
        budget = Math.max(LEAST_BUDGET, BUDGET_PER_RELATIONSHIP * relationships);
    }

    void limitBudget(double visits) {
        budget = visits;
    }

    /**
     * Where the exact scores stand.
     *
     * @param winner the lowest node that ties with the best of them, or -1
     * @param tied a score above this ties with the best
     * @param beaten a score above this beats it
     */
    private record Standing(int winner, double tied, double beaten) {}

    /** The pick's gain is its score. Null if no allowed node is worth picking. */
    @Nullable
    Pick best(Scores scores, IntPredicate allowed) {
        for (int round = 0; ; round++) {
            work.checkpoint();
            Standing standing = standing(scores.floor(), node -> allowed.test(node) && scores.exact(node));
            int winner = standing.winner;
            IntPredicate contends = node ->
                    (values[node] > standing.beaten || node < winner) && allowed.test(node) && !scores.exact(node);
            int[] contenders = Top.of(values, CROWD, standing.tied, contends);
            if (contenders.length == 0) {
                return winner < 0 ? null : new Pick(winner, values[winner], 0);
            }
            if (scores.blurred(contenders[0])) {
                scores.sharpen(contenders[0]);
                round = -1;
            } else if (round >= FREE_ROUNDS
                    && contenders.length == CROWD
                    && state.inverse.strengthen(count(standing.tied, contends))) {
                state.invalidate();
                scores.computeAll();
                round = -1;
            } else if (round >= FREE_ROUNDS
                    && budget > 0
                    && Arrays.stream(contenders).anyMatch(state::mayRefine)) {
                refine(scores, Top.of(values, REFINED_AT_ONCE, standing.tied, contends.and(state::mayRefine)));
            } else if (round >= FREE_ROUNDS && budget <= 0 && winner >= 0) {
                return new Pick(winner, values[winner], Math.max(0, values[contenders[0]] - values[winner]));
            } else {
                evaluate(scores, contenders, allowed, round);
            }
        }
    }

    private Standing standing(double floor, IntPredicate exact) {
        int[] leader = Top.of(values, 1, floor, exact);
        if (leader.length == 0) {
            return new Standing(-1, floor, floor);
        }
        double best = values[leader[0]];
        double tied = Math.max(floor, Math.nextDown(best - Pick.TIE * Math.abs(best)));
        return new Standing(firstAbove(tied, exact), tied, best + ROUNDING * Math.abs(best));
    }

    private void refine(Scores scores, int[] nodes) {
        state.refine(nodes);
        budget -= (double) nodes.length * LocalReturns.STEPS;
        Arrays.stream(nodes).forEach(scores::recompute);
    }

    private int firstAbove(double threshold, IntPredicate eligible) {
        int node = 0;
        while (!(values[node] > threshold && eligible.test(node))) {
            node++;
        }
        return node;
    }

    private long count(double threshold, IntPredicate eligible) {
        return IntStream.range(0, values.length)
                .filter(node -> values[node] > threshold && eligible.test(node))
                .count();
    }

    /** The first evaluation of a pick usually holds the winner and the next few winners, so their rows come along. */
    private int[] likelyPicks(int contender, IntPredicate allowed, double floor) {
        int[] top = Top.of(values, state.inverse.batchSize(), floor, allowed);
        return IntStream.concat(IntStream.of(contender), Arrays.stream(top))
                .distinct()
                .toArray();
    }

    private void evaluate(Scores scores, int[] contenders, IntPredicate allowed, int round) {
        int[] nodes = round == 0 ? likelyPicks(contenders[0], allowed, scores.floor()) : contenders;
        int width = state.inverse.batchSize() * (round == 0 ? 1 : 2);
        int[] batch = Arrays.copyOf(nodes, Math.min(width, nodes.length));
        long before = state.inverse.effort().visits();
        state.evaluate(batch, round == 0);
        budget -= round < FREE_ROUNDS ? 0 : state.inverse.effort().visits() - before;
        if (round == 0 && state.boundThrough(batch[0])) {
            scores.computeAll();
        } else {
            Arrays.stream(batch).forEach(scores::recompute);
        }
    }
}
