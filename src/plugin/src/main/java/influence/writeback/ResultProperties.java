package influence.writeback;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of the properties that a run writes under one prefix. */
record ResultProperties(String follower, String rank, String opinion, String cost, String source) {
    static final String RANK = "Rank";

    static ResultProperties of(String prefix) {
        return new ResultProperties(
                prefix + "Follower", prefix + RANK, prefix + "Opinion", prefix + "Cost", prefix + "Source");
    }

    List<String> all() {
        return List.of(follower, rank, opinion, cost, source);
    }

    /** Every release writes the follower's flag, the opinion and the cost together, and a rank only on a follower. */
    boolean looksWritten(String name, Map<String, Object> stored) {
        if (name.equals(source)) {
            return isRank(stored.get(source), 0);
        }
        return name.equals(rank) ? holdsPick(stored) : holdsResult(stored);
    }

    private boolean holdsResult(Map<String, Object> stored) {
        return stored.get(follower) instanceof Boolean
                && stored.get(opinion) instanceof Double
                && stored.get(cost) instanceof Double;
    }

    boolean holdsFollower(Map<String, Object> stored) {
        return holdsResult(stored) && Boolean.TRUE.equals(stored.get(follower));
    }

    boolean holdsPick(Map<String, Object> stored) {
        return holdsFollower(stored) && isRank(stored.get(rank), 1);
    }

    /** A copy of a database may hold a long as an int. */
    private static boolean isRank(@Nullable Object value, int lowest) {
        return (value instanceof Long || value instanceof Integer) && ((Number) value).longValue() >= lowest;
    }
}
