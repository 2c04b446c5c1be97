package influence.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One number for all nodes, the name of a node property, or a list.
 *
 * @param property null unless it names one
 * @param listed nodes, or pairs of a node and its number; null unless it is a list
 */
public record NodeValue(
        String key,
        Range range,
        double constant,
        @Nullable String property,
        @Nullable List<?> listed) {
    static NodeValue constant(String key, Range range, double number) {
        return new NodeValue(key, range, number, null, null);
    }

    public boolean isConstant() {
        return property == null && listed == null;
    }

    boolean isZero() {
        return isConstant() && constant == 0;
    }

    /** Such a list is meant to leave the others at 0. */
    public boolean listsOnlyNodes() {
        return listed != null && listed.stream().noneMatch(Lists::isList);
    }

    /** Describes the nodes that have no value, after their count. */
    public String lacking() {
        return property == null ? "without a number in the list" : "without '" + property + "'";
    }
}
