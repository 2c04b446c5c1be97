package influence.algebra.sor;

import influence.algebra.Accuracy;
import influence.algebra.Effort;
import influence.algebra.Equation;
import influence.algebra.LinearSolver;
import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.matrix.Workspaces;
import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Solves {@code A x = c} by successive over-relaxation, where every node leaks. With a for A's diagonal, it works on
 * {@code G = P diag(a) = (I - Q)^-1}, whose rows sum to at most {@code T = max a / leak}, the longest mean walk.
 *
 * <p>Every error is proven, but for an allowance for rounding. After a sweep whose largest step is d, no row's residual is above
 * {@code (1 - 1/T + 1 - 1/omega) d}, and no entry's error above T times that.
 */
public final class SorSolver implements LinearSolver {
    public static final int BATCH = SorRows.LANES;

    /** The share of the best over-relaxation for symmetric weights that directed ones bear. */
    private static final double DIRECTED = 0.7;

    /** Keeps {@code omega (1 - 1/T)} below 1 on directed graphs, or one sweep along a long cycle could overflow. */
    private static final double STABLE = 0.75;

    /** Plain sweeps gain a factor of e in T sweeps, so only rounding can use up this many times T. */
    private static final int MAX_SWEEPS = 100;

    /** The time of a pass with four lanes, in passes with one. */
    private static final int BATCH_COST = 2;

    private final Graph graph;
    private final Work work;
    private final Effort effort;
    private final Memory memory;
    private final SorRows matrix;
    private final boolean symmetric;
    private final double[] leak;

    /** By row: the common weight over A's diagonal; 0 for a pinned node. */
    private final double[] scale;

    private double walk;

    /** One sweep over some rows. It returns a bound on the residual that it leaves. */
    private interface Sweep {
        double over(int from, int to, double omega);
    }

    /** One column of G, by node. It is valid only during the call that hands it over. */
    public interface ColumnReader {
        void read(int index, IntToDoubleFunction column);
    }

    public SorSolver(Graph graph, Work work, Effort effort) {
        this.graph = graph;
        this.work = work;
        this.effort = effort;
        work.progress("preparing the solver", 0, 0);
        memory = work.memory("the sparse solver");
        matrix = new SorRows(graph, memory, work);
        Components components = graph.components(work);
        symmetric = components.closedGroups().cardinality() == components.count() && graph.symmetric(work);
        leak = memory.doubles(graph.nodeCount());
        scale = memory.doubles(leak.length);
    }

    /** T; infinite if a node does not leak. */
    public static double longestWalk(Graph graph, double[] leak) {
        double[] outflow = graph.outflow();
        double odds = 0;
        for (int node = 0; node < leak.length; node++) {
            if (leak[node] == 0) {
                return Double.POSITIVE_INFINITY;
            }
            if (outflow[node] > odds * leak[node]) {
                odds = outflow[node] / leak[node];
            }
        }
        return 1 + odds;
    }

    public boolean symmetric() {
        return symmetric;
    }

    private void setLeaks(double[] newLeak) {
        if (!Arrays.equals(leak, newLeak)) {
            System.arraycopy(newLeak, 0, leak, 0, leak.length);
            walk = longestWalk(graph, leak);
            for (int node = 0; node < leak.length; node++) {
                scale[matrix.rows[node]] = matrix.commonWeight / (graph.outflow()[node] + leak[node]);
            }
        }
    }

    /** The relative error that rounding may leave under the latest leaks, in addition to that of stopping. */
    public double rounding() {
        return Margins.RESIDUAL * walk * Math.sqrt(1.0 + matrix.longestRow);
    }

