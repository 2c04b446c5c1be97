package influence.algebra.preconditioner;

import influence.algebra.Vectors;
import influence.algebra.matrix.ComponentMatrix;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * Chooses the order of a component's rows, for sweeps or for sampled elimination. Both orders put rows of equal length
 * side by side, so that the processor predicts where each row ends.
 */
public final class RowOrder {
    /** Sweeps move a row only within this many, so that what was near in memory stays near. */
    private static final int WINDOW = 2048;

    /** Random levels stand in for a shuffle, so that rows near each other in memory still come together. */
    private static final int LEVELS = 64;

    /** Each level takes this share of the nodes that the earlier ones left. */
    private static final double LEVEL_SHARE = 0.15;

    /** A sort key holds a row, and above it its two lengths. The end of a longer row than fits hardly matters. */
    private static final int ROW_BITS = 28;

    private static final int LENGTH_BITS = 9;

    private RowOrder() {}

    public static int[] forSweeps(ComponentMatrix matrix, Work work) {
        return sorted(matrix, row -> row / WINDOW, work);
    }

    /**
     * The row of each pivot of sampled elimination: by rising degree, and among nodes of like degree at random, or a lattice's
     * fill would pile up along a front. The hubs, which most entries point to, then share few pages and cache lines.
     */
    public static int[] forElimination(ComponentMatrix matrix, Work work) {
        SplittableRandom random = new SplittableRandom(matrix.size());
        double[] shares = Vectors.of(LEVELS - 1, level -> 1 - Math.pow(1 - LEVEL_SHARE, level + 1.0));
        return sorted(
                matrix,
                row -> {
                    long fill = (long) matrix.weights(false).length(row)
                            * matrix.weights(true).length(row);
                    int level = Math.abs(Arrays.binarySearch(shares, random.nextDouble()) + 1);
                    return (Long.SIZE - Long.numberOfLeadingZeros(fill)) * LEVELS + level;
                },
                work);
    }

    private static int[] sorted(ComponentMatrix matrix, IntUnaryOperator rank, Work work) {
        try (Memory memory = work.memory("ordering the rows")) {
            long[] keys = memory.longs(matrix.size());
            for (int row = 0; row < keys.length; row++) {
                work.checkpoint(row);
                long key = rank.applyAsInt(row);
                key = key << LENGTH_BITS | Math.min(matrix.weights(false).length(row), (1 << LENGTH_BITS) - 1);
                key = key << LENGTH_BITS | Math.min(matrix.weights(true).length(row), (1 << LENGTH_BITS) - 1);
                keys[row] = key << ROW_BITS | row;
            }
            Arrays.sort(keys);
            return Arrays.stream(keys)
                    .mapToInt(key -> (int) (key & (1 << ROW_BITS) - 1))
                    .toArray();
        }
    }
}
