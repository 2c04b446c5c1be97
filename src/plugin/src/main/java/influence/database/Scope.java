package influence.database;

import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Lists;
import influence.config.NodeSet;
import influence.config.Numbers;
import influence.config.TypeOptions;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/**
 * A call's first two arguments. The second gives either types or rows.
 *
 * @param labels empty for all nodes, or for a list of nodes
 * @param members the list of nodes, if one was given
 * @param types each type's own options, in the order given; empty for all relationships, and for rows
 * @param rows ties from a query: a packed value, or a list of maps or relationships
 */
public record Scope(
        List<String> labels,
        List<?> members,
        Map<String, Map<?, ?>> types,
        @Nullable Object rows) {
    private static final String ANY = "*";

    public static Scope of(@Nullable Object nodes, @Nullable Object relationshipTypes) {
        List<?> items = Lists.of(nodes);
        if (items.isEmpty() || nodes == null || nodes instanceof Map<?, ?>) {
            throw new InfluenceException(
                    "nodes is %s, so there is nothing to project. Give a label, a list of labels, '*' or a list of nodes.",
                    items.isEmpty() ? "an empty list" : Numbers.describe(nodes));
        }
        boolean labelled = allNames(items) && items.stream().noneMatch(item -> NodeSet.isElementId(item.toString()));
        boolean rows = givesRows(relationshipTypes);
        return new Scope(
                labelled ? names(items) : List.of(),
                labelled ? List.of() : items,
                rows ? Map.of() : types(relationshipTypes),
                rows ? relationshipTypes : null);
    }

    private static boolean givesRows(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return PackedTies.resembles(map) || map.get("source") instanceof Node;
        }
        return Lists.of(value).stream().anyMatch(item -> item instanceof Map<?, ?> || item instanceof Relationship);
    }

    private static Map<String, Map<?, ?>> types(@Nullable Object value) {
        Map<String, Map<?, ?>> types = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map && map.values().stream().anyMatch(Map.class::isInstance)) {
            new TreeMap<Object, Object>(map)
                    .forEach((type, options) -> types.put(type.toString(), options(type, options)));
            return types;
        }
        List<?> items = Lists.of(value);
        if (items.isEmpty()) {
            throw new InfluenceException(
                    "relationshipTypes is an empty list. Name a type, or check the query that collects the ties.");
        }
        if (!allNames(items)) {
            throw new InfluenceException(
                    "relationshipTypes must be a type, a list of types, '*', a map such as {KNOWS: {orientation: 'UNDIRECTED'}}, the value of influence.ties, or a list of "
                            + "relationships or of {source, target} maps, but %s. The configuration comes third, as in "
                            + "('Person', 'TRUSTS', {k: 20}), or for a GDS graph ('*', '*', {graphName: 'name', k: 20}).",
                    Lists.isList(value) ? firstOddRow(items) : "is " + Numbers.describe(value));
        }
        names(items).forEach(type -> types.put(type, Map.of()));
        return types;
    }

    private static String firstOddRow(List<?> items) {
        int row = (int) items.stream().takeWhile(String.class::isInstance).count();
        return Text.format("its row %,d is %s", row + 1, Database.describe(items.get(row)));
    }

    private static Map<?, ?> options(Object type, @Nullable Object options) {
        if (type.equals(ANY)) {
            throw new InfluenceException("relationshipTypes: a map by type cannot hold '*'. Name each type.");
        }
        if (options instanceof Map<?, ?> map) {
            return map;
        }
        throw new InfluenceException(
                "relationshipTypes: %s must have a map, such as {} or {orientation: 'UNDIRECTED'}, but has %s. The configuration comes third.",
                type, Numbers.describe(options));
    }

    private static boolean allNames(List<?> items) {
        return items.stream().allMatch(String.class::isInstance);
    }

    private static List<String> names(List<?> items) {
        List<String> names = items.stream().map(String.class::cast).distinct().toList();
        return names.contains(ANY) ? List.of() : names;
    }

    /** Whether {@code nodes} is '*'. */
    boolean anyNode() {
        return labels.isEmpty() && members.isEmpty();
    }

    /** Whether the map by type gives this type its own value of the key. */
    public boolean sets(@Nullable String type, Key<?> key) {
        return types.getOrDefault(type, Map.of()).entrySet().stream()
                .anyMatch(option ->
                        key.name().equalsIgnoreCase(String.valueOf(option.getKey())) && option.getValue() != null);
    }

    /** One for each type, or one for any type. */
    public List<TypeOptions> readings(Config config) {
        List<TypeOptions> readings = types.isEmpty()
                ? List.of(TypeOptions.of(null, config))
                : types.entrySet().stream()
                        .map(type -> TypeOptions.of(type.getKey(), type.getValue(), config))
                        .toList();
        if (config.has(Keys.DEFAULT_WEIGHT)) {
            TypeOptions.requireWeights(readings, Keys.DEFAULT_WEIGHT.name());
        }
        // Whether an implied weight exists shows only after the reading, too late to take a default back that was meant
        // for another type.
        boolean named = readings.stream()
                .anyMatch(reading ->
                        reading.weightProperty() != null && !reading.weights().implied());
        return readings.stream()
                .map(reading -> named && reading.weights().implied() && !sets(reading.type(), Keys.DEFAULT_WEIGHT)
                        ? reading.weighedBy(reading.weightProperty(), null)
                        : reading)
                .toList();
    }
}
