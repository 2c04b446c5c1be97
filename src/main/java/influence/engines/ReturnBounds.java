package influence.engines;

import influence.algebra.Effort;
import influence.algebra.Margins;
import influence.graph.Graph;
import influence.model.Problem;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Raises lower bounds on the diagonal without a solve. A node's bound is its returns through the known hubs plus those that
 * avoid them, which {@link ForwardPush} follows ever further as long as the node stays in contention.
 *
 * <p>With symmetric weights, u itself can stand in for the hubs: the Galerkin bound on the span of u and the push's h is
 * {@code u_v^2 / b'u + (1 - b'h u_v / b'u)^2 / h'A h}. That sees the returns from afar, which is most of them on a lattice, and
 * saves two fifths of the time on a friendship graph.
 */
final class ReturnBounds {
    /** Relationships of a first push. Most contenders drop out after it, so a longer one is mostly wasted. */
    private static final int FIRST_STEPS = 400;
    /** Each push starts afresh, so it goes eight times as far, and the earlier ones add little. */
    private static final int GROWTH_BITS = 3;
    /** A column costs some tens of passes over the graph, so a push that is getting somewhere may take one or two. */
    private static final int MOST_PASSES = 2;
    /** A node that a push comes to for the first time costs several cache misses. */
    private static final int VISITS_PER_NODE = 25;

    /** Pushes that run at once. Each needs a vector. */
    private static final int TASKS = 2;

    private final State state;
    private final Graph graph;
    private final Work work;
    private final Effort effort;
    private final double[] preference;
    /** How many pushes each node has had. */
    private final byte[] depths;
    /** By what share of itself each node's latest push raised its bound. */
    private final float[] rises;
    /** The nodes whose bound counts the latest hubs. */
    private final BitSet seenHubs = new BitSet();

    private ForwardPush[] pushes = new ForwardPush[0];
    private Lease lease = () -> {};

    ReturnBounds(State state, Problem problem, Work work, Effort effort) {
        this.state = state;
        graph = problem.graph();
        preference = problem.preference();
        this.work = work;
        this.effort = effort;
        depths = new byte[graph.nodeCount()];
        rises = new float[depths.length];
    }

    static long bytes(long nodes) {
        return (1 + Float.BYTES) * nodes + pushBytes(nodes);
    }

    static long pushBytes(long nodes) {
        return TASKS * ForwardPush.bytes(nodes);
    }

    private static long steps(int depth) {
        return (long) FIRST_STEPS << GROWTH_BITS * (depth - 1);
    }

    void restart() {
        Arrays.fill(depths, (byte) 0);
        seenHubs.clear();
    }

    void noteNewHubs() {
        seenHubs.clear();
    }

    /**
     * Whether another stage is worth its work, which may be the greater the nearer the latest came to ruling the node out.
     *
     * @param progress what the latest stage took off the node's score, over what was left to go
     */
    boolean canRaise(int node, double progress) {
        double most = MOST_PASSES * Math.min(1, progress) * graph.relationshipCount();
        return !seenHubs.get(node) || depths[node] == 0 || steps(depths[node] + 1) <= most;
    }

    /** What the node's latest push added to its bound. */
    double lastRise(int node) {
        return rises[node] * state.diagonal.entries.values[node];
    }

    /** A first push has to get beyond the node's own relationships. */
    private int nextDepth(int node) {
        int depth = depths[node] + 1;
        while (steps(depth) < 4L * (graph.offsets()[node + 1] - graph.offsets()[node])) {
            depth++;
        }
        return depth;
    }

    /** The hubs' part of a bound, in relationships. */
    long leastCost() {
        return FIRST_STEPS / 4;
    }

    /** The work that {@link #raise} would take for this node, in relationships. */
    long cost(int node) {
        return leastCost() + (seenHubs.get(node) ? steps(nextDepth(node)) : 0);
    }

    /** Takes each node's bound one stage further. */
    void raise(int[] nodes) {
        HubReturns hubs = new HubReturns(state.inverse.crosses());
        if (pushes.length == 0 && Arrays.stream(nodes).anyMatch(seenHubs::get)) {
            lease = work.reserve(pushBytes(depths.length), "bounds on the gains");
            pushes = new ForwardPush[TASKS];
            Arrays.setAll(
                    pushes, task -> new ForwardPush(graph, state.inverse.leak(), preference, graph.symmetric(work)));
        }
        effort.addVisits(Arrays.stream(nodes).mapToLong(this::cost).sum());
        Tracked sways = graph.symmetric(work) && state.measure instanceof CostMeasure cost ? cost.sways : null;
        double total = sways == null ? 0 : work.dot(preference, sways.values);
        work.parallel(TASKS, task -> {
            for (int i = task; i < nodes.length; i += TASKS) {
                work.checkpoint(seenHubs.get(nodes[i]) ? 0 : i / TASKS);
                int node = nodes[i];
                ForwardPush.Returns near = nearReturns(node, task, hubs);
                double before = state.diagonal.entries.values[node];
                state.diagonal.entries.raise(node, near.floor() + hubs.through(node));
                if (sways != null && total > 0 && sways.values[node] > 0) {
                    state.diagonal.entries.raise(node, galerkinBound(node, near, sways, total));
                }
                rises[node] =
                        seenHubs.get(node) ? (float) (1 - before / state.diagonal.entries.values[node]) : rises[node];
            }
        });
        Arrays.stream(nodes).forEach(seenHubs::set);
    }

    /** The first visit alone while the hubs are news to the node, and after that an ever longer push. */
    private ForwardPush.Returns nearReturns(int node, int task, HubReturns hubs) {
        if (!seenHubs.get(node)) {
            return new ForwardPush.Returns(state.diagonal.least(node), preference[node], 0);
        }
        depths[node] = (byte) nextDepth(node);
        ForwardPush.Returns near = pushes[task].follow(node, hubs.hubs, steps(depths[node]));
        effort.addVisits((long) VISITS_PER_NODE * near.reached());
        return near;
    }

    /** {@code total} is {@code b'u}. */
    private double galerkinBound(int node, ForwardPush.Returns near, Tracked sways, double total) {
        double far = sways.values[node] / total;
        // The error of u enters three times, and may be as large in b'u as at the node.
        double kept = 1 - 3 * sways.errorOf(node) / sways.values[node] - Margins.ESTIMATE * state.tolerance();
        return kept * (far * sways.values[node] + Math.pow(1 - near.mass() * far, 2) * near.floor());
    }

    /** Makes room for a batch of solves. */
    void release() {
        pushes = new ForwardPush[0];
        lease.close();
    }
}
