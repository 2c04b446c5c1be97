package influence.algebra;

import influence.runtime.Lease;
import influence.runtime.Work;

/**
 * P's diagonal from sparse factors, by the recurrence of Takahashi, Fagan and Chen (1973) on the entries of their pattern:
 * {@code P_kj = sum_i upper_ki P_ij} and {@code P_kk = 1 / pivot_k + sum_i upper_ki P_ik}, from the last pivot to the first.
 * It costs about two factorisations.
 */
final class SelectedInversion {
    private SelectedInversion() {}

    /** By position. */
    static double[] diagonal(SparseLu factors, Work work) {
        int[] offsets = factors.offsets;
        int[] later = factors.later;
        Lease lease = work.reserve(Double.BYTES * (2L * later.length + factors.size()), "the diagonal of the inverse");
        double[] rows = new double[later.length];
        double[] columns = new double[later.length];
        double[] diagonal = new double[factors.size()];
        for (int k = diagonal.length - 1; k >= 0; k--) {
            if (k % 64 == 63) {
                work.progress("computing all gains", diagonal.length - k, diagonal.length);
            }
            for (int e = offsets[k]; e < offsets[k + 1]; e++) {
                rows[e] += factors.upper[e] * diagonal[later[e]];
                columns[e] += factors.lower[e] * diagonal[later[e]];
                addPairs(factors, e, offsets[k + 1], rows, columns);
            }
            diagonal[k] = factors.reciprocal[k];
            for (int e = offsets[k]; e < offsets[k + 1]; e++) {
                columns[e] *= factors.reciprocal[k];
                diagonal[k] += factors.upper[e] * columns[e];
            }
        }
        lease.close();
        return diagonal;
    }

    /** The terms that pair one entry of a pivot with its later ones, all of which the entry's own pivot has too. */
    private static void addPairs(SparseLu factors, int own, int end, double[] rows, double[] columns) {
        int[] later = factors.later;
        double[] upper = factors.upper;
        double[] lower = factors.lower;
        double toOwn = upper[own];
        double fromOwn = lower[own];
        double rowSum = 0;
        double columnSum = 0;
        int known = factors.offsets[later[own]];
        for (int e = own + 1; e < end; e++, known++) {
            while (later[known] != later[e]) {
                known++;
            }
            double forth = rows[known];
            double back = columns[known];
            rows[e] += toOwn * forth;
            columns[e] += back * fromOwn;
            rowSum += upper[e] * back;
            columnSum += forth * lower[e];
        }
        rows[own] += rowSum;
        columns[own] += columnSum;
    }
}
