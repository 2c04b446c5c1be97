package influence.config;

/** Keys that the same procedures take. Each {@link Operation} lists its groups. */
public enum KeyGroup {
    /** What is read, and by how many threads. */
    NETWORK,
    /** The leader's part of the model, which a fit has too. */
    LEADER,
    MODEL,
    SOLVER,
    CANDIDATES,
    /** Which sets are allowed, what they are to reach, and how far that is proven. */
    LIMITS,
    SWAPS,
    /** Branch and bound. */
    SEARCH,
    RELAXATION,
    /** Only for the modes that write. */
    WRITING,
    /** In no group. An operation that takes a key without its group names it. */
    OWN
}
