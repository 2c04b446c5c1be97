package influence.graph;

import influence.runtime.InfluenceException;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Collects relationships in any order, in pages so that nothing is copied as it grows. The graph does not depend on that order. */
public final class GraphBuilder {
    public static final int MAX_NODES = 250_000_000;
    public static final int MAX_RELATIONSHIPS = 2_000_000_000;

    /** Larger pages need fewer announcements, and waste more on a small graph. */
    private static final int PAGE = 1 << 10;

    private final int nodeCount;
    private final Work work;
    private final List<Page> pages = new ArrayList<>();
    private final Memory pageMemory;
    private Page current = new Page(new int[0], new int[0], new double[0]);
    private int size;

    private record Page(int[] sources, int[] targets, double[] weights) {}

    public GraphBuilder(int nodeCount, Work work) {
        requireNodeLimit(nodeCount);
        this.nodeCount = nodeCount;
        this.work = work;
        pageMemory = work.memory("reading the relationships");
    }

    public static void requireNodeLimit(int nodeCount) {
        if (nodeCount > MAX_NODES) {
            throw tooLarge(MAX_NODES, "nodes");
        }
    }

    /** {@code source} listens to {@code target}; the weight must be positive and finite. */
    public void add(int source, int target, double weight) {
        int slot = size % PAGE;
        if (slot == 0) {
            if (size >= MAX_RELATIONSHIPS) {
                throw tooLarge(MAX_RELATIONSHIPS, "relationships");
            }
            work.checkpoint();
            current = new Page(pageMemory.ints(PAGE), pageMemory.ints(PAGE), pageMemory.doubles(PAGE));
            pages.add(current);
        }
        current.sources[slot] = source;
        current.targets[slot] = target;
        current.weights[slot] = weight;
        size++;
    }

    /** For each relationship so far from another node to one of these, adds one of the same weight the other way round. */
    public void reciprocate(BitSet listeners) {
        for (int e = 0, end = listeners.isEmpty() ? 0 : size; e < end; e++) {
            work.checkpoint(e);
            Page page = pages.get(e / PAGE);
            int slot = e % PAGE;
            if (listeners.get(page.targets[slot]) && page.sources[slot] != page.targets[slot]) {
                add(page.targets[slot], page.sources[slot], page.weights[slot]);
            }
        }
    }

    private static InfluenceException tooLarge(int limit, String what) {
        return new InfluenceException("The projection has more than %,d %s. Project a part of the graph.", limit, what);
    }

    /** A graph that stays until the call ends. */
    public Graph build() {
        return build(work.memory("the projected graph"));
    }

    public Graph build(Memory memory) {
        memory.announce(Graph.bytes(nodeCount, size));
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

        pages.clear();
        // The pages' memory covers the sort's.
        work.forRanges(nodeCount, (from, to) -> {
            for (int i = from; i < to; i++) {
                sortRow(targets, weights, offsets[i], offsets[i + 1]);
            }
        });
        pageMemory.close();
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
}
