package influence.engines;

import influence.algebra.Cross;
import influence.algebra.Solving;
import influence.algebra.UpdatedInverse;
import influence.graph.Graph;
import influence.model.Finite;
import influence.model.Problem;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The objective and P's diagonal for the current leaks. A change is a rank-1 update where that keeps enough digits;
 * otherwise everything is computed afresh when it is next needed.
 *
 * <p>Beside an iterative solver the crosses are rough, and so is all that they update. Bounds then carry a margin, and
 * {@link Residuals} gives the exact numbers for the objective and for the few candidates that may win.
 */
final class State implements AutoCloseable {
    /** How far a quantity may fall by subtraction, given the digits that a direct or an iterative solve starts with. */
    private static final double DIRECT_FALL = 1e4;

    private static final double ITERATIVE_FALL = 100;
    /** Rounding adds up, however mild each update is. */
    private static final int MOST_UPDATES = 1000;

    /** Only a contender is corrected and so checked. Until then its own rough cross is trusted to this many times its error. */
    private static final double UNCHECKED_MARGIN = 100;

    final UpdatedInverse inverse;
    final Measure measure;
    /** Exact where {@link #exact} says so, else a lower bound. */
    final Tracked diagonal;

    final boolean[] exact;
    final ReturnBounds returns;
    /** The nodes whose bound comes from a rough solve. */
    final BitSet screened = new BitSet();

    private final Problem problem;
    private final Graph graph;
    private final Solving solving;
    private final Work work;
    /** The exact numbers of the candidates that have been {@link #correct corrected} since the latest change. */
    private final Map<Integer, Residuals.Entries> corrected = new HashMap<>();
    /** The exact objective where the measure's is rough; NaN until it is needed. */
    private double objective;

    private final BitSet given = new BitSet();
    private boolean current;
    private int starts;
    private double tolerance;
    private int updates;
    private double peakValue;
    /** The most that one update has cancelled, by which lowering a leak would magnify its errors. */
    private double cancellation;

    State(Problem problem, Solving solving) {
        this.problem = problem;
        this.solving = solving;
        work = solving.work();
        graph = problem.graph();
        inverse = new UpdatedInverse(graph, solving.solver(), problem.leak(), work);
        diagonal = new Tracked(graph.nodeCount());
        exact = new boolean[graph.nodeCount()];
        returns = new ReturnBounds(this, problem, work, solving.effort());
        measure = problem.variance()
                ? new VarianceMeasure(problem, solving, inverse, diagonal)
                : new CostMeasure(problem, solving);
    }

    boolean direct() {
        return inverse.direct();
    }

    double fall() {
        return direct() ? DIRECT_FALL : ITERATIVE_FALL;
    }

    double tolerance() {
        return tolerance;
    }

    /** How often all has been computed afresh. What was derived before a start is void after it. */
    int starts() {
        return starts;
    }

    void invalidate() {
        current = false;
    }

    /** Changes a leak without an update. */
    void set(int node, double newLeak) {
        if (inverse.leak()[node] != newLeak) {
            current = false;
            inverse.set(node, newLeak);
        }
    }

    void ensureCurrent() {
        if (current && direct() == solving.solver().traits().direct()) {
            return;
        }
        double[] leak = inverse.leak();
        tolerance = measure.recompute(leak);
        starts++;
        inverse.restart(tolerance);
        solving.solver().diagonal(leak, diagonal.values, exact);
        for (int holder : problem.holders()) {
            // Every walk comes back until it leaks, and only the holder leaks.
            diagonal.values[holder] = 1 / leak[holder];
            exact[holder] = true;
        }
        diagonal.restart(direct());
        given.clear();
        IntStream.range(0, direct() ? 0 : exact.length)
                .filter(node -> exact[node])
                .forEach(given::set);
        peakValue = Finite.require(measure.value());
        objective = peakValue;
        corrected.clear();
        updates = 0;
        cancellation = 0;
        returns.restart();
        screened.clear();
        current = true;
    }

    /** Current, and with no update behind it. */
    void ensureFresh() {
        current &= updates == 0;
        ensureCurrent();
    }

