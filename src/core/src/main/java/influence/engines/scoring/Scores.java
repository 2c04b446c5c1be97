package influence.engines.scoring;

/**
 * How good each node is as the next pick; the highest score wins. A score is an upper bound until the node's diagonal
 * entry {@code P_vv} is known, and exact from then on.
 */
public interface Scores {
    /** By node. One that cannot be picked has {@link #floor} or less. */
    double[] values();

    /** Takes up the node's latest numbers. */
    void recompute(int node);

    /** A node has to score above this to be worth picking. */
    double floor();

    /** How far below the best node's score another ties with it. */
    double equalWithin(int best);

    /** How fast the node's score falls as its diagonal entry rises. */
    double slope(int node);

    boolean exact(int node);

    /** Whether rounding, rather than an unknown diagonal entry, keeps the score from being exact. */
    boolean illConditioned(int node);

    /** Makes an ill-conditioned score exact. Returns false if only a fresh start can. */
    boolean makeExact(int node);
}
