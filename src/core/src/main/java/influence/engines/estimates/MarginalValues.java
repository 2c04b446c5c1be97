package influence.engines.estimates;

import influence.algebra.Margins;
import influence.engines.scoring.Gains;
import influence.engines.scoring.Solution;
import influence.graph.Graph;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Estimates each node's marginal value at one set: for a follower the loss without it, and for another candidate the
 * gain with it. Both follow from x, u and {@code P_vv}. Only a lower bound on {@code P_vv} is used, which lowers a loss
 * and raises a gain. So the estimates can only make the set look worse than it is.
 */
public final class MarginalValues {
    /** The relationships that a push follows, and how many more for each of the node's own. */
    private static final int STEPS = 400;

    private static final int STEPS_PER_CONTACT = 2;

    private final Solution at;
    private final Problem problem;
    private final Graph graph;
    private final double[] leak;
    private final double[] values;
    private final ForwardPush push;
    private final Work work;
    private final BitSet following = new BitSet();
    private final BitSet pushed = new BitSet();

    /** For a follower's site, the adjoint that arrives there. */
    private final double[] arriving;

    /** Changes the solution's leaks while it works. */
    public MarginalValues(Solution at, int[] followers, Memory memory, Work work) {
        this.at = at;
        this.work = work;
        problem = at.problem();
        graph = problem.graph();
        leak = at.leak();
        values = at.gains(memory);
        push = new ForwardPush(problem, leak, memory, work);
        arriving = memory.copy(problem.preference());
        if (Arrays.stream(followers).anyMatch(node -> problem.trust()[node] == Double.POSITIVE_INFINITY)) {
            for (int node = 0; node < leak.length; node++) {
                work.checkpoint(node);
                graph.spreadToOthers(node, at.adjoints()[node], arriving);
            }
        }
        for (int node : followers) {
            following.set(node);
            values[node] = loss(node, 0);
        }
    }

    /** By node: a follower's loss, or another's gain. */
    public double[] values() {
        return values;
    }

    /** Follows the walks from those of these nodes that have not had that. Returns whether there were any. */
    public boolean refine(IntStream nodes) {
        int[] fresh = nodes.filter(node -> !pushed.get(node)).toArray();
        for (int node : fresh) {
            work.checkpoint();
            pushed.set(node);
            int site = problem.site(node);
            if (following.get(node)) {
                double own = leak[site];
                leak[site] = problem.leak()[site];
                double floor = floor(site);
                leak[site] = own;
                values[node] = loss(node, floor);
            } else if (!at.given()[site]) {
                double diagonal = Math.max(at.diagonal()[site], floor(site));
                values[node] = Gains.of(at.costs()[site] * at.adjoints()[site], problem.trust()[node], diagonal);
            }
        }

        return fresh.length > 0;
    }

    private double floor(int site) {
        return push.diagonal(site, STEPS, STEPS_PER_CONTACT);
    }

    /** The flows of cost and of adjoint into the follower's leak, times {@code 1 / alpha + P_vv} without it. {@code floor} is below that entry. */
    private double loss(int node, double floor) {
        int site = problem.site(node);
        double trust = problem.trust()[node];
        double diagonal = Math.max(floor, 1 / (graph.outflow()[site] + problem.leak()[site]));
        if (trust == Double.POSITIVE_INFINITY) {
            return (problem.source()[site] + graph.heardFromOthers(site, at.costs())) * arriving[site] * diagonal;
        }
        double rest = Math.max(Margins.SUM, 1 - trust * at.diagonal()[site]);
        return trust * at.costs()[site] * at.adjoints()[site] * Math.max(1 / rest, 1 + trust * diagonal);
    }
}
