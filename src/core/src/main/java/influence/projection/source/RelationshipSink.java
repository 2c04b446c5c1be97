package influence.projection.source;

import influence.config.Choices;
import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Numbers;
import influence.config.TypeOptions;
import influence.config.WeightProperty;
import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import influence.runtime.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks each relationship's weight, orients it, and passes it on. */
public final class RelationshipSink {
    /** Sums of larger weights, and reciprocals of smaller ones, could overflow. */
    private static final double LARGEST_WEIGHT = 1e150;

    private final Target target;
    private final boolean ignoreNegative;
    private final Supplier<Collection<String>> knownProperties;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> whyNoTies = new ArrayList<>();
    private final Map<Key<?>, Object> resolved = new HashMap<>();
    private @Nullable String unusedWeight;

    /** Of the relationships whose weight property is only implied: whether any has it, lacks it, or would take a default. */
    private boolean anyHasImplied;

    private boolean anyLacksImplied;
    private boolean anyDefaultsImplied;

    private long negative;
    private long zeros;
    private boolean anyTie;
    private final Map<String, Long> defaulted = new TreeMap<>();
    private final Set<String> found = new HashSet<>();

    /** Receives the relationships in use: source listens to target. */
    public interface Target {
        void add(int source, int target, double weight, boolean undirected);
    }

    public RelationshipSink(Config config, GraphSource source, Target target) {
        this.target = target;
        ignoreNegative = config.get(Keys.NEGATIVE_WEIGHTS) == Choices.NegativeWeights.IGNORE;
        knownProperties = source::propertyNames;
    }

    /** The weight that a stored value, null if there is none, stands for. NaN if it is refused: see {@link #refusal}. */
    public double weight(TypeOptions reading, @Nullable Object stored) {
        if (reading.weights().implied() && !agreesWithTheOthers(reading, stored)) {
            return Double.NaN;
        }
        double weight = reading.weight(stored);
        if (stored == null && reading.weightProperty() != null && reading.defaultWeight() != null) {
            defaulted.merge(reading.weightProperty(), 1L, Long::sum);
        } else if (reading.defaultWeight() != null) {
            found.add(reading.weightProperty());
        }
        if (weight < 0 && Double.isFinite(weight) && ignoreNegative) {
            negative++;
            return 0;
        }
        double scaled = weight * reading.factor();
        boolean none = weight == 0 || (weight > 0 && scaled == 0 && reading.factor() == 0);
        zeros += none ? 1 : 0;
        return none || (scaled >= 1 / LARGEST_WEIGHT && scaled <= LARGEST_WEIGHT) ? scaled : Double.NaN;
    }

    /** Without a default, either all relationships have an implied weight or none has. */
    private boolean agreesWithTheOthers(TypeOptions reading, @Nullable Object stored) {
        if (stored == null && reading.defaultWeight() != null) {
            anyDefaultsImplied = true;
        } else if (stored == null ? anyHasImplied : anyLacksImplied) {
            return false;
        } else {
            anyHasImplied |= stored != null;
            anyLacksImplied |= stored == null;
        }
        return true;
    }

    /** {@code subject} starts the sentence. */
    public InfluenceException refusal(TypeOptions reading, @Nullable Object stored, String subject) {
        return new InfluenceException(
                "%s%s",
                fault(reading, stored, subject),
                reading.weights().implied()
                        ? " To count every relationship as 1, give relationshipWeightProperty: false."
                        : "");
    }

    private String fault(TypeOptions reading, @Nullable Object stored, String subject) {
        String property = Objects.requireNonNullElse(reading.weightProperty(), "the weight");
        double weight = reading.weight(stored);
        boolean mixed = reading.weights().implied()
                && (stored == null ? reading.defaultWeight() == null && anyHasImplied : anyLacksImplied);
        if (mixed || (stored == null && Double.isNaN(weight))) {
            return Text.format(
                    "%s has no property '%s'. Set it, or give defaultWeight for the relationships that lack it.%s",
                    stored == null ? subject : subject + " has a weight, but another", property, hintFor(property));
        }
        String remedy = !Double.isFinite(weight)
                ? "A weight must be a finite number: correct it, or remove it and give defaultWeight."
                : weight < 0
                        ? "The model has no distrust: use negativeWeights: 'IGNORE' to leave negative relationships out."
                        : "A weight" + (reading.factor() == 1 ? "" : " times weightFactor")
                                + " must be 0 or from 1e-150 to 1e150: rescale the weights.";
        return Text.format(
                "%s has %s = %s. %s", subject, property, Numbers.describe(stored == null ? weight : stored), remedy);
    }

