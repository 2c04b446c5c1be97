package influence.algebra.preconditioner;

import influence.algebra.Margins;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;
import influence.algebra.matrix.OffDiagonal;
import influence.runtime.Work;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Gauss-Seidel as a preconditioner: the splitting {@code A = M - N}, where M is a triangle of A with the diagonal. It
 * needs no set-up, and {@code M^-1 A x = x - M^-1 N x} is one sweep. A is swept forwards and its transpose backwards,
 * which makes the one splitting the transpose of the other.
 */
public record GaussSeidel(ComponentMatrix matrix) implements Preconditioner {
    /** Enough for a community of some ten thousand nodes, whose mean sign is small, to stand out. */
    private static final int PROBE_SWEEPS = 10;

    /** The mean of n random signs is about {@code 1 / sqrt(n)}. At this share of that, any community would have stood out. */
    private static final double UNSEEN_SIGN = 0.1;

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
    public void sweep(boolean transposed, @Nullable Block c, Block x) {
        OffDiagonal weights = matrix.offDiagonal(transposed);
        matrix.count(weights.entries(), x);
        weights.gather(
                new OffDiagonal.Gather(
                        c == null ? null : matrix.reciprocal, c == null ? x : c, matrix.reciprocal, x, x),
                transposed);
    }

    /**
     * The factor by which a sweep shrinks all modes but the slowest: it gives random signs, at that rate, the shape that it gives
     * to ones. The rate is low in an expander and where every node leaks much, and near 1 with one tight community.
     *
     * @param hopeless a rate that ends the probe early
     */
    public double mixingRate(double hopeless, Work work) {
        Block ones = Block.single(matrix.size());
        ones.fill(1);
        SplittableRandom random = new SplittableRandom(matrix.size());
        Block signs = Block.single(matrix.size(), row -> random.nextBoolean() ? 1 : -1);
        double[] sizes = new double[PROBE_SWEEPS];
        double rate = 0;
        // In a directed graph the first sweeps may only carry the signs along chains.
        int least = matrix.symmetric() ? 4 : 7;
        for (int sweep = 0; sweep < PROBE_SWEEPS && (rate <= hopeless || sweep < least); sweep++) {
            work.parallel(2, which -> sweep(false, null, which == 0 ? ones : signs));
            double share = signs.dot(ones)[0] / ones.dot(ones)[0];
            signs.add(new double[] {Double.isFinite(share) ? -share : 0}, ones);
            sizes[sweep] = matrix.norms(false, signs)[0];
            rate = sweep < 3 || sizes[sweep] <= Margins.RESIDUAL ? 0 : Math.cbrt(sizes[sweep] / sizes[sweep - 3]);
            if (sweep >= 3 && sizes[sweep] * Math.sqrt(matrix.size()) < UNSEEN_SIGN) {
                break;
            }
        }
        return rate;
    }

    @Override
    public void refresh() {}

    @Override
    public void close() {}
}
