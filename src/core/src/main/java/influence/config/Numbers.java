package influence.config;

import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people store them, including the strings that LOAD CSV leaves. */
public final class Numbers {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern INFINITE = Pattern.compile("[+-]?inf(inity)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern PUNCTUATED = Pattern.compile("[+-]?[\\d.,' ]*\\d[\\d.,' ]*");

    private Numbers() {}

    /** NaN for anything that is not plainly a number. */
    public static double of(@Nullable Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        String text =
                value instanceof String string ? string.replace('\u00A0', ' ').strip() : "";
        if (INFINITE.matcher(text).matches()) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return PLAIN.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** Whether this is a string such as '1,200', which is a different number in different countries. */
    public static boolean ambiguous(@Nullable Object value) {
        return value instanceof String text
                && Double.isNaN(of(value))
                && PUNCTUATED.matcher(text.strip()).matches();
    }

    /** A value as Cypher would write it, and for an ambiguous one why it is refused. */
    public static String describe(@Nullable Object value) {
        if (value instanceof String text) {
            return "'" + text + "'"
                    + (ambiguous(value) ? " (ambiguous: write a decimal point and no thousands separator)" : "");
        }
        if (Lists.isList(value)) {
            return "a list";
        }
        return value instanceof Map<?, ?> ? "a map" : String.valueOf(value);
    }
}
