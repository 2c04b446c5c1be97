package influence.graph;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The largest entries of a vector, without sorting all of it. */
public final class Top {
    /** Beyond this count it pays to look first whether all entries are wanted. */
    private static final int MANY = 1000;

    /** A heap with the weakest kept index at its root, and their values in the same places, which spares a large one the cache misses. */
    private final int[] heap;

    private final double[] keys;
    private int size;

    private Top(int capacity) {
        heap = new int[capacity];
        keys = new double[capacity];
    }

    /** Up to {@code count} eligible indices with values above {@code floor}: largest first, then lowest index. */
    public static int[] of(double[] values, int count, double floor, IntPredicate eligible) {
        Top top = new Top(Math.min(count, values.length));
        double threshold = top.heap.length == 0 ? Double.POSITIVE_INFINITY : floor;
        for (int i = nextAbove(values, 0, threshold); i < values.length; i = nextAbove(values, i + 1, threshold)) {
            if (eligible.test(i)) {
                top.offer(i, values[i]);
                threshold = top.size == top.heap.length ? top.keys[0] : floor;
            }
        }
        int[] sorted = new int[top.size];
        while (top.size > 0) {
            sorted[--top.size] = top.heap[0];
            top.sink(top.heap[top.size], top.keys[top.size]);
        }
        return sorted;
    }

    /** A loop without calls, which the compiler makes several times faster. */
    private static int nextAbove(double[] values, int from, double threshold) {
        for (int i = from; i < values.length; i++) {
            if (values[i] > threshold) {
                return i;
            }
        }
        return values.length;
    }

    /** The sum of the {@code count} largest positive eligible values. */
    public static double sum(double[] values, int count, IntPredicate eligible) {
        if (count > MANY) {
            DoubleSummaryStatistics all = IntStream.range(0, values.length)
                    .filter(i -> values[i] > 0 && eligible.test(i))
                    .mapToDouble(i -> values[i])
                    .summaryStatistics();
            if (all.getCount() <= count) {
                return all.getSum();
            }
        }
        return Arrays.stream(of(values, count, 0, eligible))
                .mapToDouble(i -> values[i])
                .sum();
    }

    private boolean weakerThan(int slot, int index, double key) {
        return keys[slot] < key || (keys[slot] == key && heap[slot] > index);
    }

    private void put(int slot, int index, double key) {
        heap[slot] = index;
        keys[slot] = key;
    }

    private void offer(int index, double key) {
        if (size == heap.length) {
            sink(index, key);
            return;
        }
        int slot = size++;
        for (int parent = (slot - 1) / 2; slot > 0 && !weakerThan(parent, index, key); parent = (slot - 1) / 2) {
            put(slot, heap[parent], keys[parent]);
            slot = parent;
        }
        put(slot, index, key);
    }

    private void sink(int index, double key) {
        int slot = 0;
        for (int child = 1; child < size; child = 2 * slot + 1) {
            if (child + 1 < size && weakerThan(child + 1, heap[child], keys[child])) {
                child++;
            }
            if (!weakerThan(child, index, key)) {
                break;
            }
            put(slot, heap[child], keys[child]);
            slot = child;
        }
        if (size > 0) {
            put(slot, index, key);
        }
    }
}
