package influence.algebra.routing;

import influence.algebra.matrix.Subgraph;
import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The condensation of a graph: its strongly connected components in topological order, with the relationships between
 * them. In that order A is block triangular.
 */
public final class Condensation {
    /** The nodes by component, those that are listened to first. */
    final int[] nodes;
    /** The components of several nodes, in the same order, and the position in {@link #nodes} at which each starts. */
    public final List<Subgraph> parts = new ArrayList<>();

    final int[] starts;

    /** By position: the relationships that leave a node's component. */
    private final int[] offsets;

    private final int[] targets;
    private final double[] weights;
    private final Components components;
    private final int[] firstPositions;
    private final int[] places;

    public Condensation(Graph graph, Memory memory, Work work) {
        int n = graph.nodeCount();
        components = graph.components(work);
        // Where nothing can leave a component, nobody has to look.
        boolean closed = components.count() == 1 || graph.symmetric(work);
        int leaving = closed ? 0 : countLeaving(graph, work);
        firstPositions = memory.ints(components.count() + 1);
        for (int c = 0; c < components.count(); c++) {
            firstPositions[c + 1] = firstPositions[c] + components.size(c);
        }
        nodes = memory.ints(n);
        places = memory.ints(n);
        // For the parts' members.
        memory.announce((long) Integer.BYTES * n);
        int[] filled = new int[components.count()];
        for (int node = 0; node < n; node++) {
            places[node] = filled[components.of(node)]++;
            nodes[position(node)] = node;
        }
        starts = IntStream.range(0, components.count())
                .filter(c -> components.size(c) > 1)
                .map(c -> firstPositions[c])
                .toArray();
        BitSet closedGroups = components.closedGroups();
        for (int start : starts) {
            int end = start + components.size(components.of(nodes[start]));
            parts.add(new Subgraph(
                    graph,
                    components,
                    Arrays.copyOfRange(nodes, start, end),
                    places,
                    null,
                    closedGroups.get(components.of(nodes[start]))));
        }
        offsets = memory.ints(n + 1);
        targets = memory.ints(leaving);
        weights = memory.doubles(leaving);
        if (leaving > 0) {
            collectLeaving(graph, work);
        }
    }

    /** Nothing leaves the first component, which on many graphs holds most relationships. */
    private boolean leaves(int node, int target) {
        return components.of(node) > 0 && components.of(target) != components.of(node);
    }

    private int countLeaving(Graph graph, Work work) {
        return (int) work.sum(graph.nodeCount(), (from, to) -> {
            int count = 0;
            for (int node = from; node < to; node++) {
                for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
                    count += leaves(node, graph.targets()[e]) ? 1 : 0;
                }
            }
            return count;
        });
    }

    private void collectLeaving(Graph graph, Work work) {
        int count = 0;
        for (int position = 0; position < nodes.length; position++) {
            work.checkpoint(position);
            int node = nodes[position];
            for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
                if (leaves(node, graph.targets()[e])) {
                    targets[count] = graph.targets()[e];
                    weights[count++] = graph.weights()[e];
                }
            }
            offsets[position + 1] = count;
        }
    }

    private int position(int node) {
        return firstPositions[components.of(node)] + places[node];
    }

    /** The index in {@link #parts} of a node's component; negative if the node is alone in it. */
    int partOf(int node) {
        return Arrays.binarySearch(starts, firstPositions[components.of(node)]);
    }

    int leavingCount() {
        return targets.length;
    }

    double weightLeaving(int node) {
        if (targets.length == 0) {
            return 0;
        }
        double sum = 0;
        for (int position = position(node), e = offsets[position]; e < offsets[position + 1]; e++) {
            sum += weights[e];
        }
        return sum;
    }

    /** {@code sum_j W_ij x_j} over the other components, for the node i at this position. */
    double heard(int position, double[] x) {
        double sum = 0;
        for (int e = offsets[position], end = offsets[position + 1]; e < end; e++) {
            sum += weights[e] * x[targets[e]];
        }
        return sum;
    }

    /** {@code u_j += u_i W_ij} in the other components, for the node i at this position. */
    void pass(int position, double[] u) {
        double amount = u[nodes[position]];
        for (int e = offsets[position], end = offsets[position + 1]; amount != 0 && e < end; e++) {
            u[targets[e]] += weights[e] * amount;
        }
    }
}
