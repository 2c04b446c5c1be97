package influence.graph;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The largest entries of a vector, without sorting all of it. */
public final class Top {
    /** Beyond this count it pays to look first whether all entries are wanted. */
    private static final int MANY = 1000;

    private final double[] values;
    /** A heap with the weakest kept index at its root. */
    private final int[] heap;

    private int size;

    private Top(double[] values, int count) {
        this.values = values;
        this.heap = new int[Math.min(count, values.length)];
    }

    /** Up to {@code count} eligible indices with values above {@code floor}: largest first, then lowest index. */
    public static int[] of(double[] values, int count, double floor, IntPredicate eligible) {
        Top top = new Top(values, count);
        double threshold = top.heap.length == 0 ? Double.POSITIVE_INFINITY : floor;
        for (int i = nextAbove(values, 0, threshold); i < values.length; i = nextAbove(values, i + 1, threshold)) {
            if (eligible.test(i)) {
                top.offer(i);
                threshold = top.size == top.heap.length ? values[top.heap[0]] : floor;
            }
        }
        int[] sorted = new int[top.size];
        while (top.size > 0) {
            sorted[--top.size] = top.heap[0];
            top.sink(top.heap[top.size]);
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

    private boolean weaker(int a, int b) {
        return values[a] < values[b] || (values[a] == values[b] && a > b);
    }

    private void offer(int index) {
        if (size == heap.length) {
            sink(index);
            return;
        }
        int slot = size++;
        while (slot > 0 && weaker(index, heap[(slot - 1) / 2])) {
            heap[slot] = heap[(slot - 1) / 2];
            slot = (slot - 1) / 2;
        }
        heap[slot] = index;
    }

    private void sink(int index) {
        int slot = 0;
        for (int child = 1; child < size; child = 2 * slot + 1) {
            if (child + 1 < size && weaker(heap[child + 1], heap[child])) {
                child++;
            }
            if (!weaker(heap[child], index)) {
                break;
            }
            heap[slot] = heap[child];
            slot = child;
        }
        if (size > 0) {
            heap[slot] = index;
        }
    }
}
