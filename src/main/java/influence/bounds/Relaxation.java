package influence.bounds;

import influence.model.Problem;
import org.jspecify.annotations.Nullable;

/** A convex problem in which each candidate follows to a degree y between 0 and 1. */
public enum Relaxation {
    /** The trust is {@code d ((1 + alpha/d)^y - 1)}, with d the node's diagonal entry, and the degrees sum to k. */
    GEOMETRIC,
    /** The paper's P_Rlxd: the trust is {@code alpha y}, and the degrees sum to k. */
    LINEAR,
    /** The paper's P_Aprx: the trust is {@code alpha y}, and each unit of y costs gamma. */
    L1;

    /** Why no relaxation of this problem is a bound, or null if they are. */
    public static @Nullable String whyInapplicable(Problem problem) {
        if (problem.variance()) {
            return "the relaxations do not cover objective: 'VARIANCE'";
        }
        for (int i = 0; i < problem.trust().length; i++) {
            if (problem.trust()[i] == Double.POSITIVE_INFINITY) {
                return problem.held(i)
                        ? "one follower wins a whole closed group that has no competitor or stubborn member, as if with "
                                + "infinite trust, and no fraction of a follower stands for that (component: 'LARGEST' or "
                                + "some stubbornness removes such groups)"
                        : "a candidate has infinite leaderTrust, and no fraction of a follower stands for that (a finite "
                                + "leaderTrust works)";
            }
        }
        return null;
    }
}
