package influence.engines;

import influence.algebra.Spread;

/**
 * An objective as a function of the inverse P, kept current. Adding a follower v with trust a gains
 * {@code reach(v) / (1/a + P[v][v])}.
 */
interface Measure {
    /** After a reset of the inverse; {@code fall} is how far an entry may fall before it is stale. */
    void recompute(double fall);

    /** After P grew by {@code weight} times the spread's outer product. */
    void update(Spread spread, double weight, boolean nowPinned);

    double value();

    /** An upper bound where the node is {@link #stale}. */
    double reach(int node);

    boolean stale(int node);

    /** How the objective changes when a follower takes over from this pinned node, the only one of its closed group. */
    Handover handover(Spread ground);

    /** The objective becomes {@code value() - rebate(v) + slope(v) * (P[v][v] + 1/a)}. */
    interface Handover {
        double rebate(int node);

        double slope(int node);

        /** A lower bound on {@code P[v][v]} that comes with these terms. */
        double diagonalFloor(int node);
    }
}
