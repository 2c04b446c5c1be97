package influence.engines;

import influence.algebra.Margins;
import influence.algebra.routing.Solving;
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
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A set of followers that can be changed, valued and extended by its best candidate. Selection is written against this
 * class alone; the solver behind it makes it the dense or the sparse engine.
 */
public final class Engine implements AutoCloseable {

    /** Candidates that fresh solves compare for one pick. Only a graph's symmetries put more within the noise. */
    private static final int MOST_COMPARED = 64;

    private final Problem problem;
    private final Solving solving;
    private final Lease lease;
    private final State state;
    private final Gains gains;
    private final Lookahead lookahead;
    private final LazySearch search;
    private final BitSet chosen = new BitSet();
    /** The node to pin in each closed group while it has no follower, by group. */
    private final Map<Integer, Integer> grounds;
    /** The closed groups that need a follower and have none now. */
    private final BitSet uncovered;

    private boolean gainsCurrent;
    private int gainsStart;
    /** The scores and candidates of the latest search, which tell whose crosses are worth solving for and keeping. */
    private Scores latest;

    private IntPredicate latestAllowed = node -> true;

    public Engine(Problem problem, Solving solving) {
        Work work = solving.work();
        this.problem = problem;
        this.solving = solving;
        uncovered = problem.groupsToCover();
        grounds = Grounds.of(problem.graph(), uncovered, work);
        lease = work.reserve(vectorBytes(problem.graph().nodeCount()), "the engine");
        state = new State(problem, solving);
        gains = new Gains(problem, chosen, state, null, work);
        latest = gains;
        lookahead = new Lookahead(problem, state.inverse, work);
        search = new LazySearch(problem, state, lookahead, solving);
        grounds.values().forEach(ground -> state.set(ground, Double.POSITIVE_INFINITY));
    }

    private static long vectorBytes(long nodes) {
        long costsSwaysAndDiagonalWithErrors = 6 * Double.BYTES;
        long gainsAndOtherScores = 3 * Double.BYTES;
        long flags = 2;
        return (costsSwaysAndDiagonalWithErrors + gainsAndOtherScores + flags) * nodes;
    }

    /** The most heap beside that of the solver and of the crosses. */
    public static long bytes(long nodes) {
        return vectorBytes(nodes) + ReturnBounds.bytes(nodes);
    }

    /** The part of {@link #bytes} that {@link #endSearch} frees. */
    public static long searchBytes(long nodes) {
        return ReturnBounds.pushBytes(nodes);
    }

    /** Makes room for other work, until the next search. */
    public void endSearch() {
        state.returns.release();
    }

    public Problem problem() {
        return problem;
    }

    /** The leaks of the current followers, with a pin in each group that still needs one. Must not be modified. */
    public double[] leak() {
        return state.inverse.leak();
    }

    /** Says about how many picks are to come, so that solves are shared with as many as that needs. */
    public void expect(int picks) {
        lookahead.expect(picks);
    }

    /** Replaces the work budget for near-ties, in matrix entries read. */
    public void limitBudget(double visits) {
        search.limitBudget(visits);
    }

    public boolean finite() {
        return uncovered.isEmpty();
    }

    /** The closed groups that still need a follower, as a copy. {@link #best} picks in the first. */
    public BitSet uncoveredGroups() {
        return (BitSet) uncovered.clone();
    }

    public double objective() {
        if (!finite()) {
            return Double.POSITIVE_INFINITY;
        }
        return state.objective();
    }

    /** The allowed candidate that leaves the lowest objective, or null if none gains anything. */
    public @Nullable Pick best(IntPredicate allowed) {
        if (finite()) {
            objective();
            gains();
            Pick pick = search(gains, allowed);
            return pick == null ? null : compareAfresh(pick, allowed);
        }
        Scores firstPicks = new FirstPicks(problem, state, groundOf(uncovered.nextSetBit(0)));
        firstPicks.computeAll();
        Pick pick = search(firstPicks, allowed);
        return pick == null ? null : new Pick(pick.node(), Double.POSITIVE_INFINITY, pick.shortfall());
    }

    /** The same by gain per price, for a finite objective. The allowed candidates are all free, or none is. */
    public @Nullable Pick bestPerPrice(IntPredicate allowed, IntToDoubleFunction prices) {
        Gains ratios = new Gains(problem, chosen, state, prices, solving.work());
        ratios.computeAll();
        Pick pick = search(ratios, allowed);
        gainsCurrent = false;
        if (pick == null) {
            return null;
        }
        double gain = ratios.gain(pick.node());
        return new Pick(pick.node(), gain, pick.shortfall() / pick.gain() * gain);
    }

    private @Nullable Pick search(Scores scores, IntPredicate allowed) {
        latest = scores;
        latestAllowed = allowed;
        return search.best(scores, allowed);
    }