    /** The objective after {@code change} has edited a copy of the leaks, by a fresh solve. */
    double valueWith(Consumer<double[]> change) {
        Lease lease = work.reserve(2L * Double.BYTES * exact.length, "a fresh solve");
        double[] leak = inverse.leak().clone();
        change.accept(leak);
        double value = Finite.require(measure.valueAt(leak));
        lease.close();
        return value;
    }

    double objective() {
        ensureCurrent();
        if (Double.isNaN(objective)) {
            objective = rough() && measure instanceof CostMeasure cost
                    ? cost.correctedValue(inverse.leak())
                    : measure.value();
            if (!(Math.abs(objective - measure.value())
                    <= Tracked.MARGIN * inverse.error() * peakValue + tolerance * peakValue)) {
                // The margins did not hold.
                solving.solver().distrustEstimates();
                invalidate();
                ensureCurrent();
            }
        }
        return objective;
    }

    private boolean rough() {
        return !direct();
    }

    private Residuals residuals() {
        return ((CostMeasure) measure).residuals(inverse.leak());
    }

    /** Whether the node's numbers are accurate enough to decide by. */
    boolean certain(int node) {
        return exact[node]
                && (direct() || corrected.containsKey(node) || (diagonal.untouched(node) && measure.untouched(node)));
    }

    /** Whether the node's numbers would be certain but for rough crosses: the solver gives its diagonal entry for free. */
    boolean onlyRough(int node) {
        return given.get(node) && !certain(node);
    }

    /**
     * Makes the numbers of an unpinned node whose cross is known {@link #certain}. That shows their true errors. If those
     * exceed the claimed ones, no bound can be trusted: it returns false, and all is solved again, more accurately.
     */
    boolean correct(int node) {
        solving.effort().addVisits(2L * graph.relationshipCount());
        Cross cross = inverse.cross(node);
        Residuals.Entries truth = residuals().entries(cross);
        corrected.put(node, truth);
        CostMeasure tracked = (CostMeasure) measure;
        boolean held = tracked.costs.covers(node, truth.cost(), tolerance)
                && tracked.weights.covers(node, truth.weight(), tolerance)
                && Math.abs(cross.diagonal() / truth.diagonal() - 1) <= Tracked.MARGIN * (cross.error() + tolerance);
        if (held || !solving.solver().distrustEstimates()) {
            return true;
        }
        invalidate();
        return false;
    }

    /** {@code reach / (1 / trust + P_vv)}: an upper bound, and the gain itself if the node is {@link #certain}. */
    double gain(int node, double trust) {
        Residuals.Entries entries = corrected.isEmpty() || !exact[node] ? null : corrected.get(node);
        double reach = entries == null ? measure.reach(node) : entries.cost() * entries.weight();
        return reach == 0 ? 0 : Finite.require(reach / (1 / trust + diagonalLower(node)));
    }

    boolean stale(int node) {
        return updates > 0 && (measure.stale(node) || diagonal.stale(node));
    }

    /** {@code 1 / A_vv}: the first visit of a walk, without its returns. */
    double leastDiagonal(int node) {
        return 1 / (graph.outflow()[node] + inverse.leak()[node]);
    }

    double diagonalLower(int node) {
        Residuals.Entries entries = corrected.isEmpty() || !exact[node] ? null : corrected.get(node);
        double lower = entries == null ? diagonal.lower(node) : entries.diagonal();
        return lower > diagonal.values[node] / 2 ? lower : Math.max(lower, leastDiagonal(node));
    }

    void raiseDiagonal(int node, double floor) {
        diagonal.raise(node, floor);
    }

    /** Raises these nodes' bounds nearly to the truth, by rough solves. */
    void screen(int[] nodes) {
        double[] floors = solving.solver().diagonalFloors(inverse.leak(), nodes);
        for (int i = 0; i < nodes.length; i++) {
            raiseDiagonal(nodes[i], floors[i]);
            screened.set(nodes[i]);
        }
    }

