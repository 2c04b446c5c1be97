package influence.bounds.relaxation;

/**
 * The convex relaxations (Mai and Abed, Section III). Each candidate follows to a fraction y between 0 and 1, and they
 * differ in the trust that such a fraction gives.
 */
public enum Relaxation {
    /** The trust is {@code d ((1 + alpha/d)^y - 1)}, with d the node's diagonal entry, and the fractions sum to k. */
    GEOMETRIC,
    /** The paper's P_Rlxd: the trust is {@code alpha y}, and the fractions sum to k. */
    LINEAR,
    /** The paper's P_Aprx: the trust is {@code alpha y}, and each unit of y costs gamma. */
    L1
}
