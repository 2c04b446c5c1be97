package influence.algebra.sor;

import influence.algebra.matrix.Block;
import influence.algebra.matrix.SparseRows;
import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A graph's rows in the order of the sweeps, with the kernels of SOR for {@code x = c + Q x}, where {@code Q = diag(scale) W}. The rows go by
 * component, those that are listened to first, and then by the falling power of two of their degree. That keeps
 * the most used entries of a vector in the cache, and neighbours near each other.
 *
 * <p>A vector has one more entry than there are rows. Self-loops lead there, and it is 0 wherever it is read.
 */
final class SorRows {
    static final int LANES = Block.FEW_LANES;
    private static final int RUN = SparseRows.RUN;

    /** The node in each row, and the row of each node. */
    final int[] nodes;

    final int[] rows;

    final int[] offsets;

    /** The rows at which the stretches start, and their end. A stretch is one component of several nodes, or a run of lone nodes. */
    final int[] stretches;

    /** The stretches that are components of several nodes. One sweep solves any other. */
    final BitSet cyclic = new BitSet();

    /** The weight of every relationship if all are equal, and else 1. The kernels leave it to the scales. */
    final double commonWeight;

    final int longestRow;

    private final int[] targets;

    /** Empty if all are equal. */
    private final double[] weights;

    SorRows(Graph graph, Memory memory, Work work) {
        int n = graph.nodeCount();
        Components components = graph.components(work);
        nodes = memory.ints(n);
        rows = memory.ints(n);
        Arrays.setAll(nodes, node -> node);
        sort(nodes, node -> Integer.numberOfLeadingZeros(graph.degree(node)), Integer.SIZE + 1, rows);
        sort(rows, components::of, components.count(), nodes);
        offsets = memory.ints(n + 1);
        IntStream.Builder starts = IntStream.builder();
        int longest = 0;
        for (int row = 0, count = 0; row < n; row++) {
            int component = components.of(nodes[row]);
            boolean several = components.size(component) > 1;
            if (row == 0 || (component != components.of(nodes[row - 1]) && (several || cyclic.get(count - 1)))) {
                cyclic.set(count++, several);
                starts.add(row);
            }
            rows[nodes[row]] = row;
            offsets[row + 1] = offsets[row] + graph.degree(nodes[row]);
            longest = Math.max(longest, graph.degree(nodes[row]));
        }
        longestRow = longest;
        stretches = starts.add(n).build().toArray();
        memory.announce((long) Integer.BYTES * stretches.length);
        commonWeight = graph.uniform() ? graph.unit() : 1;
        targets = memory.ints(graph.relationshipCount());
        weights = memory.doubles(graph.uniform() ? 0 : targets.length);
        work.forRanges(n, (from, to) -> copyRows(graph, from, to));
    }

    /** A stable counting sort. */
    private static void sort(int[] items, IntUnaryOperator key, int keys, int[] sorted) {
        int[] next = new int[keys + 1];
        for (int item : items) {
            next[key.applyAsInt(item) + 1]++;
        }
        for (int i = 0; i < keys; i++) {
            next[i + 1] += next[i];
        }
        for (int item : items) {
            sorted[next[key.applyAsInt(item)]++] = item;
        }
    }

    private void copyRows(Graph graph, int fromNode, int toNode) {
        int[] original = graph.targets();
        for (int node = fromNode; node < toNode; node++) {
            int first = graph.offsets()[node];
            int start = offsets[rows[node]];
            int degree = graph.degree(node);
            for (int i = 0; i < degree; i++) {
                targets[start + i] = original[first + i] == node ? rows.length : rows[original[first + i]];
            }
            if (weights.length > 0) {
                System.arraycopy(graph.weights(), first, weights, start, degree);
            }
        }
    }

