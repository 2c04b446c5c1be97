package influence.engines;

import influence.algebra.Margins;
import influence.algebra.inverse.Columns;
import influence.algebra.matrix.Workspaces;
import influence.algebra.routing.Solving;
import influence.graph.Top;
import influence.model.Problem;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lazy greedy (Minoux 1978) over bounds of rising cost. The contenders are the nodes whose bound still beats the best exact
 * score. The highest of them go through the {@link Stage}s until none is left. */
final class LazySearch {

    /** Contenders that one round looks at, at first; the number doubles while all of them need raising. */
    private static final int FIRST_WINDOW = 256;

    private final Problem problem;
    private final State state;
    private final Solving solving;
    private final Lookahead lookahead;
    private final long relationships;
    private final NearTieBudget budget;

    private boolean factorisingTried;
    private int latestCorrected = -1;

    LazySearch(Problem problem, State state, Lookahead lookahead, Solving solving) {
        this.problem = problem;
        this.state = state;
        this.lookahead = lookahead;
        this.solving = solving;
        relationships = problem.graph().relationshipCount();
        budget = new NearTieBudget(relationships);
    }

    void limitBudget(double visits) {
        budget.limitTo(visits);
    }

    /**
     * Where the scores stand.
     *
     * @param winner the lowest node that ties with the best exact score, or -1
     * @param tied a score above this ties with that score
     * @param beaten a score above this beats it
     */
    private record Standing(int winner, double tied, double beaten) {}

    /** What can be done for contenders. A node meets the first four in their order. */
    private enum Stage {
        /** Raises the bound on the diagonal by a local look. */
        RAISE,
        /** Raises it by a few steps of a solve, where contenders are many. That halves the time on a lattice. */
        SCREEN,
        /** Solves for rows and columns, in a batch. */
        SOLVE,
        /** Makes the rough numbers from that exact. */
        CORRECT,
        /** Starts afresh, where updates have blurred the scores. */
        SHARPEN,
        /** Settles for the best exact score, once the budget is spent. */
        GIVE_UP
    }