    /** Sweeps each stretch in turn, until its residual proves the error. Those before it are final by then. */
    private void iterate(boolean backwards, double error, int cost, Sweep sweep) {
        double rate = 1 - 1 / walk;
        double best = 2 / (1 + Math.sqrt(1 - rate * rate)) - 1;
        double first = symmetric ? best : Math.min(DIRECTED * best, STABLE * (1 / rate - 1));
        int count = matrix.stretches.length - 1;
        long entries = 0;
        for (int done = 0; done < count; done++) {
            int stretch = backwards ? count - 1 - done : done;
            int from = matrix.stretches[stretch];
            int to = matrix.stretches[stretch + 1];
            boolean cyclic = matrix.cyclic.get(stretch);
            double excess = cyclic ? first : 0;
            double earlier = Double.POSITIVE_INFINITY;
            for (int sweeps = 1; ; sweeps++) {
                double residual = sweep.over(from, to, 1 + excess);
                entries += matrix.offsets[to] - matrix.offsets[from] + 2L * (to - from);
                if (!cyclic || residual * walk <= error) {
                    break;
                }
                if (sweeps > MAX_SWEEPS * walk || !Double.isFinite(residual)) {
                    throw LinearSolver.noConvergence();
                }
                if (sweeps % 3 == 1) {
                    // Three plain sweeps gain about rate^6, so anything clearly slower is over-relaxed too much.
                    excess = residual > earlier * Math.pow(rate, 5) ? excess / 2 : excess;
                    earlier = residual;
                }
            }
        }
        effort.addEntriesRead(cost * entries);
    }

    /** Turns a kernel that returns its largest step into a sweep. */
    private Sweep byLargestStep(Sweep kernel) {
        return (from, to, omega) -> {
            double largest = 0;
            for (int start = from; start < to; start += Work.CHUNK) {
                work.checkpoint(start > from ? 0 : from);
                largest = Math.max(largest, kernel.over(start, Math.min(to, start + Work.CHUNK), omega));
            }
            return largest * (2 - 1 / walk - 1 / omega);
        };
    }

    @Override
    public double solve(double[] newLeak, List<Equation> equations, Accuracy accuracy) {
        setLeaks(newLeak);
        effort.addSolves(equations.size());
        double error = accuracy.kind() == Accuracy.Kind.PRODUCT
                ? Math.sqrt(accuracy.tolerance() / walk)
                : accuracy.tolerance();
        try (Memory vectors = work.memory("the sparse solver")) {
            int slots = Math.min(Workspaces.SLOTS, equations.size());
            vectors.announceVectors(2L * slots, leak.length + 1L);
            work.parallel(slots, slot -> {
                for (int i = slot; i < equations.size(); i += slots) {
                    Equation equation = equations.get(i);
                    equation.loadRightSide();
                    double gathered =
                            equation.transposed() ? asGather(equation.solution(), error) : Math.max(error, rounding());
                    if (gathered >= rounding()) {
                        solve(equation.solution(), gathered);
                    } else {
                        solveTransposed(equation.solution(), error);
                    }
                }
            });
        }
        return Math.max(error, rounding());
    }

    /**
     * A symmetric matrix is its own transpose, and gathering takes half the time of scattering. This is the error in the largest entry that
     * gives the one of a transposed system, rounding included; 0 for other matrices.
     */
    private double asGather(double[] rightSide, double error) {
        double sum = 0;
        double largest = 0;
        double diagonals = 0;
        for (int node = 0; symmetric && node < leak.length; node++) {
            if (leak[node] < Double.POSITIVE_INFINITY) {
                double diagonal = graph.outflow()[node] + leak[node];
                sum += Math.abs(rightSide[node]);
                largest = Math.max(largest, Math.abs(rightSide[node]) / diagonal);
                diagonals += diagonal;
            }
        }
        return largest == 0 ? 0 : error * sum / (largest * diagonals) - walk * rounding();
    }

    /** Replaces c by x. The first guess, {@code c / leak}, is already the solution where everyone starts from one opinion. */
    private void solve(double[] vector, double error) {
        double[] c = new double[leak.length];
        double[] x = new double[leak.length + 1];
        for (int node = 0; node < leak.length; node++) {
            int row = matrix.rows[node];
            c[row] = vector[node] * scale[row] / matrix.commonWeight;
            x[row] = vector[node] / leak[node];
        }
        // No solution is smaller than this, whatever the signs.
        double size = Vectors.largest(c) / (2 - 1 / walk);
        iterate(
                false,
                error * size,
                1,
                byLargestStep((from, to, omega) -> matrix.gather(scale, c, x, from, to, omega)));
        for (int node = 0; node < leak.length; node++) {
            vector[node] = x[matrix.rows[node]];
        }
    }

