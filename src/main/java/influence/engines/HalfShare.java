package influence.engines;

import influence.graph.Graph;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Estimates what sets would bring if the leader had half of each follower's attention. It solves nothing: x and u are
 * those without new followers, and each {@code P_vv} comes from a short push.
 */
public final class HalfShare {
    /** A push's work, in relationships beyond the node's own: enough to see a small closed group's returns. */
    private static final int STEPS = 2000;
    /** Contenders for each place. More would find a better best set, where the first ones hear mostly themselves. */
    private static final int CONTENDERS = 4;

    /** The first picks that are judged. A longer campaign would cost a push for each, and change the verdict little. */
    public static final int MOST_JUDGED = 200;

    private final Baseline start;
    private final Problem problem;
    private final Work work;

    /** {@code start} is without new followers. */
    public HalfShare(Baseline start, Work work) {
        this.start = start;
        this.work = work;
        problem = start.problem();
    }

    /** What these followers would bring, as a share of what the best set within the limits would. */
    public double shareOfBest(int[] followers, Limits limits) {
        Graph graph = problem.graph();
        Lease room = work.reserve(
                (long) Double.BYTES * graph.nodeCount() + ForwardPush.bytes(graph.nodeCount()),
                "the estimate for a share");
        double[] gains = new double[graph.nodeCount()];
        Arrays.setAll(
                gains,
                node -> gain(node, 1 / (graph.outflow()[problem.site(node)] + problem.leak()[problem.site(node)])));
        BitSet contenders = new BitSet();
        Arrays.stream(followers).forEach(contenders::set);
        Arrays.stream(Top.of(gains, CONTENDERS * followers.length, 0, limits::admits))
                .forEach(contenders::set);
        ForwardPush push = new ForwardPush(graph, problem.leak(), problem.preference(), graph.symmetric(work));
        contenders.stream().forEach(node -> {
            work.checkpoint();
            int site = problem.site(node);
            long steps = STEPS + 4L * (graph.offsets()[site + 1] - graph.offsets()[site]);
            gains[node] = gain(
                    node,
                    problem.held(node)
                            ? 1 / problem.leak()[site]
                            : push.follow(site, new BitSet(), steps).floor());
        });
        double ours = Arrays.stream(followers).mapToDouble(node -> gains[node]).sum();
        double best = limits.most(gains, contenders::get);
        room.close();
        return best > ours ? withOverlap(ours) / withOverlap(best) : 1;
    }

    private double gain(int node, double diagonal) {
        int site = problem.site(node);
        double reach = problem.isCandidate(node) ? start.costs()[site] * start.sways()[site] : 0;
        return reach == 0 ? 0 : reach / (1 / problem.trustAtHalfShare(node) + diagonal);
    }

    /** As if each follower moved people at random, some of whom the others have moved already. */
    private double withOverlap(double gains) {
        return gains / (1 + gains / (start.objective() - problem.constant()));
    }
}
