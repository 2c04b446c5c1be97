package influence.algebra.direct;

import influence.algebra.Accuracy;
import influence.algebra.Effort;
import influence.algebra.Equation;
import influence.algebra.matrix.ComponentSolver;
import influence.algebra.matrix.Subgraph;
import influence.algebra.matrix.Workspace;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Left-looking sparse Gaussian elimination, {@code A = (diag(pivot) - lower) (I - upper)}, in minimum-degree order. An
 * M-matrix needs no pivoting. Each pivot is summed from what leaves its row (Grassmann, Taksar and Heyman 1985), so nothing
 * is subtracted, and every entry of a solution is accurate relative to itself.
 *
 * <p>With c_k entries at pivot k, factorising takes {@code sum c_k^2} multiplications and a solve {@code 2 sum c_k}.
 */
public final class SparseLu implements ComponentSolver {
    private static final int NONE = -1;
    /** The headers of a component's arrays and objects, which count where there are very many small ones. */
    private static final int OVERHEAD_BYTES = 400;

    /** What a node takes in the offsets, the diagonal, a solve and an {@link Elimination}. */
    private static final long SCRATCH_BYTES = 48;

    /** The graph's node at each position. */
    final int[] nodes;

    final int[] offsets;
    final int[] later;
    final double[] lower;
    final double[] upper;
    /** The reciprocal of each pivot; 0 for a pinned node. */
    final double[] reciprocal;

    /** Whether {@link #lower} is {@link #upper} times the pivots, which halves the work. */
    final boolean symmetric;

    private final Work work;
    private final Effort effort;
    private final Memory memory;
    /** Where each relationship's weight goes: its entry of {@link #upper}, or the complement of its entry of {@link #lower}. */
    private final int[] entries;

    private final double[] weights;
    /** P's diagonal by position; empty until it is asked for. */
    private double[] diagonal = new double[0];

    private SparseLu(Subgraph part, FillPattern pattern, Work work, Effort effort) {
        this.work = work;
        this.effort = effort;
        symmetric = part.graph().symmetric(work);
        offsets = pattern.offsets();
        later = pattern.later();
        int relationships = (int) part.relationships();
        memory = work.memory("the sparse factors");
        memory.announce(OVERHEAD_BYTES + SCRATCH_BYTES * part.size() + (long) Integer.BYTES * later.length);
        nodes = memory.ints(part.size());
        Arrays.setAll(nodes, k -> part.members()[pattern.members()[k]]);
        lower = memory.doubles(later.length);
        upper = memory.doubles(later.length);
        reciprocal = memory.doubles(nodes.length);
        entries = memory.ints(relationships);
        weights = memory.doubles(relationships);
        for (int member = 0, count = 0; member < nodes.length; member++) {
            work.checkpoint(member + 1);
            int i = pattern.positions()[member];
            for (int e = part.first(member); e < part.end(member); e++) {
                int target = part.target(member, e);
                if (target >= 0) {
                    int j = pattern.positions()[target];
                    entries[count] = i < j ? pattern.entry(i, j) : ~pattern.entry(j, i);
                    weights[count++] = part.graph().weights()[e];
                }
            }
        }
    }

    /** Null if the factors would exceed the limit. */
    public static @Nullable SparseLu within(FillLimit limit, Subgraph part, Work work, Effort effort) {
        FillPattern pattern = MinimumDegree.order(part, limit, work);
        return pattern == null ? null : new SparseLu(part, pattern, work, effort);
    }

    int size() {
        return nodes.length;
    }

    @Override
    public void setLeaks(IntToDoubleFunction leak) {
        diagonal = new double[0];
        Arrays.fill(lower, 0);
        Arrays.fill(upper, 0);
        for (int e = 0; e < entries.length; e++) {
            if (entries[e] >= 0) {
                upper[entries[e]] += weights[e];
            } else {
                lower[~entries[e]] += weights[e];
            }
        }
        Elimination elimination = new Elimination();
        for (int k = 0; k < nodes.length; k++) {
            if (k % 64 == 63) {
                work.progress("factorising", k, nodes.length);
            }
            elimination.eliminate(k, leak.applyAsDouble(nodes[k]));
        }
        effort.addEliminations(later.length + elimination.multiplications);
    }

    /** Sets the entries of the component's nodes to P's diagonal. */
    public void diagonal(double[] into) {
        diagonal = diagonal.length > 0 ? diagonal : SelectedInversion.diagonal(this, work);
        for (int k = 0; k < nodes.length; k++) {
            into[nodes[k]] = diagonal[k];
        }
    }

