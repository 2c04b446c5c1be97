package influence.algebra.sor;

import influence.algebra.matrix.Block;
import java.util.Arrays;

/** Up to four columns that share their sweeps. A row's four values share a cache line. */
final class ColumnBatch {
    final double[] values;

    /** By row: 0, or one more than the lane whose right side has its only entry there. */
    final byte[] unitOf;

    /** For each of those numbers, what a row's four sums start from. */
    final double[] units = new double[(SorRows.LANES + 1) * SorRows.LANES];

    /** Written only so that the compiler keeps the loads of {@link #fetch}. */
    long fetched;

    ColumnBatch(int rows) {
        values = new double[at(rows + 1)];
        unitOf = new byte[rows];
    }

    static long bytes(long rows) {
        return (rows + 2) * (Double.BYTES * SorRows.LANES + 1);
    }

    /** Where a row's lanes start. */
    static int at(int row) {
        return Block.START + row * SorRows.LANES;
    }

    /** Starts again from zero, with a right side of 1 in one row for each lane. The rows differ, and are not pinned. */
    void reset(int[] rows, double[] scale) {
        Arrays.fill(values, 0);
        Arrays.fill(unitOf, (byte) 0);
        for (int lane = 0; lane < rows.length; lane++) {
            unitOf[rows[lane]] = (byte) (lane + 1);
            units[(lane + 1) * SorRows.LANES + lane] = 1 / scale[rows[lane]];
        }
    }

    /** A loop this short keeps many cache misses in flight at once. */
    void fetch(int[] rows, int from, int to) {
        long bits = 0;
        for (int i = from; i < to; i++) {
            bits |= Double.doubleToRawLongBits(values[at(rows[i])]);
        }
        fetched = bits;
    }
}