    /** Where little remains of the objective, the gains cannot tell candidates apart, but what each leaves can. */
    private Pick compareAfresh(Pick pick, IntPredicate allowed) {
        double objective = objective();
        double noise = objective * (state.direct() ? Margins.UPDATE : Margins.UNCHECKED * state.tolerance());
        if ((objective - pick.gain()) * state.fall() >= objective) {
            return pick;
        }
        int[] rivals = Top.of(gains.values(), MOST_COMPARED + 1, pick.gain() - noise, allowed);
        double[] left = new double[rivals.length];
        for (int i = 0; i < rivals.length && rivals.length > 1; i++) {
            int rival = rivals[i];
            left[i] = state.valueWith(leak -> leak[problem.site(rival)] = problem.leakWith(rival));
        }
        double least = Arrays.stream(left).min().orElse(0);
        int winner = IntStream.range(0, rivals.length)
                .filter(i -> left[i] <= least * (1 + Margins.TIE))
                .map(i -> rivals[i])
                .min()
                .orElse(pick.node());
        double unseen = rivals.length > MOST_COMPARED ? Math.min(noise, least) : 0;
        return new Pick(winner, Math.min(objective, gains.values()[winner]), Math.max(pick.shortfall(), unseen));
    }

    /** For a finite objective: an upper bound on each node's gain, valid until the next change. Must not be modified. */
    public double[] gains() {
        state.ensureCurrent();
        if (!gainsCurrent || gainsStart != state.starts()) {
            gains.computeAll();
            gainsCurrent = true;
            gainsStart = state.starts();
        }
        return gains.values();
    }

    /** Right after {@link #best} with one closed group to cover: no such candidate leaves a lower objective. */
    public double leastFirstObjective(IntPredicate among) {
        double[] scores = latest.values();
        return Arrays.stream(Top.of(scores, 1, Double.NEGATIVE_INFINITY, among))
                .mapToDouble(node -> -scores[node])
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private int groundOf(int group) {
        return Objects.requireNonNull(grounds.get(group));
    }

    public void add(int node) {
        lookahead.notePick();
        Supplier<int[]> likelyNext =
                () -> lookahead.batchFor(new int[] {node}, latest, v -> !chosen.get(v) && latestAllowed.test(v));
        int group = problem.componentOf(node);
        int ground = uncovered.get(group) ? groundOf(group) : -1;
        change(problem.site(node), problem.leakWith(node), likelyNext);
        chosen.set(node);
        if (ground >= 0 && ground != node) {
            change(ground, 0, () -> new int[0]);
        }
        uncovered.clear(group);
    }

    /** {@code likelyNext} are the followers that will be removed soon. */
    public void remove(int node, int... likelyNext) {
        chosen.clear(node);
        gainsCurrent = false;
        int group = problem.componentOf(node);
        boolean last = (grounds.containsKey(group) || problem.held(node))
                && chosen.stream().noneMatch(other -> problem.componentOf(other) == group);
        if (grounds.containsKey(group) && last) {
            uncovered.set(group);
            state.set(node, 0);
            state.set(groundOf(group), Double.POSITIVE_INFINITY);
        } else if (last || !problem.held(node)) {
            change(problem.site(node), problem.leak()[problem.site(node)], () -> likelyNext);
        }
    }

    private void change(int site, double leak, Supplier<int[]> likelyNext) {
        gainsCurrent = false;
        if (state.updatesFor(site, leak) && !state.inverse.knows(site)) {
            state.learn(
                    IntStream.concat(IntStream.of(site), Arrays.stream(likelyNext.get())),
                    true,
                    node -> lookahead.worth(latest, node));
        }
        state.change(site, leak);
    }

    /** Makes these candidates the followers, by updates or afresh, whichever costs less. */
    public void moveTo(int... followers) {
        BitSet leaving = (BitSet) chosen.clone();
        Arrays.stream(followers).forEach(leaving::clear);
        int[] joining =
                Arrays.stream(followers).filter(node -> !chosen.get(node)).toArray();
        long unknown = IntStream.concat(Arrays.stream(joining), leaving.stream())
                .filter(node -> !state.inverse.knows(problem.site(node)))
                .count();
        if (unknown > Math.max(1, solving.solver().traits().updatesPerSetUp() / 2)) {
            state.invalidate();
        }
        Arrays.stream(joining).forEach(this::add);
        leaving.stream().forEach(node -> remove(node));
    }

    /** For a finite objective other than VARIANCE. */
    public Snapshot snapshot() {
        state.ensureFresh();
        gainsCurrent = false;
        return new Snapshot(problem, state, solving, gains());
    }

    /** The same for longer, until it is closed. */
    public Baseline baseline() {
        state.ensureFresh();
        gainsCurrent = false;
        return new Baseline(problem, state, gains(), solving.work());
    }

    @Override
    public void close() {
        state.close();
        lease.close();
    }

    /** For a finite objective other than VARIANCE: upper bounds on {@code u_v / P_vv}, which further followers only lower. */
    void boundArrivals(double[] into) {
        state.ensureCurrent();
        Tracked sways = ((CostMeasure) state.measure).sways;
        Arrays.setAll(into, node -> sways.upper(node) / state.diagonal.lower(node));
    }
}
