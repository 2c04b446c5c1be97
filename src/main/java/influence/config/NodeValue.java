package influence.config;

import org.jspecify.annotations.Nullable;

/**
 * One number for all nodes, or the name of a node property.
 *
 * @param property null for a constant
 */
public record NodeValue(
        String key, Range range, double constant, @Nullable String property) {}
