package influence.algebra;

import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.runtime.InfluenceException;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The inverse without an n x n matrix. It starts with the cheapest method that may work and moves on when that fails:
 * iteration, then factorisation as far as it is cheap, then factorisation at almost any cost.
 */
public final class SparseInverse implements Inverse {
    /** Up to here even a full factor is cheaper than iteration's set-up. */
    private static final int ALWAYS_FACTOR_NODES = 200;

    /** Rounding alone leaves iteration few digits of an objective that is this small beside the largest entry. */
    private static final double LEAST_ITERATIVE_SHARE = 1e-6;

    private static final MinimumDegree.Budget LAST_RESORT = new MinimumDegree.Budget(6e10, 150_000_000);

    private final Graph graph;
    private final Work work;
    private final Tolerance tolerance;
    private final Effort effort = new Effort();
    private Inverse current;
    private Stage stage;
    private double[] leak = new double[0];
    private double refusedOperations;

    /** The methods in the order they are tried. */
    public enum Stage {
        ITERATION,
        CHEAP_FACTORISATION,
        LAST_RESORT
    }

    public SparseInverse(Graph graph, Work work, double tolerance) {
        this(graph, work, tolerance, firstStage(graph.nodeCount()));
    }

    public SparseInverse(Graph graph, Work work, double requestedTolerance, Stage stage) {
        this.graph = graph;
        this.work = work;
        tolerance = new Tolerance(requestedTolerance);
        this.stage = stage;
        current = stage == Stage.ITERATION
                ? new IterativeInverse(graph, work, effort, tolerance)
                : new FactoredInverse(
                        graph, MinimumDegree.order(graph, budget(graph, stage), work), work, effort, tolerance);
    }

    private static Stage firstStage(long nodes) {
        return nodes <= ALWAYS_FACTOR_NODES ? Stage.LAST_RESORT : Stage.ITERATION;
    }

    /** The most heap that a selection takes while the first method suffices. */
    public static long startingBytes(long nodes, long relationships) {
        if (firstStage(nodes) == Stage.ITERATION) {
            return IterativeSolver.bytes(nodes, relationships) + IterativeInverse.batchBytes(nodes);
        }
        long entries = Math.min(nodes * nodes / 2, 2 * relationships);
        return MinimumDegree.bytes(nodes, relationships)
                + Factors.bytes(nodes, entries)
                + SelectedInversion.bytes(entries);
    }

    /** The cheap budget fits planar graphs of some millions of nodes. */
    private static MinimumDegree.Budget budget(Graph graph, Stage stage) {
        long size = (long) graph.nodeCount() + graph.relationshipCount();
        return stage == Stage.LAST_RESORT
                ? LAST_RESORT
                : new MinimumDegree.Budget(5000.0 * size, Math.min(16 * size, GraphBuilder.MAX_RELATIONSHIPS));
    }

    private <T> T attempt(Supplier<T> action) {
        boolean switched = false;
        while (true) {
            try {
                if (switched) {
                    current.reset(leak);
                }
                return action.get();
            } catch (NoConvergence e) {
                escalate();
                switched = true;
            }
        }
    }

    private void run(Runnable action) {
        attempt(() -> {
            action.run();
            return true;
        });
    }

    private void escalate() {
        if (stage == Stage.LAST_RESORT) {
            throw notConverged();
        }
        stage = Stage.values()[stage.ordinal() + 1];
        drop();
        FillPattern pattern = MinimumDegree.order(graph, budget(graph, stage), work);
        if (stage == Stage.LAST_RESORT && pattern.coreSize() > 0) {
            throw notConverged();
        }
        current = new FactoredInverse(graph, pattern, work, effort, tolerance);
    }

    /** Frees the current method's memory before the next one asks for its own. */
    private void drop() {
        current.close();
        current = new DenseInverse(new Graph(new int[1], new int[0], new double[0]), work);
    }

    private static InfluenceException notConverged() {
        return new InfluenceException(
                "The solver did not converge: parts of this graph listen to the rest too weakly for iteration, and it "
                        + "is too large to factorise. Use a discount below 1, add some stubbornness, or narrow the "
                        + "range of the weights.");
    }

    @Override
    public boolean strengthen(long solves) {
        MinimumDegree.Budget cheap = budget(graph, Stage.CHEAP_FACTORISATION);
        double operations = Math.min(cheap.operations(), 20.0 * solves * graph.relationshipCount());
        if (current.direct() || stage != Stage.ITERATION || operations <= 4 * refusedOperations) {
            return false;
        }
        drop();
        FillPattern pattern = MinimumDegree.order(graph, new MinimumDegree.Budget(operations, cheap.entries()), work);
        if (pattern.coreSize() > 0) {
            refusedOperations = operations;
            pattern.lease().close();
            current = new IterativeInverse(graph, work, effort, tolerance);
        } else {
            stage = Stage.CHEAP_FACTORISATION;
            current = new FactoredInverse(graph, pattern, work, effort, tolerance);
        }
        return true;
    }

    @Override
    public void reset(double[] newLeak) {
        leak = newLeak;
        run(() -> current.reset(leak));
    }

    @Override
    public void solve(@Nullable Equation columns, @Nullable Equation rows) {
        run(() -> current.solve(columns, rows));
    }

    @Override
    public double solveObjective(double[] b, Equation columns, @Nullable Equation rows, Work threads) {
        while (true) {
            double objective = Inverse.super.solveObjective(b, columns, rows, threads);
            double share = Math.abs(objective)
                    / Arrays.stream(columns.solution()).max().orElse(0);
            if (direct() || !(share > 0) || !tolerance.tightenFor(share)) {
                return objective;
            }
            if (share < LEAST_ITERATIVE_SHARE && strengthen(Long.MAX_VALUE)) {
                reset(leak);
            }
        }
    }

    @Override
    public void boundDiagonal(double[] lower, boolean[] exact) {
        current.boundDiagonal(lower, exact);
    }

    @Override
    public double diagonalFloor(int node) {
        return current.diagonalFloor(node);
    }

    @Override
    public IntToDoubleFunction floorsThrough(int hub, Spread scratch) {
        return attempt(() -> current.floorsThrough(hub, scratch));
    }

    @Override
    public void columns(int[] nodes, ColumnReader reader) {
        run(() -> current.columns(nodes, reader));
    }

    @Override
    public int batchSize() {
        return current.batchSize();
    }

    @Override
    public boolean prepared(int node) {
        return current.prepared(node);
    }

    @Override
    public double[] prepare(int[] nodes) {
        return attempt(() -> current.prepare(nodes));
    }

    @Override
    public void spread(int node, Spread into) {
        run(() -> current.spread(node, into));
    }

    @Override
    public void update(Spread spread, double newLeak, double newDiagonal) {
        try {
            current.update(spread, newLeak, newDiagonal);
        } catch (NoConvergence e) {
            escalate();
            reset(leak);
        }
    }

    @Override
    public long growth(long updates) {
        return current.growth(updates);
    }

    @Override
    public boolean direct() {
        return current.direct();
    }

    @Override
    public int updatesPerReset() {
        return current.updatesPerReset();
    }

    @Override
    public String method() {
        return current.method();
    }

    @Override
    public Effort effort() {
        return effort;
    }

    @Override
    public void close() {
        current.close();
    }
}
