package influence.algebra.matrix;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One, four or eight vectors, called lanes, stored interleaved so that a node's values share a cache line. A sparse
 * product then fetches each line once for all lanes, so several right sides cost little more than one. A scalar of the
 * textbook methods becomes an array with one entry for each lane.
 *
 * <p>The loops take four neighbouring entries at a time, whose scalars stay in registers.
 */
public final class Block {
    /** Eight doubles fill a cache line. */
    public static final int LANES = 8;

    public static final int FEW_LANES = 4;

    /**
     * Up to this many rows a block stays in the last-level cache. Beyond, a pass takes the time of its fetches, whatever its lanes.
     */
    public static final int CACHED_ROWS = 1 << 18;

    /** Up to this many rows even five blocks of eight lanes stay in the second-level cache. */
    private static final int FEW_ROWS = 3000;

    /** Skips the rest of the array's first cache line. The collector starts large arrays on a line. */
    public static final int START = 6;

    /** Entries that stay in the first-level cache while eight lanes are taken in two halves. */
    private static final int TILE = 1024;

    private static final double[] ONES = {1, 1, 1, 1, 1, 1, 1, 1};

    final double[] data;
    public final int rows;
    public final int lanes;
    private final int end;

    /** One pass over four lanes: the entries {@code i} to {@code i + 3}, for i from {@code from} in steps of a row. */
    private interface Quad {
        void run(int from, int to, int lane);
    }

    /** A view of {@code data}, which has at least {@link #length} entries. */
    Block(double[] data, int rows, int lanes) {
        this.data = data;
        this.rows = rows;
        this.lanes = lanes;
        end = length(rows, lanes);
    }

    public static Block single(int rows) {
        return new Block(new double[length(rows, 1)], rows, 1);
    }

    /** One vector with these entries. */
    public static Block single(int rows, IntToDoubleFunction entry) {
        Block vector = single(rows);
        for (int row = 0; row < rows; row++) {
            vector.set(row, 0, entry.applyAsDouble(row));
        }
        return vector;
    }

    static int length(int rows, int lanes) {
        return START + rows * lanes;
    }

    /** The fewest lanes that hold this many vectors. */
    public static int lanesFor(int vectors) {
        return vectors == 1 ? 1 : vectors <= FEW_LANES ? FEW_LANES : LANES;
    }

    /** The width that serves a Krylov method best. On many rows, five blocks of eight lanes take twice the heap and save no time. */
    public static int lanesIn(long rows) {
        return rows <= FEW_ROWS ? LANES : FEW_LANES;
    }

    /** The time of a pass over this block, in passes over one vector, rounded up. */
    int cost() {
        return 1 + lanes / FEW_LANES;
    }

    /** Where a row's lanes start. */
    int at(int row) {
        return START + row * lanes;
    }

    public double get(int row, int lane) {
        return data[at(row) + lane];
    }

    public void set(int row, int lane, double value) {
        data[at(row) + lane] = value;
    }

    public void fill(double value) {
        Arrays.fill(data, START, end, value);
    }

    public void copy(Block other) {
        System.arraycopy(other.data, START, data, START, end - START);
    }

    public void negate() {
        for (int i = START; i < end; i++) {
            data[i] = -data[i];
        }
    }

    /** {@code this = other - this}. */
    public void subtractFrom(Block other) {
        double[] x = other.data;
        for (int i = START; i < end; i++) {
            data[i] = x[i] - data[i];
        }
    }

    private void inQuads(Quad pass) {
        for (int from = START; from < end; from += TILE) {
            for (int lane = 0; lane < lanes; lane += FEW_LANES) {
                pass.run(from + lane, Math.min(end, from + TILE), lane);
            }
        }
    }

    /** {@code this += a other}. */
    public void add(double[] a, Block other) {
        combine(ONES, a, other);
    }

    /** {@code this = a this + other}. */
    public void scaleAndAdd(double[] a, Block other) {
        combine(a, ONES, other);
    }

    /** {@code this = a this + b other}. */
    private void combine(double[] a, double[] b, Block other) {
        double[] x = other.data;
        if (lanes == 1) {
            double own = a[0];
            double factor = b[0];
            for (int i = START; i < end; i++) {
                data[i] = own * data[i] + factor * x[i];
            }
            return;
        }
        inQuads((from, to, lane) -> {
            double a0 = a[lane];
            double a1 = a[lane + 1];
            double a2 = a[lane + 2];
            double a3 = a[lane + 3];
            double b0 = b[lane];
            double b1 = b[lane + 1];
            double b2 = b[lane + 2];
            double b3 = b[lane + 3];
            for (int i = from; i < to; i += lanes) {
                data[i + 3] = a3 * data[i + 3] + b3 * x[i + 3];
                data[i] = a0 * data[i] + b0 * x[i];
                data[i + 1] = a1 * data[i + 1] + b1 * x[i + 1];
                data[i + 2] = a2 * data[i + 2] + b2 * x[i + 2];
            }
        });
    }

    /** Each lane's product with the same lane of the other block, or with its only one. */
    public double[] dot(Block other) {
        double[] x = other.data;
        double[] sums = new double[lanes];
        if (lanes == 1) {
            double sum = 0;
            for (int i = START; i < end; i++) {
                sum += data[i] * x[i];
            }
            sums[0] = sum;
            return sums;
        }
        int next = other.lanes == 1 ? 0 : 1;
        inQuads((from, to, lane) -> {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int i = from, j = other.at((from - START) / lanes) + next * lane;
                    i < to;
                    i += lanes, j += other.lanes) {
                s3 += data[i + 3] * x[j + 3 * next];
                s0 += data[i] * x[j];
                s1 += data[i + 1] * x[j + next];
                s2 += data[i + 2] * x[j + 2 * next];
            }
            sums[lane] += s0;
            sums[lane + 1] += s1;
            sums[lane + 2] += s2;
            sums[lane + 3] += s3;
        });
        return sums;
    }

    /** Each lane's {@code sum_i weights_i |x_i|}, or its {@code max_i weights_i |x_i|}; weights default to 1. */
    double[] norms(double @Nullable [] weights, boolean sum) {
        double[] norms = new double[lanes];
        if (lanes == 1) {
            double norm = 0;
            for (int row = 0; row < rows; row++) {
                norm = joined(norm, (weights == null ? 1 : weights[row]) * data[START + row], sum);
            }
            norms[0] = norm;
            return norms;
        }
        inQuads((from, to, lane) -> {
            double n0 = norms[lane];
            double n1 = norms[lane + 1];
            double n2 = norms[lane + 2];
            double n3 = norms[lane + 3];
            for (int i = from, row = (from - START) / lanes; i < to; i += lanes, row++) {
                double weight = weights == null ? 1 : weights[row];
                n3 = joined(n3, weight * data[i + 3], sum);
                n0 = joined(n0, weight * data[i], sum);
                n1 = joined(n1, weight * data[i + 1], sum);
                n2 = joined(n2, weight * data[i + 2], sum);
            }
            norms[lane] = n0;
            norms[lane + 1] = n1;
            norms[lane + 2] = n2;
            norms[lane + 3] = n3;
        });
        return norms;
    }

    /** A NaN stays, so that a diverged lane is seen. */
    private static double joined(double norm, double entry, boolean sum) {
        double size = Math.abs(entry);
        return sum ? norm + size : size <= norm || Double.isNaN(norm) ? norm : size;
    }
}
