package influence.engines;

import influence.algebra.inverse.RowAndColumn;

/**
 * An objective as a function of the inverse P, kept current. Adding a follower v with trust a gains
 * {@code reach(v) / (1/a + P[v][v])}.
 */
interface Measure {
    /** Starts afresh. Returns the tolerance at which solves keep the objective's digits. */
    double recompute(double[] leak);

    /** The objective for other leaks, by a fresh solve. */
    double valueAt(double[] leak);

    /** Just before P grows by {@code weight} times the cross's outer product. */
    void update(RowAndColumn cross, double weight, boolean nowPinned);

    /** Whether no update has changed the node's reach. */
    boolean untouched(int node);

    double value();

    /** An upper bound, by the errors that updates have left. */
    double reach(int node);

    boolean stale(int node);

    /** How the objective changes when a follower takes over from this pinned node, the only one of its closed group. */
    Handover handover(RowAndColumn ground);

    /** The objective becomes {@code value() - rebate(v) + slope(v) * (P[v][v] + 1/a)}. */
    interface Handover {
        double rebate(int node);

        double slope(int node);

        /** A lower bound on {@code P[v][v]} that comes with these terms. */
        double diagonalFloor(int node);
    }
}
