package influence.algebra;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The splitting {@code A = M - N} with M triangular. It needs no set-up, and {@code M^-1 A x = x - M^-1 N x} is one sweep.
 * A is swept forwards and its transpose backwards, which makes the one splitting the transpose of the other.
 */
record GaussSeidel(ComponentMatrix matrix) implements Preconditioner {
    /** The slowest rate at which plain sweeps beat a Krylov method, whose steps cost more and need five blocks. */
    static final double FAST_RATE = 0.55;

    /** Enough for a community of some ten thousand nodes, whose mean sign is small, to stand out. */
    private static final int PROBE_SWEEPS = 10;

    @Override
    public void solve(boolean transposed, Block r, Block z) {
        z.fill(0);
        sweep(transposed, r, z);
    }

    @Override
    public void solveProduct(boolean transposed, Block x, Block z) {
        z.copy(x);
        sweep(transposed, null, z);
        z.subtractFrom(x);
    }

    /** {@code x_i = (c_i + sum_j W_ij x_j) / A_ii}, row by row. A null c is zero. */
    void sweep(boolean transposed, @Nullable Block c, Block x) {
        SparseRows weights = matrix.weights(transposed);
        matrix.count(weights.entries(), x);
        weights.gather(
                new SparseRows.Gather(c == null ? null : matrix.reciprocal, c == null ? x : c, matrix.reciprocal, x, x),
                transposed);
    }

    /**
     * Whether sweeps flatten random signs at {@link #FAST_RATE}. They do in an expander and where every node leaks much.
     * One tight community keeps its own level, which ends the probe within a few sweeps.
     */
    boolean mixesFast() {
        Block x = Block.single(matrix.size());
        SplittableRandom random = new SplittableRandom(matrix.size());
        Arrays.setAll(x.data, i -> random.nextBoolean() ? 1 : -1);
        double[] ranges = new double[PROBE_SWEEPS];
        for (int sweep = 0; sweep < PROBE_SWEEPS; sweep++) {
            sweep(false, null, x);
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int row = 0; row < x.rows; row++) {
                double value = x.data[x.at(row)];
                low = value < low && matrix.diagonal[row] > 0 ? value : low;
                high = value > high && matrix.diagonal[row] > 0 ? value : high;
            }
            // A common level that leaks away unevenly is no second slow mode.
            ranges[sweep] =
                    Math.max(0, high - low - Math.min(Math.abs(low), Math.abs(high)) * (low * high > 0 ? 2 : 0));
            if (sweep >= 3 && ranges[sweep] > ranges[sweep - 3] * Math.pow(FAST_RATE, 3) + IterativeSolver.ROUNDING) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void refresh() {}

    @Override
    public void close() {}
}