    @Override
    public void solve(List<Equation> equations, Accuracy accuracy, Workspace workspace) {
        double[] vector = workspace.vector(nodes.length);
        for (Equation equation : equations) {
            effort.addEntriesRead(2L * later.length + nodes.length);
            double[] solution = equation.solution();
            for (int k = 0; k < nodes.length; k++) {
                vector[k] = solution[nodes[k]];
            }
            for (int from = 0; from < nodes.length; from += Work.CHUNK) {
                if (from > 0) {
                    work.checkpoint();
                }
                forward(vector, equation.transposed(), from, Math.min(nodes.length, from + Work.CHUNK));
            }
            for (int to = nodes.length; to > 0; to -= Work.CHUNK) {
                if (to > Work.CHUNK) {
                    work.checkpoint();
                }
                backward(vector, equation.transposed(), Math.max(0, to - Work.CHUNK), to);
            }
            for (int k = 0; k < nodes.length; k++) {
                solution[nodes[k]] = vector[k];
            }
        }
    }

    /** {@code y_i += lower_ik y_k / pivot_k}, or transposed {@code y_i += upper_ki y_k}. */
    private void forward(double[] vector, boolean transposed, int from, int to) {
        double[] factor = transposed ? upper : lower;
        for (int k = from; k < to; k++) {
            if (vector[k] != 0) {
                double amount = transposed ? vector[k] : vector[k] * reciprocal[k];
                for (int e = offsets[k], end = offsets[k + 1]; e < end; e++) {
                    vector[later[e]] += factor[e] * amount;
                }
            }
        }
    }

    /** {@code x_k = y_k / pivot_k + sum_j upper_kj x_j}, or transposed {@code (y_k + sum_i lower_ik x_i) / pivot_k}. */
    private void backward(double[] vector, boolean transposed, int from, int to) {
        double[] factor = transposed ? lower : upper;
        for (int k = to - 1; k >= from; k--) {
            double sum = 0;
            for (int e = offsets[k + 1] - 1, end = offsets[k]; e >= end; e--) {
                sum += factor[e] * vector[later[e]];
            }
            vector[k] = transposed ? (vector[k] + sum) * reciprocal[k] : vector[k] * reciprocal[k] + sum;
        }
    }

    @Override
    public String method() {
        return "sparse LU";
    }

    @Override
    public void close() {
        memory.close();
    }

    /** The state of one numerical factorisation. */
    private final class Elimination {
        /** The share of each pivot that leaks. */
        private final double[] leaking = new double[nodes.length];
        /** Each earlier pivot waits in the list of the next position that it is linked to. */
        private final int[] firstWaiting = new int[nodes.length];

        private final int[] nextWaiting = new int[nodes.length];
        private final int[] cursor = new int[nodes.length];
        private final double[] row = new double[nodes.length];
        private final double[] column = new double[symmetric ? 0 : nodes.length];

        private long multiplications;

        Elimination() {
            Arrays.fill(firstWaiting, NONE);
        }

        void eliminate(int k, double leak) {
            double excess = leak + gatherEarlier(k);
            double pivot = excess;
            for (int e = offsets[k]; e < offsets[k + 1]; e++) {
                upper[e] += row[later[e]];
                row[later[e]] = 0;
                if (symmetric) {
                    lower[e] = upper[e];
                } else {
                    lower[e] += column[later[e]];
                    column[later[e]] = 0;
                }
                pivot += upper[e];
            }
            reciprocal[k] = 1 / pivot;
            leaking[k] = excess == Double.POSITIVE_INFINITY ? 1 : excess / pivot;
            for (int e = offsets[k]; e < offsets[k + 1]; e++) {
                upper[e] /= pivot;
            }
            enqueue(k, offsets[k]);
        }

        /** Adds up the detours from and to position k over earlier pivots, and returns what leaks on them. */
        private double gatherEarlier(int k) {
            double excess = 0;
            for (int j = firstWaiting[k]; j != NONE; ) {
                int following = nextWaiting[j];
                int own = cursor[j];
                double toPivot = lower[own];
                double fromPivot = upper[own];
                excess += toPivot * leaking[j];
                // The pattern is symmetric, so in a web graph most entries are 0 on one side.
                if (toPivot != 0) {
                    spread(toPivot, upper, own + 1, offsets[j + 1], row);
                }
                if (fromPivot != 0 && !symmetric) {
                    spread(fromPivot, lower, own + 1, offsets[j + 1], column);
                }
                enqueue(j, own + 1);
                j = following;
            }
            return excess;
        }

        private void spread(double amount, double[] factor, int from, int to, double[] into) {
            multiplications += to - from;
            for (int e = from; e < to; e++) {
                into[later[e]] += amount * factor[e];
            }
        }

        private void enqueue(int pivot, int entry) {
            if (entry < offsets[pivot + 1]) {
                cursor[pivot] = entry;
                nextWaiting[pivot] = firstWaiting[later[entry]];
                firstWaiting[later[entry]] = pivot;
            }
        }
    }
}
