package influence.fit;

import influence.algebra.Vectors;
import influence.graph.Graph;
import influence.model.NodeValues;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.Objects;

/**
 * The randomisation test of a campaign: the outcomes stay in place, and the followers are drawn again. Groups that merely differ in
 * level then pass for influence no more often than chance has it. The signal is a person's exposure: the followers' part of the contacts.
 */
final class RedrawnFollowers implements PermutationTest.Statistic {
    private final Graph graph;
    private final Work work;
    private final double[] contacts;

    /** The counted nodes that listen to someone else. */
    private final int[] listeners;

    /** A follower's given share or else 1, with the sign of the way in which the leader pulls. */
    private final double[] pull;

    /** What is left of the outcome after allowing for being a follower and the earlier opinions, one's own and the contacts'. */
    private final double[] unexplained;

    /** Its sum over the listeners. */
    private final double outcomes;

    RedrawnFollowers(Graph graph, Observations seen, Memory memory, Work work) {
        this.graph = graph;
        this.work = work;
        int n = graph.nodeCount();
        contacts = memory.doubles(n, graph::contactWeight);
        memory.announce((long) Integer.BYTES * n);
        listeners = seen.counted().stream()
                .filter(node -> graph.outflow()[node] > 0)
                .toArray();
        double mean = seen.meanAfter();
        double side = seen.leaderOpinion() >= mean ? 1 : -1;
        NodeValues shares = Objects.requireNonNullElse(seen.leaderShares(), NodeValues.constant(1));
        pull = memory.doubles(n, node -> seen.followers().get(node) ? side * shares.get(node) : 0);
        Basis known = new Basis(seen, memory, work);
        known.extend(node -> 1);
        known.extend(node -> pull[node]);
        double[] before = seen.before();
        if (before != null) {
            known.extend(node -> before[node]);
            known.extend(node -> pull[node] * before[node]);
            known.extend(node -> graph.laplacian(node, before) / contacts[node]);
        }
        unexplained = known.residual(node -> seen.after()[node] - mean);
        outcomes = Vectors.sumAt(unexplained, listeners);
    }

    @Override
    public double of(int[] order, double[] drawn) {
        Arrays.setAll(drawn, node -> pull[order[node]]);
        double meanDrawn = Arrays.stream(listeners)
                .mapToDouble(node -> drawn[node])
                .average()
                .orElse(0);
        double exposures = 0;

        double exposureSquare = 0;
        double ownSquare = 0;
        double exposureByOwn = 0;
        double outcomeByOwn = 0;
        double along = 0;
        for (int place = 0; place < listeners.length; place++) {
            work.checkpoint(place);
            int node = listeners[place];
            double exposure = graph.heardFromOthers(node, drawn) / contacts[node];
            double own = drawn[node] - meanDrawn;
            exposures += exposure;

            exposureSquare += exposure * exposure;
            ownSquare += own * own;
            exposureByOwn += exposure * own;
            outcomeByOwn += unexplained[node] * own;
            along += exposure * unexplained[node];
        }
        // Only that part of the exposure counts which a constant and one's own draw do not explain.
        double level = exposures / Math.max(1, listeners.length);
        double slope = ownSquare > 0 ? exposureByOwn / ownSquare : 0;
        double covariance = along - level * outcomes - slope * outcomeByOwn;
        double variance = exposureSquare - level * exposures - slope * exposureByOwn;
        return variance > Basis.INDEPENDENT * exposureSquare ? covariance * Math.abs(covariance) / variance : 0;
    }
}
