package influence.algebra;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The order of sampled elimination: by rising degree, and among nodes of like degree at random, or a lattice's fill would
 * pile up along a front. It is fixed beforehand, so each entry waits with the earlier of its two ends alone.
 *
 * <p>The matrix itself is put in this order. The hubs, which most entries point to, then share few pages and cache lines.
 */
final class EliminationOrder {
    /** Random levels stand in for a shuffle, so that rows near each other in memory still come together. */
    private static final int LEVELS = 64;

    /** Each level takes this share of the nodes that the earlier ones left. */
    private static final double LEVEL_SHARE = 0.15;

    private EliminationOrder() {}

    /** The row of each pivot. */
    static int[] of(ComponentMatrix matrix) {
        int n = matrix.size();
        SplittableRandom random = new SplittableRandom(n);
        double[] reach = new double[LEVELS - 1];
        Arrays.setAll(reach, level -> 1 - Math.pow(1 - LEVEL_SHARE, level + 1.0));
        int[] keys = new int[n];
        int[] next = new int[Long.SIZE * LEVELS + 1];
        for (int row = 0; row < n; row++) {
            long fill = (long) matrix.weights(false).length(row)
                    * matrix.weights(true).length(row);
            int level = Math.abs(Arrays.binarySearch(reach, random.nextDouble()) + 1);
            keys[row] = (Long.SIZE - Long.numberOfLeadingZeros(fill)) * LEVELS + level;
            next[keys[row] + 1]++;
        }
        for (int key = 1; key < next.length; key++) {
            next[key] += next[key - 1];
        }

        int[] rows = new int[n];
        IntStream.range(0, n).forEach(row -> rows[next[keys[row]]++] = row);
        return rows;
    }
}
