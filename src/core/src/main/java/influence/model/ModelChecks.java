package influence.model;

import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Terms;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.function.IntFunction;

/** Refusals that take a pass over the network. */
final class ModelChecks {
    /** Sums of the same weights in another order may differ by this share. */
    private static final double SYMMETRY_TOLERANCE = 1e-12;

    private ModelChecks() {}

    static void requireSinglePins(Dynamics dynamics, BitSet followers, IntFunction<String> names, Terms terms) {
        String[] keys = {"leaderTrust", "competitorTrust", "stubbornness"};
        for (int i = 0; i < dynamics.graph().nodeCount(); i++) {
            if (dynamics.resistance(i) < Double.POSITIVE_INFINITY) {
                continue;
            }
            double[] trusts = {
                dynamics.followerTrust(i, followers),
                dynamics.competitorTrust().get(i),
                dynamics.stubbornness().get(i)
            };
            double[] opinions = {
                dynamics.leaderOpinion(),
                dynamics.competitorOpinion(),
                dynamics.initialOpinion().get(i)
            };
            for (int a = 0; a < trusts.length; a++) {
                int b = (a + 1) % trusts.length;
                if (Double.isInfinite(trusts[a]) && Double.isInfinite(trusts[b]) && opinions[a] != opinions[b]) {
                    throw terms.refusal(
                            "The <node> %s is pinned to two opinions: to %s by infinite %s and to %s by infinite %s. Make one "
                                    + "of the two finite, or its share less than 1.",
                            names.apply(i), opinions[a], keys[a], opinions[b], keys[b]);
                }
            }
        }
    }

    static void requireSymmetric(Graph graph, IntFunction<String> names, Memory memory, Work work) {
        int n = graph.nodeCount();
        Graph reverse = graph.reversed(memory, work);
        double[] forth = memory.doubles(n);
        double[] back = memory.doubles(n);
        for (int i = 0; i < n; i++) {
            work.checkpoint();
            graph.spreadToOthers(i, 1, forth);
            reverse.spreadToOthers(i, 1, back);
            for (int e = graph.offsets()[i]; e < graph.offsets()[i + 1]; e++) {
                int j = graph.targets()[e];
                if (Math.abs(forth[j] - back[j]) > SYMMETRY_TOLERANCE * forth[j]) {
                    throw work.terms()
                            .refusal(
                                    "objective: 'VARIANCE' needs symmetric weights, but <node> %s listens to <node> %s with %s and is "
                                            + "listened to with %s. Use orientation: 'UNDIRECTED'.",
                                    names.apply(i), names.apply(j), forth[j], back[j]);
                }
            }
            clearNeighbours(graph, i, forth);
            clearNeighbours(reverse, i, back);
        }
    }

    private static void clearNeighbours(Graph graph, int node, double[] values) {
        for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
            values[graph.targets()[e]] = 0;
        }
    }
}
