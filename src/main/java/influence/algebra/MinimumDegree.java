package influence.algebra;

import influence.graph.Graph;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An elimination order with little fill: approximate minimum degree on the quotient graph (Amestoy, Davis and Duff),
 * for the pattern made symmetric. It gives up early on a graph that will not factor within a budget.
 */
final class MinimumDegree {
    /** Pivots up to this degree shrink any graph, so they are worth eliminating even when the rest is not. */
    private static final int CHEAP_DEGREE = 8;

    private final Work work;
    private final int n;
    /** For a remaining node: its remaining neighbours first, then the eliminated nodes whose cliques it is in. */
    private final int[][] adjacent;

    private final int[] neighbourCount;
    private final int[] adjacentCount;
    /** For an eliminated node: the nodes that were its neighbours then, and now form a clique. */
    private final int[][] cliques;

    private final boolean[] absorbed;
    /** Hubs are left to the end, because updating one costs its degree for each of its neighbours. */
    private final boolean[] hub;

    private final int[] mark;
    private final int[] outside;
    private final int[] scratch;
    private final int[] order;
    private final DegreeQueue queue;
    private final List<Lease> leases = new ArrayList<>();
    private int eliminated;
    private long entries;
    private long reservedEntries;
    private double operations;

    /** Limits on the multiplications of a factorisation and on the entries of one factor. */
    record Budget(double operations, long entries) {}

    private MinimumDegree(Graph graph, Work work) {
        this.work = work;
        n = graph.nodeCount();
        leases.add(work.reserve(bytes(n, graph.relationshipCount()), "ordering the nodes for factorisation"));
        adjacent = new int[n][];
        neighbourCount = new int[n];
        adjacentCount = new int[n];
        cliques = new int[n][];
        absorbed = new boolean[n];
        hub = new boolean[n];
        mark = new int[n];
        outside = new int[n];
        scratch = new int[n];
        order = new int[n];
        queue = new DegreeQueue(n);
    }

    static long bytes(long nodes, long relationships) {
        return 96 * nodes + 8 * relationships;
    }

    /** All nodes if the budget allows, else the cheap ones, with the rest as a core. */
    static FillPattern order(Graph graph, Budget budget, Work work) {
        MinimumDegree ordering = new MinimumDegree(graph, work);
        ordering.connect(graph);
        int count = ordering.eliminateWithin(budget);
        FillPattern pattern = FillPattern.of(ordering.order, count, ordering.cliques, work);
        ordering.leases.forEach(Lease::close);
        return pattern;
    }

    private void connect(Graph graph) {
        int[] listeners = SweepOrder.countListeners(graph, work);
        Arrays.setAll(adjacent, i -> new int[listeners[i] + graph.offsets()[i + 1] - graph.offsets()[i]]);
        for (int i = 0; i < n; i++) {
            work.checkpoint(i);
            for (int e = graph.offsets()[i]; e < graph.offsets()[i + 1]; e++) {
                int j = graph.targets()[e];
                if (j != i) {
                    adjacent[i][adjacentCount[i]++] = j;
                    adjacent[j][adjacentCount[j]++] = i;
                }
            }
        }
        for (int i = n - 1; i >= 0; i--) {
            work.checkpoint(i);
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

    private int eliminateWithin(Budget budget) {
        int cheap = 0;
        while (!queue.isEmpty()) {
            if (eliminated % 256 == 0) {
                work.progress("ordering the nodes for factorisation", eliminated, n);
            }
            int degree = eliminate(queue.poll());
            cheap += cheap == eliminated - 1 && degree <= CHEAP_DEGREE ? 1 : 0;
            // Degrees hardly fall again, so the nodes that remain will cost about this much each.
            double expected = (double) degree * degree * (n - eliminated) / 3;
            if (cheap < eliminated && (operations + expected > budget.operations || entries > budget.entries)) {
                return cheap;
            }
        }
        int[] hubs = IntStream.range(0, n).filter(i -> hub[i]).toArray();
        double size = hubs.length;
        if (operations + size * size * size / 3 > budget.operations || entries + size * size / 2 > budget.entries) {
            return cheap;
        }
        for (int h = 0; h < hubs.length; h++) {
            record(hubs[h], hubs, h + 1, hubs.length);
        }
        return n;
    }

    private void record(int pivot, int[] members, int from, int to) {
        entries += to - from;
        operations += (double) (to - from) * (to - from);
        if (entries > reservedEntries) {
            long more = entries - reservedEntries + n;
            leases.add(work.reserve(4 * more, "ordering the nodes for factorisation"));
            reservedEntries += more;
        }
        cliques[pivot] = Arrays.copyOfRange(members, from, to);
        order[eliminated++] = pivot;
    }

    private int eliminate(int pivot) {
        int stamp = eliminated + 1;
        mark[pivot] = stamp;
        int size = collect(adjacent[pivot], neighbourCount[pivot], stamp, 0);
        for (int a = neighbourCount[pivot]; a < adjacentCount[pivot]; a++) {
            int clique = adjacent[pivot][a];
            if (!absorbed[clique]) {
                size = collect(cliques[clique], cliques[clique].length, stamp, size);
                absorbed[clique] = true;
            }
        }
        record(pivot, scratch, 0, size);
        for (int member : cliques[pivot]) {
            for (int a = neighbourCount[member]; a < adjacentCount[member]; a++) {
                int clique = adjacent[member][a];
                outside[clique] = (mark[clique] == stamp ? outside[clique] : cliques[clique].length) - 1;
                mark[clique] = stamp;
            }
        }
        for (int member : cliques[pivot]) {
            if (!hub[member]) {
                queue.put(member, (int) Math.min(n - eliminated - 1, size - 1 + rewire(member, pivot, stamp)));
            }
        }
        return size;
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
