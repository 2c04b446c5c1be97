package influence.algebra.direct;

import influence.algebra.matrix.Subgraph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An elimination order with little fill: approximate minimum degree on the quotient graph (Amestoy, Davis and Duff 1996),
 * for the pattern made symmetric. Nodes that a pivot leaves with no neighbour outside its clique go with it. It gives up
 * early on a graph that will not factor within a limit.
 */
final class MinimumDegree {
    /** A node's lists, without their entries. */
    private static final long LIST_BYTES = 56;

    private final Work work;
    private final int n;
    /** For a remaining node: its remaining neighbours first, then the eliminated nodes whose cliques it is in. */
    private final int[][] adjacent;

    private final int[] neighbourCount;
    private final int[] adjacentCount;
    /** For an eliminated node: the nodes that were its neighbours then. */
    private final int[][] cliques;

    /** For a pivot: those of them that did not go with it, and now form a clique. */
    private final int[][] remaining;

    private final boolean[] absorbed;
    /** Hubs are left to the end, because updating one costs its degree for each of its neighbours. */
    private final boolean[] hub;

    private final int[] mark;
    private final int[] outside;
    private final int[] scratch;
    private final int[] order;
    private final DegreeQueue queue;
    private final Memory memory;
    private int eliminated;
    private long entries;
    private long reservedEntries;
    private double operations;

    private MinimumDegree(Subgraph part, Memory memory, Work work) {
        this.work = work;
        this.memory = memory;
        n = part.size();
        memory.announce(LIST_BYTES * n + 2L * Integer.BYTES * part.relationships());
        adjacent = new int[n][];
        cliques = new int[n][];
        remaining = new int[n][];
        neighbourCount = memory.ints(n);
        adjacentCount = memory.ints(n);
        absorbed = memory.flags(n);
        hub = memory.flags(n);
        mark = memory.ints(n);
        outside = memory.ints(n);
        scratch = memory.ints(n);
        order = memory.ints(n);
        queue = new DegreeQueue(n, memory);
    }

    /** Null if the factors would exceed the limit. */
    static @Nullable FillPattern order(Subgraph part, FillLimit limit, Work work) {
        try (Memory memory = work.memory("ordering the rows for factorisation")) {
            MinimumDegree ordering = new MinimumDegree(part, memory, work);
            ordering.connect(part);
            return ordering.eliminateWithin(limit) ? FillPattern.of(ordering.order, ordering.cliques, work) : null;
        }
    }

    private void forLinks(Subgraph part, IntBinaryOperator visitor) {
        for (int i = 0; i < n; i++) {
            work.checkpoint(i + 1);
            for (int e = part.first(i); e < part.end(i); e++) {
                int j = part.target(i, e);
                if (j >= 0) {
                    visitor.applyAsInt(i, j);
                    visitor.applyAsInt(j, i);
                }
            }
        }
    }

    private void connect(Subgraph part) {
        forLinks(part, (i, j) -> scratch[i]++);
        Arrays.setAll(adjacent, i -> new int[scratch[i]]);
        forLinks(part, (i, j) -> adjacent[i][adjacentCount[i]++] = j);
        for (int i = n - 1; i >= 0; i--) {
            work.checkpoint(i + 1);
            for (int a = 0; a < adjacentCount[i]; a++) {
                int j = adjacent[i][a];
                if (mark[j] != -1 - i) {
                    mark[j] = -1 - i;
                    adjacent[i][neighbourCount[i]++] = j;
                }
            }
            adjacentCount[i] = neighbourCount[i];
            hub[i] = neighbourCount[i] > 32 + 2 * Math.sqrt(n);
            if (!hub[i]) {
                queue.put(i, neighbourCount[i]);
            }
        }
    }

    private boolean eliminateWithin(FillLimit limit) {
        for (int pivots = 0; !queue.isEmpty(); ) {
            if (++pivots % 256 == 0) {
                work.progress("ordering the rows for factorisation", eliminated, n);
            }
            int degree = eliminate(queue.poll());
            // Degrees hardly fall again, so the nodes that remain will cost about this much each.
            double expected = (double) degree * degree * (n - eliminated) / 3;
            if (operations + expected > limit.operations() || entries > limit.entries()) {
                return false;
            }
        }
        int[] hubs = IntStream.range(0, n).filter(i -> hub[i]).toArray();
        double size = hubs.length;
        if (operations + size * size * size / 3 > limit.operations() || entries + size * size / 2 > limit.entries()) {
            return false;
        }
        for (int h = 0; h < hubs.length; h++) {
            record(hubs[h], hubs, h + 1, hubs.length);
        }
        return true;
    }

