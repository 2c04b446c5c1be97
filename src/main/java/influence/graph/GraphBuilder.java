package influence.graph;

import influence.runtime.InfluenceException;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects relationships in any order, in pages so that nothing is copied as it grows. */
public final class GraphBuilder {
    public static final int MAX_NODES = 250_000_000;
    public static final int MAX_RELATIONSHIPS = 2_000_000_000;

    private static final int PAGE = 1 << 10;
    private static final int RELATIONSHIP_BYTES = 16;

    private final int nodeCount;
    private final Work work;
    private final List<Page> pages = new ArrayList<>();
    private Page current = new Page(new int[0], new int[0], new double[0], () -> {});
    private int size;
    private Lease graphLease = () -> {};

    private record Page(int[] sources, int[] targets, double[] weights, Lease lease) {}

    public GraphBuilder(int nodeCount, Work work) {
        requireNodeLimit(nodeCount);
        this.nodeCount = nodeCount;
        this.work = work;
    }

    public static void requireNodeLimit(int nodeCount) {
        if (nodeCount > MAX_NODES) {
            throw tooLarge(MAX_NODES, "nodes");
        }
    }

    /** The heap that collecting takes, beside the finished graph. */
    public static long bytes(long relationships) {
        return RELATIONSHIP_BYTES * PAGE * ((relationships + PAGE - 1) / PAGE);
    }

    /** {@code source} listens to {@code target}; the weight must be positive and finite. */
    public void add(int source, int target, double weight) {
        int slot = size % PAGE;
        if (slot == 0) {
            if (size >= MAX_RELATIONSHIPS) {
                throw tooLarge(MAX_RELATIONSHIPS, "relationships");
            }
            work.checkpoint();
            Lease lease = work.reserve((long) RELATIONSHIP_BYTES * PAGE, "reading the relationships");
            current = new Page(new int[PAGE], new int[PAGE], new double[PAGE], lease);
            pages.add(current);
        }
        current.sources[slot] = source;
        current.targets[slot] = target;
        current.weights[slot] = weight;
        size++;
    }

    private static InfluenceException tooLarge(int limit, String what) {
        return new InfluenceException("The projection has more than %,d %s. Project a part of the graph.", limit, what);
    }

    public Graph build() {
        graphLease = work.reserve(Graph.bytes(nodeCount, size), "the projected graph");
        int[] offsets = new int[nodeCount + 1];
        for (int e = 0; e < size; e++) {
            work.checkpoint(e);
            offsets[pages.get(e / PAGE).sources[e % PAGE]]++;
        }
        Arrays.setAll(offsets, i -> i == 0 ? offsets[0] : offsets[i] + offsets[i - 1]);
        int[] targets = new int[size];
        double[] weights = new double[size];
        for (int e = size - 1; e >= 0; e--) {
            work.checkpoint(e);
            Page page = pages.get(e / PAGE);
            int slot = --offsets[page.sources[e % PAGE]];
            targets[slot] = page.targets[e % PAGE];
            weights[slot] = page.weights[e % PAGE];
        }
        pages.forEach(page -> page.lease.close());
        pages.clear();
        return new Graph(offsets, targets, weights);
    }

    /** Gives back the built graph's memory, when the graph is dropped before the call ends. */
    public void release() {
        graphLease.close();
    }
}
