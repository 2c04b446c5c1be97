package influence.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A number of new followers for each group, or for the groups that a map or a list of pairs names. */
public final class Quotas {
    public static final Quotas NONE = new Quotas(null, Map.of(), false);

    /** Beyond this, a double stands for several whole numbers. */
    private static final double EXACT_WHOLE_NUMBERS = 0x1p53;

    private final @Nullable Integer each;
    private final Map<Object, Integer> listed;
    private final boolean byText;

    /** A map's names, by the numbers that they read as, such as '1' or '1.0'. */
    private final Map<Object, Object> numerals = new HashMap<>();

    /** {@code listed} is by a map's names if {@code byText}, else by {@link #comparable} values. */
    Quotas(@Nullable Integer each, Map<Object, Integer> listed, boolean byText) {
        this.each = each;
        this.listed = listed;
        this.byText = byText;
        for (Object name : listed.keySet()) {
            if (byText && Math.abs(Numbers.of(name)) < EXACT_WHOLE_NUMBERS) {
                numerals.put(comparable(Numbers.of(name)), name);
            }
        }
    }

    /** Values are the same group if Cypher calls them equal: 1 and 1.0 are, 1 and '1' are not. */
    public static Object comparable(Object value) {
        if (Lists.isList(value)) {
            return Lists.of(value).stream()
                    .map(item -> item == null ? "null" : comparable(item))
                    .toList();
        }
        if (value instanceof Double || value instanceof Float) {
            double number = ((Number) value).doubleValue();
            return number == Math.rint(number) && Math.abs(number) < Long.MAX_VALUE
                    ? (Object) (long) number
                    : (Object) number;
        }
        return value instanceof Number whole
                ? (Object) whole.longValue()
                : value instanceof Character ? value.toString() : value;
    }

    public Map<Object, Integer> listed() {
        return listed;
    }

    /** The entry of {@link #listed} that names this comparable value, if any does. */
    public @Nullable Object entryFor(Object value) {
        Object name = byText ? value.toString() : value;
        return listed.containsKey(name) ? name : numerals.get(value);
    }

    /** Null if none applies to this comparable value. */
    public @Nullable Integer of(Object value) {
        Object entry = entryFor(value);
        return entry == null ? each : listed.get(entry);
    }

    /** As Cypher would hold it. */
    Object shown() {
        if (each != null) {
            return each.longValue();
        }
        return byText
                ? listed
                : listed.entrySet().stream()
                        .map(entry -> List.of(entry.getKey(), entry.getValue().longValue()))
                        .toList();
    }
}
