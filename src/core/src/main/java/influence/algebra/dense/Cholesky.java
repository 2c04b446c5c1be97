package influence.algebra.dense;

import influence.runtime.Work;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;

/** EJML's Cholesky decomposition, tile by tile, so that threads share it and it can be stopped. EJML's own is one call, which takes
 * seconds at the interior point method's 4,000 rows. */
public final class Cholesky {
    /** Three tiles fit the second-level cache; smaller ones would spend more time on calls. */
    private static final int TILE = 64;

    /** The lower factor; a tile on the diagonal holds its own inverse. */
    private final DMatrixRMaj[][] tiles;

    private final int size;

    private Cholesky(DMatrixRMaj matrix) {
        size = matrix.numRows;
        tiles = new DMatrixRMaj[(size + TILE - 1) / TILE][];
        for (int i = 0; i < tiles.length; i++) {
            tiles[i] = new DMatrixRMaj[i + 1];
            for (int j = 0; j <= i; j++) {
                tiles[i][j] = CommonOps_DDRM.extract(matrix, i * TILE, end(i), j * TILE, end(j));
            }
        }
    }

    public static long bytes(long size) {
        return 4 * size * (size + 2 * TILE);
    }

    private int end(int tile) {
        return Math.min(size, (tile + 1) * TILE);
    }

    /** Null if rounding has made the matrix indefinite. The matrix is not modified. */
    public static @Nullable Cholesky of(DMatrixRMaj matrix, Work work) {
        Cholesky cholesky = new Cholesky(matrix);
        for (int k = 0; k < cholesky.tiles.length; k++) {
            if (!cholesky.eliminate(k, work)) {
                return null;
            }
        }
        return cholesky;
    }

    private boolean eliminate(int k, Work work) {
        DMatrixRMaj pivot = tiles[k][k];
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(pivot)) {
            return false;
        }
        TriangularSolver_DDRM.invertLower(pivot.data, pivot.numRows);
        int below = tiles.length - k - 1;
        work.parallel(
                below, task -> tiles[k + 1 + task][k] = CommonOps_DDRM.multTransB(tiles[k + 1 + task][k], pivot, null));
        work.parallel(below, task -> {
            int i = tiles.length - 1 - task;
            for (int j = k + 1; j <= i; j++) {
                CommonOps_DDRM.multAddTransB(-1, tiles[i][k], tiles[j][k], tiles[i][j]);
            }
        });
        return true;
    }

    public double[] solve(double[] rightSide) {
        DMatrixRMaj[] parts = new DMatrixRMaj[tiles.length];
        for (int i = 0; i < tiles.length; i++) {
            DMatrixRMaj rest = new DMatrixRMaj(Arrays.copyOfRange(rightSide, i * TILE, end(i)));
            for (int j = 0; j < i; j++) {
                CommonOps_DDRM.multAdd(-1, tiles[i][j], parts[j], rest);
            }
            parts[i] = CommonOps_DDRM.mult(tiles[i][i], rest, null);
        }
        double[] solution = new double[size];
        for (int i = tiles.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < tiles.length; j++) {
                CommonOps_DDRM.multAddTransA(-1, tiles[j][i], parts[j], parts[i]);
            }
            parts[i] = CommonOps_DDRM.multTransA(tiles[i][i], parts[i], null);
            System.arraycopy(parts[i].data, 0, solution, i * TILE, parts[i].numRows);
        }
        return solution;
    }
}
