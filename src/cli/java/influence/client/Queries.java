package influence.client;

import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;

/** Runs Cypher in a transaction of its own. */
public final class Queries {
    private Queries() {}

    public static List<Map<String, Object>> run(
            GraphDatabaseService database, String query, Map<String, Object> parameters) {
        return database.executeTransactionally(
                query, parameters, result -> result.stream().toList());
    }
}
