package influence.config;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One number for all nodes, the name of a node property, or a list.
 *
 * @param property null unless it names one
 * @param listed nodes, or pairs of a node and its number; null unless it is a list
 * @param gaps null unless it was given as a map
 */
public record NodeValue(
        String key,
        Range range,
        double constant,
        @Nullable String property,
        @Nullable List<?> listed,
        @Nullable Gaps gaps) {
    static NodeValue constant(String key, Range range, double number) {
        return new NodeValue(key, range, number, null, null, null);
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

    /** Whether a stored value stands for one that is not known. */
    public boolean unknown(Object value) {
        return gaps == null
                ? range == Range.OBSERVED && Missing.observation(value)
                : Missing.observation(value) || gaps.excludes(range.read(value));
    }

    public boolean ranged() {
        return gaps != null && gaps.ranged();
    }

    /** Describes the nodes that have no value, after their count. */
    public String lacking() {
        return (property == null ? "without a number in the list" : "without '" + property + "'")
                + (ranged() ? " within its range" : "");
    }

    /** The start of this value's map form, for a message. */
    public String asMap() {
        return "{property: " + (property == null ? "pairs" : "'" + property + "'");
    }

    /** As Cypher would hold it. */
    Object shown() {
        if (gaps != null) {
            return gaps.given();
        }
        return listed != null ? listed : Objects.<Object>requireNonNullElse(property, constant);
    }
}
