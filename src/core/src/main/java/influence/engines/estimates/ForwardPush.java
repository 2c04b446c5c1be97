package influence.engines.estimates;

import influence.algebra.Margins;
import influence.graph.Graph;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The forward push of Andersen, Chung and Lang (2006), used to bound {@code P_vv} from below without a solve.
 * {@code 1 / P_vv} is the weight that leaves v and never comes back. The push follows the walks from v for a given
 * amount of work, and whatever it sees come back raises the bound.
 *
 * <p>For symmetric weights, {@code 1 / P_vv} is the least {@code h'A h} with {@code h_v = 1}, and each push is a step
 * of coordinate descent on that. It then sees walks twice as long for the same work.
 */
public final class ForwardPush {
    /** Over-relaxation of the symmetric descent. It helps on a lattice, and does little harm elsewhere. */
    private static final double STRIDE = 1.6;
    /** The threshold for a push falls by this factor whenever nothing is above it. */
    private static final double THRESHOLD_STEP = 3;

    private final Problem problem;
    private final Graph graph;
    private final double[] leak;
    private final double[] preference;
    private final boolean symmetric;
    /** The weight that has arrived at each node and is not yet passed on. */
    private final double[] residual;

    private final BitSet isReached = new BitSet();
    private int[] reached = new int[16];
    /** For each reached node, one over the work of its push; 0 if walks end there. */
    private float[] ease = new float[reached.length];

    /** And all the weight that has arrived there, over that which leaves the start. */
    private float[] arrived = new float[reached.length];

    private int count;

    /** Where the current walks start, and where they end other than at pins. */
    private int start;

    private BitSet hubs = new BitSet();

    /**
     * What a push found.
     *
     * @param floor a lower bound on the diagonal entry with the hubs pinned
     * @param mass for symmetric weights, {@code b'h}
     * @param reached how many nodes the walks came to
     */
    public record Returns(double floor, double mass, int reached) {}

    /** {@code leak} is the live array of the current leaks. */
    public ForwardPush(Problem problem, double[] leak, Memory memory, Work work) {
        this.problem = problem;
        this.leak = leak;
        graph = problem.graph();
        preference = problem.preference();
        symmetric = graph.symmetric(work);
        residual = memory.doubles(leak.length);
        // For the lists of the reached nodes, as they grow.
        memory.announce((Integer.BYTES + 2L * Float.BYTES) * leak.length);
    }

    /** A lower bound on a site's diagonal entry, for {@code steps} relationships and {@code perContact} more for each of its own. */
    double diagonal(int site, int steps, int perContact) {
        double floor = follow(site, new BitSet(), steps + (long) perContact * graph.degree(site))
                .floor();
        // Every walk in a held group comes back until it leaks.
        return problem.held(site) ? 1 / leak[site] : floor;
    }

    /** Follows the walks that avoid these hubs, for about {@code steps} relationships. */
    public Returns follow(int node, BitSet avoided, long steps) {
        start = node;
        hubs = avoided;
        count = 0;
        double leaving = entry(node);
        double returned = 0;
        double mass = preference[node];
        long left = steps - pass(node, 1);
        for (double threshold = Double.POSITIVE_INFINITY; left > 0 && threshold > 0; left -= 1 + count / 4) {
            double highest = 0;
            for (int r = 0; r < count && left > 0; r++) {
                int other = reached[r];
                double urgency = Math.abs(residual[other]) * ease[r];
                if (urgency > threshold) {
                    double moved = symmetric ? STRIDE * residual[other] : residual[other];
                    double share = moved / entry(other);
                    returned += share * (2 * residual[other] - moved);
                    mass += share * preference[other];
                    residual[other] -= moved;
                    arrived[r] += (float) (moved / leaving);
                    left -= pass(other, share);
                    highest = Double.POSITIVE_INFINITY;
                } else if (urgency > highest) {
                    highest = urgency;
                }
            }
            threshold = highest < Margins.SUM * leaving ? 0 : Math.min(threshold, highest / THRESHOLD_STEP);
        }
        double direct = residual[node];
        for (int r = 0; r < count; r++) {
            double rest = residual[reached[r]];
            if (symmetric && rest > 0 && ease[r] > 0) {
                double share = rest / entry(reached[r]);
                returned += share * rest;
                mass += share * preference[reached[r]];
            }
            arrived[r] += (float) (rest / leaving);
            residual[reached[r]] = 0;
            isReached.clear(reached[r]);
        }
        return new Returns(
                1 / Math.min(leaving, leaving - (symmetric ? returned : direct) + Margins.SUM * leaving), mass, count);
    }

    /** Tells of each other node that the latest walks came to, with the weight that arrived there before it returned. */
    void forArrivals(Graph.Neighbour visitor) {
        double leaving = entry(start);
        for (int r = 0; r < count; r++) {
            if (reached[r] != start) {
                visitor.accept(reached[r], arrived[r] * leaving);
            }
        }
    }

    private void arriveAt(int other) {
        if (count == reached.length) {
            reached = Arrays.copyOf(reached, Math.min(residual.length, 2 * count));
            ease = Arrays.copyOf(ease, reached.length);
            arrived = Arrays.copyOf(arrived, reached.length);
        }
        boolean open = other != start && !hubs.get(other) && leak[other] < Double.POSITIVE_INFINITY;
        isReached.set(other);
        arrived[count] = 0;
        ease[count] = open ? 1f / (1 + graph.degree(other)) : 0;
        reached[count++] = other;
    }

    /** {@code A_vv}. */
    double entry(int node) {
        return graph.outflow()[node] + leak[node];
    }

    /** {@code residual_j += W_ij share}. Returns the work done. */
    private int pass(int node, double share) {
        int[] targets = graph.targets();
        double[] weights = graph.weights();
        double own = residual[node];
        int end = graph.offsets()[node + 1];
        for (int e = graph.offsets()[node]; e < end; e++) {
            int target = targets[e];
            double before = residual[target];
            if (before == 0 && !isReached.get(target)) {
                arriveAt(target);
            }
            residual[target] = before + share * weights[e];
        }
        // Self-loops pass nothing on.
        residual[node] = own;
        return 1 + end - graph.offsets()[node];
    }
}
