package influence.config;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The most new followers in a group.
 *
 * @param each for every group; null where they go by name
 * @param byName by the group's value as text
 */
public record Quotas(@Nullable Integer each, Map<String, Integer> byName) {}
