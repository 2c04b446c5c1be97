package influence.algebra;

import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An order of a matrix's rows in which neighbours are near each other in memory: community by community, as label
 * propagation (Raghavan, Albert and Kumara 2007) finds them. It costs a few passes over the matrix.
 */
final class Locality {
    /** Rows within this distance share the second-level cache. */
    private static final int NEAR = 1 << 13;

    private static final int ROUNDS = 4;

    /** A new order has to halve the far entries, and is not looked for if they are less than this share. */
    private static final double FEW_FAR = 0.3;

    private Locality() {}

    /** The rows in their new order, or null if the given one is about as good. */
    static int @Nullable [] order(SparseRows rows, Work work) {
        int n = rows.size();
        Lease lease = work.reserve(4L * Integer.BYTES * n, "ordering the nodes");
        int[] places = IntStream.range(0, n).toArray();
        double far = farShare(rows, places, work);
        int[] order = null;
        if (far > FEW_FAR) {
            order = byLabel(labels(rows, work), places);
            order = farShare(rows, places, work) < far / 2 ? order : null;
        }
        lease.close();
        return order;
    }

    private static double farShare(SparseRows rows, int[] places, Work work) {
        return work.sum(rows.size(), (from, to) -> {
                    int far = 0;
                    for (int row = from; row < to; row++) {
                        for (int e = rows.offsets[row]; e < rows.offsets[row + 1]; e++) {
                            far += Math.abs(places[rows.targets[e]] - places[row]) > NEAR ? 1 : 0;
                        }
                    }
                    return far;
                })
                / rows.entries();
    }

    /** Each row takes the commonest label of its neighbours; of equally common ones the lowest, so that labels merge soon. */
    private static int[] labels(SparseRows rows, Work work) {
        int[] labels = IntStream.range(0, rows.size()).toArray();
        int[] heard =
                new int[IntStream.range(0, rows.size()).map(rows::length).max().orElse(0)];
        for (int round = 0; round < ROUNDS; round++) {
            for (int row = 0; row < labels.length; row++) {
                work.checkpoint(row);
                int count = rows.length(row);
                for (int a = 0; a < count; a++) {
                    heard[a] = labels[rows.targets[rows.offsets[row] + a]];
                }
                Arrays.sort(heard, 0, count);
                for (int a = 0, run = 0, longest = 0; a < count; a++) {
                    run = a > 0 && heard[a] == heard[a - 1] ? run + 1 : 1;
                    labels[row] = run > longest ? heard[a] : labels[row];
                    longest = Math.max(longest, run);
                }
            }
        }
        return labels;
    }

    /** Also sets each row's place in that order. */
    private static int[] byLabel(int[] labels, int[] places) {
        int[] next = new int[labels.length + 1];
        Arrays.stream(labels).forEach(label -> next[label + 1]++);
        for (int label = 1; label < next.length; label++) {
            next[label] += next[label - 1];
        }
        int[] order = new int[labels.length];
        for (int row = 0; row < labels.length; row++) {
            places[row] = next[labels[row]]++;
            order[places[row]] = row;
        }
        return order;
    }
}
