package influence.engines.approximate;

import influence.algebra.Effort;
import influence.algebra.Margins;
import influence.algebra.inverse.Columns;
import influence.algebra.matrix.Workspaces;
import influence.engines.estimates.ForwardPush;
import influence.engines.scoring.Scores;
import influence.engines.scoring.Standing;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds one pick by lazy greedy (Minoux 1978). The <i>winner</i> is the best candidate whose gain is exact. Every other score is an upper
 * bound on a gain, from a lower bound on {@code P_vv}, and a <i>contender</i> is a candidate whose bound still beats the winner. The search
 * advances contenders through the {@link CandidateState}s, by ever more expensive steps, until none is left.
 *
 * <pre>
 * state     P_vv is                               the next step
 * LOOSE     bounded by the returns seen so far    raise: a local push; or screen: a few steps of a solve
 * SCREENED  bounded closely                       solve: the whole row and column
 * KNOWN     solved or given, but with an error    correct: a residual correction
 * CERTAIN   exact, and so is the gain             none, unless updates have left it too few digits
 * </pre>
 *
 * <p>The invariant: the winner is CERTAIN, and no exact score beats it. So the winner is the best of all once nobody contends.
 */
final class LazySearch {
    /** Contenders that one round looks at, at first; the number doubles while all of them need raising. */
    private static final int FIRST_WINDOW = 256;

    /** Where screening raises a diagonal entry this many times, the node is in a cluster that walks hardly leave. */
    private static final double ENCLOSED = 1.25;

    /** The batches after which the search checks whether it can finish. */
    private static final int TRIAL_BATCHES = 12;

    /** The batches of solves that a pick gets beyond the work limit. Their hubs keep the stated shortfall near the true one. */
    private static final int LAST_BATCHES = 2;

    private final ApproximateState state;
    private final Problem problem;
    private final Scores scores;
    private final IntPredicate allowed;
    private final WorkLimit workLimit;
    private final Effort effort;
    private final Memory pushMemory;
    private ForwardPush[] pushes = {};
    private Standing standing;
    private int window = FIRST_WINDOW;
    private boolean solved;
    private int batches;
    private int lastBatches;

    /** At the latest check: the number of contenders, and the work that was left. */
    private int open;

    private double left;

    /** Whether the contenders fall too slowly to end within the work limit. The rest of it is then kept for later picks. */
    private boolean hopeless;

    LazySearch(ApproximateState state, Scores scores, IntPredicate allowed, Memory pushMemory) {
        this.state = state;
        this.scores = scores;
        this.allowed = allowed;
        this.pushMemory = pushMemory;
        problem = state.problem;
        workLimit = state.workLimit;
        effort = state.solvers.effort();
        standing = Standing.of(scores, allowed, -1);
    }

    Standing run() {
        while (!state.needsRefresh()) {
            state.solvers.work().checkpoint();
            assert winnerLeads() : standing;
            int[] contenders = standing.contenders(scores, allowed, window);
            if (contenders.length == 0) {
                break;
            }
            // Every pick gets one solve and the corrections for a winner, whatever is left of the work limit.
            boolean owed = !solved || standing.winner() < 0;
            if (tooIllConditioned(contenders)) {
                charge(owed, () -> makeExact(contenders[0]));
            } else if (spent() && !owed) {
                if (!state.settings.hubs() || !narrowShortfall(contenders)) {
                    return standing.leavingOpen(scores, contenders[0]);
                }
            } else {
                advance(contenders, owed);
            }
        }
        return standing;
    }

    private boolean winnerLeads() {
        double[] values = scores.values();
        return (standing.winner() < 0 || stateOf(standing.winner()) == CandidateState.CERTAIN)
                && IntStream.range(0, values.length)
                        .noneMatch(
                                node -> values[node] > standing.beaten() && scores.exact(node) && allowed.test(node));
    }

    private CandidateState stateOf(int node) {
        return state.stateOf(problem.site(node));
    }

    private boolean loose(int node) {
        return stateOf(node) == CandidateState.LOOSE;
    }

    private void advance(int[] contenders, boolean owed) {
        OptionalInt known = firstKnown(contenders);
        int[] raisable = known.isPresent() || spent() ? new int[0] : raisable(contenders);
        if (known.isPresent()) {
            charge(standing.winner() < 0, () -> correct(known.getAsInt()));
        } else if (raisable.length > 0) {
            charge(false, () -> raise(raisable));
            window = Math.min(scores.values().length, contenders.length == window ? 2 * window : window);
        } else if (workLimit.callsForFactors() && state.solvers.solver().factorise("many candidates are nearly tied")) {
            state.requestRefresh();
        } else {
            boolean screening = worthScreening(contenders, owed);
            charge(owed && !screening, screening ? () -> screen(contenders) : () -> solve(contenders));
            checkPace();
        }
    }

    private boolean spent() {
        return hopeless || workLimit.spent();
    }

    private void checkPace() {
        if (++batches % TRIAL_BATCHES == 0) {
            int now = standing.contenders(scores, allowed, scores.values().length).length;
            // Each batch settles its own nodes, even if it rules out no others.
            double settled = Math.max(open - now, TRIAL_BATCHES);
            hopeless = batches > TRIAL_BATCHES
                    && standing.winner() >= 0
                    && now / settled * (left - workLimit.left()) > workLimit.left();
            open = now;
            left = workLimit.left();
        }
    }

