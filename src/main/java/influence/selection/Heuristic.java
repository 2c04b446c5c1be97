package influence.selection;

import influence.graph.Centrality;
import influence.graph.Graph;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Model;
import influence.runtime.Lease;
import influence.runtime.Work;
import influence.selection.greedy.Sets;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What people pick by without this plugin. */
public enum Heuristic {
    DEGREE,
    PAGERANK,
    RANDOM;

    /** The candidates that the limits allow, best first. */
    public int[] pick(Model model, Limits limits, long seed, Work work) {
        Graph graph = model.graph();
        int k = limits.onlyCounts() ? limits.places() : Limits.NO_COUNT;
        Lease lease = work.reserve(24L * graph.nodeCount(), "a heuristic");
        int[] picked;
        if (this == RANDOM) {
            picked = Sets.sample(
                    IntStream.range(0, graph.nodeCount())
                            .filter(model::isCandidate)
                            .toArray(),
                    k,
                    new SplittableRandom(seed));
        } else {
            double[] scores = this == DEGREE ? Centrality.trustReceived(graph, work) : Centrality.pageRank(graph, work);
            picked = Top.of(scores, k, Double.NEGATIVE_INFINITY, model::isCandidate);
        }
        lease.close();
        return limits.firstThatFit(picked);
    }
}
