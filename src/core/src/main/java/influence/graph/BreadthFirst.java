package influence.graph;

import influence.runtime.Work;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Breadth-first search in compressed rows. Whoever searches keeps track of what has been seen. */
public record BreadthFirst(int[] offsets, int[] targets, Work work) {
    /** Is asked about each relationship of a node that was entered. */
    public interface Gate {
        /** Whether the search goes on at the target. True at most once for a target, and never for a start. */
        boolean enters(int source, int target);
    }

    public static BreadthFirst in(Graph graph, Work work) {
        return new BreadthFirst(graph.offsets(), graph.targets(), work);
    }

    public void from(IntStream starts, Gate gate) {
        staysWithin(Double.POSITIVE_INFINITY, starts, gate);
    }

    /** A search that ends with false as soon as more than {@code width} nodes wait. */
    public boolean staysWithin(double width, IntStream starts, Gate gate) {
        int[] queue = starts.toArray();
        for (int next = 0, size = queue.length; next < size; next++) {
            work.checkpoint(next + 1);
            int source = queue[next];
            for (int e = offsets[source]; e < offsets[source + 1]; e++) {
                if (gate.enters(source, targets[e])) {
                    queue = size < queue.length ? queue : Arrays.copyOf(queue, Math.min(2 * size, offsets.length));
                    queue[size++] = targets[e];
                }
            }
            if (size - next > width) {
                return false;
            }
        }
        return true;
    }
}
