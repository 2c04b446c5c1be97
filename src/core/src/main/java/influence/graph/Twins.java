package influence.graph;

import influence.runtime.Work;

/** Tells which of some nodes are twins: exchanging the two maps the graph onto itself. It compares hashes of 64 bits of their ties. */
public final class Twins {
    private final Graph graph;
    private final int[] places;
    private final long[] hashes;

    /** One pass over the graph. {@code places} numbers the nodes of interest from 0 up to {@code count}, and is negative for the others. */
    public Twins(Graph graph, int[] places, int count, Work work) {
        this.graph = graph;
        this.places = places;
        hashes = new long[count];
        for (int node = 0; node < places.length; node++) {
            work.checkpoint(node);
            for (int e = graph.offsets()[node], end = graph.offsets()[node + 1]; e < end; e++) {
                int other = graph.targets()[e];
                if (places[other] >= 0 && other != node) {
                    hashes[places[other]] += hash(node, graph.weights()[e]);
                }
                if (places[node] >= 0 && other != node) {
                    hashes[places[node]] += hash(~other, graph.weights()[e]);
                }
            }
        }
    }

    /** A speaker goes by the complement of its number, and a listener by the number itself. */
    private static long hash(int end, double weight) {
        return weight == 0 ? 0 : Graph.mixed(Graph.mixed(end) + Double.doubleToRawLongBits(weight));
    }

    public boolean are(int one, int other) {
        double between = graph.weight(one, other);
        return between == graph.weight(other, one)
                && hashes[places[one]] - hash(other, between) - hash(~other, between)
                        == hashes[places[other]] - hash(one, between) - hash(~one, between);
    }
}
