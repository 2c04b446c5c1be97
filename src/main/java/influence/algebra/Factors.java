package influence.algebra;

import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.runtime.Work;
import java.util.Arrays;

/**
 * Sparse Gaussian elimination of the pivots of a pattern: {@code Y = (diag(pivot) - lower) (I - upper)}, with whatever
 * is not eliminated left as a smaller matrix of the same kind. An M-matrix needs no pivoting, and as in
 * {@link Panels#invert} nothing is subtracted. Vectors are indexed by position.
 */
final class Factors {
    private static final int NONE = -1;

    final FillPattern pattern;
    final double[] lower;
    final double[] upper;
    /** The reciprocal of each pivot; 0 for a pinned node. */
    final double[] reciprocal;

    private final Graph graph;
    private final Work work;
    private final int[] offsets;
    private final int[] later;
    /** The share of each pivot that leaks. */
    private final double[] leaking;
    /** Each earlier pivot waits in the list of the next position that it is linked to. */
    private final int[] firstWaiting;

    private final int[] nextWaiting;
    private final int[] cursor;
    private final double[] row;
    private final double[] column;

    Factors(Graph graph, FillPattern pattern, Work work) {
        int n = graph.nodeCount();
        this.graph = graph;
        this.pattern = pattern;
        this.work = work;
        offsets = pattern.offsets();
        later = pattern.later();
        lower = new double[later.length];
        upper = new double[later.length];
        reciprocal = new double[n];
        leaking = new double[n];
        firstWaiting = new int[n];
        nextWaiting = new int[n];
        cursor = new int[n];
        row = new double[n];
        column = new double[n];
    }

    static long bytes(long nodes, long entries) {
        return 44 * nodes + 16 * entries;
    }

    void eliminate(double[] leak) {
        Arrays.fill(firstWaiting, NONE);
        loadWeights();
        for (int k = 0; k < pattern.eliminated(); k++) {
            if (k % 64 == 0) {
                work.progress("factorising", k, pattern.eliminated());
            }
            double excess = leak[pattern.nodes()[k]] + gatherEarlier(k);
            double pivot = excess;
            for (int e = offsets[k]; e < offsets[k + 1]; e++) {
                upper[e] += row[later[e]];
                lower[e] += column[later[e]];
                row[later[e]] = 0;
                column[later[e]] = 0;
                pivot += upper[e];
            }
            reciprocal[k] = 1 / pivot;
            leaking[k] = excess == Double.POSITIVE_INFINITY ? 1 : excess / pivot;
            for (int e = offsets[k]; e < offsets[k + 1]; e++) {
                upper[e] /= pivot;
            }
            enqueue(k, offsets[k]);
        }
    }

    private void loadWeights() {
        Arrays.fill(lower, 0);
        Arrays.fill(upper, 0);
        for (int node = 0; node < graph.nodeCount(); node++) {
            work.checkpoint(node);
            int i = pattern.positions()[node];
            for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
                int j = pattern.positions()[graph.targets()[e]];
                if (i < j && i < pattern.eliminated()) {
                    upper[pattern.entry(i, j)] += graph.weights()[e];
                } else if (j < i && j < pattern.eliminated()) {
                    lower[pattern.entry(j, i)] += graph.weights()[e];
                }
            }
        }
    }

    /** Adds up the detours from and to position k over earlier pivots, and returns what leaks on them. */
    private double gatherEarlier(int k) {
        double excess = 0;
        for (int j = firstWaiting[k]; j != NONE; ) {
            int following = nextWaiting[j];
            int own = cursor[j];
            double toPivot = lower[own];
            double fromPivot = upper[own];
            excess += toPivot * leaking[j];
            for (int e = own + 1, end = offsets[j + 1]; e < end; e++) {
                int i = later[e];
                row[i] += toPivot * upper[e];
                column[i] += lower[e] * fromPivot;
            }
            enqueue(j, own + 1);
            j = following;
        }
        return excess;
    }

    private void enqueue(int pivot, int entry) {
        if (entry < offsets[pivot + 1]) {
            cursor[pivot] = entry;
            nextWaiting[pivot] = firstWaiting[later[entry]];
            firstWaiting[later[entry]] = pivot;
        }
    }

    /** After {@link #eliminate}: adds the core's relationships, detours included, and returns its leaks. */
    double[] describeCore(double[] leak, GraphBuilder core) {
        int first = pattern.eliminated();
        double[] coreLeak = new double[pattern.coreSize()];
        for (int i = 0; i < coreLeak.length; i++) {
            int node = pattern.nodes()[first + i];
            coreLeak[i] = leak[node];
            for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
                int j = pattern.positions()[graph.targets()[e]];
                if (j >= first) {
                    core.add(i, j - first, graph.weights()[e]);
                }
            }
        }
        for (int k = 0; k < first; k++) {
            work.checkpoint(k);
            for (int from = offsets[k + 1] - 1; from >= offsets[k] && later[from] >= first; from--) {
                coreLeak[later[from] - first] += lower[from] * leaking[k];
                for (int to = offsets[k + 1] - 1; to >= offsets[k] && later[to] >= first; to--) {
                    if (to != from && lower[from] * upper[to] > 0) {
                        core.add(later[from] - first, later[to] - first, lower[from] * upper[to]);
                    }
                }
            }
        }
        return coreLeak;
    }

    /** The first half of a solve, in place. It leaves the core's right side at the core's positions. */
    void forward(double[] vector, boolean transposed) {
        double[] factor = transposed ? upper : lower;
        for (int k = 0; k < pattern.eliminated(); k++) {
            work.checkpoint(k);
            double amount = transposed ? vector[k] : vector[k] * reciprocal[k];
            for (int e = offsets[k], end = offsets[k + 1]; amount != 0 && e < end; e++) {
                vector[later[e]] += factor[e] * amount;
            }
        }
    }

    /** The second half, given the core's solution at the core's positions. */
    void backward(double[] vector, boolean transposed) {
        double[] factor = transposed ? lower : upper;
        for (int k = pattern.eliminated() - 1; k >= 0; k--) {
            work.checkpoint(k);
            double sum = 0;
            for (int e = offsets[k], end = offsets[k + 1]; e < end; e++) {
                sum += factor[e] * vector[later[e]];
            }
            vector[k] = transposed ? (vector[k] + sum) * reciprocal[k] : vector[k] * reciprocal[k] + sum;
        }
    }
}
