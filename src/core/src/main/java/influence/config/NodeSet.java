package influence.config;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A label, a property that is true for the members, or a list of nodes and element ids.
 *
 * @param members empty unless it is a list
 */
public record NodeSet(
        String key, @Nullable String label, @Nullable String property, List<?> members) {
    private static final Pattern ELEMENT_ID = Pattern.compile("\\d+:[0-9a-f-]{36}:\\d+");

    public static boolean isElementId(String text) {
        return ELEMENT_ID.matcher(text).matches();
    }

    /** As Cypher would hold it. */
    Object shown() {
        return property != null ? Map.of(Gaps.PROPERTY, property) : Objects.<Object>requireNonNullElse(label, members);
    }
}
