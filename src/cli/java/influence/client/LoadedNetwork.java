package influence.client;

import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;

/**
 * A network in the throwaway server.
 *
 * @param elementIds by place in the edge list
 */
public record LoadedNetwork(GraphDatabaseService database, List<String> elementIds) {
    /** Runs a procedure on it, and then the rest of the query. The configuration may hold {@link NamedPeople}. */
    public List<Map<String, Object>> call(String procedure, Map<String, Object> config, String rest) {
        return Queries.run(database, query(procedure, rest), parameters(config));
    }

    public static String query(String procedure, String rest) {
        return "CALL " + procedure + "('Person', 'TRUSTS', $config) " + rest;
    }

    public Map<String, Object> parameters(Map<String, Object> config) {
        return Map.of("config", NamedPeople.asParameter(config, elementIds));
    }
}
