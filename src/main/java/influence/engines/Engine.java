package influence.engines;

import influence.algebra.Inverse;
import influence.graph.Top;
import influence.model.Grounds;
import influence.model.Problem;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A set of followers that can be changed, valued and extended by its best candidate. Selection is written against this
 * class alone; the {@link Inverse} behind it makes it the dense or the sparse engine.
 */
public final class Engine implements AutoCloseable {
    private final Problem problem;

    private final Lease lease;
    private final State state;
    private final double[] scores;
    private final Gains gains;
    private final PickSearch search;
    private final BitSet chosen = new BitSet();
    /** The node to pin in each open group while it has no follower, by group. */
    private final Map<Integer, Integer> grounds;
    /** The open groups that have no follower now. */
    private final BitSet uncovered;

    private boolean scored;
    private IntPredicate latestAllowed = node -> true;

    /** Takes over the inverse, and closes it. */
    public Engine(Problem problem, Inverse inverse, Work work) {
        int n = problem.graph().nodeCount();
        this.problem = problem;

        uncovered = problem.openGroups();
        grounds = Grounds.of(problem.graph(), uncovered, work);
        lease = work.reserve(bytes(n), "the engine");
        state = new State(problem, inverse, work);
        scores = new double[n];
        gains = new Gains(problem.trust(), chosen, state, scores, work);
        search = new PickSearch(state, scores, problem.graph().relationshipCount(), work);
        grounds.values().forEach(ground -> state.set(ground, Double.POSITIVE_INFINITY));
    }

    /** The heap beside the inverse's. */
    public static long bytes(long nodes) {
        return 82 * nodes;
    }

    public Problem problem() {
        return problem;
    }

    /** Replaces the work budget for near-ties, in matrix entries read. */
    public void limitBudget(double visits) {
        search.limitBudget(visits);
    }

    public boolean finite() {
        return uncovered.isEmpty();
    }

    public double objective() {
        if (!finite()) {
            return Double.POSITIVE_INFINITY;
        }
        state.ensureCurrent();
        return state.measure.value();
    }

    /** The best allowed candidate, or null if none gains anything. While the objective is infinite, see {@link #gains}. */
    public @Nullable Pick best(IntPredicate allowed) {
        latestAllowed = allowed;
        if (finite()) {
            gains();
            return search.best(gains, allowed);
        }
        FirstPicks firstPicks = new FirstPicks(problem, state, groundOf(uncovered.nextSetBit(0)), scores, gains);
        firstPicks.computeAll();
        scored = true;
        Pick pick = search.best(firstPicks, allowed);
        return pick == null ? null : new Pick(pick.node(), Double.POSITIVE_INFINITY, pick.shortfall());
    }

    /**
     * An upper bound on each node's gain, valid until the next change; the array must not be modified. While the objective
     * is infinite, and after {@link #best}, it bounds the negated objective that each pick in the next closed group leaves.
     */
    public double[] gains() {
        if (!scored) {
            gains.computeAll();
            scored = true;
        }
        return scores;
    }

    private int groundOf(int group) {
        return Objects.requireNonNull(grounds.get(group));
    }

    public void add(int node) {
        Supplier<int[]> likelyNext = () -> Top.of(
                scores,
                state.inverse.batchSize(),
                finite() ? 0 : Double.NEGATIVE_INFINITY,
                v -> !chosen.get(v) && latestAllowed.test(v));
        int group = problem.groupOf(node);
        int ground = uncovered.get(group) ? groundOf(group) : -1;
        state.change(node, problem.leak()[node] + problem.trust()[node], node == ground, likelyNext);
        chosen.set(node);
        if (ground >= 0 && ground != node) {
            state.change(ground, 0, false, likelyNext);
        }
        uncovered.clear(group);
        scored = false;
    }

    /** {@code likelyNext} are the followers that will be removed soon. */
    public void remove(int node, int... likelyNext) {
        chosen.clear(node);
        scored = false;
        int group = problem.groupOf(node);
        if (grounds.containsKey(group) && chosen.stream().noneMatch(other -> problem.groupOf(other) == group)) {
            uncovered.set(group);
            state.set(node, 0);
            state.set(groundOf(group), Double.POSITIVE_INFINITY);
        } else {
            state.change(node, problem.leak()[node], false, () -> likelyNext);
        }
    }

    /** Makes these candidates the followers, by updates or afresh, whichever costs less. */
    public void moveTo(int... followers) {
        BitSet leaving = (BitSet) chosen.clone();
        Arrays.stream(followers).forEach(leaving::clear);
        int[] joining =
                Arrays.stream(followers).filter(node -> !chosen.get(node)).toArray();
        if (joining.length + leaving.cardinality() > state.inverse.updatesPerReset()) {
            state.invalidate();
        }
        Arrays.stream(joining).forEach(this::add);
        leaving.stream().forEach(node -> remove(node));
    }

    /** The numbers behind the gains, for a finite objective other than VARIANCE. Valid until the next change. */
    public Snapshot snapshot() {
        state.ensureFresh();
        scored = false;
        return new Snapshot(problem, state, (CostMeasure) state.measure, gains());
    }

    /** Lends the inverse out for other leaks. The engine starts afresh when it is next used. */
    public Inverse lendInverse() {
        state.invalidate();
        scored = false;
        return state.inverse;
    }

    public long solves() {
        return state.inverse.effort().solves();
    }

    public String method() {
        return state.inverse.method();
    }

    @Override
    public void close() {
        state.inverse.close();
        lease.close();
    }
}
