package influence.projection;

import influence.config.Lists;
import influence.config.NodeSet;
import influence.config.Numbers;
import influence.runtime.InfluenceException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call's first two arguments.
 *
 * @param labels empty for all nodes, or for a list of nodes
 * @param members the list of nodes, if one was given
 * @param types empty for all relationships
 */
public record Scope(List<String> labels, List<?> members, List<String> types) {
    private static final String ANY = "*";

    public static Scope of(@Nullable Object nodes, @Nullable Object relationshipTypes) {
        List<?> nodeItems = Lists.of(nodes);
        List<?> typeItems = Lists.of(relationshipTypes);
        if (nodeItems.isEmpty() || nodes == null || nodes instanceof Map<?, ?>) {
            throw new InfluenceException(
                    "nodes is %s, so there is nothing to project. Give a label, a list of labels, '*' or a list of nodes.",
                    nodeItems.isEmpty() ? "an empty list" : Numbers.describe(nodes));
        }
        if (typeItems.isEmpty() || !allNames(typeItems)) {
            throw new InfluenceException(
                    "relationshipTypes must be a type, a list of types or '*', but is %s. The configuration comes third, as in "
                            + "('Person', 'TRUSTS', {k: 20}), or for a GDS graph ('*', '*', {graphName: 'name', k: 20}).",
                    typeItems.isEmpty() ? "an empty list" : Numbers.describe(relationshipTypes));
        }
        return allNames(nodeItems) && nodeItems.stream().noneMatch(item -> NodeSet.isElementId(item.toString()))
                ? new Scope(names(nodeItems), List.of(), names(typeItems))
                : new Scope(List.of(), nodeItems, names(typeItems));
    }

    private static boolean allNames(List<?> items) {
        return items.stream().allMatch(String.class::isInstance);
    }

    private static List<String> names(List<?> items) {
        List<String> names = items.stream().map(String.class::cast).distinct().toList();
        return names.contains(ANY) ? List.of() : names;
    }
}
