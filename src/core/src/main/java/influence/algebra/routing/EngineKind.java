package influence.algebra.routing;

/** How the inverse is held. The choice changes the cost, not the result. */
public enum EngineKind {
    AUTO,
    DENSE,
    SPARSE;

    /** Up to here the dense engine is done before the sparse one is set up. */
    private static final int TINY = 64;
    /** Beyond this the dense inverse takes more heap than its speed is worth. */
    private static final int LARGEST_AUTO_DENSE = 4_000;
    /** A sparse pick takes as long as this many dense multiplications for each relationship. */
    private static final double PICK_COST = 40;

    /** DENSE or SPARSE for a job of this size. */
    public EngineKind resolve(long nodes, long relationships, long picks) {
        if (this != AUTO) {
            return this;
        }
        double updates = Math.min(picks, nodes) + 2.0;
        boolean denseIsFaster = (nodes + updates) * nodes * nodes < PICK_COST * updates * relationships;
        return nodes <= TINY || (nodes <= LARGEST_AUTO_DENSE && denseIsFaster) ? DENSE : SPARSE;
    }
}
