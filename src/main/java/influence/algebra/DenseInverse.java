package influence.algebra;

import influence.graph.Graph;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * The whole inverse as a matrix: n^3 to build, n^2 for an update. Updates are applied in pairs, so a swap is the
 * paper's rank-2 update.
 */
public final class DenseInverse extends DirectInverse {
    public static final int MAX_NODES = 20_000;

    private final Lease lease;
    private final Panels panels;

    public DenseInverse(Graph graph, Work work) {
        super(graph, work, new Effort());
        int n = graph.nodeCount();
        lease = work.reserve(bytes(n) - 32L * n, "the dense engine's matrix (engine: 'SPARSE' needs none)");
        panels = new Panels(n, work);
    }

    public static long bytes(long nodes) {
        return Panels.bytes(nodes) + 64 * nodes;
    }

    @Override
    void factor() {
        double[] excess = new double[leak.length];
        panels.clear();
        for (int i = 0; i < leak.length; i++) {
            excess[i] = pinned(i) ? 1 : leak[i];
            for (int e = graph.offsets()[i]; !pinned(i) && e < graph.offsets()[i + 1]; e++) {
                int j = graph.targets()[e];
                if (pinned(j)) {
                    excess[i] += graph.weights()[e];
                } else if (j != i) {
                    panels.rowData(i)[panels.rowStart(i) + j] += graph.weights()[e];
                }
            }
        }
        panels.invert(excess);
        for (int i = 0; i < leak.length; i++) {
            if (pinned(i)) {
                panels.rowData(i)[panels.rowStart(i) + i] = 0;
            }
        }
    }

    private boolean pinned(int node) {
        return leak[node] == Double.POSITIVE_INFINITY;
    }

    @Override
    void solveBase(Equation equation, boolean transposed, int slot) {
        double[] solution = equation.solution();
        Arrays.fill(solution, 0);
        for (int j = 0; j < solution.length; j++) {
            double amount = equation.rightSide()[j];
            if (amount != 0) {
                work.checkpoint();
                for (int i = 0; i < solution.length; i++) {
                    solution[i] += amount * (transposed ? panels.get(j, i) : panels.get(i, j));
                }
            }
        }
    }

    @Override
    int maxTerms() {
        return 2;
    }

    @Override
    void absorbTerms() {
        DMatrixRMaj left = new DMatrixRMaj(leak.length, terms.size());
        DMatrixRMaj right = new DMatrixRMaj(terms.size(), leak.length);
        for (int t = 0; t < terms.size(); t++) {
            Term term = terms.get(t);
            for (int i = 0; i < leak.length; i++) {
                left.unsafe_set(i, t, term.weight() * term.column()[i]);
                right.unsafe_set(t, i, term.row()[i]);
            }
        }
        panels.addProduct(left, right);
    }

    /** Sets {@code into[i]} to the root of the sum over j of {@code weights[j] * P[i][j]^2}. */
    public void weightedRowNorms(double[] weights, double[] into) {
        if (!terms.isEmpty()) {
            absorbTerms();
            dropTerms();
        }
        for (int i = 0; i < leak.length; i++) {
            work.checkpoint();
            double sum = 0;
            for (int j = 0; j < leak.length; j++) {
                double entry = panels.get(i, j);
                sum += weights[j] * entry * entry;
            }
            into[i] = Math.sqrt(sum);
        }
    }

    @Override
    public void boundDiagonal(double[] lower, boolean[] exact) {
        Arrays.setAll(lower, i -> panels.get(i, i));
        Arrays.fill(exact, true);
    }

    @Override
    public boolean direct() {
        return true;
    }

    @Override
    public int updatesPerReset() {
        return leak.length / 4;
    }

    @Override
    public String method() {
        return "dense inverse";
    }

    @Override
    public void close() {
        dropTerms();
        lease.close();
    }
}
