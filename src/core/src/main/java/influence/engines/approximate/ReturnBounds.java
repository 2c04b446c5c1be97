package influence.engines.approximate;

import influence.algebra.Effort;
import influence.algebra.Margins;
import influence.algebra.inverse.RowAndColumn;
import influence.algebra.routing.Solvers;
import influence.engines.estimates.ForwardPush;
import influence.engines.scoring.Diagonal;
import influence.engines.scoring.Solution;
import influence.engines.scoring.Tracked;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Raises the lower bounds on {@code P_vv} without a solve. {@code P_vv} counts the returns of the walks from v.
 * {@link HubReturns} gives those that pass a hub. {@link ForwardPush} finds some of the others, and goes further each
 * time the node is still a contender.
 *
 * <p>With symmetric weights there is also a Galerkin bound, on the span of u and the push's vector h:
 * {@code u_v^2 / b'u + (1 - b'h u_v / b'u)^2 / h'A h}. It sees the returns from afar, which on a lattice are most of
 * them.
 */
final class ReturnBounds {
    /** The hubs' part of a bound, in relationships. */
    static final long HUB_COST = 100;

    /** Each push starts afresh, so it goes eight times as far, and the earlier ones add little. */
    private static final int GROWTH_BITS = 3;

    /** A column costs some tens of passes over the graph, so a push that is getting somewhere may take one or two. */
    private static final int MAX_PASSES = 2;

    /** A node that a push comes to for the first time costs several cache misses. */
    private static final int READS_PER_NODE = 25;

    /** Pushes that run at once. Each needs a vector. */
    private static final int TASKS = 2;

    private final Solution start;
    private final Diagonal diagonal;
    private final Tracked adjoints;
    private final SearchSettings settings;
    private final Graph graph;
    private final Work work;
    private final Effort effort;

    /** How many pushes each node has had. */
    private final byte[] depths;

    /** By what share of itself each node's latest push raised its bound. */
    private final float[] rises;

    /** The nodes whose bound counts the latest hubs. */
    private final BitSet seenHubs = new BitSet();

    ReturnBounds(
            Solution start,
            Diagonal diagonal,
            Tracked adjoints,
            SearchSettings settings,
            Solvers solvers,
            Memory memory) {
        this.start = start;
        this.diagonal = diagonal;
        this.adjoints = adjoints;
        this.settings = settings;
        graph = start.problem().graph();
        work = solvers.work();
        effort = solvers.effort();
        depths = memory.bytes(graph.nodeCount());
        rises = memory.floats(depths.length);
    }

    private long steps(int depth) {
        return (long) settings.firstSteps() << GROWTH_BITS * (depth - 1);
    }

    void noteNewHubs() {
        seenHubs.clear();
    }

    /** A node gets its first visit and the hubs while those are news to it, and after that an ever longer push. */
    boolean needsPush(int node) {
        return seenHubs.get(node);
    }

    /**
     * Whether another stage is worth its work, which may be the greater the nearer the latest came to ruling the node out.
     *
     * @param progress how far the latest stage lowered the node's score, over what was left to go
     */
    boolean canRaise(int node, double progress) {
        double most = MAX_PASSES * Math.min(1, progress) * graph.relationshipCount();
        return !needsPush(node)
                || (settings.firstSteps() > 0 && (depths[node] == 0 || steps(depths[node] + 1) <= most));
    }

    /** What the node's latest push added to its bound. */
    double lastRise(int node) {
        return rises[node] * diagonal.value(node);
    }

    /** A first push has to get beyond the node's own relationships. */
    private int nextDepth(int node) {
        int depth = depths[node] + 1;
        while (steps(depth) < 4L * graph.degree(node)) {
            depth++;
        }
        return depth;
    }

    /** The work that {@link #raise} would take for this node, in relationships. */
    long cost(int node) {
        return HUB_COST + (needsPush(node) ? steps(nextDepth(node)) : 0);
    }

    ForwardPush[] newPushes(Memory memory) {
        return Stream.generate(() -> new ForwardPush(start.problem(), start.leak(), memory, work))
                .limit(TASKS)
                .toArray(ForwardPush[]::new);
    }

    /** Takes each node's bound one stage further. */
    void raise(int[] nodes, List<RowAndColumn> known, ForwardPush[] pushes) {
        HubReturns hubs = new HubReturns(settings.hubs() ? known : List.of());
        effort.addEntriesRead(Arrays.stream(nodes).mapToLong(this::cost).sum());
        double[] preference = start.problem().preference();
        double total = settings.galerkin() && graph.symmetric(work) ? work.dot(preference, adjoints.values) : 0;
        work.parallel(TASKS, task -> {
            for (int i = task; i < nodes.length; i += TASKS) {
                int node = nodes[i];
                work.checkpoint(needsPush(node) ? 0 : i / TASKS);
                ForwardPush.Returns near = needsPush(node)
                        ? pushFrom(node, pushes[task], hubs)
                        : new ForwardPush.Returns(diagonal.least(node), preference[node], 0);
                double before = diagonal.value(node);
                diagonal.raise(node, near.floor() + hubs.through(node));
                if (total > 0 && adjoints.values[node] > 0) {
                    diagonal.raise(node, galerkinBound(node, near, total));
                }
                rises[node] = needsPush(node) ? (float) (1 - before / diagonal.value(node)) : rises[node];
            }
        });
        Arrays.stream(nodes).forEach(seenHubs::set);
    }

    private ForwardPush.Returns pushFrom(int node, ForwardPush push, HubReturns hubs) {
        depths[node] = (byte) nextDepth(node);
        ForwardPush.Returns near = push.follow(node, hubs.hubs, steps(depths[node]));
        effort.addEntriesRead((long) READS_PER_NODE * near.reached());
        return near;
    }

    /** {@code total} is {@code b'u}. */
    private double galerkinBound(int node, ForwardPush.Returns near, double total) {
        double far = adjoints.values[node] / total;
        // The error of u enters three times, and may be as large in b'u as at the node.
        double kept = 1 - 3 * adjoints.error(node) / adjoints.values[node] - Margins.ESTIMATE * start.tolerance();
        return kept * (far * adjoints.values[node] + Math.pow(1 - near.mass() * far, 2) * near.floor());
    }
}