    /** Replaces b by u. The errors of {@code y = diag(a) u} sum to at most T times the residuals. */
    private void solveTransposed(double[] vector, double error) {
        int n = leak.length;
        double[] residual = new double[n + 1];
        double[] y = new double[n];
        for (int node = 0; node < n; node++) {
            residual[matrix.rows[node]] = leak[node] < Double.POSITIVE_INFINITY ? vector[node] : 0;
        }
        iterate(true, error * absoluteSum(residual, 0, n), 1, (from, to, omega) -> {
            for (int end = to; end > from; end -= Work.CHUNK) {
                work.checkpoint(end < to ? 0 : from);
                matrix.scatter(scale, residual, y, Math.max(from, end - Work.CHUNK), end, omega);
            }
            // Each stretch may leave the share of the error that it has of the rows.
            return absoluteSum(residual, from, to) * n / (to - from);
        });
        for (int node = 0; node < n; node++) {
            vector[node] = y[matrix.rows[node]] * scale[matrix.rows[node]] / matrix.commonWeight;
        }
    }

    private static double absoluteSum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(values[i]);
        }
        return sum;
    }

    /**
     * Hands over the columns of G for these nodes, which differ and are not pinned, in order and on the calling thread. Returns the most by
     * which an entry is off: the wanted error, and that of rounding.
     */
    public double columns(double[] newLeak, int[] nodes, double wanted, ColumnReader reader) {
        setLeaks(newLeak);
        effort.addSolves(nodes.length);
        double error = Math.max(wanted, rounding());
        try (Memory vectors = work.memory("columns of the inverse")) {
            ColumnBatch[] batches = new ColumnBatch[Math.min(Workspaces.SLOTS, (nodes.length + BATCH - 1) / BATCH)];
            vectors.announce(batches.length * ColumnBatch.bytes(leak.length));
            for (int done = 0; done < nodes.length; done += batches.length * BATCH) {
                int[] rows = Arrays.stream(nodes)
                        .skip(done)
                        .limit((long) batches.length * BATCH)
                        .map(node -> matrix.rows[node])
                        .toArray();
                work.parallel((rows.length + BATCH - 1) / BATCH, slot -> {
                    ColumnBatch batch = batches[slot] == null ? new ColumnBatch(leak.length) : batches[slot];
                    batches[slot] = batch;
                    batch.reset(
                            Arrays.copyOfRange(rows, slot * BATCH, Math.min(rows.length, (slot + 1) * BATCH)), scale);
                    iterate(
                            false,
                            error,
                            BATCH_COST,
                            byLargestStep((from, to, omega) -> matrix.gather(scale, batch, from, to, omega)));
                });
                for (int i = 0; i < rows.length; i++) {
                    double[] values = batches[i / BATCH].values;
                    int lane = i % BATCH;
                    reader.read(done + i, node -> values[ColumnBatch.at(matrix.rows[node]) + lane]);
                }
            }
        }
        return error + rounding();
    }

    @Override
    public void diagonal(double[] newLeak, double[] lower, boolean[] exact) {
        for (int node = 0; node < lower.length; node++) {
            lower[node] = 1 / (graph.outflow()[node] + newLeak[node]);
            exact[node] = lower[node] == 0;
        }
    }

    @Override
    public double[] diagonalFloors(double[] newLeak, int[] nodes) {
        return Vectors.of(nodes.length, i -> graph.diagonalByShortReturns(nodes[i], newLeak));
    }

    @Override
    public boolean factorise(String reason) {
        return false;
    }

    /** It estimates nothing. */
    @Override
    public boolean distrustEstimates() {
        return false;
    }

    @Override
    public Traits traits() {
        return new Traits("successive over-relaxation", false, 0, BATCH);
    }

    @Override
    public void close() {
        memory.close();
    }
}
