package influence.model;

import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The update rule. Each round, node i takes the weighted mean of its neighbours' opinions, the leader's if it follows,
 * the competitor's and its own first one. An infinite trust pins it.
 *
 * @param leaderTrust the paper's alpha
 * @param competitorTrust the paper's beta
 * @param stubbornness Friedkin and Johnsen's s
 * @param leaderOpinion the paper's T
 * @param competitorOpinion the paper's Q
 * @param anchorsNonListeners whether a stubborn node that listens to nobody else gives its contacts' weight to its first opinion
 *
 */
public record Dynamics(
        Graph graph,
        NodeValues leaderTrust,
        NodeValues competitorTrust,
        NodeValues stubbornness,
        NodeValues initialOpinion,
        double leaderOpinion,
        double competitorOpinion,
        boolean anchorsNonListeners) {

    /** The paper's rule, in which a node that listens to nobody listens to itself. */
    public Dynamics(
            Graph graph,
            NodeValues leaderTrust,
            NodeValues competitorTrust,
            NodeValues stubbornness,
            NodeValues initialOpinion,
            double leaderOpinion,
            double competitorOpinion) {
        this(
                graph,
                leaderTrust,
                competitorTrust,
                stubbornness,
                initialOpinion,
                leaderOpinion,
                competitorOpinion,
                false);
    }

    /** Whether the node is taken to listen to people outside the data, who stay at its first opinion. */
    public boolean anchored(int node) {
        return graph.outflow()[node] == 0 && anchoredWithoutTies(node);
    }

    boolean anchoredWithoutTies(int node) {
        return anchorsNonListeners && stubbornness.get(node) > 0;
    }

    /** All the weight on the node's first opinion. */
    private double firstOpinionTrust(int node) {
        return stubbornness.get(node) + (anchored(node) ? graph.contactWeight(node) : 0);
    }
    /** How many times all of a node's contacts a voice with this share weighs. */
    public static double odds(double share) {
        return share / (1 - share);
    }

    /** Unless it is anchored, a node that listens to nobody listens to itself with one unit. */
    double totalWeight(int node) {
        return anchored(node) ? 0 : graph.contactWeight(node);
    }

    /** The weighted sum of the values that a node hears, its own included. */
    double heard(int node, IntToDoubleFunction values) {
        if (anchored(node)) {
            return 0;
        }
        int from = graph.offsets()[node];
        int to = graph.offsets()[node + 1];
        double sum = from == to ? graph.unit() * values.applyAsDouble(node) : 0;
        for (int e = from; e < to; e++) {
            sum += graph.weights()[e] * values.applyAsDouble(graph.targets()[e]);
        }
        return sum;
    }

    double followerTrust(int node, BitSet followers) {
        return followers.get(node) ? leaderTrust.get(node) : 0;
    }

    /** The trust that holds a node away from the leader. */
    double resistance(int node) {
        return competitorTrust.get(node) + firstOpinionTrust(node);
    }

    /** All trust that a node puts outside the graph. */
    double outsideTrust(int node, BitSet followers) {
        return followerTrust(node, followers) + resistance(node);
    }

    /** Offsets are opinions minus the leader's. */
    double initialOffset(int node) {
        return initialOpinion.get(node) - leaderOpinion;
    }

    double competitorOffset() {
        return competitorOpinion - leaderOpinion;
    }

    /** Turns offsets into opinions. These are means of the voices that are heard, and only rounding could leave their range. */
    DoubleUnaryOperator opinionAt(BitSet followers) {
        DoubleSummaryStatistics voices = IntStream.range(0, graph.nodeCount())
                .mapToDouble(initialOpinion::get)
                .summaryStatistics();
        if (!followers.isEmpty()) {
            voices.accept(leaderOpinion);
        }
        if (!competitorTrust.allZero()) {
            voices.accept(competitorOpinion);
        }
        return offset -> Math.max(voices.getMin(), Math.min(voices.getMax(), leaderOpinion + Finite.require(offset)));
    }

    /** Where a node with infinite outside trust stays. */
    double pinnedOffset(int node) {
        if (competitorTrust.get(node) == Double.POSITIVE_INFINITY) {
            return competitorOffset();
        }
        return stubbornness.get(node) == Double.POSITIVE_INFINITY ? initialOffset(node) : 0;
    }

    /** The pull on a node that is not pinned, with each offset read through {@code reading}. */
    double outsidePull(int node, DoubleUnaryOperator reading) {
        return competitorTrust.get(node) * reading.applyAsDouble(competitorOffset())
                + firstOpinionTrust(node) * reading.applyAsDouble(initialOffset(node));
    }

    /** The closed groups in which nobody trusts anything outside the graph. */
    BitSet unanchoredGroups(BitSet followers, Work work) {
        Components components = graph.components(work);
        BitSet groups = components.closedGroups();
        for (int i = 0; i < graph.nodeCount(); i++) {
            if (outsideTrust(i, followers) > 0) {
                groups.clear(components.of(i));
            }
        }
        return groups;
    }
}
