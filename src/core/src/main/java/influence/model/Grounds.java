package influence.model;

import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/** Chooses the node to pin in a closed group whose matrix is singular. */
public final class Grounds {
    /** More steps find a more central node, which keeps more digits; each is a pass over the graph. */
    private static final int MAX_STEPS = 50;
    /** Relationships that those steps may read on a small graph. */
    private static final long READS = 1_000_000;

    private Grounds() {}

    /**
     * For each of these groups, by number, a node where a short random walk gathers. Walks then reach it soon, which keeps
     * the grounded matrix well conditioned.
     */
    public static Map<Integer, Integer> of(Graph graph, BitSet groups, Work work) {
        Map<Integer, Integer> grounds = new TreeMap<>();
        if (groups.isEmpty()) {
            return grounds;
        }
        try (Memory memory = work.memory("grounding the closed groups")) {
            // With symmetric weights a long walk gathers in proportion to them.
            double[] mass = graph.symmetric(work) ? graph.outflow() : afterShortWalk(graph, memory, work);
            Components components = graph.components(work);
            int[] best = memory.ints(groups.length());
            Arrays.fill(best, -1);
            for (int i = 0; i < mass.length; i++) {
                int group = components.of(i);
                if (groups.get(group) && (best[group] < 0 || mass[i] > mass[best[group]])) {
                    best[group] = i;
                }
            }
            groups.stream().forEach(group -> grounds.put(group, best[group]));
        }
        return grounds;
    }

    private static double[] afterShortWalk(Graph graph, Memory memory, Work work) {
        int n = graph.nodeCount();
        double[] mass = memory.doubles(n, i -> 1);
        double[] before = memory.doubles(n);
        long steps = Math.max(1, Math.min(MAX_STEPS, READS / ((long) n + graph.relationshipCount())));
        // On a large graph the walkers of a sample show the hubs just as well.
        int stride = (int) (1 + graph.relationshipCount() / (READS / 2)) | 1;
        for (int step = 0; step < steps; step++) {
            System.arraycopy(mass, 0, before, 0, n);
            for (int i = 0; i < n; i += stride) {
                work.checkpoint(i);
                graph.spreadToOthers(i, before[i] / graph.outflow()[i], mass);
            }
        }
        return mass;
    }
}
