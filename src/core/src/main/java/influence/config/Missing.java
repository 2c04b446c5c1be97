package influence.config;

/** What other tools store in place of a missing value: pandas writes NaN, LOAD CSV empty text, and R 'NA'. */
public final class Missing {
    private Missing() {}

    /** 'NA' may be a group, such as North America. */
    public static boolean group(Object value) {
        return value instanceof String text
                ? text.isBlank() || text.equals("NaN")
                : value instanceof Number number && Double.isNaN(number.doubleValue());
    }

    public static boolean observation(Object value) {
        return group(value) || (value instanceof String text && text.strip().matches("(?i)NA|N/A|NaN"));
    }
}