    private record Step(Stage stage, int... nodes) {}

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
            // Every pick gets one solve and the corrections for a winner, whatever is left of the budget.
            boolean owed = !solved || winner < 0;
            Step step = nextStep(scores, contenders, standing, owed);
            if (step.stage == Stage.GIVE_UP) {
                return new Pick(winner, values[winner], Math.max(0, values[contenders[0]] - values[winner]));
            }
            long before = solving.effort().visits();
            take(step, scores, allowed, winner >= 0);
            boolean free = step.stage == Stage.CORRECT
                    ? winner < 0
                    : owed && step.stage != Stage.RAISE && step.stage != Stage.SCREEN;
            budget.charge(free ? 0 : solving.effort().visits() - before);
            solved |= step.stage == Stage.SOLVE;
            if (step.stage == Stage.RAISE) {
                window = Math.min(values.length, contenders.length == window ? 2 * window : window);
            } else {
                standing = standing(scores, allowed, winner >= 0 ? winner : latestCorrected);
            }
        }
    }

    private Step nextStep(Scores scores, int[] contenders, Standing standing, boolean owed) {
        if (needsFreshStart(scores, contenders)) {
            return new Step(Stage.SHARPEN, contenders[0]);
        }
        if (budget.spent() && !owed) {
            return new Step(Stage.GIVE_UP);
        }
        OptionalInt known = firstKnown(scores, contenders);
        if (known.isPresent()) {
            return new Step(Stage.CORRECT, known.getAsInt());
        }
        int[] raisable = budget.spent() ? new int[0] : raisable(scores, contenders, standing);
        if (raisable.length > 0) {
            return new Step(Stage.RAISE, raisable);
        }
        return new Step(!budget.spent() && worthScreening(contenders, owed) ? Stage.SCREEN : Stage.SOLVE, contenders);
    }

    private void take(Step step, Scores scores, IntPredicate allowed, boolean hasWinner) {
        switch (step.stage) {
            case RAISE -> {
                state.returns.raise(step.nodes);
                Arrays.stream(step.nodes).forEach(scores::recompute);
            }
            case SCREEN -> screen(scores, step.nodes);
            case SOLVE -> solve(scores, step.nodes, allowed, hasWinner);
            case CORRECT -> correct(scores, step.nodes[0]);
            default -> scores.sharpen(step.nodes[0]);
        }
    }

    /** A {@code hint} that is exact spares the search a look at all below it. */
    private Standing standing(Scores scores, IntPredicate allowed, int hint) {
        double[] values = scores.values();
        IntPredicate exact = node -> scores.exact(node) && allowed.test(node);
        int[] top = Top.of(
                values,
                1,
                hint >= 0 && exact.test(hint) ? Math.max(scores.floor(), Math.nextDown(values[hint])) : scores.floor(),
                exact);
        if (top.length == 0) {
            return new Standing(-1, scores.floor(), scores.floor());
        }
        double best = values[top[0]];
        double tied = Math.max(scores.floor(), Math.nextDown(best - scores.tieWindow(top[0])));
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

    private OptionalInt firstKnown(Scores scores, int[] contenders) {
        return Arrays.stream(contenders)
                .filter(node -> state.inverse.knows(problem.site(node)) && !scores.blurred(node))
                .findFirst();
    }

    private void correct(Scores scores, int node) {
        int site = problem.site(node);
        if (!state.certain(site) && !state.correct(site)) {
            scores.computeAll();
        }
        scores.recompute(node);
        latestCorrected = node;
    }

    /** The nodes whose bounds stand before a batch of finished ones, as many as take about two passes over the graph. There are
     * none while nothing is known of the returns from afar. */
    private int[] raisable(Scores scores, int[] contenders, Standing standing) {
        if (state.inverse.crosses().isEmpty() && !problem.graph().symmetric(solving.work())) {
            return new int[0];
        }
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
        return chosen.build().toArray();
    }

    private boolean unscreened(int node) {
        return state.diagonal.status(problem.site(node)) == Diagonal.Status.LOWER_BOUND;
    }

    /** Not if solving for the contenders costs no more. */
    private boolean worthScreening(int[] contenders, boolean owed) {
        int few = lookahead.pays() ? Columns.BATCH : Workspaces.SLOTS;
        return contenders.length > few && !(owed && lookahead.pays()) && unscreened(contenders[0]);
    }

    /** Screens a batch, or once that has used half the budget tries a factorisation, which makes the whole diagonal exact. */
    private void screen(Scores scores, int[] contenders) {
        if (!factorisingTried && budget.halfSpent()) {
            factorisingTried = true;
            if (solving.solver().factorise("many candidates are nearly tied")) {
                state.invalidate();
                scores.computeAll();
                return;
            }
        }
        int[] nodes = Arrays.stream(contenders)
                .limit(2L * state.inverse.batchSize())
                .filter(node -> unscreened(node) && !scores.blurred(node))
                .limit(state.inverse.batchSize())
                .toArray();
        state.screen(nodes);
        Arrays.stream(nodes).forEach(scores::recompute);
    }

    private void solve(Scores scores, int[] contenders, IntPredicate allowed, boolean hasWinner) {
        // Without a winner every node contends, and only the first is sure to be worth a lane.
        int[] needed =
                Arrays.copyOf(contenders, hasWinner ? Math.min(contenders.length, state.inverse.batchSize()) : 1);
        int[] nodes = lookahead.batchFor(needed, scores, allowed);
        lookahead.noteSolve();
        state.learn(Arrays.stream(nodes), true, node -> lookahead.worth(scores, node));
        Arrays.stream(nodes).forEach(scores::recompute);
        if (!hasWinner && budget.spent()) {
            // Nobody raises the others' bounds now, so the solved node may have dropped out of every window.
            firstKnown(scores, needed).ifPresent(node -> correct(scores, node));
        }
    }
}
