package influence.engines.approximate;

/**
 * The work that all picks of a call together may spend on telling nearly equal candidates apart. It counts matrix
 * entries read, so it is repeatable. Beyond it, the best candidate evaluated so far wins, and the call reports by how
 * much that one may trail.
 */
public final class WorkLimit {
    /** From a graph of this size on, the work limit grows with it, and is about that of its whole selection. */
    private static final double LARGE = 1.2e7;

    private final double limit;
    private double spent;
    private boolean factorisingTried;

    public WorkLimit(SearchSettings settings, long relationships) {
        limit = settings.leastWorkLimit() * Math.max(1, relationships / LARGE);
    }

    void charge(long entriesRead) {
        spent += entriesRead;
    }

    /** True once, when half is spent. */
    boolean callsForFactors() {
        boolean first = !factorisingTried && spent >= limit / 2 && !spent();
        factorisingTried |= first;
        return first;
    }

    boolean spent() {
        return spent >= limit;
    }
}
