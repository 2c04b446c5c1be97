package influence.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which group each person is in.
 *
 * @param name what messages call it: the property, or else the key
 * @param pairs of a node and its group; empty if a property holds the groups
 */
public record Grouping(String key, String name, List<?> pairs) {

    public @Nullable String property() {
        return pairs.isEmpty() ? name : null;
    }

    /** As Cypher would hold it. */
    Object shown() {
        return pairs.isEmpty() ? name : pairs;
    }
}
