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
public record TypeOptions(
        @Nullable String type,
        Choices.Orientation orientation,
        WeightProperty weights,
        @Nullable Double defaultWeight,
        double factor) {
    private static final String FACTOR = "weightFactor";
    private static final List<String> OPTIONS =
            List.of(Keys.ORIENTATION.name(), Keys.WEIGHT_PROPERTY.name(), Keys.DEFAULT_WEIGHT.name(), FACTOR);

    public static TypeOptions of(@Nullable String type, Config config) {
        return new TypeOptions(
                type,
                config.get(Keys.ORIENTATION),
                orImplied(config.find(Keys.WEIGHT_PROPERTY)),
                config.find(Keys.DEFAULT_WEIGHT),
                1);
    }

    /** With a type's own options over the configuration's. */
    public static TypeOptions of(String type, Map<?, ?> options, Config config) {
        Map<String, Object> given = Fields.of(options, OPTIONS, "relationshipTypes: " + type);
        given.values().removeIf(Objects::isNull);
        Object factor = given.getOrDefault(FACTOR, 1);
        TypeOptions reading = new TypeOptions(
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
    public static void requireWeights(List<TypeOptions> readings, String key) {
        if (readings.stream().allMatch(reading -> reading.weightProperty() == null)) {
            throw unusedDefault(key);
        }
    }

    public static InfluenceException unusedDefault(String key) {
        return new InfluenceException(
                "%s would be ignored without relationshipWeightProperty, or a property called weight. Name the property, or remove defaultWeight.",
                key);
    }

    public TypeOptions ofType(@Nullable String other) {
        return new TypeOptions(other, orientation, weights, defaultWeight, factor);
    }

    /** For ties that each have a weight, or lack it by mistake. */
    public TypeOptions alwaysWeighed() {
        return new TypeOptions(
                type, orientation, new WeightProperty(WeightProperty.USUAL, false), defaultWeight, factor);
    }

    public TypeOptions weighedBy(@Nullable String property, @Nullable Double missing) {
        return new TypeOptions(
                type,
                orientation,
                new WeightProperty(property, property != null && weights.implied()),
                missing,
                factor);
    }

    /** For relationships that have been read in another orientation first. */
    public TypeOptions after(Choices.Orientation first) {
        Choices.Orientation both =
                first == Choices.Orientation.UNDIRECTED || orientation == Choices.Orientation.UNDIRECTED
                        ? Choices.Orientation.UNDIRECTED
                        : first == orientation ? Choices.Orientation.NATURAL : Choices.Orientation.REVERSE;
        return new TypeOptions(type, both, weights, defaultWeight, factor);
    }

    /** The weight that a stored value, null if there is none, stands for before the factor; NaN if it is no number. */
    public double weight(@Nullable Object stored) {
        if (weights.name() == null || (stored == null && defaultWeight == null && weights.implied())) {
            return 1;
        }
        return stored != null ? Numbers.of(stored) : Objects.requireNonNullElse(defaultWeight, Double.NaN);
    }
}