    /** One step of the little work that is left to a pick beyond the limit. Returns false if there is none. */
    private boolean narrowShortfall(int[] contenders) {
        OptionalInt known = firstKnown(contenders);
        int[] unseen = standing.contenders(
                scores,
                node -> allowed.test(node) && loose(node) && !state.returns.needsPush(node),
                scores.values().length);
        if (known.isPresent()) {
            correct(known.getAsInt());
        } else if (unseen.length > 0) {
            raise(unseen);
        } else if (lastBatches++ < LAST_BATCHES) {
            solve(contenders);
        }
        return lastBatches <= LAST_BATCHES;
    }

    private void charge(boolean free, Runnable step) {
        long before = effort.entriesRead();
        step.run();
        workLimit.charge(free ? 0 : effort.entriesRead() - before);
    }

    private void restand(int corrected) {
        standing = Standing.of(scores, allowed, standing.winner() >= 0 ? standing.winner() : corrected);
    }

    /** Whether the first contender has too few digits left, or more than a batch of contenders differ only by the errors of the updates. */
    private boolean tooIllConditioned(int[] contenders) {
        int batch = state.cache.batchSize();
        double[] values = scores.values();
        return scores.illConditioned(contenders[0])
                || (contenders.length > batch
                        && state.onlyApproximate(problem.site(contenders[0]))
                        && state.onlyApproximate(problem.site(contenders[batch]))
                        && values[contenders[batch]]
                                >= values[contenders[0]] * (1 - Margins.ESTIMATE * state.cache.error()));
    }

    private void makeExact(int node) {
        if (scores.makeExact(node)) {
            restand(node);
        } else {
            state.requestRefresh();
        }
    }

    private OptionalInt firstKnown(int[] contenders) {
        return Arrays.stream(contenders)
                .filter(node -> state.knows(problem.site(node)) && !scores.illConditioned(node))
                .findFirst();
    }

    private void correct(int node) {
        if (stateOf(node) != CandidateState.CERTAIN) {
            state.correct(problem.site(node));
        }
        scores.recompute(node);
        restand(node);
    }

    /**
     * The nodes whose bounds stand before a batch of finished ones, as many as take about two passes over the graph. There are
     * none while nothing is known of the returns from afar.
     */
    private int[] raisable(int[] contenders) {
        if (state.cache.all().isEmpty() && !problem.graph().symmetric(state.solvers.work())) {
            return new int[0];
        }
        ReturnBounds returns = state.returns;
        double[] values = scores.values();
        int batch = state.cache.batchSize();
        int enough = state.lookahead.pays(state.cache) ? batch : 2 * batch;
        double goal = standing.winner() >= 0
                ? standing.beaten()
                : values[contenders[Math.min(contenders.length - 1, 2 * batch)]];
        IntStream.Builder chosen = IntStream.builder();
        long cost = 0;
        for (int rank = 0, finished = 0; rank < contenders.length && finished < enough; rank++) {
            int node = contenders[rank];
            double progress =
                    returns.lastRise(node) * scores.slope(node) / Math.max(Double.MIN_NORMAL, values[node] - goal);
            if (scores.illConditioned(node) || !loose(node) || !returns.canRaise(node, progress)) {
                finished++;
            } else if (cost < 2L * problem.graph().relationshipCount() + ReturnBounds.HUB_COST * values.length) {
                chosen.add(node);
                cost += returns.cost(node);
            }
        }
        return chosen.build().toArray();
    }

    private void raise(int[] nodes) {
        if (pushes.length == 0 && Arrays.stream(nodes).anyMatch(state.returns::needsPush)) {
            pushes = state.returns.newPushes(pushMemory);
        }
        state.returns.raise(nodes, state.cache.all(), pushes);
        Arrays.stream(nodes).forEach(scores::recompute);
    }

    /** Not if solving for the contenders costs no more. */
    private boolean worthScreening(int[] contenders, boolean owed) {
        boolean guessing = state.lookahead.pays(state.cache);
        return state.settings.screening()
                && !spent()
                && contenders.length > (guessing ? Columns.BATCH : Workspaces.SLOTS)
                && !(owed && guessing)
                && loose(contenders[0]);
    }

    /** A node that is solved becomes a hub, and shows its returns to its whole cluster, which would otherwise be screened one by one. */
    private void screen(int[] contenders) {
        int[] nodes = Arrays.stream(contenders)
                .limit(2L * state.cache.batchSize())
                .filter(node -> loose(node) && !scores.illConditioned(node))
                .limit(state.cache.batchSize())
                .toArray();
        double before = state.diagonal(nodes[0]);
        state.screen(nodes);
        Arrays.stream(nodes).forEach(scores::recompute);
        boolean inVain = standing.winner() >= 0
                && Arrays.stream(nodes).allMatch(node -> scores.values()[node] > standing.beaten());
        if (state.settings.hubs() && (inVain || state.diagonal(nodes[0]) > ENCLOSED * before)) {
            state.learn(Arrays.stream(nodes).limit(inVain ? nodes.length : 1), true);
            Arrays.stream(nodes).forEach(scores::recompute);
        }
        restand(-1);
    }

    private void solve(int[] contenders) {
        // A batch of solves needs the room.
        pushes = new ForwardPush[0];
        pushMemory.close();
        boolean hasWinner = standing.winner() >= 0;
        // Without a winner every node contends, and only the first is sure to be worth a lane.
        int[] needed = Arrays.copyOf(contenders, hasWinner ? Math.min(contenders.length, state.cache.batchSize()) : 1);
        int[] nodes = state.lookahead.batchFor(needed, state.cache, node -> true);
        state.lookahead.noteSolve();
        state.learn(Arrays.stream(nodes), true);
        solved = true;
        Arrays.stream(nodes).forEach(scores::recompute);
        restand(-1);
        if (!hasWinner && spent()) {
            // Nobody raises the others' bounds now, so the solved node may have dropped out of every window.
            firstKnown(needed).ifPresent(this::correct);
        }
    }
}
