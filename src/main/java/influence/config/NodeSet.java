package influence.config;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A label, or a list of nodes, element ids and numeric ids.
 *
 * @param label null for a list
 */
public record NodeSet(String key, @Nullable String label, List<?> members) {
    private static final Pattern ELEMENT_ID = Pattern.compile("\\d+:[0-9a-f-]{36}:\\d+");

    public static boolean isElementId(String text) {
        return ELEMENT_ID.matcher(text).matches();
    }
}
