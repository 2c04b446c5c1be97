package influence.demo;

import influence.config.Key;
import influence.config.Keys;
import influence.config.Lists;
import influence.config.NodeSet;
import influence.config.Numbers;
import influence.config.Operation;
import influence.runtime.InfluenceException;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.neo4j.graphdb.GraphDatabaseService;

/** A call as the user wrote its keys, and those keys as the procedure takes them. */
final class CallText {
    private static final List<Key<NodeSet>> NODE_SETS = List.of(
            Keys.CANDIDATES, Keys.EXCLUDE, Keys.FOLLOWERS, Keys.COMPETITOR_FOLLOWERS, Keys.START, Keys.NON_RESPONDENTS);

    /** The label that all people have. */
    static final String EVERYONE = "Person";

    private CallText() {}

    static void print(Operation operation, Map<String, Object> config, PrintStream out) {
        String keys = config.entrySet().stream()
                .map(entry -> entry.getKey() + ": "
                        + (entry.getValue() instanceof List<?> || entry.getValue() instanceof Map<?, ?>
                                ? entry.getValue()
                                : Numbers.describe(entry.getValue())))
                .collect(Collectors.joining(", ", "{", "}"));
        out.printf("%nCALL %s('Person', 'TRUSTS', %s)%n%n", operation.procedureName(), keys);
    }

    /** With element ids in the node sets. */
    static Map<String, Object> resolved(GraphDatabaseService database, Map<String, Object> config) {
        Map<String, Object> resolved = new LinkedHashMap<>(config);
        NODE_SETS.forEach(key -> resolved.computeIfPresent(
                key.name(), (name, people) -> people.equals(EVERYONE) ? people : elementIds(database, name, people)));
        return resolved;
    }

    /** People's names, or one column of the people's table that marks them. */
    private static Object elementIds(GraphDatabaseService database, String key, Object names) {
        List<String> wanted = Lists.of(names).stream().map(String::valueOf).toList();
        Map<Object, Object> found = new HashMap<>();
        Queries.run(
                        database,
                        "MATCH (p:Person) WHERE toString(p.id) IN $names RETURN toString(p.id) AS name, elementId(p) AS id",
                        Map.of("names", wanted))
                .forEach(row -> found.put(row.get("name"), row.get("id")));
        if (found.isEmpty() && names instanceof String column) {
            List<Map<String, Object>> marked = Queries.run(
                    database,
                    "MATCH (p:Person) WHERE toLower(toStringOrNull(p[$column])) IN ['1', '1.0', 'true', 'yes'] RETURN elementId(p) AS id",
                    Map.of("column", column));
            if (!marked.isEmpty()) {
                return marked.stream().map(row -> row.get("id")).toList();
            }
        }
        return wanted.stream()
                .map(name -> Optional.ofNullable(found.get(name))
                        .orElseThrow(() -> new InfluenceException(
                                "%s: nobody is called '%s'. Give a list of people's ids or names, or a column that marks them with 1, true or yes.",
                                key, name)))
                .toList();
    }
}
