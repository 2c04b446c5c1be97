package influence.projection;

import influence.config.Choices;
import influence.config.Config;
import influence.config.Key;
import influence.config.Numbers;
import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import influence.runtime.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks each relationship's weight, orients it, and passes it on. */
final class RelationshipSink {
    /** Sums of larger weights, and reciprocals of smaller ones, could overflow. */
    private static final double LARGEST_WEIGHT = 1e150;

    /** Reading every relationship's properties would double the time of an unweighted projection. */
    static final int FULLY_SAMPLED = 2_000;

    private static final int SAMPLE_STRIDE = 101;

    private final Target target;
    private final Choices.Orientation orientation;
    private final boolean ignoreNegative;
    private final @Nullable String property;
    private final @Nullable Double defaultWeight;
    private final Supplier<Collection<String>> knownProperties;
    private final List<String> warnings = new ArrayList<>();
    private boolean sawUnusedWeight;
    private long offered;
    private long negative;
    private long defaulted;

    /** Receives the relationships in use: source listens to target. */
    interface Target {
        void add(int source, int target, double weight);
    }

    RelationshipSink(Config config, Source source, Target target) {
        this.target = target;
        orientation = config.get(Key.ORIENTATION);
        ignoreNegative = config.get(Key.NEGATIVE_WEIGHTS) == Choices.NegativeWeights.IGNORE;
        property = config.find(Key.WEIGHT_PROPERTY);
        defaultWeight = config.find(Key.DEFAULT_WEIGHT);
        knownProperties = source::propertyNames;
    }

    @Nullable
    String property() {
        return property;
    }

    /** The weight that a stored value, null if there is none, stands for. NaN if it is refused: see {@link #refusal}. */
    double weight(@Nullable Object stored) {
        if (property == null) {
            return 1;
        }
        double weight = stored != null ? Numbers.of(stored) : defaultWeight != null ? defaultWeight : Double.NaN;
        defaulted += stored == null && defaultWeight != null ? 1 : 0;
        if (weight < 0 && ignoreNegative && Double.isFinite(weight)) {
            negative++;
            return 0;
        }
        return weight == 0 || (weight >= 1 / LARGEST_WEIGHT && weight <= LARGEST_WEIGHT) ? weight : Double.NaN;
    }

    InfluenceException refusal(@Nullable Object stored, String relationship) {
        if (stored == null && defaultWeight == null) {
            Collection<String> known = knownProperties.get();
            return new InfluenceException(
                    "Relationship %s has no property '%s'. Set it, or give defaultWeight for the relationships that lack it.%s",
                    relationship,
                    property,
                    known.contains(property) ? "" : " " + Suggestions.forName(String.valueOf(property), known));
        }
        Object value = stored == null ? defaultWeight : stored;
        double weight = Numbers.of(value);
        String remedy = !Double.isFinite(weight)
                ? "A weight must be a finite number: correct it, or remove it and give defaultWeight."
                : weight < 0
                        ? "The model has no distrust: use negativeWeights: 'IGNORE' to leave negative relationships out."
                        : "A weight must be 0 or from 1e-150 to 1e150: rescale the weights.";
        return new InfluenceException(
                "Relationship %s has %s = %s. %s", relationship, property, Numbers.describe(value), remedy);
    }

    void add(int start, int end, double weight) {
        if (weight == 0) {
            return;
        }
        if (orientation != Choices.Orientation.REVERSE) {
            target.add(start, end, weight);
        }
        if (orientation == Choices.Orientation.REVERSE
                || (orientation == Choices.Orientation.UNDIRECTED && start != end)) {
            target.add(end, start, weight);
        }
    }

    /** For one direction of a relationship that the source gives in both. */
    void addOneWay(int start, int end, double weight) {
        if (weight > 0) {
            target.add(start, end, weight);
        }
    }

    /** Takes a property of a relationship that is read without weights, and warns once if it looks like a weight. */
    void inspect(String key, @Nullable Object value) {
        double number = Numbers.of(value);
        boolean distrust = number < 0 && Double.isFinite(number);
        if (!sawUnusedWeight
                && (distrust || (key.equalsIgnoreCase("weight") && Double.isFinite(number) && number != 1))) {
            sawUnusedWeight = true;
            warn(Text.format(
                    "A relationship has %s = %s, but each counts as 1%s. To use it, add relationshipWeightProperty: '%1$s'%s.",
                    key,
                    Numbers.describe(value),
                    distrust ? ", so a negative rating counts as trust" : "",
                    distrust ? " and negativeWeights: 'IGNORE'" : ""));
        }
    }

    /** Whether the next relationship is one of the sample whose properties go to {@link #inspect}. */
    boolean samplesNext() {
        return property == null && !sawUnusedWeight && (++offered <= FULLY_SAMPLED || offered % SAMPLE_STRIDE == 0);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        if (negative > 0) {
            all.add(Text.format("Left out %s with a negative weight.", Text.count(negative, "relationship")));
        }
        if (defaulted > 0) {
            all.add(Text.format(
                    "Used defaultWeight for %s without '%s'.", Text.count(defaulted, "relationship"), property));
        }
        return all;
    }
}
