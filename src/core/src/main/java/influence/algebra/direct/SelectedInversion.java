package influence.algebra.direct;

import influence.runtime.Memory;
import influence.runtime.Work;

/**
 * P's diagonal from sparse factors, by the recurrence of Takahashi, Fagan and Chen (1973), from the last pivot to the first:
 * {@code P_kj = sum_i upper_ki P_ij}, {@code P_ik = sum_j P_ij lower_jk / pivot_k} and
 * {@code P_kk = 1 / pivot_k + sum_i upper_ki P_ik}. It needs {@code P_ij} only where a factor has the entry ji (Erisman and
 * Tinney 1975), and costs about two factorisations.
 */
final class SelectedInversion {
    private final SparseLu factors;
    private final int[] offsets;
    private final int[] later;
    private final double[] diagonal;
    private final Side rows;
    private final Side columns;

    /** P's entries right of the diagonal, or below it, and the factor on the other side, whose entries say which are needed. */
    private final class Side {
        final double[] inverse;
        final double[] mirror;

        /** The current pivot's entries at which the mirror is not 0. */
        final int[] needed;

        int count;

        Side(double[] mirror, Memory memory) {
            inverse = memory.doubles(later.length);
            needed = memory.ints(diagonal.length);
            this.mirror = mirror;
        }

        void start(int k) {
            count = 0;
            for (int e = offsets[k]; e < offsets[k + 1]; e++) {
                if (mirror[e] != 0) {
                    needed[count++] = e;
                }
            }
        }
    }

    private SelectedInversion(SparseLu factors, Memory memory) {
        this.factors = factors;
        offsets = factors.offsets;
        later = factors.later;
        diagonal = memory.doubles(factors.size());
        columns = new Side(factors.upper, memory);
        rows = factors.symmetric ? columns : new Side(factors.lower, memory);
    }

    /** By position. */
    static double[] diagonal(SparseLu factors, Work work) {
        int n = factors.size();
        try (Memory memory = work.memory("the diagonal of the inverse")) {
            SelectedInversion inversion = new SelectedInversion(factors, memory);
            for (int k = n - 1; k >= 0; k--) {
                if (k % 64 == 63) {
                    work.progress("computing all gains", n - k, n);
                }
                inversion.invert(k);
            }
            return inversion.diagonal;
        }
    }

    private void invert(int k) {
        columns.start(k);
        if (!factors.symmetric) {
            rows.start(k);
            addPairs(columns, rows);
        }
        addPairs(rows, columns);
        double sum = factors.reciprocal[k];
        for (int e = offsets[k]; e < offsets[k + 1]; e++) {
            rows.inverse[e] += factors.upper[e] * diagonal[later[e]];
            if (!factors.symmetric) {
                columns.inverse[e] =
                        (columns.inverse[e] + factors.lower[e] * diagonal[later[e]]) * factors.reciprocal[k];
            }
            sum += factors.upper[e] * columns.inverse[e];
        }
        diagonal[k] = sum;
    }

    /** The terms that pair an entry needed on one side with the later ones needed on the other. Its own pivot has them all. */
    private void addPairs(Side one, Side other) {
        double[] inverse = other.inverse;
        double[] mirror = other.mirror;
        for (int a = 0, first = 0; a < one.count; a++) {
            int own = one.needed[a];
            while (first < other.count && other.needed[first] <= own) {
                first++;
            }
            double weight = one.mirror[own];
            double sum = 0;
            int shift = offsets[later[own]] - own - 1;
            for (int b = first; b < other.count; b++) {
                int e = other.needed[b];
                while (later[e + shift] != later[e]) {
                    shift++;
                }
                double known = inverse[e + shift];
                inverse[e] += weight * known;
                sum += mirror[e] * known;
            }
            one.inverse[own] += sum;
        }
    }
}
