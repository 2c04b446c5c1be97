package influence.engines;

import influence.algebra.routing.Solvers;
import influence.engines.approximate.ApproximateState;
import influence.engines.approximate.Lookahead;
import influence.engines.approximate.SearchSettings;
import influence.engines.approximate.WorkLimit;
import influence.engines.exact.ExactState;
import influence.engines.scoring.FirstPicks;
import influence.engines.scoring.Gains;
import influence.engines.scoring.Pick;
import influence.engines.scoring.Scores;
import influence.engines.scoring.Solution;
import influence.engines.scoring.Standing;
import influence.engines.scoring.State;
import influence.graph.Top;
import influence.model.Grounds;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes {@code J(K)} and the best next follower {@code argmin_v J(K + v)} for a set K that changes one follower at a
 * time. The array {@code leak} is {@code beta + alpha_K}, so the matrix is the paper's {@code L_beta + diag(alpha_K)}.
 *
 * <p>A {@link State} holds the numbers. It is solved for when it is first needed, follows each change by a rank-1
 * update, and is replaced when the updates have cost too many digits. {@link #start} chooses the kind of state. While a
 * closed group has no follower, the matrix is singular, so one node of that group is pinned in the meantime.
 */
public final class Engine implements AutoCloseable {

    private final Solvers solvers;
    private final Work work;
    private final SearchSettings settings;
    private final Lookahead lookahead;
    private final WorkLimit workLimit;
    private final Memory memory;
    private final Memory stateMemory;
    private final BitSet chosen = new BitSet();

    /** {@code beta + alpha_K}, with a pin in each closed group that still needs a follower. */
    private final double[] leak;

    /** The node to pin in each closed group while it has no follower, by group. */
    private final Map<Integer, Integer> grounds;

    /** The closed groups that need a follower and have none now. */
    private final BitSet uncovered;

    private final double[] gainValues;
    private final double[] otherScores;
    private Problem problem;
    private @Nullable State state;

    /** What the state started from; null for VARIANCE. */
    private @Nullable Solution start;

    private @Nullable Gains gains;

    /** Whether the latest pick reduces the objective so much that no update would keep the state's digits. */
    private boolean collapsing;

    /** Whether the most visited node has turned out to hold only a minor part of the walks. */
    private boolean groundingFailed;

    public Engine(Problem problem, Solvers solvers, SearchSettings settings) {
        this.problem = problem;
        this.solvers = solvers;
        this.settings = settings;
        work = solvers.work();
        uncovered = problem.groupsToCover();
        grounds = Grounds.of(problem.graph(), uncovered, work);
        lookahead = new Lookahead(problem, settings, work);
        workLimit = new WorkLimit(settings, problem.graph());
        memory = work.memory("the engine");
        stateMemory = work.memory("the engine's rows and columns");
        leak = memory.copy(problem.leak());
        gainValues = memory.doubles(leak.length);
        otherScores = memory.doubles(leak.length);
        grounds.values().forEach(ground -> leak[ground] = Double.POSITIVE_INFINITY);
    }

    private State start() {

        if (problem.variance()) {
            return ExactState.ofVariance(problem, leak, solvers, stateMemory);
        }
        start = Solution.of(problem, leak, solvers, stateMemory);
        return stateFrom(start, lookahead, stateMemory);
    }

    private State stateFrom(Solution solution, Lookahead guesses, Memory into) {
        return solution.direct()
                ? ExactState.ofCosts(solution, solvers, into)
                : new ApproximateState(solution, settings, guesses, workLimit, solvers, into);
    }

    private State state() {
        if (state == null || state.needsRefresh()) {
            drop();
            state = start();
        }
        return state;
    }

    private State freshState() {
        if (state != null && state.updated()) {
            drop();
        }
        return state();
    }

    private void drop() {
        state = null;
        start = null;
        collapsing = false;
        gains = null;
        stateMemory.close();
    }

    public Problem problem() {
        return problem;
    }

    /** Must not be modified. */
    public double[] leak() {
        return leak;
    }

    /** Keeps the followers, and values them from now on by another preference, which sums to 1. */
    public void prefer(double[] preference) {
        problem = problem.preferring(preference);
        drop();
    }

    /** Says about how many picks are to come, so that solves are shared with as many as that needs. */
    public void expect(int picks) {
        lookahead.expect(picks);
    }

    public boolean finite() {
        return uncovered.isEmpty();
    }

    public double objective() {
        if (!finite()) {
            return Double.POSITIVE_INFINITY;
        }
        return verifiedState().objective();
    }

    /** Computing the objective checks a state's errors. One that fails the check is replaced. */
    private State verifiedState() {
        state().objective();
        return state();
    }

    /** For a finite objective: an upper bound on each node's gain, valid until the next change. Must not be modified. */
    public double[] gains() {
        return scoredGains().values();
    }

    private Gains scoredGains() {
        State current = state();
        if (gains == null) {
            gains = new Gains(problem, chosen, current, null, gainValues, work);
        }
        return gains;
    }

    /** For a finite objective other than VARIANCE: the numbers of a fresh solve, with the bounds that the search has found since. */
    public Solution solution(Memory into) {
        State fresh = freshState();
        Solution copy = Objects.requireNonNull(start).copy(into);
        Arrays.setAll(copy.diagonal(), fresh::diagonal);
        return copy;
    }

    private record Found<S extends Scores>(S scores, int winner, double shortfall) {}

    /** Null if no allowed node is worth picking. */
    private <S extends Scores> @Nullable Found<S> search(Supplier<S> scoring, IntPredicate allowed) {
        while (true) {
            S scores = scoring.get();
            State searched = Objects.requireNonNull(state);
            Standing standing = searched.search(scores, allowed);
            if (!searched.needsRefresh()) {
                return standing.winner() < 0 ? null : new Found<>(scores, standing.winner(), standing.shortfall());
            }
        }
    }

    /** The allowed candidate that leaves the lowest objective, or null if none gains anything. */
    public @Nullable Pick best(IntPredicate allowed) {
        if (!finite()) {
            return firstPick(groundOf(uncovered.nextSetBit(0)), allowed);
        }
        verifiedState();
        Pick whole = gainsCancel(allowed) ? bestWhereGainsCancel(allowed) : null;
        if (whole != null) {
            return whole;
        }
        Found<Gains> found = search(this::scoredGains, allowed);
        if (found == null) {
            return null;
        }
        // No candidate gains more than the whole objective.
        double shortfall = Math.min(found.shortfall, Math.max(0, objective() - gainValues[found.winner]));
        Pick byGain = new Pick(found.winner, gainValues[found.winner], shortfall, 0);
        return new FreshComparison(problem, leak, gainValues, solvers)
                .confirm(byGain, objective(), state().precision(), allowed);
    }

    private @Nullable Pick firstPick(int ground, IntPredicate allowed) {
        Found<FirstPicks> found = search(
                () -> new FirstPicks(
                        problem, freshState(), new FirstPicks.Pin(leak, ground, 0, true), otherScores, solvers),
                allowed);
        return found == null
                ? null
                : new Pick(
                        found.winner,
                        Double.POSITIVE_INFINITY,
                        found.shortfall,
                        -otherScores[Top.of(otherScores, 1, Double.NEGATIVE_INFINITY, allowed)[0]]);
    }

    /**
     * The best pick where {@link #gainsCancel}, or null if it gains less than half of the objective after all. It is found as the first pick of
     * a single leader is, with a pin on the node that is visited most.
     */
    private @Nullable Pick bestWhereGainsCancel(IntPredicate allowed) {
        double objective = objective();
        double[] visits = Objects.requireNonNull(start).adjoints();
        Arrays.setAll(otherScores, node -> visits[node] * problem.graph().outflow()[node]);
        int ground = Top.of(otherScores, 1, -1, node -> leak[node] < Double.POSITIVE_INFINITY)[0];
        while (true) {
            try (Memory scratch = work.memory("grounding the matrix")) {
                double[] pinned = scratch.copy(leak);
                pinned[ground] = Double.POSITIVE_INFINITY;
                State beside = stateFrom(
                        Solution.of(problem, pinned, solvers, scratch),
                        new Lookahead(problem, settings, work),
                        scratch);
                if (2 * beside.estimate() > objective) {
                    groundingFailed = true;
                    return null;
                }
                Scores scores = new FirstPicks(
                        problem, beside, new FirstPicks.Pin(pinned, ground, leak[ground], false), otherScores, solvers);
                Standing standing = beside.search(scores, allowed.and(node -> !chosen.get(node)));
                if (!beside.needsRefresh()) {
                    double left = standing.winner() < 0 ? objective : -otherScores[standing.winner()];
                    collapsing = 2 * left <= objective;
                    return collapsing ? new Pick(standing.winner(), objective - left, standing.shortfall(), 0) : null;
                }
            }
        }
    }

    /** Whether A is so near singular that rounding hides the best gain. */
    public boolean gainsCancel(IntPredicate allowed) {
        int[] best = problem.variance() || groundingFailed
                ? new int[0]
                : Top.of(gains(), 1, state().estimate() / 2, allowed);
        if (best.length == 0) {
            return false;
        }
        int site = problem.site(best[0]);
        double withoutReturns = Gains.of(
                state().gainNumerator(site),
                problem.trust()[best[0]],
                1 / (problem.graph().outflow()[site] + leak[site]));
        return withoutReturns > state().precision().maxCancellation() * state().estimate();
    }

    /** The best pick by gain per price, for a finite objective. The allowed candidates are all free, or none is. */
    public @Nullable Pick bestPerPrice(IntPredicate allowed, IntToDoubleFunction prices) {
        Pick whole = gainsCancel(allowed) ? cheapestWhereGainsCancel(allowed, prices) : null;
        if (whole != null) {
            return whole;
        }
        Found<Gains> found = search(() -> new Gains(problem, chosen, state(), prices, otherScores, work), allowed);
        gains = null;
        if (found == null) {
            return null;
        }
        double gain = found.scores.gain(found.winner);
        return new Pick(found.winner, gain, found.shortfall / otherScores[found.winner] * gain, 0);
    }

    /** The pick of {@link #bestWhereGainsCancel} among the cheapest candidates, if even the whole objective would be too little for the next price. */
    private @Nullable Pick cheapestWhereGainsCancel(IntPredicate allowed, IntToDoubleFunction prices) {
        Supplier<DoubleStream> offered = () -> Arrays.stream(problem.candidates())
                .filter(allowed.and(node -> !chosen.get(node)))
                .mapToDouble(prices);
        double lowest = offered.get().min().orElseThrow();
        double next = offered.get().filter(price -> price > lowest).min().orElse(Double.POSITIVE_INFINITY);
        Pick pick = bestWhereGainsCancel(allowed.and(node -> prices.applyAsDouble(node) == lowest));
        return pick != null && pick.gain() / lowest > objective() / next ? pick : null;
    }

    private int groundOf(int group) {
        return Objects.requireNonNull(grounds.get(group));
    }

    public void add(int node) {

        lookahead.notePick();
        if (collapsing) {
            drop();
        }
        int group = problem.componentOf(node);
        change(problem.site(node), problem.leakWith(node));
        chosen.set(node);
        if (uncovered.get(group) && groundOf(group) != node) {
            change(groundOf(group), 0);
        }
        uncovered.clear(group);
    }

    /** {@code likelyNext} are the followers that will be removed soon. */
    public void remove(int node, int... likelyNext) {
        chosen.clear(node);
        gains = null;
        int group = problem.componentOf(node);
        boolean last = (grounds.containsKey(group) || problem.held(node))
                && chosen.stream().noneMatch(other -> problem.componentOf(other) == group);
        if (grounds.containsKey(group) && last) {
            drop();
            uncovered.set(group);
            leak[node] = 0;
            leak[groundOf(group)] = Double.POSITIVE_INFINITY;
        } else if (last || !problem.held(node)) {
            change(problem.site(node), problem.leak()[problem.site(node)], likelyNext);
        }
    }

    private void change(int site, double newLeak, int... likelyNext) {
        gains = null;
        if (leak[site] != newLeak && state != null && !state.needsRefresh()) {
            state.update(site, newLeak, likelyNext);
        }
        leak[site] = newLeak;
    }

    /** Makes these candidates the followers, by updates or afresh, whichever costs less. */
    public void moveTo(int... followers) {
        BitSet leaving = (BitSet) chosen.clone();
        Arrays.stream(followers).forEach(leaving::clear);
        int[] joining =
                Arrays.stream(followers).filter(node -> !chosen.get(node)).toArray();
        State current = state;
        long unknown = IntStream.concat(Arrays.stream(joining), leaving.stream())
                .filter(node -> current != null && !current.knows(problem.site(node)))
                .count();
        if (unknown > Math.max(1, solvers.solver().traits().updatesPerSetUp() / 2)) {
            drop();
        }
        Arrays.stream(joining).forEach(this::add);
        leaving.stream().forEach(node -> remove(node));
    }

    @Override
    public void close() {
        drop();
        memory.close();
    }
}
