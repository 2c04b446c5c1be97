package influence.report;

import influence.client.Request;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Numbers;
import java.util.Arrays;
import java.util.Map;

/**
 * Where the two shares of a report come from: given, fitted or assumed.
 *
 * @param given the selection's keys before any share was filled in
 * @param fit the row of influence.fit, or empty
 */
public record Shares(Map<String, Object> given, Map<String, Object> fit) {
    private static final double ASSUMED = 0.5;

    /** At a share of 1 nobody hears the leader either, and there would be no picks. */
    private static final double MAX_STUBBORN = 0.99;

    /** Fills in the shares that are not given. */
    public Request applyTo(Request request) {
        Request filled = request;
        if (!leaderGiven()) {
            filled = filled.with(Keys.LEADER_SHARE, leaderFitted() ? Numbers.of(fit.get("leaderShare")) : ASSUMED);
        }
        if (!stubbornGiven()) {
            filled = filled.with(Keys.STUBBORN_SHARE, stubbornFitted() ? fitted("stubbornShare") : ASSUMED);
        }
        return filled;
    }

    private boolean anyGiven(Key<?>... keys) {
        return Arrays.stream(keys).anyMatch(key -> given.containsKey(key.name()));
    }

    boolean leaderGiven() {
        return anyGiven(Keys.LEADER_SHARE, Keys.LEADER_TRUST);
    }

    /** A discount is for people without stubbornness. */
    boolean stubbornGiven() {
        return anyGiven(Keys.STUBBORN_SHARE, Keys.STUBBORNNESS, Keys.DISCOUNT)
                || "TRANSIENT".equalsIgnoreCase(String.valueOf(given.get(Keys.OBJECTIVE.name())));
    }

    boolean leaderFitted() {
        return !leaderGiven() && fit.get("leaderShare") != null;
    }

    boolean stubbornFitted() {
        return !stubbornGiven() && !fit.isEmpty();
    }

    /** A stubborn share of the fit's row. */
    double fitted(String column) {
        return Math.min(MAX_STUBBORN, Numbers.of(fit.get(column)));
    }

    String verdict() {
        return String.valueOf(fit.getOrDefault("verdict", ""));
    }

    /** Whether a fit found no sign that the ties matter. */
    boolean doubtful() {
        return !fit.isEmpty() && !verdict().startsWith("The ties explain");
    }
}