    private void record(int pivot, int[] members, int from, int to) {
        entries += to - from;
        operations += (double) (to - from) * (to - from);
        if (entries > reservedEntries) {
            long more = entries - reservedEntries + n;
            memory.announce(Integer.BYTES * more);
            reservedEntries += more;
        }
        cliques[pivot] = Arrays.copyOfRange(members, from, to);
        order[eliminated++] = pivot;
    }

    /** Returns the pivot's external degree. */
    private int eliminate(int pivot) {
        int stamp = eliminated + 1;
        int size = formElement(pivot, stamp);
        findSetDifferences(pivot, stamp);
        int enclosed = updateDegreesAndMassEliminate(pivot, stamp, size);
        remaining[pivot] = cliques[order[eliminated - 1]];
        for (int member : remaining[pivot]) {
            if (!hub[member]) {
                queue.put(member, Math.min(n - eliminated - 1, size - enclosed - 1 + outside[member]));
            }
        }
        return size - enclosed;
    }

    /** Joins the pivot's neighbours and cliques into one new clique, which absorbs those. Returns its size. */
    private int formElement(int pivot, int stamp) {
        mark[pivot] = stamp;
        int size = collect(adjacent[pivot], neighbourCount[pivot], stamp, 0);
        for (int a = neighbourCount[pivot]; a < adjacentCount[pivot]; a++) {
            int clique = adjacent[pivot][a];
            if (!absorbed[clique]) {
                size = collect(remaining[clique], remaining[clique].length, stamp, size);
                absorbed[clique] = true;
            }
        }
        record(pivot, scratch, 0, size);
        return size;
    }

    /** For each older clique that meets the new one, how many of its nodes are outside that. */
    private void findSetDifferences(int pivot, int stamp) {
        for (int member : cliques[pivot]) {
            for (int a = neighbourCount[member]; a < adjacentCount[member]; a++) {
                int clique = adjacent[member][a];
                outside[clique] = (mark[clique] == stamp ? outside[clique] : remaining[clique].length) - 1;
                mark[clique] = stamp;
            }
        }
    }

    /** Returns how many members have no neighbour outside the new clique, and so go with the pivot. */
    private int updateDegreesAndMassEliminate(int pivot, int stamp, int size) {
        int enclosed = 0;
        for (int a = 0; a < size; a++) {
            int member = scratch[a];
            // A remaining node is no clique, so its entry is free.
            outside[member] = hub[member] ? n : (int) Math.min(n, rewire(member, pivot, stamp));
            if (outside[member] == 0) {
                scratch[a] = scratch[enclosed];
                scratch[enclosed++] = member;
            }
        }
        for (int a = 0; a < enclosed; a++) {
            queue.remove(scratch[a]);
            record(scratch[a], scratch, a + 1, size);
        }
        return enclosed;
    }

    private int collect(int[] nodes, int count, int stamp, int size) {
        int end = size;
        for (int a = 0; a < count; a++) {
            if (mark[nodes[a]] != stamp) {
                mark[nodes[a]] = stamp;
                scratch[end++] = nodes[a];
            }
        }
        return end;
    }

    /** Drops what the new clique covers, and bounds the node's degree outside it. The list never grows. */
    private long rewire(int node, int pivot, int stamp) {
        int[] list = adjacent[node];
        int kept = 0;
        for (int a = 0; a < neighbourCount[node]; a++) {
            if (mark[list[a]] != stamp) {
                list[kept++] = list[a];
            }
        }
        int neighbours = kept;
        long degree = neighbours;
        for (int a = neighbourCount[node]; a < adjacentCount[node]; a++) {
            int clique = list[a];
            absorbed[clique] |= outside[clique] == 0;
            if (!absorbed[clique]) {
                degree += outside[clique];
                list[kept++] = clique;
            }
        }
        list[kept++] = pivot;
        neighbourCount[node] = neighbours;
        adjacentCount[node] = kept;
        return degree;
    }
}
