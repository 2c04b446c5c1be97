package influence.algebra;

import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The numbering that iteration uses: components in topological order, so that one sweep solves the acyclic part, and
 * within each the most listened-to nodes first, so that they share the cache.
 *
 * @param nodes the node at each position
 * @param positions the position of each node
 * @param entries the relationships that are not self-loops
 */
record SweepOrder(int[] nodes, int[] positions, int entries) {
    private static final int BUCKETS = 128;

    /** Each node's number of relationships from other nodes. */
    static int[] countListeners(Graph graph, Work work) {
        int[] listeners = new int[graph.nodeCount()];
        for (int i = 0; i < listeners.length; i++) {
            work.checkpoint(i);
            for (int e = graph.offsets()[i]; e < graph.offsets()[i + 1]; e++) {
                listeners[graph.targets()[e]] += graph.targets()[e] == i ? 0 : 1;
            }
        }
        return listeners;
    }

    static SweepOrder of(Components components, int[] listeners) {
        int[] nodes = IntStream.range(0, listeners.length).toArray();
        nodes = sortedBy(nodes, BUCKETS, node -> BUCKETS - 1 - magnitude(listeners[node]));
        nodes = sortedBy(nodes, components.count(), components::of);
        int[] positions = new int[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            positions[nodes[i]] = i;
        }
        return new SweepOrder(nodes, positions, Arrays.stream(listeners).sum());
    }

    /** Two steps for each doubling: coarse, so that the order the nodes came in keeps its locality. */
    private static int magnitude(int count) {
        return Long.SIZE - Long.numberOfLeadingZeros((long) count * count);
    }

    private static int[] sortedBy(int[] nodes, int keys, IntUnaryOperator key) {
        int[] next = new int[keys + 1];
        for (int node : nodes) {
            next[key.applyAsInt(node) + 1]++;
        }
        for (int k = 0; k < keys; k++) {
            next[k + 1] += next[k];
        }
        int[] sorted = new int[nodes.length];
        for (int node : nodes) {
            sorted[next[key.applyAsInt(node)]++] = node;
        }
        return sorted;
    }
}
