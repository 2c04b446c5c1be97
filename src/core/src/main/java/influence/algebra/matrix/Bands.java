package influence.algebra.matrix;

import influence.graph.Graph;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cache-blocked layout for a sparse matrix whose vectors outgrow the processor's cache. The rows are cut into bands
 * of 65,536, and a band's entries are sorted by column. A product then reads x in ascending order, while the band's
 * sums stay in the cache. The price is that a sweep is Gauss-Seidel only between bands, and Jacobi within one.
 *
 * <p>A band is cut into square tiles, so that an entry's row and column within its tile fit one int.
 */
final class Bands implements OffDiagonal {
    private static final int BITS = 16;
    private static final int SIDE = 1 << BITS;

    /** A band's sums, for each of the solves that run at once. */
    static final long SCRATCH_BYTES = (long) Workspaces.SLOTS * SIDE * Block.FEW_LANES * Double.BYTES;

    private final int size;
    private final int count;

    /** By band, and then by tile. */
    private final int[] offsets;

    /** The column in the upper half, and the row in the lower. */
    private final int[] places;

    /** Empty if all are the common weight, which is else 1. */
    private final double[] weights;

    private final double commonWeight;
    private final Work work;

    private Bands(int size, int[] offsets, boolean uniform, double commonWeight, Work work) {
        this.size = size;
        this.offsets = offsets;
        this.commonWeight = commonWeight;
        this.work = work;
        count = bandsOf(size);
        places = new int[offsets[count * count]];
        weights = new double[uniform ? 0 : places.length];
    }

    private static int bandsOf(int size) {
        return (size + SIDE - 1) >> BITS;
    }

    /**
     * The transpose of a component's weights, whose members are in ascending order. Null if most entries lie within their own band: rows
     * then find them in the cache, and make a better sweep.
     */
    static @Nullable Bands transposeOf(Subgraph part, Work work) {
        int count = bandsOf(part.size());
        int[] offsets = new int[count * count + 1];
        for (int member = 0; member < part.size(); member++) {
            work.checkpoint(member);
            for (int e = part.first(member), end = part.end(member); e < end; e++) {
                int target = part.target(member, e);
                if (target >= 0) {
                    offsets[1 + (target >> BITS) * count + (member >> BITS)]++;
                }
            }
        }
        long near = IntStream.range(0, count)
                .mapToLong(band -> offsets[1 + band * count + band])
                .sum();
        Arrays.setAll(offsets, tile -> tile == 0 ? 0 : offsets[tile - 1] + offsets[tile]);
        if (2 * near > offsets[count * count]) {
            return null;
        }
        Graph graph = part.graph();
        Bands bands = new Bands(part.size(), offsets, graph.uniform(), graph.uniform() ? graph.weights()[0] : 1, work);
        int[] next = offsets.clone();
        for (int member = 0; member < part.size(); member++) {
            work.checkpoint(member);
            for (int e = part.first(member), end = part.end(member); e < end; e++) {
                int target = part.target(member, e);
                if (target >= 0) {
                    bands.put(next[(target >> BITS) * count + (member >> BITS)]++, target, member, graph.weights(), e);
                }
            }
        }
        return bands;
    }

    private void put(int slot, int row, int column, double[] from, int entry) {
        places[slot] = column << BITS | row & (SIDE - 1);
        if (weights.length > 0) {
            weights[slot] = from[entry];
        }
    }

    /** By a counting sort of each tile. */
    Bands transposed() {
        int[] starts = new int[offsets.length];
        for (int tile = 0; tile < count * count; tile++) {
            starts[tile + 1] = starts[tile] + offsets[mirrored(tile) + 1] - offsets[mirrored(tile)];
        }
        Bands other = new Bands(size, starts, weights.length == 0, commonWeight, work);
        work.parallel(count, band -> {
            int[] next = new int[SIDE + 1];
            for (int tile = band * count; tile < (band + 1) * count; tile++) {
                int from = offsets[mirrored(tile)];
                int to = offsets[mirrored(tile) + 1];
                Arrays.fill(next, 0);
                next[0] = starts[tile];
                for (int e = from; e < to; e++) {
                    next[1 + (places[e] & (SIDE - 1))]++;
                }
                for (int row = 0; row < SIDE; row++) {
                    next[row + 1] += next[row];
                }
                for (int e = from; e < to; e++) {
                    int row = places[e] & (SIDE - 1);
                    other.put(next[row]++, places[e] >>> BITS, row, weights, e);
                }
            }
        });
        return other;
    }

    private int mirrored(int tile) {
        return tile % count * count + tile / count;
    }

    @Override
    public int entries() {
        return places.length;
    }

    /** For blocks of one or four lanes. */
    @Override
    public void gather(Gather terms, boolean descending) {
        Block x = terms.x();
        double[] sums = new double[SIDE * x.lanes];
        for (int done = 0; done < count; done++) {
            work.checkpoint();
            int band = descending ? count - 1 - done : done;
            for (int tile = 0; tile < count; tile++) {
                int from = offsets[band * count + tile];
                int to = offsets[band * count + tile + 1];
                if (x.lanes == 1) {
                    sumSingle(from, to, x.data, x.at(tile << BITS), sums);
                } else {
                    sumFour(from, to, x.data, x.at(tile << BITS), sums);
                }
            }
            finish(terms, band << BITS, Math.min(size, (band + 1) << BITS), sums);
        }
    }

    private void sumSingle(int from, int to, double[] x, int start, double[] sums) {
        boolean uniform = weights.length == 0;
        for (int e = from; e < to; e++) {
            double heard = x[start + (places[e] >>> BITS)];
            sums[places[e] & (SIDE - 1)] += uniform ? heard : weights[e] * heard;
        }
    }

    /** Unrolled by hand. The last lane comes first: its bounds check covers the rest. */
    private void sumFour(int from, int to, double[] x, int start, double[] sums) {
        boolean uniform = weights.length == 0;
        for (int e = from; e < to; e++) {
            int i = (places[e] & (SIDE - 1)) * Block.FEW_LANES;
            int j = start + (places[e] >>> BITS) * Block.FEW_LANES;
            double weight = uniform ? 1 : weights[e];
            sums[i + 3] += weight * x[j + 3];
            sums[i] += weight * x[j];
            sums[i + 1] += weight * x[j + 1];
            sums[i + 2] += weight * x[j + 2];
        }
    }

    /** Writes a band's rows, and clears its sums. */
    private void finish(Gather terms, int from, int to, double[] sums) {
        double[] in = terms.in().data;
        double[] out = terms.out().data;
        double[] owns = terms.own();
        double[] scales = terms.scale();
        boolean four = terms.x().lanes > 1;
        int lanes = terms.x().lanes;
        for (int row = from, s = 0, i = terms.out().at(from); row < to; row++, s += lanes, i += lanes) {
            double own = owns == null ? 0 : owns[row];
            double scale = (scales == null ? -1 : scales[row]) * commonWeight;
            out[i] = own * in[i] + scale * sums[s];
            if (four) {
                out[i + 3] = own * in[i + 3] + scale * sums[s + 3];
                out[i + 1] = own * in[i + 1] + scale * sums[s + 1];
                out[i + 2] = own * in[i + 2] + scale * sums[s + 2];
            }
        }
        Arrays.fill(sums, 0);
    }
}
