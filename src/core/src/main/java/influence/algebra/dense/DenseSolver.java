package influence.algebra.dense;

import influence.algebra.Accuracy;
import influence.algebra.Effort;
import influence.algebra.Equation;
import influence.algebra.LinearSolver;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps the whole inverse P as a dense matrix, which is how the paper implements Algorithm 1 (Remark 4). Inverting
 * takes {@code n^3} steps for each new set of leaks. A solve then takes n steps for each nonzero entry of its right
 * side, and is exact up to rounding.
 */
public final class DenseSolver implements LinearSolver {
    /** The inverse then takes 3.2 GB, and many minutes. */
    public static final int MAX_NODES = 20_000;
    /** Rank-1 terms take 16 n bytes each; this many stay small compared with the matrix, and cover most selections. */
    private static final int MAX_UPDATES = 256;

    private final Graph graph;
    private final Work work;
    private final Effort effort;
    private final Memory memory;
    private final Panels inverse;
    private double[] leak = new double[0];

    public DenseSolver(Graph graph, Work work, Effort effort) {
        this.graph = graph;
        this.work = work;
        this.effort = effort;
        memory = work.memory("the dense engine's matrix (engine: 'SPARSE' needs none)");
        memory.announce(bytes(graph.nodeCount()));
        inverse = new Panels(graph.nodeCount(), work);
    }

    public static long bytes(long nodes) {
        long leakAndRightSides = 3 * Double.BYTES * nodes;
        return Panels.bytes(nodes) + leakAndRightSides;
    }

    public static int updatesPerSetUp(long nodes) {
        return (int) Math.min(MAX_UPDATES, 2 + nodes / 4);
    }

    private void setLeaks(double[] newLeak) {
        if (Arrays.equals(leak, newLeak)) {
            return;
        }
        leak = newLeak.clone();
        double[] excess = new double[leak.length];
        inverse.clear();
        for (int i = 0; i < leak.length; i++) {
            excess[i] = pinned(i) ? 1 : leak[i];
            for (int e = graph.offsets()[i]; !pinned(i) && e < graph.offsets()[i + 1]; e++) {
                int j = graph.targets()[e];
                if (pinned(j)) {
                    excess[i] += graph.weights()[e];
                } else if (j != i) {
                    inverse.rowData(i)[inverse.rowStart(i) + j] += graph.weights()[e];
                }
            }
        }
        inverse.invert(excess);
        for (int i = 0; i < leak.length; i++) {
            if (pinned(i)) {
                inverse.rowData(i)[inverse.rowStart(i) + i] = 0;
            }
        }
    }

    private boolean pinned(int node) {
        return leak[node] == Double.POSITIVE_INFINITY;
    }

    @Override
    public double solve(double[] newLeak, List<Equation> equations, Accuracy accuracy) {
        setLeaks(newLeak);
        effort.addSolves(equations.size());
        work.parallel(equations.size(), index -> multiply(equations.get(index)));
        return 0;
    }

    private void multiply(Equation equation) {
        equation.loadRightSide();
        double[] solution = equation.solution();
        double[] rightSide = solution.clone();
        int[] used = IntStream.range(0, solution.length)
                .filter(j -> rightSide[j] != 0)
                .toArray();
        Arrays.fill(solution, 0);
        if (equation.transposed()) {
            for (int j : used) {
                work.checkpoint();
                for (int i = 0; i < solution.length; i++) {
                    solution[i] += rightSide[j] * inverse.get(j, i);
                }
            }
            return;
        }
        for (int i = 0; i < solution.length; i++) {
            work.checkpoint(64L * i);
            for (int j : used) {
                solution[i] += inverse.get(i, j) * rightSide[j];
            }
        }
    }

    @Override
    public void diagonal(double[] newLeak, double[] lower, boolean[] exact) {
        setLeaks(newLeak);
        Arrays.setAll(lower, i -> inverse.get(i, i));
        Arrays.fill(exact, true);
    }

    @Override
    public double[] diagonalFloors(double[] newLeak, int[] nodes) {
        setLeaks(newLeak);
        return Arrays.stream(nodes).mapToDouble(i -> inverse.get(i, i)).toArray();
    }

    /** Sets {@code into[i]} to the sum over j of {@code weights[j] (P_ij / unit)^2}. The unit keeps the squares in range. */
    public void weightedRowSquares(double[] newLeak, double[] weights, double unit, double[] into) {
        setLeaks(newLeak);
        for (int i = 0; i < leak.length; i++) {
            work.checkpoint();
            double sum = 0;
            for (int j = 0; j < leak.length; j++) {
                double entry = inverse.get(i, j) / unit;
                sum += weights[j] * entry * entry;
            }
            into[i] = sum;
        }
    }

    @Override
    public boolean factorise(String reason) {
        return false;
    }

    @Override
    public boolean distrustEstimates() {
        return true;
    }

    @Override
    public Traits traits() {
        return new Traits("dense inverse", true, updatesPerSetUp(graph.nodeCount()), 1);
    }

    @Override
    public void close() {
        memory.close();
    }
}
