package influence.config;

import java.util.regex.Pattern;

/** The ways in which people store a yes or a no. */
public final class Marks {
    private static final Pattern YES = Pattern.compile("(?i)1|1\\.0|true|yes");
    private static final Pattern NO = Pattern.compile("(?i)0|0\\.0|false|no");

    private Marks() {}

    public static boolean isYes(Object value) {
        return YES.matcher(value.toString().strip()).matches();
    }

    public static boolean isNo(Object value) {
        return NO.matcher(value.toString().strip()).matches();
    }
}
