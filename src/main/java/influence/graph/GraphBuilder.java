package influence.graph;

import influence.runtime.InfluenceException;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects relationships in any order, in pages so that nothing is copied as it grows. The graph does not depend on that order. */
public final class GraphBuilder {
    public static final int MAX_NODES = 250_000_000;
    public static final int MAX_RELATIONSHIPS = 2_000_000_000;

    /** Larger pages need fewer announcements, and waste more on a small graph. */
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
        List<Lease> leases = pages.stream().map(Page::lease).toList();
        pages.clear();
        // The pages' memory covers the sort's.
        work.forRanges(nodeCount, (from, to) -> {
            for (int i = from; i < to; i++) {
                sortRow(targets, weights, offsets[i], offsets[i + 1]);
            }
        });
        leases.forEach(Lease::close);
        return new Graph(offsets, targets, weights);
    }

    /** By target and then by weight. Sums round by their order, so that must not be the order of reading. */
    private static void sortRow(int[] targets, double[] weights, int from, int to) {
        boolean uniform = true;
        for (int e = from + 1; e < to; e++) {
            uniform &= weights[e] == weights[from];
        }
        if (uniform) {
            Arrays.sort(targets, from, to);
            return;
        }
        long[] targetsAndPlaces = new long[to - from];
        Arrays.setAll(targetsAndPlaces, place -> (long) targets[from + place] << Integer.SIZE | place);
        Arrays.sort(targetsAndPlaces);
        double[] unsorted = Arrays.copyOfRange(weights, from, to);
        for (int e = from; e < to; e++) {
            targets[e] = (int) (targetsAndPlaces[e - from] >>> Integer.SIZE);
            weights[e] = unsorted[(int) targetsAndPlaces[e - from]];
        }
        for (int start = from, end = from; start < to; start = end) {
            while (end < to && targets[end] == targets[start]) {
                end++;
            }
            Arrays.sort(weights, start, end);
        }
    }

    /** Gives back the built graph's memory, when the graph is dropped before the call ends. */
    public void release() {
        graphLease.close();
    }
}
