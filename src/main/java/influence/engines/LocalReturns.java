package influence.engines;

import influence.graph.Graph;
import java.util.BitSet;

/**
 * Bounds a diagonal entry from below by following the walks from its node for a while. In a tight community most of them
 * come back soon, so this does for a few thousand steps what a solve does for the whole graph.
 */
final class LocalReturns {
    static final int STEPS = 20_000;

    private static final double FIRST_THRESHOLD = 1e-2;
    private static final double LAST_THRESHOLD = 1e-9;

    private final Graph graph;
    private final double[] leak;
    /** The chance that a walk stands at each node, not yet followed further. */
    private final double[] waiting;

    private final int[] reached;
    private final BitSet isReached = new BitSet();
    private int reachedCount;

    LocalReturns(Graph graph, double[] leak) {
        this.graph = graph;
        this.leak = leak;
        waiting = new double[leak.length];
        reached = new int[leak.length];
    }

    static long bytes(long nodes) {
        return 13 * nodes;
    }

    double diagonalFloor(int node) {
        reached[0] = node;
        reachedCount = 1;
        isReached.set(node);
        int steps = follow(node, 1);
        for (double threshold = FIRST_THRESHOLD; steps < STEPS && threshold > LAST_THRESHOLD; ) {
            int before = steps;
            for (int r = 1; r < reachedCount && steps < STEPS; r++) {
                double chance = waiting[reached[r]];
                if (chance > threshold) {
                    waiting[reached[r]] = 0;
                    steps += follow(reached[r], chance);
                }
            }
            threshold /= steps == before ? 4 : 1;
            steps += reachedCount / 4;
        }
        // The margin covers the rounding of a chance close to 1.
        double escaping = Math.min(1, 1 - waiting[node] + 1e-12);
        for (int r = 0; r < reachedCount; r++) {
            waiting[reached[r]] = 0;
        }
        isReached.clear();
        return 1 / (escaping * (graph.outflow()[node] + leak[node]));
    }

    private int follow(int node, double chance) {
        double share = chance / (graph.outflow()[node] + leak[node]);
        for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
            int target = graph.targets()[e];
            if (!isReached.get(target)) {
                isReached.set(target);
                reached[reachedCount++] = target;
            }
            waiting[target] += target == node ? 0 : share * graph.weights()[e];
        }
        return 1 + graph.offsets()[node + 1] - graph.offsets()[node];
    }
}
