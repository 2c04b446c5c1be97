package influence.cli;

import influence.config.Numbers;
import influence.demo.Queries;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.neo4j.graphdb.GraphDatabaseService;

/** Calls the procedures on a loaded network, without any code of the report. People are their ids. */
record DirectCalls(GraphDatabaseService database) {
    static final String IDS = "[p IN followers | p.id] AS ids";

    List<Map<String, Object>> cypher(String query, Map<String, Object> parameters) {
        return Queries.run(database, query, parameters);
    }

    List<Map<String, Object>> call(String procedure, Map<String, Object> config, String rest) {
        return cypher(
                "CALL influence." + procedure + "('Person', 'TRUSTS', $config) " + rest, Map.of("config", config));
    }

    static Map<String, Object> with(Map<String, Object> config, Object... keysAndValues) {
        Map<String, Object> changed = new HashMap<>(config);
        IntStream.range(0, keysAndValues.length / 2)
                .forEach(i -> changed.put((String) keysAndValues[2 * i], keysAndValues[2 * i + 1]));
        return changed;
    }

    Object nodes(List<?> ids) {
        return cypher(
                        "RETURN COLLECT { UNWIND $ids AS id MATCH (p:Person {id: id}) RETURN elementId(p) } AS nodes",
                        Map.of("ids", ids))
                .get(0)
                .get("nodes");
    }

    long count(String pattern, List<?> picks) {
        return (long) cypher("RETURN COUNT { MATCH (p:Person) WHERE " + pattern + " } AS n", Map.of("picks", picks))
                .get(0)
                .get("n");
    }

    record Chosen(List<Long> ids, double effect, double guarantee, double totalPrice) {}

    @SuppressWarnings("unchecked")
    Chosen chosen(String procedure, Map<String, Object> config) {
        Map<String, Object> row = call(
                        procedure,
                        config,
                        "YIELD followers, peopleMoved, guarantee, totalPrice RETURN " + IDS
                                + ", peopleMoved, guarantee, totalPrice")
                .get(0);
        return new Chosen(
                (List<Long>) row.get("ids"),
                Numbers.of(row.get("peopleMoved")),
                Numbers.of(row.get("guarantee")),
                Numbers.of(row.get("totalPrice")));
    }

    double evaluated(Map<String, Object> model, List<?> ids, String column) {
        return (double) call("evaluate", with(model, "followers", nodes(ids)), "")
                .get(0)
                .get(column);
    }
}
