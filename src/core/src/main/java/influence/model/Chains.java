package influence.model;

import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The strongest chains of listening that end at one node. A step from i to j has the share that the update rule gives j in
 * i's next opinion, and a chain the product of its steps. Dijkstra's algorithm on their logarithms finds the best, from the
 * end backwards, and only as far as it is asked to: m log n at worst.
 */
public final class Chains {
    private static final long QUEUED_BYTES = 40;

    private final Dynamics dynamics;
    private final BitSet followers;
    private final Graph listeners;
    private final Work work;
    /** {@code -ln} of each node's strength, and the next node on its chain. */
    private final double[] lengths;

    private final int[] next;
    /** The sum of parallel relationships, while one node's listeners are looked at. */
    private final double[] weights;

    private final double[] attention;
    private final BitSet settled = new BitSet();
    private final PriorityQueue<Reached> queue =
            new PriorityQueue<>(Comparator.comparingDouble(Reached::length).thenComparingInt(Reached::node));
    private int end = -1;

    private record Reached(int node, double length) {}

    /** {@code nodes} runs from the person to the end. */
    public record Chain(int[] nodes, double strength) {}

    public Chains(Model model, BitSet followers, Work work) {
        int n = model.graph().nodeCount();
        dynamics = model.dynamics();
        this.followers = followers;
        this.work = work;
        Memory memory = work.memory("the chains");
        listeners =
                model.graph().symmetric(work) ? model.graph() : model.graph().reversed(memory, work);
        memory.announce(QUEUED_BYTES * n);
        lengths = memory.doubles(n);
        next = memory.ints(n);
        weights = memory.doubles(n);
        attention = memory.doubles(n);
    }

    /** For a person who hears {@code source}, however indirectly. Calls with the same source in a row share their work. */
    public Chain strongest(int person, int source) {
        if (source != end) {
            end = source;
            Arrays.fill(lengths, Double.POSITIVE_INFINITY);
            settled.clear();
            queue.clear();
            lengths[source] = 0;
            queue.add(new Reached(source, 0));
        }
        for (long step = 0; !settled.get(person); step++) {
            work.checkpoint(step);
            int node = queue.remove().node;
            if (!settled.get(node)) {
                settle(node);
            }
        }
        IntStream nodes = IntStream.iterate(person, node -> node >= 0, node -> node == source ? -1 : next[node]);
        return new Chain(nodes.toArray(), Math.exp(-lengths[person]));
    }

    private void settle(int node) {
        settled.set(node);
        listeners.spreadToOthers(node, 1, weights);
        for (int e = listeners.offsets()[node]; e < listeners.offsets()[node + 1]; e++) {
            int listener = listeners.targets()[e];
            if (weights[listener] > 0 && !settled.get(listener)) {
                if (attention[listener] == 0) {
                    attention[listener] = dynamics.totalWeight(listener) + dynamics.outsideTrust(listener, followers);
                }
                double length = lengths[node] + Math.log(attention[listener] / weights[listener]);
                if (length < lengths[listener]) {
                    lengths[listener] = length;
                    next[listener] = node;
                    queue.add(new Reached(listener, length));
                }
            }
            weights[listener] = 0;
        }
    }
}
