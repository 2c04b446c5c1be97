package influence.config;

import influence.model.Objective;
import java.util.Arrays;

/**
 * A voice that people hear in addition to their contacts. A call gives its loudness as a share, or as a weight in the paper's notation. This is
 * the one place that says what holds where the call gives neither.
 */
public enum Voice {
    LEADER(Keys.LEADER_SHARE, Keys.LEADER_TRUST),
    COMPETITOR(Keys.COMPETITOR_SHARE, Keys.COMPETITOR_TRUST),
    FIRST_OPINION(Keys.STUBBORN_SHARE, Keys.STUBBORNNESS);

    private static final double DEFAULT_SHARE = 0.5;

    private final Key<NodeValue> shareKey;
    private final Key<NodeValue> weightKey;

    Voice(Key<NodeValue> shareKey, Key<NodeValue> weightKey) {
        this.shareKey = shareKey;
        this.weightKey = weightKey;
    }

    public Key<NodeValue> shareKey() {
        return shareKey;
    }

    public Key<NodeValue> weightKey() {
        return weightKey;
    }

    /** A call in the paper's weights gets the paper's defaults. */
    private static boolean inWeights(Config config) {
        return config.get(Keys.OBJECTIVE) == Objective.VARIANCE
                || Arrays.stream(values()).anyMatch(voice -> config.has(voice.weightKey));
    }

    /** Whether this voice is a share in this call, given or by default. */
    public boolean isShare(Config config) {
        return config.has(shareKey) || !inWeights(config);
    }

    /** The key that holds this voice in this call. */
    public Key<NodeValue> key(Config config) {
        return isShare(config) ? shareKey : weightKey;
    }

    /** The value of {@link #key} where the call leaves it out. {@code contested} says whether anyone hears a competitor. */
    public double fallback(Config config, double meanWeight, boolean contested) {
        double usual = isShare(config) ? DEFAULT_SHARE : meanWeight;
        return switch (this) {
            case LEADER -> usual;
            case COMPETITOR -> config.has(Keys.COMPETITOR_FOLLOWERS) ? usual : 0;
            case FIRST_OPINION -> isShare(config) && needsStubbornness(config, contested) ? usual : 0;
        };
    }

    /** Something has to pull against the leader, or everyone ends at its opinion. Cuts also need it so that none strands a group. */
    private static boolean needsStubbornness(Config config, boolean contested) {
        return config.operation() == Operation.CUT || !(contested || asksHowFast(config));
    }

    /** Whether the call is about the rounds that people take to come round, which they only do without stubbornness. */
    public static boolean asksHowFast(Config config) {
        return config.has(Keys.DISCOUNT) || config.get(Keys.OBJECTIVE) == Objective.TRANSIENT;
    }

    /**
     * Whether someone stubborn who listens to nobody is taken to listen to people outside the data. Otherwise missing answers make
     * people look easy to win. With nonRespondents the caller has said whose ties are missing.
     */
    public static boolean anchorsNonListeners(Config config) {
        return FIRST_OPINION.isShare(config) && !config.has(Keys.NON_RESPONDENTS);
    }
}
