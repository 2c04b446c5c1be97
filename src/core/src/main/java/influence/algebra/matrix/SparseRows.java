package influence.algebra.matrix;

import influence.runtime.Work;

/**
 * A non-negative matrix W in compressed sparse rows (CSR), with the two kernels in which iteration spends its time.
 * {@link #gather} is a product with W, and {@link #scatter} one with its transpose. Each costs one multiplication for
 * each entry and lane.
 */
public final class SparseRows implements OffDiagonal {
    /** Entries whose cache lines are fetched together: they fit the second-level cache with room to spare. */
    public static final int RUN = 1500;

    /** The rows of a run where nothing is fetched ahead. */
    private static final int NEAR_ROWS = 128;

    public final int[] offsets;
    public final int[] targets;
    public final double[] weights;
    /** Written only so that the compiler keeps the loads of {@link #fetch}. */
    long fetched;

    private final Work work;

    /** The weight of every entry, or NaN if they differ. A gather of one or four lanes then need not read the weights. */
    private final double commonWeight;

    public SparseRows(int[] offsets, int[] targets, double[] weights, boolean uniform, Work work) {
        commonWeight = uniform ? weights[0] : Double.NaN;
        this.offsets = offsets;
        this.targets = targets;
        this.weights = weights;
        this.work = work;
    }

    public int size() {
        return offsets.length - 1;
    }

    @Override
    public int entries() {
        return offsets[size()];
    }

    public int length(int row) {
        return offsets[row + 1] - offsets[row];
    }

    public double rowSum(int row) {
        double sum = 0;
        for (int e = offsets[row]; e < offsets[row + 1]; e++) {
            sum += weights[e];
        }
        return sum;
    }

    /** Hands over all rows in short runs, first to last or last to first, each with its part of x in the cache. */
    private void inRuns(boolean descending, Block x, Work.Range action) {
        boolean far = x.lanes > 1 && size() > Block.CACHED_ROWS;
        for (int done = 0, runs = 0; done < size(); runs++) {
            work.checkpoint(runs * (Work.CHUNK / 64L));
            int count = Math.min(size() - done, far ? rowsInRun(done, descending) : NEAR_ROWS);
            int from = descending ? size() - done - count : done;
            if (far) {
                fetch(offsets[from], offsets[from + count], x);
            }
            action.run(from, from + count);
            done += count;
        }
    }

    private int rowsInRun(int done, boolean descending) {
        int count = 0;
        for (int entries = 0; entries < RUN && done + count < size(); count++) {
            entries += 1 + length(descending ? size() - 1 - done - count : done + count);
        }
        return count;
    }

    /**
     * Java has no prefetch instruction, but a loop this short keeps many misses in flight at once, where a kernel would wait
     * for them nearly one by one.
     */
    private void fetch(int from, int to, Block block) {
        long bits = 0;
        for (int e = from; e < to; e++) {
            bits |= Double.doubleToRawLongBits(block.data[block.at(targets[e])]);
        }
        fetched = bits;
    }

    @Override
    public void gather(Gather terms, boolean descending) {
        int step = descending ? -1 : 1;
        inRuns(descending, terms.x(), (from, to) -> {
            int first = descending ? to - 1 : from;
            switch (terms.x().lanes) {
                case 1 -> gatherSingle(terms, first, to - from, step);
                case Block.FEW_LANES -> gatherFour(terms, first, to - from, step);
                default -> gatherEight(terms, first, to - from, step);
            }
        });
    }

    /** {@code z_k = reciprocal_k (z_k + sum_j W_kj z_j)}, from the last row to the first. */
    public void backSubstitute(double[] reciprocal, Block z) {
        gather(new Gather(reciprocal, z, reciprocal, z, z), true);
    }

    private void gatherSingle(Gather terms, int first, int count, int step) {
        double[] x = terms.x().data;
        double[] in = terms.in().data;
        double[] out = terms.out().data;
        double[] own = terms.own();
        double[] scale = terms.scale();
        boolean uniform = commonWeight > 0;
        for (int done = 0, row = first; done < count; done++, row += step) {
            // Two sums take turns, so that an addition need not wait for the one before.
            double sum = 0;
            double other = 0;
            // One stream through memory, or the processor cannot fetch ahead.
            int start = step > 0 ? offsets[row] : offsets[row + 1] - 1;
            for (int taken = 0, e = start, length = length(row); taken < length; taken++, e += step) {
                double next =
                        other + (uniform ? x[Block.START + targets[e]] : weights[e] * x[Block.START + targets[e]]);
                other = sum;
                sum = next;
            }
            sum = uniform ? commonWeight * (sum + other) : sum + other;
            out[Block.START + row] =
                    (own == null ? 0 : own[row] * in[Block.START + row]) + (scale == null ? -sum : scale[row] * sum);
        }
    }

