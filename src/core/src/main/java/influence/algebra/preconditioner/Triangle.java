package influence.algebra.preconditioner;

import influence.algebra.matrix.SparseRows;
import influence.graph.GraphBuilder;
import influence.runtime.InfluenceException;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;

/**
 * One triangular factor while {@link SampledElimination} builds it: the finished rows, and the fill that waits for each
 * later pivot. An entry of fill is one long, with the upper half of a weight's bits and a row. That keeps six digits,
 * which is plenty for a preconditioner.
 */
public final class Triangle {
    private static final long ROW_BITS = 0xFFFFFFFFL;
    /** Most rows get little fill, so a larger start would waste heap, and a smaller one copy more. */
    private static final int FIRST_CAPACITY = 6;

    private static final long LIST_BYTES = 20;
    private static final long[] EMPTY = {};

    final int[] offsets;
    int[] targets = new int[0];
    double[] weights = new double[0];

    private final SparseRows original;

    private final Memory kept;
    private final long[][] fill;
    private final int[] fillCounts;
    /** Where each row was last seen in {@link #targets}, plus one. */
    private final int[] slots;

    private int originalEntries;

    /** {@code kept} holds the factor, and {@code scratch} the rest. */
    Triangle(SparseRows original, Memory kept, Memory scratch) {
        int n = original.size();
        this.original = original;
        this.kept = kept;
        offsets = kept.ints(n + 1);
        // The fill that waits at any time is about half of one triangle, in lists that are half full.
        scratch.announce(LIST_BYTES * n + (long) Long.BYTES * original.entries() / 2);
        fill = new long[n][];
        Arrays.fill(fill, EMPTY);
        fillCounts = scratch.ints(n);
        slots = scratch.ints(n);
        resize(original.entries());
    }

    static long pack(double weight, int row) {
        return Double.doubleToRawLongBits(weight) & ~ROW_BITS | row;
    }

    static double weightOf(long packed) {
        return Double.longBitsToDouble(packed & ~ROW_BITS);
    }

    void addFill(int pivot, int later, double weight) {
        long[] list = fill[pivot];
        if (fillCounts[pivot] == list.length) {
            list = Arrays.copyOf(list, Math.max(FIRST_CAPACITY, 2 * list.length));
            fill[pivot] = list;
        }
        list[fillCounts[pivot]++] = pack(weight, later);
    }

    /** Finishes pivot k's row: its own entries and its fill, merged. Returns their sum. */
    double finishRow(int k) {
        int start = offsets[k];
        long most = (long) start + fillCounts[k] + original.length(k);
        if (most > targets.length) {
            resize(capacityFor(most));
        }
        int end = start;
        double sum = 0;
        for (int e = original.offsets[k], last = original.offsets[k + 1]; e < last; e++) {
            if (original.targets[e] > k) {
                end = merge(start, end, original.targets[e], original.weights[e]);
                sum += original.weights[e];
                originalEntries++;
            }
        }
        long[] list = fill[k];
        for (int e = 0; e < fillCounts[k]; e++) {
            end = merge(start, end, (int) list[e], weightOf(list[e]));
            sum += weightOf(list[e]);
        }
        fill[k] = EMPTY;
        offsets[k + 1] = end;
        return sum;
    }

    public static int capacityFor(long entries) {
        if (entries > GraphBuilder.MAX_RELATIONSHIPS) {
            throw new InfluenceException(
                    "The solver needs more than %,d entries for this graph. Project a part of it, or shorten the walks with some stubbornness or a lower discount.",
                    GraphBuilder.MAX_RELATIONSHIPS);
        }
        return (int) Math.min(GraphBuilder.MAX_RELATIONSHIPS, entries + entries / 3);
    }

    /** The entries of the rows up to k, for each that they had before any fill. */
    double growth(int k) {
        return offsets[k + 1] / (1.0 + originalEntries);
    }

    private int merge(int start, int end, int row, double weight) {
        if (slots[row] > start) {
            weights[slots[row] - 1] += weight;
            return end;
        }
        slots[row] = end + 1;
        targets[end] = row;
        weights[end] = weight;
        return end + 1;
    }

    private void resize(int capacity) {
        targets = kept.resized(targets, capacity);
        weights = kept.resized(weights, capacity);
    }

    SparseRows finish(Work work) {
        resize(offsets[offsets.length - 1]);
        return new SparseRows(offsets, targets, weights, false, work);
    }
}
