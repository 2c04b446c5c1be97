package influence.fit;

import influence.model.NodeValues;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the people, by node. The arrays must not be modified.
 *
 * @param before the earlier opinions less their mean, and 0 where unknown; null if they tell nobody apart
 * @param counted the nodes whose opinions are known
 * @param followers who was approached in between
 * @param leaderShares null where the followers' share is to be fitted,  or there are none
 * @param anchorsNonListeners as in {@link Dynamics}
 */
public record Observations(
        double @Nullable [] before,
        double[] after,
        BitSet counted,
        BitSet followers,
        double leaderOpinion,
        @Nullable NodeValues leaderShares,
        boolean anchorsNonListeners) {
    /** With fewer, the interval's factor is far from its 95%. */
    public static final int MIN_COUNTED = 10;

    boolean fitsLeader() {
        return leaderShares == null && !followers.isEmpty();
    }

    /** The observations beyond the fitted numbers: the share, the level, and perhaps a slope and the leader's share. */
    int freedom() {
        return counted.cardinality() - 2 - (before == null ? 0 : 1) - (fitsLeader() ? 1 : 0);
    }

    double meanAfter() {
        return counted.stream().mapToDouble(node -> after[node]).average().orElseThrow();
    }
}
