package influence.engines;

import influence.algebra.DenseInverse;
import influence.algebra.Inverse;
import influence.algebra.Spread;
import influence.graph.Graph;
import influence.model.Finite;
import influence.model.Problem;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The inverse, its diagonal and the objective for the current leaks. A change is a rank-1 update where that keeps enough
 * digits; otherwise everything is computed afresh when it is next needed.
 */
final class State {
    /** How far a quantity may fall by subtraction, given the digits that a direct or an iterative solve starts with. */
    private static final double DIRECT_FALL = 1e4;

    private static final double ITERATIVE_FALL = 50;
    private static final int MAX_UPDATES = 1000;
    private static final double HUB_RETURNS = 1.2;
    /** Local bounds are given up when they raise none of this many. */
    private static final int LEAST_TRIAL = 100;

    final Inverse inverse;
    final Measure measure;
    /** Exact where {@link #exact} says so, else a lower bound. */
    final Tracked diagonal;

    final boolean[] exact;
    private final Graph graph;
    private final Work work;
    private final double[] leak;
    private final Spread spread;
    private boolean current;
    private final BitSet refined = new BitSet();
    private boolean refining;

    private int updates;
    private double peakValue;
    /** The most returns of a walk to an updated node, by which a removal would amplify earlier errors. */
    private double stiffness;

    State(Problem problem, Inverse inverse, Work work) {
        this.inverse = inverse;
        this.work = work;
        graph = problem.graph();
        leak = problem.leak().clone();
        diagonal = new Tracked(leak.length);
        exact = new boolean[leak.length];
        spread = new Spread(leak.length);
        measure = problem.variance()
                ? new VarianceMeasure(problem, (DenseInverse) inverse, diagonal, work)
                : new CostMeasure(problem, inverse, work);
    }

    double fall() {
        return inverse.direct() ? DIRECT_FALL : ITERATIVE_FALL;
    }

    boolean current() {
        return current;
    }

    void invalidate() {
        current = false;
    }

    /** Changes a leak without an update. */
    void set(int node, double newLeak) {
        current &= leak[node] == newLeak;
        leak[node] = newLeak;
    }

    void ensureCurrent() {
        if (current) {
            return;
        }
        inverse.reset(leak);
        // Solving first lets the inverse find out which method it needs.
        measure.recompute(fall());
        inverse.boundDiagonal(diagonal.values, exact);
        diagonal.restart(fall());
        peakValue = Finite.require(measure.value());
        updates = 0;
        stiffness = 0;

        refined.clear();
        refining = true;
        current = true;
    }

    /** Current, and with no update behind it. */
    void ensureFresh() {
        current &= updates == 0;
        ensureCurrent();
    }

    boolean stale(int node) {
        return updates > 0 && (measure.stale(node) || diagonal.stale(node));
    }

    double diagonalLower(int node) {
        return diagonal.stale(node)
                ? Math.max(diagonal.lower(node), inverse.diagonalFloor(node))
                : diagonal.values[node];
    }

    /** Makes these nodes' diagonal entries exact; with {@code keep} their spreads are then cheap too. */
    void evaluate(int[] nodes, boolean keep) {
        double[] entries = keep ? inverse.prepare(nodes) : inverse.diagonal(nodes);
        for (int i = 0; i < nodes.length; i++) {
            diagonal.set(nodes[i], entries[i]);
            exact[nodes[i]] = true;
        }
    }

    /** Whether {@link #refine} is still to be tried on this node, and helps on this graph. */
    boolean mayRefine(int node) {
        return refining && !refined.get(node);
    }

    /** Raises these nodes' bounds without a solve. */
    void refine(int[] nodes) {
        Lease lease = work.reserve(2 * LocalReturns.bytes(leak.length), "bounds on the gains");
        AtomicInteger raised = new AtomicInteger();
        work.parallel(2, half -> {
            LocalReturns returns = new LocalReturns(graph, leak);
            for (int i = half; i < nodes.length; i += 2) {
                work.checkpoint();
                double floor = returns.diagonalFloor(nodes[i]);
                if (floor > diagonal.values[nodes[i]]) {
                    diagonal.set(nodes[i], floor);
                    raised.incrementAndGet();
                }
            }
        });
        Arrays.stream(nodes).forEach(refined::set);
        refining = raised.get() > 0 || nodes.length < LEAST_TRIAL;
        lease.close();
    }

    /**
     * Where walks leak slowly they keep coming back to every node by way of the hubs, which no local bound sees. The returns
     * through prepared hubs are known exactly, and add to those that avoid it. Returns whether the bounds changed.
     */
    boolean boundThrough(int hub) {
        if (diagonal.values[hub] < HUB_RETURNS * inverse.diagonalFloor(hub)) {
            return false;
        }
        IntToDoubleFunction floors = inverse.floorsThrough(hub, spread);
        work.forRanges(leak.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                diagonal.set(i, exact[i] ? diagonal.values[i] : Math.max(diagonal.values[i], floors.applyAsDouble(i)));
            }
        });
        return true;
    }

    /** Valid until the next spread or change. If it takes a solve, the nodes that are likely next share it. */
    Spread spread(int node, Supplier<int[]> likelyNext) {
        if (!inverse.prepared(node)) {
            IntStream others = inverse.batchSize() > 1 ? Arrays.stream(likelyNext.get()) : IntStream.empty();
            evaluate(
                    IntStream.concat(IntStream.of(node), others)
                            .distinct()
                            .limit(inverse.batchSize())
                            .toArray(),
                    true);
        }
        inverse.spread(node, spread);
        return spread;
    }

    /** {@code alone} says that the node will be the only one to leak in its closed group. */
    void change(int node, double newLeak, boolean alone, Supplier<int[]> likelyNext) {
        if (leak[node] == newLeak) {
            return;
        }
        boolean lowering = newLeak < leak[node];
        if (!current || stale(node) || updates >= MAX_UPDATES || (lowering && stiffness > fall())) {
            set(node, newLeak);
            return;
        }
        double before = spread(node, likelyNext).diagonal();
        double after = lowering ? loweredDiagonal(node, newLeak, alone) : 1 / (1 / before + (newLeak - leak[node]));
        if (!Double.isFinite(after)) {
            set(node, newLeak);
            return;
        }
        inverse.update(spread, newLeak, after);
        updateDiagonal(after - before);
        if (after == 0) {
            diagonal.clear(node);
        }
        diagonal.set(node, after);
        exact[node] = true;
        measure.update(spread, after - before, after == 0);
        updates++;
        stiffness = Math.max(stiffness, Math.max(before, after) * graph.outflow()[node]);
        peakValue = Math.max(peakValue, measure.value());
        current = peakValue <= fall() * measure.value();
    }

    /** NaN where too much cancels. */
    private double loweredDiagonal(int node, double newLeak, boolean alone) {
        if (alone) {
            return 1 / newLeak;
        }
        double pivot = graph.outflow()[node] + newLeak - graph.heardFromOthers(node, spread.column());
        return pivot * fall() >= graph.outflow()[node] ? 1 / pivot : Double.NaN;
    }

    private void updateDiagonal(double weight) {
        double[] column = spread.column();
        double[] row = spread.row();
        work.forRanges(leak.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                diagonal.set(i, Math.max(diagonal.values[i] + weight * column[i] * row[i], inverse.diagonalFloor(i)));
            }
        });
    }
}
