package influence.selection;

import influence.graph.Centrality;
import influence.graph.Graph;
import influence.graph.Sets;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Model;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The simple rankings that influence.compare compares with the selection methods. */
public enum Heuristic {
    DEGREE,
    PAGERANK,
    RANDOM;

    /** The candidates that the limits allow, best first. */
    public int[] pick(Model model, Limits limits, IntPredicate assumed, long seed, Work work) {
        Graph graph = model.graph();
        int k = limits.onlyCounts() ? limits.places() : Limits.NO_COUNT;
        try (Memory memory = work.memory("a heuristic")) {
            memory.announceVectors(4, graph.nodeCount());
            if (this == RANDOM) {
                int[] candidates = IntStream.range(0, graph.nodeCount())
                        .filter(model::isCandidate)
                        .toArray();
                return limits.firstThatFit(Sets.sample(candidates, k, new SplittableRandom(seed)));
            }
            double[] scores =
                    this == DEGREE ? Centrality.trustReceived(graph, assumed, work) : Centrality.pageRank(graph, work);
            return limits.firstThatFit(Top.of(scores, k, Double.NEGATIVE_INFINITY, model::isCandidate));
        }
    }
}
