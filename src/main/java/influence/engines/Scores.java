package influence.engines;

/** An upper bound on how good each node is as the next pick, which can be made exact on demand. */
interface Scores {
    /** Fills in all scores afresh; a node that cannot be picked gets {@link #floor} or less. */
    void computeAll();

    /** After the node's diagonal entry became exact. */
    void recompute(int node);

    /** A node has to score above this to be worth picking. */
    double floor();

    boolean exact(int node);

    /** Whether rounding, rather than an unknown diagonal entry, keeps the score from being exact. */
    boolean blurred(int node);

    /** Makes a blurred score exact. */
    void sharpen(int node);
}
