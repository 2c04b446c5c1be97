package influence.graph;

import influence.runtime.Work;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The scores that people pick followers by when they have nothing better. */
public final class Centrality {
    private static final double DAMPING = 0.85;
    private static final double TOLERANCE = 1e-9;

    private Centrality() {}

    /** The weight that each node receives from others. Listeners whose ties are only {@code assumed} give none. */
    public static double[] trustReceived(Graph graph, IntPredicate assumed, Work work) {
        double[] received = new double[graph.nodeCount()];
        for (int i = 0; i < received.length; i++) {
            work.checkpoint(i);
            graph.spreadToOthers(i, assumed.test(i) ? 0 : 1, received);
        }
        return received;
    }

    /** Weighted PageRank with damping 0.85, on the scale of Neo4j's: a node nobody listens to has 0.15. */
    public static double[] pageRank(Graph graph, Work work) {
        int n = graph.nodeCount();
        double[] rank = new double[n];
        double[] totals = new double[n];
        Arrays.setAll(totals, graph::totalWeight);
        double[] arriving = new double[n];
        Arrays.fill(arriving, 1 - DAMPING);
        // Each round passes on at most 85% of what arrived, so this ends within 130 rounds.
        while (Arrays.stream(arriving).sum() > TOLERANCE * n) {
            double[] next = new double[n];
            for (int i = 0; i < n; i++) {
                work.checkpoint(i);
                rank[i] += arriving[i];
                double passed = DAMPING * arriving[i];
                double total = totals[i];
                for (int e = graph.offsets()[i], end = graph.offsets()[i + 1]; e < end; e++) {
                    next[graph.targets()[e]] += passed * (graph.weights()[e] / total);
                }
            }
            arriving = next;
        }
        return rank;
    }
}
