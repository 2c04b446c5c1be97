package influence.graph;

import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A weighted directed multigraph in compressed rows: node i listens to {@code targets[e]} with the positive weight
 * {@code weights[e]}, for e from {@code offsets[i]} up to {@code offsets[i + 1]}. Self-loops and parallel
 * relationships are kept as they came. The arrays are shared with the kernels and must not be modified.
 */
public final class Graph {
    private final int[] offsets;
    private final int[] targets;
    private final double[] weights;
    private final double[] outflow;
    private final double meanWeight;
    private @Nullable Components components;

    public Graph(int[] offsets, int[] targets, double[] weights) {
        this.offsets = offsets;
        this.targets = targets;
        this.weights = weights;
        this.outflow = new double[offsets.length - 1];
        double total = 0;
        for (int i = 0; i < outflow.length; i++) {
            double toOthers = 0;
            for (int e = offsets[i]; e < offsets[i + 1]; e++) {
                total += weights[e];
                toOthers += targets[e] == i ? 0 : weights[e];
            }
            outflow[i] = toOthers;
        }
        this.meanWeight = targets.length == 0 ? 1 : total / targets.length;
    }

    /** The heap that a graph takes, with its components. */
    public static long bytes(long nodes, long relationships) {
        return 21 * nodes + 12 * relationships;
    }

    public int nodeCount() {
        return outflow.length;
    }

    public int relationshipCount() {
        return targets.length;
    }

    public int[] offsets() {
        return offsets;
    }

    public int[] targets() {
        return targets;
    }

    public double[] weights() {
        return weights;
    }

    /** Each node's total weight on other nodes, which is the Laplacian's diagonal. */
    public double[] outflow() {
        return outflow;
    }

    /** A node's weight on everyone, itself included. */
    public double totalWeight(int node) {
        double total = 0;
        for (int e = offsets[node]; e < offsets[node + 1]; e++) {
            total += weights[e];
        }
        return total;
    }

    /** The model's unit: the mean weight, or 1 without relationships. */
    public double unit() {
        return meanWeight;
    }

    /** The weighted sum of {@code values} over the other nodes that {@code node} listens to. */
    public double heardFromOthers(int node, double[] values) {
        double sum = 0;
        for (int e = offsets[node]; e < offsets[node + 1]; e++) {
            sum += targets[e] == node ? 0 : weights[e] * values[targets[e]];
        }
        return sum;
    }

    /** Adds to {@code into}, for each other node that {@code node} listens to, {@code amount} times the weight. */
    public void spreadToOthers(int node, double amount, double[] into) {
        for (int e = offsets[node]; e < offsets[node + 1]; e++) {
            if (targets[e] != node) {
                into[targets[e]] += amount * weights[e];
            }
        }
    }

    public Components components(Work work) {
        if (components == null) {
            components = new Components(this, work);
        }
        return components;
    }

    /** A builder that holds every relationship turned round. */
    public GraphBuilder reversed(Work work) {
        GraphBuilder builder = new GraphBuilder(nodeCount(), work);
        for (int i = 0; i < nodeCount(); i++) {
            for (int e = offsets[i]; e < offsets[i + 1]; e++) {
                builder.add(targets[e], i, weights[e]);
            }
        }
        return builder;
    }

    /** The subgraph on {@code kept}, which is ascending; its node i is {@code kept[i]}. */
    public Graph induced(int[] kept, Work work) {
        Lease lease = work.reserve(4L * nodeCount(), "the largest component");
        int[] position = new int[nodeCount()];
        Arrays.fill(position, -1);
        for (int i = 0; i < kept.length; i++) {
            position[kept[i]] = i;
        }
        GraphBuilder builder = new GraphBuilder(kept.length, work);
        for (int node : kept) {
            for (int e = offsets[node]; e < offsets[node + 1]; e++) {
                if (position[targets[e]] >= 0) {
                    builder.add(position[node], position[targets[e]], weights[e]);
                }
            }
        }
        lease.close();
        return builder.build();
    }
}