    /** Unrolled by hand, so that the sums stay in registers. The last lane comes first: its bounds check covers the rest. */
    private void gatherEight(Gather terms, int first, int count, int step) {
        double[] x = terms.x().data;
        double[] in = terms.in().data;
        double[] out = terms.out().data;
        double[] owns = terms.own();
        double[] scales = terms.scale();
        for (int done = 0, row = first; done < count; done++, row += step) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            double s4 = 0;
            double s5 = 0;
            double s6 = 0;
            double s7 = 0;
            int last = step > 0 ? offsets[row + 1] : offsets[row] - 1;
            for (int e = step > 0 ? offsets[row] : offsets[row + 1] - 1; e != last; e += step) {
                int j = Block.START + targets[e] * Block.LANES;
                double weight = weights[e];
                s7 += weight * x[j + 7];
                s0 += weight * x[j];
                s1 += weight * x[j + 1];
                s2 += weight * x[j + 2];
                s3 += weight * x[j + 3];
                s4 += weight * x[j + 4];
                s5 += weight * x[j + 5];
                s6 += weight * x[j + 6];
            }
            int i = Block.START + row * Block.LANES;
            double own = owns == null ? 0 : owns[row];
            double scale = scales == null ? -1 : scales[row];
            out[i + 7] = own * in[i + 7] + scale * s7;
            out[i] = own * in[i] + scale * s0;
            out[i + 1] = own * in[i + 1] + scale * s1;
            out[i + 2] = own * in[i + 2] + scale * s2;
            out[i + 3] = own * in[i + 3] + scale * s3;
            out[i + 4] = own * in[i + 4] + scale * s4;
            out[i + 5] = own * in[i + 5] + scale * s5;
            out[i + 6] = own * in[i + 6] + scale * s6;
        }
    }

    private void gatherFour(Gather terms, int first, int count, int step) {
        double[] x = terms.x().data;
        double[] in = terms.in().data;
        double[] out = terms.out().data;
        double[] owns = terms.own();
        double[] scales = terms.scale();
        boolean uniform = commonWeight > 0;
        for (int done = 0, row = first; done < count; done++, row += step) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            int start = step > 0 ? offsets[row] : offsets[row + 1] - 1;
            for (int taken = 0, e = start, length = length(row); taken < length; taken++, e += step) {
                int j = Block.START + targets[e] * Block.FEW_LANES;
                if (uniform) {
                    s3 += x[j + 3];
                    s0 += x[j];
                    s1 += x[j + 1];
                    s2 += x[j + 2];
                } else {
                    double weight = weights[e];
                    s3 += weight * x[j + 3];
                    s0 += weight * x[j];
                    s1 += weight * x[j + 1];
                    s2 += weight * x[j + 2];
                }
            }
            int i = Block.START + row * Block.FEW_LANES;
            double own = owns == null ? 0 : owns[row];
            double scale = (scales == null ? -1 : scales[row]) * (uniform ? commonWeight : 1);
            out[i + 3] = own * in[i + 3] + scale * s3;
            out[i] = own * in[i] + scale * s0;
            out[i + 1] = own * in[i + 1] + scale * s1;
            out[i + 2] = own * in[i + 2] + scale * s2;
        }
    }

    /** {@code x_j += W_ij scale_i x_i}, row by row from the first. */
    public void scatter(double[] scale, Block x) {
        inRuns(false, x, (from, to) -> {
            switch (x.lanes) {
                case 1 -> scatterSingle(scale, x.data, from, to);
                case Block.FEW_LANES -> scatterFour(scale, x.data, from, to);
                default -> scatterEight(scale, x.data, from, to);
            }
        });
    }

    private void scatterSingle(double[] scale, double[] x, int from, int to) {
        for (int row = from; row < to; row++) {
            double amount = scale[row] * x[Block.START + row];
            for (int e = offsets[row], end = offsets[row + 1]; e < end; e++) {
                x[Block.START + targets[e]] += weights[e] * amount;
            }
        }
    }

    private void scatterEight(double[] scales, double[] x, int from, int to) {
        for (int row = from; row < to; row++) {
            int i = Block.START + row * Block.LANES;
            double scale = scales[row];
            double a7 = scale * x[i + 7];
            double a0 = scale * x[i];
            double a1 = scale * x[i + 1];
            double a2 = scale * x[i + 2];
            double a3 = scale * x[i + 3];
            double a4 = scale * x[i + 4];
            double a5 = scale * x[i + 5];
            double a6 = scale * x[i + 6];
            for (int e = offsets[row], end = offsets[row + 1]; e < end; e++) {
                int j = Block.START + targets[e] * Block.LANES;
                double weight = weights[e];
                x[j + 7] += weight * a7;
                x[j] += weight * a0;
                x[j + 1] += weight * a1;
                x[j + 2] += weight * a2;
                x[j + 3] += weight * a3;
                x[j + 4] += weight * a4;
                x[j + 5] += weight * a5;
                x[j + 6] += weight * a6;
            }
        }
    }

    private void scatterFour(double[] scales, double[] x, int from, int to) {
        for (int row = from; row < to; row++) {
            int i = Block.START + row * Block.FEW_LANES;
            double scale = scales[row];
            double a3 = scale * x[i + 3];
            double a0 = scale * x[i];
            double a1 = scale * x[i + 1];
            double a2 = scale * x[i + 2];
            for (int e = offsets[row], end = offsets[row + 1]; e < end; e++) {
                int j = Block.START + targets[e] * Block.FEW_LANES;
                double weight = weights[e];
                x[j + 3] += weight * a3;
                x[j] += weight * a0;
                x[j + 1] += weight * a1;
                x[j + 2] += weight * a2;
            }
        }
    }
}