    /** Solves for the first of these nodes' crosses that are not known, as many as make a batch. */
    void learn(IntStream wanted, boolean rough, IntToDoubleFunction worth) {
        int[] nodes = inverse.batchOf(wanted.map(problem::site)
                .distinct()
                .filter(node -> !inverse.knows(node))
                .toArray());
        returns.release();
        inverse.learn(nodes, rough, worth);

        for (int node : nodes) {
            if (!exact[node] || !diagonal.untouched(node)) {
                Cross cross = inverse.cross(node);
                // A direct solve with rank-1 terms has the rounding errors of the updates.
                diagonal.set(
                        node,
                        cross.diagonal() / (1 + UNCHECKED_MARGIN * cross.error()),
                        direct() ? diagonal.errorOf(node) : Tracked.MARGIN * cross.error() * cross.diagonal());
            }
            exact[node] = true;
        }
        returns.noteNewHubs();
    }

    /** Whether {@link #change} would update, and so needs the node's cross. */
    boolean updatesFor(int node, double newLeak) {
        double oldLeak = inverse.leak()[node];
        return current
                && oldLeak != newLeak
                && !stale(node)
                && updates < MOST_UPDATES
                && (newLeak > oldLeak || cancellation <= fall());
    }

    /** Changes a leak: by an update if {@link #updatesFor} says so and the node's cross is known. */
    void change(int node, double newLeak) {
        if (!updatesFor(node, newLeak) || !inverse.knows(node)) {
            set(node, newLeak);
            return;
        }
        Cross cross = inverse.cross(node);
        double oldLeak = inverse.leak()[node];
        double before = cross.diagonal();
        double after = 1 / (newLeak < oldLeak ? newLeak + escaping(cross) : 1 / before + (newLeak - oldLeak));
        if (!Double.isFinite(after)) {
            set(node, newLeak);
            return;
        }
        boolean gained = newLeak > oldLeak && rough() && certain(node) && objective > 0;
        objective = gained ? objective - gain(node, newLeak - oldLeak) : Double.NaN;
        corrected.clear();

        measure.update(cross, after - before, after == 0);
        inverse.update(node, newLeak, after);
        updateDiagonal(cross, after - before);
        diagonal.set(node, after, after == 0 ? 0 : diagonal.errorOf(node) * Math.min(1, after / before));
        updates++;
        if (newLeak > oldLeak) {
            double lost = Math.min(before / after, before * (graph.outflow()[node] + oldLeak));
            // The variance is read off the diagonal, whose errors compound from one swap to the next.
            cancellation = problem.variance() ? Math.max(1, cancellation) * lost : Math.max(cancellation, lost);
        }
        peakValue = Math.max(peakValue, measure.value());
        current = peakValue <= fall() * measure.value();
    }

    /**
     * The weight that leaves a node and never comes back. Where what leaves less what returns would cancel, it is summed
     * from what the node's row loses to leaks and pins.
     */
    private double escaping(Cross cross) {
        if (!direct()) {
            return residuals().escaping(cross);
        }
        int node = cross.node();
        double rest = graph.outflow()[node] - graph.heardFromOthers(node, cross.column());
        if (2 * rest >= graph.outflow()[node]) {
            return rest;
        }
        double[] leak = inverse.leak();
        boolean pins = IntStream.range(0, leak.length).anyMatch(i -> i != node && leak[i] == Double.POSITIVE_INFINITY);
        return work.sum(leak.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                double lost = i == node || leak[i] == Double.POSITIVE_INFINITY ? 0 : leak[i];
                for (int e = graph.offsets()[i]; pins && e < graph.offsets()[i + 1]; e++) {
                    int j = graph.targets()[e];
                    lost += j != node && leak[j] == Double.POSITIVE_INFINITY ? graph.weights()[e] : 0;
                }
                sum += cross.row()[i] * lost;
            }
            return sum;
        });
    }

    /** {@code P_ii += weight column_i row_i}. A lower bound keeps its distance from the truth. */
    private void updateDiagonal(Cross cross, double weight) {
        double[] column = cross.column();
        double[] row = cross.row();
        double margin = Tracked.MARGIN * cross.error();
        work.forRanges(column.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                double change = weight * column[i] * row[i];
                if (change != 0) {
                    diagonal.add(i, change, margin * Math.abs(change));
                    raiseDiagonal(i, change < 0 ? leastDiagonal(i) : 0);
                }
            }
        });
    }

    @Override
    public void close() {
        returns.release();
        inverse.close();
    }
}
