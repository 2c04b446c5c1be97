package influence.config;

import influence.runtime.InfluenceException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the relationships of one type become ties.
 *
 * @param type null for any
 * @param factor what each weight is multiplied by
 */
public record Reading(
        @Nullable String type,
        Choices.Orientation orientation,
        WeightProperty weights,
        @Nullable Double defaultWeight,
        double factor) {
    private static final String FACTOR = "weightFactor";
    private static final List<String> OPTIONS =
            List.of(Keys.ORIENTATION.name(), Keys.WEIGHT_PROPERTY.name(), Keys.DEFAULT_WEIGHT.name(), FACTOR);

    public static Reading of(@Nullable String type, Config config) {
        return new Reading(
                type,
                config.get(Keys.ORIENTATION),
                orImplied(config.find(Keys.WEIGHT_PROPERTY)),
                config.find(Keys.DEFAULT_WEIGHT),
                1);
    }

    /** With a type's own options over the configuration's. */
    public static Reading of(String type, Map<?, ?> options, Config config) {
        Map<String, Object> given = Fields.of(options, OPTIONS, "relationshipTypes: " + type);
        given.values().removeIf(Objects::isNull);
        Object factor = given.getOrDefault(FACTOR, 1);
        Reading reading = new Reading(
                type,
                Objects.requireNonNull(option(type, Keys.ORIENTATION, given, config)),
                orImplied(option(type, Keys.WEIGHT_PROPERTY, given, config)),
                option(type, Keys.DEFAULT_WEIGHT, given, config),
                new Value(FACTOR + " of " + type, factor).number(Range.NON_NEGATIVE));
        if (given.containsKey(Keys.DEFAULT_WEIGHT.name())) {
            requireWeights(List.of(reading), "defaultWeight of " + type);
        }
        return reading;
    }

    private static WeightProperty orImplied(@Nullable WeightProperty given) {
        return Objects.requireNonNullElse(given, WeightProperty.IMPLIED);
    }

    /** Null if every relationship counts as 1. */
    public @Nullable String weightProperty() {
        return weights.name();
    }

    private static <T> @Nullable T option(String type, Key<T> key, Map<String, Object> given, Config config) {
        Object raw = given.get(key.name());
        return raw == null ? config.find(key) : key.read(new Value(key.name() + " of " + type, raw));
    }

    /** Refuses a default weight, called {@code key}, that none of these would use. */
    public static void requireWeights(List<Reading> readings, String key) {
        if (readings.stream().allMatch(reading -> reading.weightProperty() == null)) {
            throw unusedDefault(key);
        }
    }

    public static InfluenceException unusedDefault(String key) {
        return new InfluenceException(
                "%s would be ignored without relationshipWeightProperty, or a property called weight. Name the property, or remove defaultWeight.",
                key);
    }

    public Reading ofType(@Nullable String other) {
        return new Reading(other, orientation, weights, defaultWeight, factor);
    }

    /** For ties that each have a weight, or lack it by mistake. */
    public Reading alwaysWeighed() {
        return new Reading(type, orientation, new WeightProperty(WeightProperty.USUAL, false), defaultWeight, factor);
    }

    public Reading weighedBy(@Nullable String property, @Nullable Double missing) {
        return new Reading(
                type,
                orientation,
                new WeightProperty(property, property != null && weights.implied()),
                missing,
                factor);
    }

    /** For relationships that have been read in another orientation first. */
    public Reading after(Choices.Orientation first) {
        Choices.Orientation both =
                first == Choices.Orientation.UNDIRECTED || orientation == Choices.Orientation.UNDIRECTED
                        ? Choices.Orientation.UNDIRECTED
                        : first == orientation ? Choices.Orientation.NATURAL : Choices.Orientation.REVERSE;
        return new Reading(type, both, weights, defaultWeight, factor);
    }

    /** The weight that a stored value, null if there is none, stands for before the factor; NaN if it is no number. */
    public double weight(@Nullable Object stored) {
        if (weights.name() == null || (stored == null && defaultWeight == null && weights.implied())) {
            return 1;
        }
        return stored != null ? Numbers.of(stored) : Objects.requireNonNullElse(defaultWeight, Double.NaN);
    }
}
