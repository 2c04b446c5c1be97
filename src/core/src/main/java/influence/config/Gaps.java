package influence.config;

import influence.runtime.InfluenceException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the map form of a node value says about unknown values.
 *
 * @param defaultValue for those whose value is unknown; null if there is none, or it is the mean
 * @param ranged whether a range was given; a value outside it is unknown
 * @param given the map itself
 */
public record Gaps(
        @Nullable Double defaultValue,
        boolean takesMean,
        boolean ranged,
        double lowest,
        double highest,
        Map<?, ?> given) {
    public static final String PROPERTY = "property";
    public static final String DEFAULT_VALUE = "defaultValue";
    public static final String MEAN = "MEAN";

    private static final String RANGE = "range";
    static final List<String> FIELDS = List.of(PROPERTY, DEFAULT_VALUE, RANGE);

    /** {@code fields} are those of {@code given}, by their proper names. */
    static Gaps of(String key, Range allowed, Map<String, Object> fields, Map<?, ?> given) {
        Object fallback = fields.get(DEFAULT_VALUE);
        boolean mean = MEAN.equalsIgnoreCase(String.valueOf(fallback).strip());
        if (fallback != null && !mean && !allowed.contains(allowed.read(fallback))) {
            throw new InfluenceException(
                    "defaultValue of %s must be 'MEAN' or %s, but is %s.",
                    key, allowed.wording(), Numbers.describe(fallback));
        }
        Object range = fields.get(RANGE);
        double[] ends = range == null
                ? new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}
                : Lists.of(range).stream().mapToDouble(Numbers::of).toArray();
        if (ends.length != 2 || !(ends[0] <= ends[1])) {
            throw new InfluenceException(
                    "range of %s must be the lowest and then the highest value, as in [1, 5], but is %s.",
                    key, Lists.of(range));
        }
        return new Gaps(
                fallback == null || mean ? null : allowed.read(fallback), mean, range != null, ends[0], ends[1], given);
    }

    public boolean fills() {
        return takesMean || defaultValue != null;
    }

    boolean excludes(double number) {
        return number < lowest || number > highest;
    }
}
