package influence.algebra.matrix;

import org.jspecify.annotations.Nullable;

/**
 * The off-diagonal weights W of a component's matrix, in either of two layouts. Products and Gauss-Seidel sweeps are
 * both written as one operation on it, {@link #gather}.
 */
public sealed interface OffDiagonal permits SparseRows, Bands {
    /**
     * {@code out_i = own_i in_i + scale_i sum_j W_ij x_j}. The blocks may be the same, which makes it a sweep.
     *
     * @param own null for 0
     * @param scale null for -1
     */
    record Gather(double @Nullable [] own, Block in, double @Nullable [] scale, Block x, Block out) {}

    /** From the first row to the last, or the other way round. */
    void gather(Gather terms, boolean descending);

    int entries();
}
