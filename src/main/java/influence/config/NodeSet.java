package influence.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A label, or a list of nodes, element ids and numeric ids.
 *
 * @param label null for a list
 */
public record NodeSet(String key, @Nullable String label, List<?> members) {}
