package influence.importer.formats;

import influence.importer.network.Condition;
import influence.importer.network.ReadOptions;
import influence.importer.network.Relations;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Applies --where to the attributes of a format's edges, and refuses several relations that it does not settle. */
final class EdgeFilter {
    private final Map<String, List<Condition>> conditions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<Condition> unmet;

    /** A few values of each attribute, among the edges that are kept or, if a condition names it, among all. */
    private final Map<String, Set<String>> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    EdgeFilter(ReadOptions options) {
        unmet = new LinkedHashSet<>(Condition.of(options));
        unmet.forEach(condition -> conditions
                .computeIfAbsent(condition.name(), first -> new ArrayList<>())
                .add(condition));
    }

    boolean names(String attribute) {
        return conditions.containsKey(attribute);
    }

    /** {@code attributes} are those of one edge, without its weight. */
    boolean keeps(Map<String, String> attributes) {
        boolean kept = true;
        for (Map.Entry<String, List<Condition>> named : conditions.entrySet()) {
            String value = attributes.keySet().stream()
                    .filter(named.getKey()::equalsIgnoreCase)
                    .findFirst()
                    .map(attributes::get)
                    .orElse("");
            List<Condition> met = named.getValue().stream()
                    .filter(condition -> condition.holds(value))
                    .toList();
            met.forEach(unmet::remove);
            kept &= !met.isEmpty();
        }
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            Set<String> values = seen.computeIfAbsent(attribute.getKey(), first -> new HashSet<>());
            if ((kept || names(attribute.getKey())) && values.size() <= Relations.MAX_KINDS) {
                values.add(attribute.getValue());
            }
        }
        return kept;
    }

    /** Once all edges are read. */
    void finish() {
        if (!unmet.isEmpty()) {
            Condition condition = unmet.iterator().next();
            Set<String> values = seen.get(condition.name());
            throw new InfluenceException(
                    "%s keeps no edge. %s.",
                    condition,
                    values != null
                            ? "Their values are " + Text.some(new TreeSet<>(values), Relations.MAX_KINDS)
                            : seen.isEmpty()
                                    ? "The edges have no attributes"
                                    : "Their attributes are " + String.join(", ", seen.keySet()));
        }
        seen.forEach((name, values) -> {
            if (!names(name) && Relations.several(name, values)) {
                throw new InfluenceException("The edges' '%s' %s", name, Relations.refusal(name, values));
            }
        });
    }
}
