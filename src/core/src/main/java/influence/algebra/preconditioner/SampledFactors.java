package influence.algebra.preconditioner;

import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;
import influence.algebra.matrix.SparseRows;
import influence.runtime.Memory;

/**
 * The preconditioner {@code M = (D - lower) D^-1 (D - upper)} from {@link SampledElimination}. A solve costs one
 * multiplication for each entry of the two factors.
 *
 * <p>New leaks change only the pivots D, which are summed so that {@code M 1 = A 1}. The fill keeps its weights, and so is too
 * heavy around a node that leaks more than it did. That error is local, and far cheaper than a new elimination.
 */
public final class SampledFactors implements Preconditioner {
    /** Stands in for a pivot that the sample has cut off from every leak, as a share of the row's diagonal. */
    private static final double MIN_PIVOT = 1e-6;

    private final ComponentMatrix matrix;
    /** Row k holds what pivot k hears from later pivots, and what they hear from it. */
    private final SparseRows upper;

    private final SparseRows lower;
    private final double[] heard;
    private final double[] reciprocal;
    private final Memory memory;

    SampledFactors(ComponentMatrix matrix, SparseRows upper, SparseRows lower, Memory memory) {
        this.matrix = matrix;
        this.upper = upper;
        this.lower = lower;
        this.memory = memory;
        heard = memory.doubles(matrix.size(), upper::rowSum);
        reciprocal = memory.doubles(matrix.size());
        // For the copy of the leaks in each refresh.
        memory.announceVectors(1, matrix.size());
        refresh();
    }

    public long entries() {
        return (long) upper.entries() + lower.entries();
    }

    @Override
    public void refresh() {
        double[] excess = matrix.leak.clone();
        for (int k = 0; k < excess.length; k++) {
            double pivot = excess[k] + heard[k];
            reciprocal[k] = pivot > 0 ? 1 / pivot : matrix.reciprocal[k] / MIN_PIVOT;
            double leaking = excess[k] == Double.POSITIVE_INFINITY ? 1 : excess[k] * reciprocal[k];
            for (int e = lower.offsets[k]; leaking > 0 && e < lower.offsets[k + 1]; e++) {
                excess[lower.targets[e]] += lower.weights[e] * leaking;
            }
        }
    }

    @Override
    public void solve(boolean transposed, Block r, Block z) {
        z.copy(r);
        substitute(transposed, z);
    }

    @Override
    public void solveProduct(boolean transposed, Block x, Block z) {
        matrix.multiply(transposed, x, z);
        substitute(transposed, z);
    }

    /** Forward, {@code z_i += lower_ik z_k / D_k}; then backward, {@code z_k = (z_k + sum_j upper_kj z_j) / D_k}. */
    private void substitute(boolean transposed, Block z) {
        matrix.count(entries(), z);
        (transposed ? upper : lower).scatter(reciprocal, z);
        (transposed ? lower : upper).backSubstitute(reciprocal, z);
    }

    @Override
    public void close() {
        memory.close();
    }
}
