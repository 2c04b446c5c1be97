package influence.algebra;

import influence.runtime.Lease;
import influence.runtime.Work;

/**
 * The inverse's diagonal from sparse factors, by Takahashi's recurrence on the entries of the pattern. All its terms
 * are positive, so lower bounds for the core give lower bounds for the pivots.
 */
final class SelectedInversion {
    private SelectedInversion() {}

    static long bytes(long entries) {
        return 16 * entries;
    }

    /** Fills in {@code diagonal}, by position, for the pivots; the core's entries are given. */
    static void complete(Factors factors, double[] diagonal, Work work) {
        FillPattern pattern = factors.pattern;
        int[] offsets = pattern.offsets();
        int[] later = pattern.later();
        Lease lease = work.reserve(bytes(later.length), "the diagonal of the inverse");
        double[] rows = new double[later.length];
        double[] columns = new double[later.length];
        for (int k = pattern.eliminated() - 1; k >= 0; k--) {
            if (k % 16 == 0) {
                work.progress("computing all gains", pattern.eliminated() - k, pattern.eliminated());
            }
            for (int e = offsets[k]; e < offsets[k + 1]; e++) {
                rows[e] += factors.upper[e] * diagonal[later[e]];
                columns[e] += factors.lower[e] * diagonal[later[e]];
                if (later[e] < pattern.eliminated()) {
                    addPairs(factors, e, offsets[k + 1], rows, columns);
                }
            }
            diagonal[k] = factors.reciprocal[k];
            for (int e = offsets[k]; e < offsets[k + 1]; e++) {
                columns[e] *= factors.reciprocal[k];
                diagonal[k] += factors.upper[e] * columns[e];
            }
        }
        lease.close();
    }

    /** The terms that pair one entry of a pivot with its later ones, all of which the entry's own pivot has too. */
    private static void addPairs(Factors factors, int own, int end, double[] rows, double[] columns) {
        int[] later = factors.pattern.later();
        double[] upper = factors.upper;
        double[] lower = factors.lower;
        double toOwn = upper[own];
        double fromOwn = lower[own];
        double rowSum = 0;
        double columnSum = 0;
        int known = factors.pattern.offsets()[later[own]];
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
