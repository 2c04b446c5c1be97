package influence.engines.approximate;

import influence.graph.Graph;

/**
 * The work that all picks of a call together may spend on telling nearly equal candidates apart. It counts matrix
 * entries read, so it is repeatable. Beyond it, the best candidate evaluated so far wins, and the call reports by how
 * much that one may trail.
 */
public final class WorkLimit {
    /** From a graph of this size on, the work limit grows with it, and is about that of its whole selection. */
    private static final double LARGE = 1.2e7;

    /** Lattices and weakly tied clusters have the most near-ties that can be settled, and take fewer passes. A smaller graph than this counts as this. */
    private static final double MAX_PASSES = 30_000;

    private static final double SMALL = 1e5;

    /** Near-ties call for factors once they have taken this share of the work of a dense inverse, and at least this much. */
    private static final double DENSE_SHARE = 0.01;

    private static final double FEW_READS = 5e7;

    private final double limit;
    private final double forFactors;
    private double spent;
    private boolean factorisingTried;

    public WorkLimit(SearchSettings settings, Graph graph) {
        double relationships = graph.relationshipCount();
        limit = Math.min(
                settings.leastWorkLimit() * Math.max(1, relationships / LARGE),
                MAX_PASSES * Math.max(SMALL, relationships));
        forFactors = Math.min(limit / 2, Math.max(DENSE_SHARE * Math.pow(graph.nodeCount(), 3), FEW_READS));
    }

    void charge(long entriesRead) {
        spent += entriesRead;
    }

    /** True once. */
    boolean callsForFactors() {
        boolean first = !factorisingTried && spent >= forFactors && !spent();
        factorisingTried |= first;
        return first;
    }

    double left() {
        return limit - spent;
    }

    boolean spent() {
        return spent >= limit;
    }
}
