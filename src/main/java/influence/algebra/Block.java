package influence.algebra;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One vector, or {@link #LANES} of them interleaved so that a node's values share a cache line. A sparse product then
 * fetches each line once for all lanes. Scalars come as arrays with one entry for each lane.
 */
final class Block {
    static final int LANES = 8;
    /** A full block takes about as long as three single vectors. */
    static final int MOST_SINGLES = 2;
    /** Skips the rest of the array's first cache line. The collector starts large arrays on a line. */
    static final int START = 6;

    final double[] data;
    final int rows;
    final int lanes;
    private final int end;
    private final int shift;

    /** A view of {@code data}, which has at least {@link #length} entries. */
    Block(double[] data, int rows, int lanes) {
        this.data = data;
        this.rows = rows;
        this.lanes = lanes;
        end = length(rows, lanes);
        shift = Integer.numberOfTrailingZeros(lanes);
    }

    static Block single(int rows) {
        return new Block(new double[length(rows, 1)], rows, 1);
    }

    static int length(int rows, int lanes) {
        return START + rows * lanes;
    }

    /** Where a row's lanes start. */
    int at(int row) {
        return START + row * lanes;
    }

    void fill(double value) {
        Arrays.fill(data, START, end, value);
    }

    void copy(Block other) {
        System.arraycopy(other.data, START, data, START, end - START);
    }

    void negate() {
        for (int i = START; i < end; i++) {
            data[i] = -data[i];
        }
    }

    /** {@code this = other - this}. */
    void subtractFrom(Block other) {
        double[] x = other.data;
        for (int i = START; i < end; i++) {
            data[i] = x[i] - data[i];
        }
    }

    /** {@code this += a other}. */
    void add(double[] a, Block other) {
        double[] x = other.data;
        if (lanes == 1) {
            double factor = a[0];
            for (int i = START; i < end; i++) {
                data[i] += factor * x[i];
            }
            return;
        }
        for (int i = START; i < end; i += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                data[i + lane] += a[lane] * x[i + lane];
            }
        }
    }

    /** {@code this = a this + other}. */
    void scaleAndAdd(double[] a, Block other) {
        double[] x = other.data;
        if (lanes == 1) {
            double factor = a[0];
            for (int i = START; i < end; i++) {
                data[i] = factor * data[i] + x[i];
            }
            return;
        }
        for (int i = START; i < end; i += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                data[i + lane] = a[lane] * data[i + lane] + x[i + lane];
            }
        }
    }

    double[] dot(Block other) {
        double[] x = other.data;
        double[] sums = new double[LANES];
        int i = START;
        for (; i + LANES <= end; i += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                sums[lane] += data[i + lane] * x[i + lane];
            }
        }
        for (; i < end; i++) {
            sums[0] += data[i] * x[i];
        }
        return lanes == 1 ? new double[] {Arrays.stream(sums).sum()} : sums;
    }

    /** Each lane's product with one vector. */
    double[] dotEach(Block vector) {
        if (lanes == 1) {
            return dot(vector);
        }
        double[] sums = new double[LANES];
        for (int row = 0; row < rows; row++) {
            double weight = vector.data[START + row];
            for (int lane = 0, i = START + row * LANES; lane < LANES; lane++) {
                sums[lane] += weight * data[i + lane];
            }
        }
        return sums;
    }

    /** Each lane's {@code sum_i weights_i |x_i|}, or its {@code max_i weights_i |x_i|}; weights default to 1. */
    double[] norms(double @Nullable [] weights, boolean sum) {
        double[] norms = new double[LANES];
        int i = 0;
        for (; START + i + LANES <= end; i += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                norms[lane] = joined(norms[lane], weighted(weights, i + lane), sum);
            }
        }
        for (; START + i < end; i++) {
            norms[0] = joined(norms[0], weighted(weights, i), sum);
        }
        return lanes > 1 ? norms : new double[] {Arrays.stream(norms).reduce(0, (a, b) -> joined(a, b, sum))};
    }

    private double weighted(double @Nullable [] weights, int index) {
        double size = Math.abs(data[START + index]);
        return weights == null ? size : size * weights[index >> shift];
    }

    /** A NaN stays, so that a diverged lane is seen. */
    private static double joined(double norm, double entry, boolean sum) {
        return sum ? norm + entry : entry <= norm || Double.isNaN(norm) ? norm : entry;
    }
}
