package influence.algebra;

import influence.runtime.Work;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Gauss-Seidel on a block of unit right sides, with no workspace beside the block.
 *
 * <p>A well-mixed graph has one slow mode: the level of all nodes together, which only the leaks pull on. After each
 * sweep that level is set directly, and what is left converges as fast as the graph mixes.
 */
final class BlockSweeps {
    private static final int LANES = SweepMatrix.LANES;
    private static final int RATE_SWEEPS = 4;

    private final SweepMatrix matrix;
    private final SweepMatrix.Diagonal diagonal;
    private final SlowMode mode;
    private final Work work;
    private final Effort effort;

    /**
     * The slow mode of one direction.
     *
     * @param shape close to the mode itself
     * @param dual close to the mode of the other direction
     * @param test the other direction's matrix times {@code dual}
     */
    record SlowMode(double[] shape, double[] dual, double[] test) {}

    /**
     * Sweeps converge at a steady rate, which tells their remaining error far better than the worst case does.
     *
     * @param error the error to reach, judged by that rate
     * @param provenResidual a residual to reach in any case
     */
    record Accuracy(double error, double provenResidual) {
        /** What rounding leaves of the changes of eight lanes. */
        private static final double ROUNDING = 1e-14;

        double residualAt(double rate) {
            return Math.max(ROUNDING, rate < 1 ? Math.min(provenResidual, error * (1 - rate) / rate) : 0);
        }
    }

    BlockSweeps(SweepMatrix matrix, SweepMatrix.Diagonal diagonal, SlowMode mode, Work work, Effort effort) {
        this.matrix = matrix;
        this.diagonal = diagonal;
        this.mode = mode;
        this.work = work;
        this.effort = effort;
    }

    /**
     * Solves for lanes in which row {@code rows[lane]} is {@code bumps[lane]} above what its neighbours make it. Returns
     * false as soon as it is clear that {@code maxSweeps} will not do.
     */
    boolean solve(int[] rows, double[] bumps, double[] block, Accuracy accuracy, int maxSweeps) {
        Arrays.fill(block, 0);
        for (int lane = 0; lane < rows.length; lane++) {
            block[SweepMatrix.slot(rows[lane]) + lane] = bumps[lane];
        }
        int[] lanes = IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingInt(lane -> matrix.rowAt(rows[lane])))
                .mapToInt(lane -> lane)
                .toArray();
        double coupling = work.dot(mode.test, mode.shape);
        double[] changes = new double[maxSweeps];
        for (int sweep = 0; sweep < maxSweeps; sweep++) {
            double[] products = new double[LANES];
            changes[sweep] = sweep(rows, bumps, lanes, block, products);
            double rate = sweep < RATE_SWEEPS
                    ? 1
                    : Math.pow(changes[sweep] / changes[sweep - RATE_SWEEPS], 1.0 / RATE_SWEEPS);
            double wanted = accuracy.residualAt(rate) * size(rows, bumps, block);
            if (changes[sweep] <= wanted) {
                return true;
            }
            if (sweep >= 2 * RATE_SWEEPS && !(changes[sweep] * Math.pow(rate, 1.5 * maxSweeps - sweep) <= wanted)) {
                return false;
            }
            double[] levels = new double[LANES];
            for (int lane = 0; lane < rows.length && coupling > 0; lane++) {
                int row = rows[lane];
                double known = bumps[lane] * (mode.dual[row] * diagonal.entries()[row] - mode.test[row]);
                levels[lane] = (known - products[lane]) / coupling;
            }
            raise(block, levels);
        }
        return false;
    }

    /** What the change is measured against: a column is largest at its own row, and each row has been scaled to size 1. */
    private double size(int[] rows, double[] bumps, double[] block) {
        double smallest = Double.POSITIVE_INFINITY;
        for (int lane = 0; lane < rows.length; lane++) {
            smallest = Math.min(smallest, block[SweepMatrix.slot(rows[lane]) + lane] / bumps[lane]);
        }
        return matrix.transposed ? rows.length : smallest;
    }

    private double sweep(int[] rows, double[] bumps, int[] lanes, double[] block, double[] products) {
        effort.addVisits(3L * (matrix.entries() + matrix.size()));
        double change = 0;
        int next = 0;
        for (int from = 0; from < matrix.size(); ) {
            work.checkpoint();
            int to = Math.min(matrix.size(), from + Work.CHUNK);
            int lane = next < lanes.length && matrix.rowAt(rows[lanes[next]]) < to ? lanes[next++] : -1;
            if (lane >= 0) {
                // The kernel knows no right side: take the bump off just before its row, and put it back after.
                to = matrix.rowAt(rows[lane]);
                change = matrix.combine(change, matrix.sweepBlock(from, to, diagonal, block, mode.test, products));
                from = to++;
                block[SweepMatrix.slot(rows[lane]) + lane] -= bumps[lane];
            }
            change = matrix.combine(change, matrix.sweepBlock(from, to, diagonal, block, mode.test, products));
            if (lane >= 0) {
                block[SweepMatrix.slot(rows[lane]) + lane] += bumps[lane];
            }
            from = to;
        }
        return change;
    }

    private void raise(double[] block, double[] levels) {
        double[] shape = mode.shape;
        for (int row = 0; row < shape.length; row++) {
            int slot = SweepMatrix.slot(row);
            for (int lane = 0; lane < LANES; lane++) {
                block[slot + lane] += levels[lane] * shape[row];
            }
        }
    }
}