    /** Relaxes these rows of one vector, and returns the largest step. */
    double gather(double[] scale, double[] c, double[] x, int from, int to, double omega) {
        double largest = 0;
        for (int row = from; row < to; row++) {
            // Two sums take turns, so that an addition need not wait for the one before.
            double sum = 0;
            double other = 0;
            int e = offsets[row];
            int end = offsets[row + 1];
            if (weights.length == 0) {
                for (; e + 1 < end; e += 2) {
                    sum += x[targets[e]];
                    other += x[targets[e + 1]];
                }
                sum += e < end ? x[targets[e]] : 0;
            } else {
                for (; e < end; e++) {
                    sum += weights[e] * x[targets[e]];
                }
            }
            double step = omega * (c[row] + scale[row] * (sum + other) - x[row]);
            x[row] += step;
            if (Math.abs(step) > largest) {
                largest = Math.abs(step);
            }
        }
        return largest;
    }

    /** For the transpose: moves the residual of these rows, last to first, into y, and passes it on to the rows that they listen to. */
    void scatter(double[] scale, double[] residual, double[] y, int from, int to, double omega) {
        for (int row = to - 1; row >= from; row--) {
            double step = omega * residual[row];
            double passed = step * scale[row];
            residual[row] -= step;
            y[row] += step;
            if (weights.length == 0) {
                for (int e = offsets[row], end = offsets[row + 1]; e < end; e++) {
                    residual[targets[e]] += passed;
                }
            } else {
                for (int e = offsets[row], end = offsets[row + 1]; e < end; e++) {
                    residual[targets[e]] += weights[e] * passed;
                }
            }
        }
    }

    /** Relaxes these rows of a batch. Where it outgrows the cache, the lines of each short run of rows are fetched first. */
    double gather(double[] scale, ColumnBatch batch, int from, int to, double omega) {
        if (rows.length <= Block.CACHED_ROWS) {
            return gatherFour(scale, batch, from, to, omega);
        }
        double largest = 0;
        for (int start = from, end = from; start < to; start = end) {
            while (end < to && offsets[end] - offsets[start] < RUN) {
                end++;
            }
            batch.fetch(targets, offsets[start], offsets[end]);
            largest = Math.max(largest, gatherFour(scale, batch, start, end, omega));
        }
        return largest;
    }

    /**
     * Relaxes these rows of four columns, and returns the largest length of a row's four steps. It is unrolled by hand, so that the sums stay
     * in registers. The last lane comes first: its bounds check covers the rest.
     */
    private double gatherFour(double[] scale, ColumnBatch batch, int from, int to, double omega) {
        double[] x = batch.values;
        double[] units = batch.units;
        double largest = 0;
        for (int row = from; row < to; row++) {
            int u = batch.unitOf[row] * LANES;
            double s3 = units[u + 3];
            double s0 = units[u];
            double s1 = units[u + 1];
            double s2 = units[u + 2];

            if (weights.length == 0) {
                for (int e = offsets[row], end = offsets[row + 1]; e < end; e++) {
                    int j = ColumnBatch.at(targets[e]);
                    s3 += x[j + 3];
                    s0 += x[j];
                    s1 += x[j + 1];
                    s2 += x[j + 2];
                }
            } else {
                for (int e = offsets[row], end = offsets[row + 1]; e < end; e++) {
                    int j = ColumnBatch.at(targets[e]);
                    double weight = weights[e];
                    s3 += weight * x[j + 3];
                    s0 += weight * x[j];
                    s1 += weight * x[j + 1];
                    s2 += weight * x[j + 2];
                }
            }
            int i = ColumnBatch.at(row);
            double f = scale[row];
            double squares = relax(x, i + 3, f * s3, omega)
                    + relax(x, i, f * s0, omega)
                    + relax(x, i + 1, f * s1, omega)
                    + relax(x, i + 2, f * s2, omega);
            if (squares > largest) {
                largest = squares;
            }
        }
        return Math.sqrt(largest);
    }

    /** Returns the square of the step. */
    private static double relax(double[] x, int index, double target, double omega) {
        double step = omega * (target - x[index]);
        x[index] += step;
        return step * step;
    }
}
