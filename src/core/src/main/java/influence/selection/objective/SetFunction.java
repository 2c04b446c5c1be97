package influence.selection.objective;

import influence.bounds.AllCandidates;
import influence.bounds.FollowerSet;
import influence.engines.scoring.Interval;
import influence.engines.scoring.Pick;
import influence.graph.Sets;
import influence.model.Problem;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An objective J(K) to minimise over sets K of new followers. Adding a follower never raises it.
 *
 * <p>A set is an array of candidates, which must not be modified once it is passed. Any set may be passed at any time. A call is
 * fastest when its set differs from the previous call's by one follower.
 */
public interface SetFunction extends AutoCloseable {
    Problem problem();

    /** Whether a candidate's gain only shrinks as the set grows, so that followers can be judged one by one. */
    boolean supermodular();

    /** Infinite while a closed group still needs a follower. */
    double value(int[] set);

    /** The value to at least six digits, for a set that a run only passes. It may spare a solve. */
    default Interval estimate(int[] set) {
        return new Interval(value(set), 0);
    }

    /** Says that the set without this member comes next, and then those without the others, so that they can share a solve. */
    default void expectWithout(int[] set, int member, int[] likelyNext) {}

    /** The value without one member. {@code likelyNext} are the members that will be asked about next, so that they can share a solve. */
    default double valueWithout(int[] set, int member, int[] likelyNext) {
        return value(Sets.without(set, member));
    }

    /** Greedy's next pick after this set, or null if no candidate of the choice gains anything. */
    @Nullable
    Pick best(int[] set, Choice choice);

    /** What holds when all these candidates follow. {@code firstGains} bounds their gains without new followers; it may be empty. */
    AllCandidates withAll(IntPredicate candidates, double[] firstGains);

    /** Whether the first set is the better one, by more than the share {@code margin} of the other's value. */
    default boolean better(FollowerSet one, FollowerSet other, double margin) {
        return one.objective() < other.objective() * (1 - margin);
    }

    @Override
    void close();
}
