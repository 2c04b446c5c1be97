package influence.projection;

import influence.config.Choices;
import influence.config.Config;
import influence.config.Key;
import influence.config.Numbers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;

/**
 * How the database's relationships of one type become ties.
 *
 * @param type null for any
 */
record Reading(
        @Nullable String type,
        Choices.Orientation orientation,
        @Nullable String weightProperty,
        @Nullable Double defaultWeight) {

    static Reading of(@Nullable String type, Config config) {
        return new Reading(
                type, config.get(Key.ORIENTATION), config.find(Key.WEIGHT_PROPERTY), config.find(Key.DEFAULT_WEIGHT));
    }

    /** Of a listener's relationships. */
    Direction direction() {
        return switch (orientation) {
            case NATURAL -> Direction.OUTGOING;
            case REVERSE -> Direction.INCOMING;
            case UNDIRECTED -> Direction.BOTH;
        };
    }

    /** The weight that a stored value, null if there is none, stands for; NaN if it is no number. */
    double weight(@Nullable Object stored) {
        if (weightProperty == null) {
            return 1;
        }
        return stored != null ? Numbers.of(stored) : Objects.requireNonNullElse(defaultWeight, Double.NaN);
    }
}
