package influence.graph;

import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A weighted directed multigraph in compressed rows: node i listens to {@code targets[e]} with the positive weight
 * {@code weights[e]}, for e from {@code offsets[i]} up to {@code offsets[i + 1]}. Each row is sorted by target. Self-loops and parallel
 * relationships are kept apart. The arrays are shared with the kernels and must not be modified.
 */
public final class Graph {
    private final int[] offsets;
    private final int[] targets;
    private final double[] weights;
    private final double[] outflow;
    private final double meanWeight;
    private final boolean uniform;
    private @Nullable Components components;
    private @Nullable Boolean symmetric;

    public Graph(int[] offsets, int[] targets, double[] weights) {
        this(offsets, targets, weights, 0);
    }

    /** A {@code unit} of 0 stands for the mean weight. */
    private Graph(int[] offsets, int[] targets, double[] weights, double unit) {
        this.offsets = offsets;
        this.targets = targets;
        this.weights = weights;
        this.outflow = new double[offsets.length - 1];
        uniform = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
        double total = 0;
        for (int i = 0; i < outflow.length; i++) {
            double toOthers = 0;
            for (int e = offsets[i]; e < offsets[i + 1]; e++) {
                total += weights[e];
                toOthers += targets[e] == i ? 0 : weights[e];
            }
            outflow[i] = toOthers;
        }
        this.meanWeight = unit > 0 ? unit : targets.length == 0 ? 1 : total / targets.length;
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

    public int degree(int node) {
        return offsets[node + 1] - offsets[node];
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

    /** What a share is measured against: the node's {@link #totalWeight}, or one unit if it listens to nobody. */
    public double contactWeight(int node) {
        double total = totalWeight(node);
        return total == 0 ? unit() : total;
    }

    /** How many nodes neither listen to another node nor are listened to by one. */
    public int isolatedCount(Work work) {
        BitSet tied = new BitSet();
        for (int node = 0; node < nodeCount(); node++) {
            work.checkpoint(node);
            for (int e = offsets[node]; outflow[node] > 0 && e < offsets[node + 1]; e++) {
                tied.set(node);
                tied.set(targets[e]);
            }
        }
        return nodeCount() - tied.cardinality();
    }

    /** How many of these nodes, which are distinct, have listeners but listen to nobody else. */
    public int silentCount(int[] nodes, Work work) {
        BitSet unheard = new BitSet();
        Arrays.stream(nodes).filter(node -> outflow[node] == 0).forEach(unheard::set);
        int candidates = unheard.cardinality();
        for (int node = 0; node < nodeCount() && !unheard.isEmpty(); node++) {
            work.checkpoint(node);
            for (int e = offsets[node]; outflow[node] > 0 && e < offsets[node + 1]; e++) {
                if (unheard.get(targets[e])) {
                    unheard.clear(targets[e]);
                }
            }
        }
        return candidates - unheard.cardinality();
    }

    /** Whether all weights are equal. */
    public boolean uniform() {
        return uniform;
    }

    /** The model's unit: the mean weight, or 1 without relationships. */
    public double unit() {
        return meanWeight;
    }

    /** The total weight with which {@code node} listens to {@code other}. */
    public double weight(int node, int other) {
        double total = 0;
        for (int e = firstTo(node, other); e < offsets[node + 1] && targets[e] == other; e++) {
            total += weights[e];
        }
        return total;
    }

    /** The parallel relationships with which {@code node} listens to {@code other}. */
    public int relationshipCount(int node, int other) {
        return firstTo(node, other + 1) - firstTo(node, other);
    }

    /** The node's first relationship to this node or a higher one. */
    public int firstTo(int node, int other) {
        int first = Arrays.binarySearch(targets, offsets[node], offsets[node + 1], other);
        while (first > offsets[node] && targets[first - 1] == other) {
            first--;
        }
        return first < 0 ? ~first : first;
    }

    /** The weighted sum of {@code values} over the other nodes that {@code node} listens to. */
    public double heardFromOthers(int node, double[] values) {
        double sum = 0;
        for (int e = offsets[node]; e < offsets[node + 1]; e++) {
            sum += targets[e] == node ? 0 : weights[e] * values[targets[e]];
        }
        return sum;
    }

    /** {@code (L v)_i}, summed from differences: they keep their digits where v is nearly constant. */
    public double laplacian(int node, double[] values) {
        double own = values[node];
        double sum = 0;
        for (int e = offsets[node], end = offsets[node + 1]; e < end; e++) {
            sum += weights[e] * (own - values[targets[e]]);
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

    /** A lower bound on the node's diagonal entry of {@code (L + diag(leak))^-1}, from the walks that return in two steps. */
    public double diagonalByShortReturns(int node, double[] leak) {
        boolean mirrored = Boolean.TRUE.equals(symmetric);
        double escaping = leak[node];
        for (int e = offsets[node]; e < offsets[node + 1]; e++) {
            int other = targets[e];
            if (other != node) {
                double back = mirrored ? weight(node, other) : weight(other, node);
                escaping += weights[e] * (1 - back / (outflow[other] + leak[other]));
            }
        }
        return 1 / escaping;
    }

    /** Receives a node and the weight of one relationship. */
    public interface Neighbour {
        void accept(int node, double weight);
    }

    /** Visits the relationships from other nodes to this one. Unless they are known to be symmetric, it reads them all. */
    public void forListeners(int node, Neighbour visitor) {
        boolean mirrored = Boolean.TRUE.equals(symmetric);
        int end = mirrored ? offsets[node + 1] : targets.length;
        for (int e = mirrored ? offsets[node] : 0, source = 0; e < end; e++) {
            if (mirrored && targets[e] != node) {
                visitor.accept(targets[e], weights[e]);
            } else if (!mirrored && targets[e] == node) {
                while (offsets[source + 1] <= e) {
                    source++;
                }
                if (source != node) {
                    visitor.accept(source, weights[e]);
                }
            }
        }
    }

    /**
     * Whether each relationship has a twin of the same weight the other way round. Hashes of 64 bits cancel if so, which
     * needs no transpose.
     */
    public boolean symmetric(Work work) {
        if (symmetric == null) {
            AtomicLong balance = new AtomicLong();
            work.forRanges(nodeCount(), (from, to) -> {
                long sum = 0;
                for (int i = from; i < to; i++) {
                    for (int e = offsets[i]; e < offsets[i + 1]; e++) {
                        long pair = (long) Math.min(i, targets[e]) << Integer.SIZE | Math.max(i, targets[e]);
                        sum += Integer.signum(targets[e] - i)
                                * mixed(mixed(pair) + Double.doubleToRawLongBits(weights[e]));
                    }
                }
                balance.addAndGet(sum);
            });
            symmetric = balance.get() == 0;
        }
        return symmetric;
    }

    /** The finaliser of SplitMix64. */
    static long mixed(long bits) {
        long once = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
        long twice = (once ^ once >>> 27) * 0x94D049BB133111EBL;
        return twice ^ twice >>> 31;
    }

    public Components components(Work work) {
        if (components == null) {
            components = new Components(this, work);
        }
        return components;
    }

    /** Without the relationships at these places in {@link #targets}, and with the same unit. */
    public Graph without(BitSet removed, Memory memory) {
        int size = targets.length - removed.cardinality();
        memory.announce(bytes(nodeCount(), size));
        int[] newOffsets = new int[offsets.length];
        int[] newTargets = new int[size];
        double[] newWeights = new double[size];
        for (int from = 0, gone = 0, node = 0; from <= targets.length; gone++) {
            int next = removed.nextSetBit(from);
            int to = next < 0 ? targets.length : next;
            System.arraycopy(targets, from, newTargets, from - gone, to - from);
            System.arraycopy(weights, from, newWeights, from - gone, to - from);
            for (; node < offsets.length && offsets[node] <= to; node++) {
                newOffsets[node] = offsets[node] - gone;
            }
            from = to + 1;
        }
        return new Graph(newOffsets, newTargets, newWeights, unit());
    }

    /** The places in {@link #targets} of the relationships of {@code part}, which are among this graph's. */
    public BitSet placesOf(Graph part) {
        BitSet places = new BitSet();
        for (int node = 0; node < nodeCount(); node++) {
            for (int e = offsets[node], p = part.offsets[node]; p < part.offsets[node + 1]; e++) {
                if (targets[e] == part.targets[p] && weights[e] == part.weights[p]) {
                    places.set(e);
                    p++;
                }
            }
        }
        return places;
    }

    /** With every relationship turned round. */
    public Graph reversed(Memory memory, Work work) {
        GraphBuilder builder = new GraphBuilder(nodeCount(), work);
        for (int i = 0; i < nodeCount(); i++) {
            for (int e = offsets[i]; e < offsets[i + 1]; e++) {
                builder.add(targets[e], i, weights[e]);
            }
        }
        return builder.build(memory);
    }

    /** The subgraph on {@code kept}, which is ascending; its node i is {@code kept[i]}. */
    public Graph induced(int[] kept, Work work) {
        GraphBuilder builder = new GraphBuilder(kept.length, work);
        try (Memory memory = work.memory("the largest component")) {
            int[] position = memory.ints(nodeCount());
            Arrays.fill(position, -1);
            for (int i = 0; i < kept.length; i++) {
                position[kept[i]] = i;
            }
            for (int node : kept) {
                for (int e = offsets[node]; e < offsets[node + 1]; e++) {
                    if (position[targets[e]] >= 0) {
                        builder.add(position[node], position[targets[e]], weights[e]);
                    }
                }
            }
        }
        return builder.build();
    }
}
