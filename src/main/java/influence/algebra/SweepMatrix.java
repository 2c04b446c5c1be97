package influence.algebra;

import influence.graph.Graph;
import influence.runtime.Work;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The off-diagonal weights in the order of a Gauss-Seidel sweep, with the sweep kernels. The transposed matrix is swept
 * backwards, so both directions meet a node after most of the nodes it depends on.
 */
final class SweepMatrix {
    /** Vectors in a block: one node's values fill a cache line. */
    static final int LANES = 8;
    /** Skips the rest of the array's first cache line. The collector starts large arrays on a line. */
    private static final int PADDING = 6;

    private static final int FETCH_AHEAD = 1500;
    /** A block for this many nodes stays in a core's own cache. */
    private static final int CACHED_NODES = 1 << 14;

    final boolean transposed;
    /** Written only so that the compiler keeps the loads of {@link #fetch}. */
    long fetched;

    private final int[] offsets;
    private final int[] targets;
    private final double[] weights;

    private SweepMatrix(boolean transposed, int[] offsets, int[] targets, double[] weights) {
        this.transposed = transposed;
        this.offsets = offsets;
        this.targets = targets;
        this.weights = weights;
    }

    static SweepMatrix of(Graph graph, SweepOrder order, Work work) {
        int n = graph.nodeCount();
        int[] offsets = new int[n + 1];
        int[] targets = new int[order.entries()];
        double[] weights = new double[targets.length];
        int slot = 0;
        for (int i = 0; i < n; i++) {
            work.checkpoint(i);
            int node = order.nodes()[i];
            for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
                if (graph.targets()[e] != node) {
                    targets[slot] = order.positions()[graph.targets()[e]];
                    weights[slot++] = graph.weights()[e];
                }
            }
            offsets[i + 1] = slot;
        }
        return new SweepMatrix(false, offsets, targets, weights);
    }

    /** Its rows are sorted, which {@link #entry} relies on. */
    static SweepMatrix transposeOf(Graph graph, SweepOrder order, int[] listeners, Work work) {
        int n = graph.nodeCount();
        int[] offsets = new int[n + 1];
        int[] next = new int[n];
        for (int i = 0; i < n; i++) {
            next[order.nodes()[i]] = offsets[i];
            offsets[i + 1] = offsets[i] + listeners[order.nodes()[i]];
        }
        int[] targets = new int[order.entries()];
        double[] weights = new double[targets.length];
        for (int i = 0; i < n; i++) {
            work.checkpoint(i);
            int node = order.nodes()[i];
            for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
                if (graph.targets()[e] != node) {
                    int slot = next[graph.targets()[e]]++;
                    targets[slot] = i;
                    weights[slot] = graph.weights()[e];
                }
            }
        }
        return new SweepMatrix(true, offsets, targets, weights);
    }

    static double[] newBlock(int nodeCount) {
        return new double[slot(nodeCount)];
    }

    /** Where a row's lanes start in a block. */
    static int slot(int row) {
        return row * LANES + PADDING;
    }

    int size() {
        return offsets.length - 1;
    }

    int entries() {
        return targets.length;
    }

    /** The row that a sweep visits at this step, and the step at which it visits this row. */
    int rowAt(int step) {
        return transposed ? size() - 1 - step : step;
    }

    double rowTimes(int row, double[] vector) {
        double sum = 0;
        for (int e = offsets[row], end = offsets[row + 1]; e < end; e++) {
            sum += weights[e] * vector[targets[e]];
        }
        return sum;
    }

    /** The same for a vector that holds position p at {@code index[p]}. */
    double rowTimes(int row, double[] vector, int[] index) {
        return IntStream.range(offsets[row], offsets[row + 1])
                .mapToDouble(e -> weights[e] * vector[index[targets[e]]])
                .sum();
    }

    /** Receives a neighbour with the weights to it and from it. */
    interface Mutual {
        void accept(int neighbour, double to, double from);
    }

    /** Visits each relationship of a row whose target listens back. */
    void forMutual(int row, SweepMatrix transpose, Mutual visitor) {
        for (int e = offsets[row]; e < offsets[row + 1]; e++) {
            double back = transpose.entry(row, targets[e]);
            if (back > 0) {
                visitor.accept(targets[e], weights[e], back);
            }
        }
    }

    private double entry(int row, int column) {
        int low = offsets[row];
        int end = offsets[row + 1];
        if (low == end || targets[low] > column) {
            return 0;
        }
        for (int span = end - low; span > 1; span -= span >>> 1) {
            low += targets[low + (span >>> 1) - 1] < column ? span >>> 1 : 0;
        }
        double sum = 0;
        for (; low < end && targets[low] == column; low++) {
            sum += weights[low];
        }
        return sum;
    }

    /** The steps {@code from} to {@code to} of one sweep, in place. A null right side is zero. */
    void sweep(int from, int to, double[] reciprocal, double @Nullable [] rightSide, double[] vector) {
        int direction = transposed ? -1 : 1;
        for (int step = from, row = rowAt(from); step < to; step++, row += direction) {
            double sum = rowTimes(row, vector);
            vector[row] = reciprocal[row] * (rightSide == null ? sum : sum + rightSide[row]);
        }
    }

    /**
     * The same for a block with zero right sides. Adds each lane's product with {@code test} to {@code products}, and
     * returns the change of all lanes together: the largest, or for the transpose the sum weighted by {@code diagonal}.
     */
    double sweepBlock(int from, int to, Diagonal diagonal, double[] block, double[] test, double[] products) {
        double change = 0;
        for (int first = from; first < to; ) {
            int last = first;
            int edge = transposed ? offsets[rowAt(first) + 1] : offsets[first];
            while (last + 1 < to && Math.abs(offsets[rowAt(last)] - edge) < FETCH_AHEAD) {
                last++;
            }
            if (size() > CACHED_NODES) {
                fetch(
                        offsets[Math.min(rowAt(first), rowAt(last))],
                        offsets[Math.max(rowAt(first), rowAt(last)) + 1],
                        block);
            }
            change = combine(change, sweepRows(first, last + 1, diagonal, block, test, products));
            first = last + 1;
        }
        return change;
    }

    double combine(double change, double more) {
        return transposed ? change + more : Math.max(change, more);
    }

    /**
     * Pulls these entries' lines into the cache. Java has no prefetch instruction, but a loop this short keeps many misses
     * in flight at once, where the sweep itself would wait for them nearly one by one.
     */
    private void fetch(int from, int to, double[] block) {
        long bits = 0;
        for (int e = from; e < to; e++) {
            bits |= Double.doubleToRawLongBits(block[slot(targets[e])]);
        }
        fetched = bits;
    }

    private double sweepRows(int from, int to, Diagonal diagonal, double[] block, double[] test, double[] products) {
        double[] reciprocal = diagonal.reciprocal();
        int direction = transposed ? -1 : 1;
        double change = 0;
        for (int step = from, row = rowAt(from); step < to; step++, row += direction) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            double s4 = 0;
            double s5 = 0;
            double s6 = 0;
            double s7 = 0;
            for (int e = offsets[row], end = offsets[row + 1]; e < end; e++) {
                int j = slot(targets[e]);
                double weight = weights[e];
                s7 += weight * block[j + 7];
                s0 += weight * block[j];
                s1 += weight * block[j + 1];
                s2 += weight * block[j + 2];
                s3 += weight * block[j + 3];
                s4 += weight * block[j + 4];
                s5 += weight * block[j + 5];
                s6 += weight * block[j + 6];
            }
            int i = slot(row);
            double scale = reciprocal[row];
            double tested = test[row];
            double stride = diagonal.strides()[row];
            double moved = store(block, i, 7, s7 * scale, stride, tested, products)
                    + store(block, i, 0, s0 * scale, stride, tested, products)
                    + store(block, i, 1, s1 * scale, stride, tested, products)
                    + store(block, i, 2, s2 * scale, stride, tested, products)
                    + store(block, i, 3, s3 * scale, stride, tested, products)
                    + store(block, i, 4, s4 * scale, stride, tested, products)
                    + store(block, i, 5, s5 * scale, stride, tested, products)
                    + store(block, i, 6, s6 * scale, stride, tested, products);
            if (transposed) {
                change += moved * diagonal.entries()[row];
            } else if (!(moved <= change)) {
                change = moved;
            }
        }
        return change;
    }

    private static double store(
            double[] block, int slot, int lane, double value, double stride, double test, double[] products) {
        double step = stride * (value - block[slot + lane]);
        double moved = block[slot + lane] + step;
        block[slot + lane] = moved;
        products[lane] += test * moved;
        return Math.abs(step);
    }

    /** The matrix's diagonal and its reciprocal, both 0 for a pinned node, and each row's over-relaxation in a block. */
    record Diagonal(double[] entries, double[] reciprocal, float[] strides) {}
}
