package influence.algebra;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * The order of sampled elimination: by rising degree, and among nodes of like degree at random, or a lattice's fill would
 * pile up along a front. It is fixed beforehand, so each entry waits with the earlier of its two ends alone.
 *
 * @param rows the row of each pivot
 * @param ranks the pivot of each row
 */
record EliminationOrder(int[] rows, int[] ranks) {
    /** Random levels stand in for a shuffle, so that rows near each other in memory still come together. */
    private static final int LEVELS = 64;
    /** Each level takes this share of the nodes that the earlier ones left. */
    private static final double LEVEL_SHARE = 0.15;

    static EliminationOrder of(ComponentMatrix matrix, SplittableRandom random) {
        double[] reach = new double[LEVELS - 1];
        Arrays.setAll(reach, level -> 1 - Math.pow(1 - LEVEL_SHARE, level + 1.0));
        int[] ranks = new int[matrix.size()];
        int[] next = new int[Long.SIZE * LEVELS + 1];
        for (int row = 0; row < ranks.length; row++) {
            long fill = (long) matrix.weights(false).length(row)
                    * matrix.weights(true).length(row);
            int level = Math.abs(Arrays.binarySearch(reach, random.nextDouble()) + 1);
            ranks[row] = (Long.SIZE - Long.numberOfLeadingZeros(fill)) * LEVELS + level;
            next[ranks[row] + 1]++;
        }
        for (int key = 1; key < next.length; key++) {
            next[key] += next[key - 1];
        }
        int[] rows = new int[ranks.length];
        for (int row = 0; row < ranks.length; row++) {
            ranks[row] = next[ranks[row]]++;
            rows[ranks[row]] = row;
        }
        return new EliminationOrder(rows, ranks);
    }

    /** A vector by row as one by pivot. */
    double[] byPivot(IntToDoubleFunction byRow) {
        return Arrays.stream(rows).mapToDouble(byRow).toArray();
    }
}
