package influence.algebra.iterative;

import influence.algebra.Margins;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;
import influence.algebra.matrix.SparseRows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gauss-Seidel on a block with its one slow mode deflated (Nicolaides 1987), in place. In a graph that mixes fast only
 * the common level of all nodes converges slowly. After each sweep it is set directly:
 * {@code x += z w'(c - A x) / w'A z}, with z and w near the slow right and left eigenvectors.
 *
 * <p>A step costs one sweep, and no memory beside the block. At a million nodes BiCGSTAB takes 1.4 times as long.
 */
final class DeflatedSweeps {
    /** The rate is observed over this many sweeps. */
    private static final int RATE_SWEEPS = 4;
    /** Twelve digits at the slowest rate that the probe accepts, and half as much again. */
    private static final int MOST_SWEEPS = 70;

    private final ComponentMatrix matrix;
    private final boolean transposed;
    private final Block z;
    private final Block w;
    private final Block x;
    private final int lanes;
    /** {@code A' w}, so that {@code w'A x} takes no product with A. */
    private final Block test;
    /** The rows in which some lane of c is not zero, and those rows of c over the diagonal. */
    private final int[] sourceRows;

    private final double[] sources;
    private double[] before = new double[0];

    /** {@code x} holds the right sides c. */
    DeflatedSweeps(ComponentMatrix matrix, boolean transposed, Block z, Block w, Block x, Block test) {
        this.matrix = matrix;
        this.transposed = transposed;
        this.z = z;
        this.w = w;
        this.x = x;
        lanes = x.lanes;
        this.test = test;
        sourceRows = IntStream.range(0, x.rows).filter(this::hasSource).toArray();
        sources = new double[sourceRows.length * lanes];
        Arrays.setAll(
                sources,
                i -> x.data[x.at(sourceRows[i / lanes]) + i % lanes] * matrix.reciprocal[sourceRows[i / lanes]]);
    }

    private boolean hasSource(int row) {
        for (int i = x.at(row); i < x.at(row + 1); i++) {
            if (x.data[i] != 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * Sweeps until the error that the observed rate implies is within {@code tolerance}, and the last change, which bounds
     * the residual, is within {@code residual}. Returns false if that takes too long.
     */
    boolean solve(double tolerance, double residual, double[] leastSizes) {
        matrix.multiply(!transposed, w, test);
        double coupling = test.dot(z)[0];
        double[] known = x.dot(w);
        x.fill(0);
        double[] sizes = leastSizes;
        double[] changes = new double[MOST_SWEEPS];
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double[] change = new double[lanes];
            double[] products = new double[lanes];
            sweep(change, products);
            sizes = sweep == 1 || sweep == RATE_SWEEPS ? matrix.norms(transposed, x) : sizes;
            for (int lane = 0; lane < lanes; lane++) {
                double relative = change[lane] == 0 ? 0 : change[lane] / Math.max(sizes[lane], leastSizes[lane]);
                changes[sweep] = Math.max(changes[sweep], relative);
            }
            double rate = sweep < RATE_SWEEPS
                    ? 1
                    : Math.pow(changes[sweep] / changes[sweep - RATE_SWEEPS], 1.0 / RATE_SWEEPS);
            double wanted = Math.min(residual, Math.max(Margins.RESIDUAL, tolerance * (1 - rate) / rate));
            if (changes[sweep] == 0 || (sweep >= RATE_SWEEPS && changes[sweep] <= wanted)) {
                return true;
            }
            Arrays.setAll(products, lane -> coupling > 0 ? (known[lane] - products[lane]) / coupling : 0);
            raise(products);
        }
        return false;
    }

    /** Adds the norm of each lane's change, and its product with {@link #test}. */
    private void sweep(double[] change, double[] products) {
        SparseRows weights = matrix.weights(transposed);
        matrix.count(weights.entries(), x);
        SparseRows.Gather terms = new SparseRows.Gather(null, x, matrix.reciprocal, x, x);
        weights.inRuns(transposed, x, (from, to) -> {
            if (before.length < (to - from) * lanes) {
                before = new double[2 * (to - from) * lanes];
            }
            System.arraycopy(x.data, x.at(from), before, 0, (to - from) * lanes);
            sweepRun(weights, terms, from, to);
            for (int row = from; row < to; row++) {
                measure(row, (row - from) * lanes, change, products);
            }
        });
    }

    /** The kernel knows no right side, so the run is cut after each row that has one. */
    private void sweepRun(SparseRows weights, SparseRows.Gather terms, int from, int to) {
        int first = firstSource(from);
        int count = firstSource(to) - first;
        int low = from;
        int high = to;
        for (int step = 0; step < count; step++) {
            int source = transposed ? first + count - 1 - step : first + step;
            int row = sourceRows[source];
            weights.gather(terms, transposed ? row : low, transposed ? high : row + 1, transposed);
            for (int lane = 0; lane < lanes; lane++) {
                x.data[x.at(row) + lane] += sources[source * lanes + lane];
            }
            low = transposed ? low : row + 1;
            high = transposed ? row : high;
        }
        weights.gather(terms, low, high, transposed);
    }

    private int firstSource(int row) {
        int found = Arrays.binarySearch(sourceRows, row);
        return found < 0 ? ~found : found;
    }

    private void measure(int row, int old, double[] change, double[] products) {
        double tested = test.data[Block.START + row];
        double weight = matrix.diagonal[row];
        for (int lane = 0, i = Block.START + row * lanes; lane < lanes; lane++) {
            double moved = Math.abs(x.data[i + lane] - before[old + lane]);
            products[lane] += tested * x.data[i + lane];
            if (transposed) {
                change[lane] += weight * moved;
            } else if (!(moved <= change[lane])) {
                change[lane] = moved;
            }
        }
    }

    private void raise(double[] levels) {
        for (int row = 0; row < x.rows; row++) {
            double shape = z.data[Block.START + row];
            for (int lane = 0, i = Block.START + row * lanes; lane < lanes; lane++) {
                x.data[i + lane] += levels[lane] * shape;
            }
        }
    }
}
