package influence.engines;

import influence.algebra.BlockTriangularSolver;
import influence.algebra.Columns;
import influence.algebra.Margins;
import influence.algebra.Solving;
import influence.graph.Top;
import influence.model.Problem;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lazy greedy (Minoux 1978) over bounds of rising cost. The contenders are the nodes whose bound still beats the best exact
 * score. The highest of them go through up to four stages until none is left:
 *
 * <ol>
 *   <li>{@link #raise} the bound on the diagonal, by a local look;
 *   <li>{@link #screen} it by a few steps of a solve, where contenders are many;
 *   <li>{@link #solve} for the node's cross, in a batch;
 *   <li>{@link #correct} the rough numbers that this gives.
 * </ol>
 */
final class LazySearch {

    /** Contenders that one round looks at, at first; the number doubles while all of them need raising. */
    private static final int FIRST_WINDOW = 256;
    /** The work budget for near-ties, in matrix entries read: some twenty seconds, or this many passes over a large graph. */
    private static final double LEAST_BUDGET = 1.2e10;

    private static final double BUDGET_PER_RELATIONSHIP = 1000;

    private final Problem problem;
    private final State state;
    private final Solving solving;
    private final Lookahead lookahead;
    private final long relationships;
    private double budget;
    private double spent;
    private boolean factorisingTried;
    private int latestCorrected = -1;

    LazySearch(Problem problem, State state, Lookahead lookahead, Solving solving) {
        this.problem = problem;
        this.state = state;
        this.lookahead = lookahead;
        this.solving = solving;
        relationships = problem.graph().relationshipCount();
        budget = Math.max(LEAST_BUDGET, BUDGET_PER_RELATIONSHIP * relationships);
    }

    void limitBudget(double visits) {
        budget = visits;
    }

    /**
     * Where the scores stand.
     *
     * @param winner the lowest node that ties with the best exact score, or -1
     * @param tied a score above this ties with that score
     * @param beaten a score above this beats it
     */
    private record Standing(int winner, double tied, double beaten) {}

    /** The pick's gain is its score. Null if no allowed node is worth picking. */
    @Nullable
    Pick best(Scores scores, IntPredicate allowed) {
        double[] values = scores.values();
        boolean solved = false;
        int window = FIRST_WINDOW;
        Standing standing = standing(scores, allowed, -1);
        while (true) {
            solving.work().checkpoint();
            int[] contenders = contenders(scores, allowed, standing, window);
            int winner = standing.winner;
            if (contenders.length == 0) {
                return winner < 0 ? null : new Pick(winner, values[winner], 0);
            }
            // Every pick gets one solve and the corrections for a leader, whatever is left of the budget.
            boolean free = !solved || winner < 0;

            long before = solving.effort().visits();
            if (needsFreshStart(scores, contenders)) {
                scores.sharpen(contenders[0]);
            } else if (correct(scores, contenders, free || spent < budget)) {
                free = winner < 0;
            } else if (!free && spent >= budget) {
                return new Pick(winner, values[winner], Math.max(0, values[contenders[0]] - values[winner]));
            } else if (spent < budget && raise(scores, contenders, standing)) {
                window = Math.min(values.length, contenders.length == window ? 2 * window : window);
                spent += solving.effort().visits() - before;
                continue;
            } else if (spent < budget && screen(scores, contenders, free)) {
                free = false;
            } else {
                solve(scores, contenders, allowed, winner >= 0);

                solved = true;
            }
            spent += free ? 0 : solving.effort().visits() - before;
            standing = standing(scores, allowed, winner >= 0 ? winner : latestCorrected);
        }
    }

    /** A {@code hint} that is exact spares the search a look at all below it. */
    private Standing standing(Scores scores, IntPredicate allowed, int hint) {
        double[] values = scores.values();
        IntPredicate exact = node -> scores.exact(node) && allowed.test(node);
        int[] leader = Top.of(
                values,
                1,
                hint >= 0 && exact.test(hint) ? Math.max(scores.floor(), Math.nextDown(values[hint])) : scores.floor(),
                exact);
        if (leader.length == 0) {
            return new Standing(-1, scores.floor(), scores.floor());
        }
        double best = values[leader[0]];
        double tied = Math.max(scores.floor(), Math.nextDown(best - scores.tieWindow(leader[0])));
        int winner = 0;
        while (!(values[winner] > tied && exact.test(winner))) {
            winner++;
        }
        return new Standing(winner, tied, best + Margins.SUM * Math.abs(best));
    }

    private static int[] contenders(Scores scores, IntPredicate allowed, Standing standing, int most) {
        double[] values = scores.values();
        return Top.of(
                values,
                most,
                standing.tied,
                node -> (values[node] > standing.beaten || node < standing.winner)
                        && !scores.exact(node)
                        && allowed.test(node));
    }

    /** If rounding blurs the first contender, or more than a batch are tied but for the errors of rough crosses. */
    private boolean needsFreshStart(Scores scores, int[] contenders) {
        int batch = state.inverse.batchSize();
        return scores.blurred(contenders[0])
                || (contenders.length > batch
                        && state.onlyRough(problem.site(contenders[0]))
                        && state.onlyRough(problem.site(contenders[batch]))
                        && scores.values()[contenders[batch]]
                                >= scores.values()[contenders[0]] * (1 - Margins.ESTIMATE * state.inverse.error()));
    }

    /** Corrects the first contender whose cross is known, if no batch of others stands before it. */
    private boolean correct(Scores scores, int[] contenders, boolean affordable) {
        for (int rank = 0; affordable && rank < contenders.length; rank++) {
            int site = problem.site(contenders[rank]);
            if (state.inverse.knows(site) && !scores.blurred(contenders[rank])) {
                if (!state.certain(site) && !state.correct(site)) {
                    scores.computeAll();
                }
                scores.recompute(contenders[rank]);
                latestCorrected = contenders[rank];
                return true;
            }
        }
        return false;
    }

    /**
     * Raises the bounds that stand before a batch of finished ones, for about two passes over the graph. Returns false if
     * there are none, or nothing is known yet of the returns from afar.
     */
    private boolean raise(Scores scores, int[] contenders, Standing standing) {
        double[] values = scores.values();
        int batch = state.inverse.batchSize();
        double goal =
                standing.winner >= 0 ? standing.beaten : values[contenders[Math.min(contenders.length - 1, 2 * batch)]];
        IntStream.Builder chosen = IntStream.builder();
        long cost = 0;
        for (int rank = 0, finished = 0;
                rank < contenders.length && finished < (lookahead.pays() ? batch : 2 * batch);
                rank++) {
            int node = contenders[rank];
            double progress = state.returns.lastRise(node)
                    * scores.slope(node)
                    / Math.max(Double.MIN_NORMAL, values[node] - goal);
            if (scores.blurred(node) || !unscreened(node) || !state.returns.canRaise(node, progress)) {
                finished++;
            } else if (cost < 2 * relationships + state.returns.leastCost() * values.length) {
                chosen.add(node);
                cost += state.returns.cost(node);
            }
        }
        int[] nodes = chosen.build().toArray();
        if (nodes.length == 0
                || (state.inverse.crosses().isEmpty() && !problem.graph().symmetric(solving.work()))) {
            return false;
        }
        state.returns.raise(nodes);
        Arrays.stream(nodes).forEach(scores::recompute);
        return true;
    }

    private boolean unscreened(int node) {
        return state.diagonal.status(problem.site(node)) == Diagonal.Status.LOWER_BOUND;
    }

    /**
     * Screens a batch of contenders, or once that has used half the budget tries a factorisation, which makes the whole
     * diagonal exact. That halves the time on a lattice. Returns false if solving for the contenders costs no more.
     */
    private boolean screen(Scores scores, int[] contenders, boolean first) {
        int few = lookahead.pays() ? Columns.BATCH : BlockTriangularSolver.SLOTS;
        if (contenders.length <= few || (first && lookahead.pays()) || !unscreened(contenders[0])) {
            return false;
        }
        if (!factorisingTried && spent >= budget / 2) {
            factorisingTried = true;
            if (solving.solver().factorise("many candidates are nearly tied")) {
                state.invalidate();
                scores.computeAll();
                return true;
            }
        }
        int[] nodes = Arrays.stream(contenders)
                .limit(2L * state.inverse.batchSize())
                .filter(node -> unscreened(node) && !scores.blurred(node))
                .limit(state.inverse.batchSize())
                .toArray();
        state.screen(nodes);
        Arrays.stream(nodes).forEach(scores::recompute);
        return true;
    }

    private void solve(Scores scores, int[] contenders, IntPredicate allowed, boolean leads) {
        // Without a leader every node contends, and only the first is sure to be worth a lane.
        int[] needed = Arrays.copyOf(contenders, leads ? Math.min(contenders.length, state.inverse.batchSize()) : 1);
        int[] nodes = lookahead.batchFor(needed, scores, allowed);
        lookahead.noteSolve();
        state.learn(Arrays.stream(nodes), true, node -> lookahead.worth(scores, node));
        Arrays.stream(nodes).forEach(scores::recompute);
        if (!leads && spent >= budget) {
            // Nobody raises the others' bounds now, so the solved node may have dropped out of every window.
            correct(scores, needed, true);
        }
    }
}
