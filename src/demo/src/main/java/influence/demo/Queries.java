package influence.demo;

import influence.cli.Table;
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

    /** The rows as aligned text. */
    public static String table(GraphDatabaseService database, String query) {
        return database.executeTransactionally(query, Map.of(), result -> {
            List<String> columns = result.columns();
            return Table.of(
                    columns,
                    result.stream()
                            .map(row -> columns.stream()
                                    .map(column -> Table.cell(row.get(column)))
                                    .toList())
                            .toList());
        });
    }
}
