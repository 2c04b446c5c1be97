package influence.database.gds;

import influence.database.Database;
import influence.database.StoredWeights;
import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/**
 * One named graph, read through GDS's own procedures, so that the plugin loads without GDS and with any version of it.
 * Names only ever travel as parameters.
 */
final class GdsCatalog {
    private static final String NO_SUCH_PROCEDURE = "Neo.ClientError.Procedure.ProcedureNotFound";

    private final Transaction tx;
    private final String name;
    private final Work work;
    private Map<?, ?> schema = Map.of();
    private Map<?, ?> configuration = Map.of();
    private String location = "local";
    private long rows;

    /** How GDS has merged the parallel relationships of a type. */
    enum Aggregation {
        NONE,
        SINGLE,
        SUM,
        COUNT,
        MIN,
        MAX;

        /** A missing weight then adds nothing, and an undirected self-loop counts once for each of its ends. */
        boolean adds() {
            return this == SUM || this == COUNT;
        }

        /** Whether this is what the aggregation gives for no weight at all. */
        boolean isEmpty(@Nullable Object value) {
            return value instanceof Double number && number.isInfinite() && this == (number > 0 ? MIN : MAX);
        }
    }

    GdsCatalog(Database database, String name, Work work) {
        tx = database.tx();
        this.name = name;
        this.work = work;
        List<String> known = new ArrayList<>();
        stream(
                "CALL gds.graph.list() YIELD graphName, database, databaseLocation, configuration, schemaWithOrientation",
                List.of(),
                null,
                row -> {
                    // The catalog is the whole server's.
                    if (!row.getString("database").equalsIgnoreCase(database.name())) {
                        return;
                    }
                    known.add(row.getString("graphName"));
                    if (row.getString("graphName").equals(name)) {
                        schema = (Map<?, ?>) row.get("schemaWithOrientation");
                        configuration = (Map<?, ?>) row.get("configuration");
                        location = row.getString("databaseLocation");
                    }
                });
        if (schema.isEmpty()) {
            throw new InfluenceException(
                    "graphName: GDS has no graph '%s' for this user in the database '%s'. Create it with gds.graph.project. %s",
                    name, database.name(), Suggestions.forName(name, known));
        }
        if (Collections.frequency(known, name) > 1) {
            throw new InfluenceException(
                    "graphName: several users have a GDS graph '%s', and an administrator sees them all. Project yours under a name of its own.",
                    name);
        }
    }

    GdsOrigin origin() {
        return GdsOrigin.of(configuration, location);
    }

    /** How the graph was made. */
    Map<?, ?> configuration() {
        return configuration;
    }

    /** The schema words a property as "Float (DefaultValue(NaN), PERSISTENT, Aggregation.SUM)". */
    Aggregation aggregation(String type, @Nullable String property) {
        Map<?, ?> properties = part(part(part(schema, "relationships"), type), "properties");
        String described = property != null
                ? String.valueOf(properties.get(property))
                : properties.values() + " Aggregation."
                        + part(part(configuration, "relationshipProjection"), type)
                                .get("aggregation");
        return Arrays.stream(Aggregation.values())
                .filter(kind -> kind != Aggregation.NONE && described.contains("Aggregation." + kind))
                .findFirst()
                .orElse(Aggregation.NONE);
    }

    /** The database's type behind a type of the graph; '*' for all. */
    String storedType(String type) {
        return part(part(configuration, "relationshipProjection"), type).get("type") instanceof String stored
                ? stored
                : type;
    }

    /** The first values of a relationship property. */
    void sample(String type, String property, Consumer<@Nullable Object> reader) {
        stream(
                "CALL gds.graph.relationshipProperty.stream($graph, $property, $names, {concurrency: 1}) YIELD propertyValue RETURN propertyValue LIMIT "
                        + StoredWeights.FULLY_SAMPLED,
                List.of(type),
                property,
                row -> reader.accept(value(row)));
    }

    String name() {
        return name;
    }

    static Map<?, ?> part(Map<?, ?> map, String key) {
        return map.get(key) instanceof Map<?, ?> part ? part : Map.of();
    }

    private static List<String> keys(Map<?, ?> map) {
        return map.keySet().stream().map(String::valueOf).sorted().toList();
    }

    List<String> labels() {
        return keys(part(schema, "nodes"));
    }

    List<String> nodeProperties(String label) {
        return keys(part(part(schema, "nodes"), label));
    }

    List<String> types() {
        return keys(part(schema, "relationships"));
    }

    List<String> relationshipProperties(String type) {
        return keys(part(part(part(schema, "relationships"), type), "properties"));
    }

    boolean undirected(String type) {
        return "UNDIRECTED".equals(part(part(schema, "relationships"), type).get("direction"));
    }

    /** Degrees are the one stream that has a row for every node, isolated or not. */
    void nodes(List<String> labels, LongConsumer ids) {
        stream(
                "CALL gds.degree.stream($graph, {nodeLabels: $names, concurrency: 1}) YIELD nodeId",
                labels,
                null,
                row -> ids.accept(id(row, "nodeId")));
    }

    void nodeProperty(String property, List<String> labels, Consumer<Result.ResultRow> reader) {
        stream(
                "CALL gds.graph.nodeProperty.stream($graph, $property, $names, {concurrency: 1}) YIELD nodeId, propertyValue",
                labels,
                property,
                reader);
    }

    void relationships(String type, @Nullable String property, Consumer<Result.ResultRow> reader) {
        String query = property == null
                ? "CALL gds.graph.relationships.stream($graph, $names, {concurrency: 1}) YIELD sourceNodeId, targetNodeId"
                : "CALL gds.graph.relationshipProperty.stream($graph, $property, $names, {concurrency: 1}) YIELD sourceNodeId, targetNodeId, propertyValue";
        stream(query, List.of(type), property, reader);
    }

    static long id(Result.ResultRow row, String column) {
        return row.getNumber(column).longValue();
    }

    /** The row's property value, or null for the marks that GDS puts where there was none. */
    static @Nullable Object value(Result.ResultRow row) {
        Object value = row.get("propertyValue");
        return Double.valueOf(Double.NaN).equals(value)
                        || Long.valueOf(Long.MIN_VALUE).equals(value)
                ? null
                : value;
    }

    private void stream(
            String query, List<String> names, @Nullable String property, Consumer<Result.ResultRow> reader) {
        // What the reader throws must reach the user as it is, not wrapped by the inner query.
        AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
        try (Result result =
                tx.execute(query, Map.of("graph", name, "names", names, "property", String.valueOf(property)))) {
            result.accept(row -> {
                try {
                    work.checkpoint(rows++);
                    reader.accept(row);
                    return true;
                } catch (RuntimeException e) {
                    failure.set(e);
                    return false;
                }
            });
        } catch (QueryExecutionException e) {
            throw translated(e);
        }
        RuntimeException thrown = failure.get();
        if (thrown != null) {
            throw thrown;
        }
    }

    private RuntimeException translated(QueryExecutionException failure) {
        if (NO_SUCH_PROCEDURE.equals(failure.getStatusCode())) {
            return new InfluenceException(
                    "graphName needs the Graph Data Science plugin (GDS), which is not installed or not on the allowlist. "
                            + "Install it, or remove graphName to read the database.");
        }
        if (failure.getStatusCode().contains(".Procedure.")) {
            String reason = String.valueOf(failure.getMessage()).replaceAll(".*(Exception|Error): ", "");
            return new InfluenceException(
                    "GDS could not read the graph '%s': %s Project it again, in this database.", name, reason);
        }
        return failure;
    }
}
