package influence.bounds.overlap;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.dense.Cholesky;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Splits a positive definite matrix H into a large diagonal E and a positive semidefinite rest, for
 * {@link OverlapBound}. The E with the largest determinant solves a semidefinite program. A few sweeps of the mixing
 * method (Wang, Chang and Kolter 2017) on its dual come close to it, and a Cholesky decomposition of {@code H - E}
 * proves the result.
 */
final class DiagonalPart {
    /** More dimensions and more sweeps each find a slightly larger diagonal, for m^2 multiplications apiece. */
    private static final int RANK = 8;

    private static final int SWEEPS = 10;

    /** The shares of the estimate to try. */
    private static final double[] SHARES = {0.99, 0.97, 0.9, 0.7, 0.3};

    private DiagonalPart() {}

    /** For a symmetric matrix with a unit diagonal. Null if none is found. */
    static double @Nullable [] of(double[][] matrix, Work work) {
        double[] estimate = estimate(matrix, work);
        DMatrixRMaj rest = new DMatrixRMaj(matrix);
        for (double share : SHARES) {
            double[] part = Arrays.stream(estimate).map(entry -> share * entry).toArray();
            for (int i = 0; i < part.length; i++) {
                rest.unsafe_set(i, i, 1 - part[i] - Margins.DEFINITE);
            }
            if (Arrays.stream(part).allMatch(entry -> entry > Margins.DEFINITE) && Cholesky.of(rest, work) != null) {
                return part;
            }
        }
        return null;
    }

    /** Minimises {@code trace(V' H V) - sum log |V_i|^2} row by row. At the minimum, the diagonal is {@code |V_i|^-2}. */
    private static double[] estimate(double[][] matrix, Work work) {
        int size = matrix.length;
        double[][] vectors = new double[size][RANK];
        double[][] pulls = new double[RANK][size];
        double[] diagonal = new double[size];
        SplittableRandom random = new SplittableRandom(size);
        for (int i = 0; i < size; i++) {
            for (int r = 0; r < RANK; r++) {
                vectors[i][r] = random.nextDouble() - 0.5;
                Vectors.addScaled(pulls[r], vectors[i][r], matrix[i]);
                pulls[r][i] -= vectors[i][r];
            }
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            work.checkpoint();
            for (int i = 0; i < size; i++) {
                double square = 0;
                for (double[] pull : pulls) {
                    square += pull[i] * pull[i];
                }
                double length = (Math.sqrt(square) + Math.sqrt(square + 4)) / 2;
                double scale = square > 0 ? -length / Math.sqrt(square) : 0;
                diagonal[i] = 1 / (length * length);
                for (int r = 0; r < RANK; r++) {
                    double kept = pulls[r][i];
                    Vectors.addScaled(pulls[r], scale * kept - vectors[i][r], matrix[i]);
                    vectors[i][r] = scale * kept;
                    pulls[r][i] = kept;
                }
            }
        }
        return diagonal;
    }
}
