package influence.engines.estimates;

import influence.algebra.Vectors;
import influence.engines.scoring.Gains;
import influence.engines.scoring.Solution;
import influence.graph.Sets;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;

/**
 * Estimates how good the picks would be under {@code leaderShare: 0.5}, where the leader weighs as much as all of a
 * follower's contacts. It serves the warning that the default trust has favoured people with few contacts. It solves
 * nothing: x and u are those without new followers, and each {@code P_vv} comes from a short {@link ForwardPush}.
 */
public final class HalfShare {
    /** The first picks that are judged. A longer campaign would cost a push for each, and change the verdict little. */
    public static final int MAX_JUDGED = 200;

    /** A push's work, in relationships beyond the node's own: enough to see a small closed group's returns. */
    private static final int STEPS = 2000;

    /** Contenders for each place. More would find a better best set, where the first ones hear mostly themselves. */
    private static final int CONTENDERS = 4;

    private HalfShare() {}

    /** What these followers would bring, as a share of what the best set within the limits would. */
    public static double shareOfBest(Solution start, int[] followers, Limits limits, Work work) {
        Problem problem = start.problem();
        try (Memory memory = work.memory("the estimate for a share")) {
            ForwardPush push = new ForwardPush(problem, start.leak(), memory, work);
            double[] gains =
                    memory.doubles(start.leak().length, node -> gain(start, node, 1 / push.entry(problem.site(node))));
            BitSet contenders =
                    Sets.of(Sets.with(followers, Top.of(gains, CONTENDERS * followers.length, 0, limits::admits)));
            contenders.stream().forEach(node -> {
                work.checkpoint();
                gains[node] = gain(start, node, push.diagonal(problem.site(node), STEPS, 4));
            });
            double ours = Vectors.sumAt(gains, followers);
            double best = limits.most(gains, contenders::get);
            // As if each follower moved people at random, some of whom the others have moved already.
            DoubleUnaryOperator withOverlap = sum -> sum / (1 + sum / (start.objective() - problem.constant()));
            return best > ours ? withOverlap.applyAsDouble(ours) / withOverlap.applyAsDouble(best) : 1;
        }
    }

    private static double gain(Solution start, int node, double diagonal) {
        Problem problem = start.problem();
        int site = problem.site(node);
        return Gains.of(
                problem.isCandidate(node) ? start.costs()[site] * start.adjoints()[site] : 0,
                problem.trustAtHalfShare(node),
                diagonal);
    }
}
