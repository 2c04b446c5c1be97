package influence.graph;

import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The strongly connected components, by Tarjan's algorithm without recursion. They are numbered so that a node listens
 * only to components with its own number or a lower one. A closed group is a component that no relationship leaves.
 */
public final class Components {
    private final int[] component;
    private final int[] sizes;
    private final BitSet closed = new BitSet();

    Components(Graph graph, Work work) {
        int n = graph.nodeCount();
        component = new int[n];
        int count;
        try (Memory memory = work.memory("finding the closed groups")) {
            count = new Search(graph, component, memory, work).run();
        }
        sizes = new int[count];
        for (int of : component) {
            sizes[of]++;
        }
        closed.set(0, count);
        // The first component is closed by construction, and on most graphs it holds most relationships.
        for (int i = 0; i < n; i++) {
            work.checkpoint(i);
            for (int e = graph.offsets()[i]; component[i] > 0 && e < graph.offsets()[i + 1]; e++) {
                if (component[graph.targets()[e]] != component[i]) {
                    closed.clear(component[i]);
                    break;
                }
            }
        }
    }

    public int count() {
        return sizes.length;
    }

    public int of(int node) {
        return component[node];
    }

    public int size(int index) {
        return sizes[index];
    }

    public int largestSize() {
        return Arrays.stream(sizes).max().orElse(0);
    }

    /** The numbers of the closed groups, as a copy. */
    public BitSet closedGroups() {
        return (BitSet) closed.clone();
    }

    /** The nodes of the largest component, ascending; of equally large ones, that with the lowest node. */
    public int[] largest() {
        int best = component[0];
        for (int of : component) {
            best = sizes[of] > sizes[best] ? of : best;
        }
        int chosen = best;
        return IntStream.range(0, component.length)
                .filter(i -> component[i] == chosen)
                .toArray();
    }

    private static final class Search {
        private final int[] offsets;
        private final int[] targets;
        private final Work work;
        /** 0 before a node's visit, then its visit number, then MAX_VALUE minus its component. */
        private final int[] mark;

        private final int[] path;
        private final int[] nextEdge;
        private final int[] low;
        private final int[] unassigned;
        private int visits;
        private int waiting;
        private int count;

        Search(Graph graph, int[] mark, Memory memory, Work work) {
            this.offsets = graph.offsets();
            this.targets = graph.targets();
            this.work = work;
            this.mark = mark;
            path = memory.ints(mark.length);
            nextEdge = memory.ints(mark.length);
            low = memory.ints(mark.length);
            unassigned = memory.ints(mark.length);
        }

        int run() {
            for (int root = 0; root < mark.length; root++) {
                if (mark[root] == 0) {
                    enter(root, 0);
                    for (int depth = 0; depth >= 0; ) {
                        depth = advance(depth);
                    }
                }
            }
            Arrays.setAll(mark, i -> Integer.MAX_VALUE - mark[i]);
            return count;
        }

        private void enter(int node, int depth) {
            work.checkpoint(visits);
            mark[node] = ++visits;
            path[depth] = node;
            nextEdge[depth] = offsets[node];
            low[depth] = visits;
            unassigned[waiting++] = node;
        }

        private int advance(int depth) {
            int node = path[depth];
            int lowest = low[depth];
            for (int e = nextEdge[depth], end = offsets[node + 1]; e < end; e++) {
                int seen = mark[targets[e]];
                if (seen == 0) {
                    nextEdge[depth] = e + 1;
                    low[depth] = lowest;
                    enter(targets[e], depth + 1);
                    return depth + 1;
                }
                lowest = Math.min(lowest, seen);
            }
            if (lowest == mark[node]) {
                do {
                    mark[unassigned[--waiting]] = Integer.MAX_VALUE - count;
                } while (unassigned[waiting] != node);
                count++;
            } else {
                low[depth - 1] = Math.min(low[depth - 1], lowest);
            }
            return depth - 1;
        }
    }
}