    /** Empty if anything has that property. */
    private String hintFor(String property) {
        Collection<String> known = knownProperties.get();
        return known.contains(property) ? "" : " " + Suggestions.forName(property, known);
    }

    public void add(TypeOptions reading, int start, int end, double weight) {
        Choices.Orientation orientation = reading.orientation();
        boolean undirected = orientation == Choices.Orientation.UNDIRECTED;
        if (orientation != Choices.Orientation.REVERSE) {
            pass(start, end, weight, undirected);
        }
        if (orientation == Choices.Orientation.REVERSE || (undirected && start != end)) {
            pass(end, start, weight, undirected);
        }
    }

    /** For one direction of a relationship that the source gives in both. */
    public void addOneWay(int start, int end, double weight) {
        pass(start, end, weight, true);
    }

    private void pass(int start, int end, double weight, boolean undirected) {
        if (weight > 0) {
            anyTie |= start != end;
            target.add(start, end, weight, undirected);
        }
    }

    /** Whether {@link #inspect} has any use for more. */
    public boolean inspects() {
        return !anyHasImplied && unusedWeight == null;
    }

    /** Takes a property of a relationship without a weight, and keeps a warning if it looks like one. */
    public void inspect(String key, @Nullable Object value) {
        double number = Numbers.of(value);
        boolean distrust = number < 0 && Double.isFinite(number);
        if (unusedWeight == null
                && (distrust || (key.equalsIgnoreCase("weight") && Double.isFinite(number) && number != 1))) {
            unusedWeight = (Text.format(
                    "A relationship has %s = %s, but each counts as 1%s. To use it, add relationshipWeightProperty: '%1$s'%s; false says that it is no weight.",
                    key,
                    Numbers.describe(value),
                    distrust ? ", so a negative rating counts as trust" : "",
                    distrust ? " and negativeWeights: 'IGNORE'" : ""));
        }
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Takes the reason why a part of the source gave no tie. It is only a warning if another part gives one. */
    public void explainNoTies(String reason) {
        whyNoTies.add(reason);
    }

    /** Takes a key's value that only the source knows. */
    public void resolve(Key<?> key, Object value) {
        resolved.put(key, value);
    }

    public Map<Key<?>, Object> resolved() {
        return resolved;
    }

    /** Refuses what only shows once all relationships are read, and returns the warnings. */
    public List<String> finish() {
        if (!anyTie) {
            throw new InfluenceException("The network would play no part. %s", whyNobodyListens());
        }
        if (anyDefaultsImplied && !anyHasImplied) {
            throw TypeOptions.unusedDefault(Keys.DEFAULT_WEIGHT.name());
        }
        List<String> all = Text.joined(whyNoTies, warnings);
        if (anyHasImplied) {
            resolve(Keys.WEIGHT_PROPERTY, WeightProperty.USUAL);
        } else if (unusedWeight != null) {
            all.add(unusedWeight);
        }
        if (negative > 0) {
            all.add(Text.format("Left out %s with a negative weight.", Text.count(negative, "relationship")));
        }

        defaulted.forEach((property, count) -> all.add(Text.format(
                "Used defaultWeight for %s without '%s'.%s",
                Text.count(count, "relationship"), property, found.contains(property) ? "" : hintFor(property))));
        return all;
    }

    private String whyNobodyListens() {
        if (zeros + negative > 0) {
            return "Every tie weighs 0" + (negative > 0 ? " or less" : "")
                    + ", so nobody listens to anybody. Check the weights.";
        }
        return whyNoTies.isEmpty()
                ? "Nobody listens to anybody else. Check which people and ties are read."
                : String.join(" ", whyNoTies);
    }
}
