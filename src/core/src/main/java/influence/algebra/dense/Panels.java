package influence.algebra.dense;

import influence.runtime.Work;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A dense square matrix, stored as EJML panels of 32 rows, and its inversion by block Gauss-Jordan elimination. The
 * panels let threads share the work, and let a long inversion be stopped.
 */
final class Panels {
    /** Taller panels make better use of the cache, and leave fewer tasks to share. */
    private static final int HEIGHT = 32;

    private final int size;
    private final Work work;
    private final DMatrixRMaj[] panels;

    Panels(int size, Work work) {
        this.size = size;
        this.work = work;
        panels = new DMatrixRMaj[(size + HEIGHT - 1) / HEIGHT];
        for (int p = 0; p < panels.length; p++) {
            work.checkpoint();
            panels[p] = new DMatrixRMaj(Math.min(HEIGHT, size - p * HEIGHT), size);
        }
    }

    static long bytes(long size) {
        return 8 * size * (size + HEIGHT);
    }

    double[] rowData(int row) {
        return panels[row / HEIGHT].data;
    }

    int rowStart(int row) {
        return row % HEIGHT * size;
    }

    double get(int row, int column) {
        return rowData(row)[rowStart(row) + column];
    }

    void clear() {
        work.parallel(panels.length, p -> panels[p].zero());
    }

    /**
     * Replaces the weights W, whose diagonal is ignored, by the inverse of {@code diag(W 1 + excess) - W}, and uses up
     * {@code excess}. This is block Gauss-Jordan elimination with each pivot summed from what leaves its row, after
     * Grassmann, Taksar and Heyman. Nothing is subtracted, so each entry is accurate however far the weights spread,
     * which a pivoted LU decomposition is not.
     */
    void invert(double[] excess) {
        for (int p = 0; p < panels.length; p++) {
            int first = p * HEIGHT;
            work.progress("inverting the dense matrix", first, size);
            eliminateWithin(panels[p], first, excess);
            int pivotPanel = p;
            work.parallel(panels.length, other -> {
                if (other != pivotPanel) {
                    eliminateFrom(other, pivotPanel, excess);
                }
            });
        }
    }

    private void eliminateWithin(DMatrixRMaj panel, int first, double[] excess) {
        double[] data = panel.data;
        for (int k = 0; k < panel.numRows; k++) {
            int pivotRow = k * size;
            int pivotColumn = first + k;
            double pivot = excess[pivotColumn];
            for (int j = pivotColumn + 1; j < size; j++) {
                pivot += data[pivotRow + j];
            }
            data[pivotRow + pivotColumn] = 1;
            for (int j = 0; j < size; j++) {
                data[pivotRow + j] /= pivot;
            }
            excess[pivotColumn] /= pivot;
            for (int i = 0; i < panel.numRows; i++) {
                double factor = data[i * size + pivotColumn];
                if (i != k && factor != 0) {
                    data[i * size + pivotColumn] = 0;
                    excess[first + i] += factor * excess[pivotColumn];
                    for (int j = 0; j < size; j++) {
                        data[i * size + j] += factor * data[pivotRow + j];
                    }
                }
            }
        }
    }

    private void eliminateFrom(int target, int pivotPanel, double[] excess) {
        DMatrixRMaj panel = panels[target];
        int first = pivotPanel * HEIGHT;
        int width = panels[pivotPanel].numRows;
        DMatrixRMaj factors = CommonOps_DDRM.extract(panel, 0, panel.numRows, first, first + width);
        for (int i = 0; i < panel.numRows; i++) {
            Arrays.fill(panel.data, i * size + first, i * size + first + width, 0);
            for (int k = 0; k < width; k++) {
                excess[target * HEIGHT + i] += factors.unsafe_get(i, k) * excess[first + k];
            }
        }
        CommonOps_DDRM.multAdd(factors, panels[pivotPanel], panel);
    }
}
