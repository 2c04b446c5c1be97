package influence.selection.greedy;

import java.util.Arrays;

/**
 * Followers in the order greedy adds them.
 *
 * @param objectives the objective before any follower, then after each
 * @param shortfall the most by which a pick may trail the true greedy pick; 0 unless the work budget ran out
 */
public record Ranking(int[] followers, double[] gains, double[] objectives, double shortfall) {

    public double objective() {
        return objectives[followers.length];
    }

    /** The first finite objective. */
    public double baseline() {
        return Arrays.stream(objectives).filter(Double::isFinite).findFirst().orElse(Double.POSITIVE_INFINITY);
    }

    /** What the followers take off the baseline, with the digits of the gains. */
    public double improvement() {
        return Arrays.stream(gains).filter(Double::isFinite).sum();
    }

    public FollowerSet set() {
        return new FollowerSet(followers, objective());
    }

    public boolean sameSet(int[] others) {
        return Sets.of(followers).equals(Sets.of(others));
    }
}
