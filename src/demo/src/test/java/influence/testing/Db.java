package influence.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import influence.demo.Loader;
import influence.demo.Servers;
import influence.importer.EdgeListReader;
import influence.projection.source.EdgeList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.harness.Neo4j;

/** A real Neo4j with the plugin. Nodes in results are replaced by their {@code id} property. */
public final class Db {
    private static Db shared;

    public final Neo4j server;
    public final GraphDatabaseService service;

    public Db(Neo4j server) {
        this.server = server;
        service = server.defaultDatabaseService();
    }

    /** The server with GDS that most tests share, emptied. */
    public static synchronized Db empty() {
        if (shared == null) {
            shared = new Db(Servers.withGds().build());
        }
        shared.run(
                "CALL gds.graph.list() YIELD graphName AS name CALL gds.graph.drop(name) YIELD graphName RETURN graphName");
        shared.run("DROP CONSTRAINT person_id IF EXISTS");
        shared.run("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 2000 ROWS");
        return shared;
    }

    public Db load(EdgeList edges) {
        Loader.load(service, edges, progress -> {});
        return this;
    }

    /** A file of the shared folder's data. */
    public Db loadShared(String name) {
        return load(EdgeListReader.read(Shared.file("data/" + name)));
    }

    public List<Map<String, Object>> run(String query) {
        return run(query, Map.of());
    }

    public List<Map<String, Object>> run(String query, Map<String, Object> parameters) {
        return service.executeTransactionally(query, parameters, Db::rows);
    }

    @SuppressWarnings("unchecked")
    public static List<Map<String, Object>> rows(Result result) {
        return result.stream().map(row -> (Map<String, Object>) plain(row)).toList();
    }

    private static Object plain(Object value) {
        if (value instanceof Node node) {
            return node.getProperty("id", null);
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            map.forEach((key, entry) -> copy.put(key, plain(entry)));
            return copy;
        }
        if (value instanceof Object[] stored) {
            return List.of(stored);
        }
        return value instanceof List<?> list ? list.stream().map(Db::plain).toList() : value;
    }

    /** Calls a procedure on the people, with a configuration in Cypher. */
    public List<Map<String, Object>> call(String procedure, String config) {
        return run("CALL influence." + procedure + "('Person', 'TRUSTS', {" + config + "})");
    }

    public Map<String, Object> one(String procedure, String config) {
        List<Map<String, Object>> rows = call(procedure, config);
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    public Object value(String query) {
        return run(query).get(0).values().iterator().next();
    }

    /** A Cypher expression for the people with these ids, in this order. */
    public static String people(Object ids) {
        return "COLLECT { UNWIND " + ids + " AS wanted MATCH (p:Person {id: wanted}) RETURN p }";
    }

    public static double number(Map<String, Object> row, String column) {
        return ((Number) row.get(column)).doubleValue();
    }

    @SuppressWarnings("unchecked")
    public static Map<String, Object> map(Map<String, Object> row, String column) {
        return (Map<String, Object>) row.get(column);
    }

    @SuppressWarnings("unchecked")
    public static List<Object> list(Map<String, Object> row, String column) {
        return (List<Object>) row.get(column);
    }

    public static List<Object> column(List<Map<String, Object>> rows, String column) {
        return rows.stream().map(row -> row.get(column)).toList();
    }

    public long written() {
        return (long) value("MATCH (n) WHERE any(key IN keys(n) WHERE key STARTS WITH 'influence') RETURN count(n)");
    }

    /** The query fails with all these words, shows no Java class, and writes nothing. */
    public void assertRefused(String query, String... words) {
        long before = written();
        assertThatThrownBy(() -> run(query))
                .isInstanceOf(QueryExecutionException.class)
                .hasMessageContainingAll(words)
                .message()
                .doesNotContain("Exception", "java.");
        assertThat(written()).isEqualTo(before);
    }

    public void assertCallRefused(String procedure, String config, String... words) {
        assertRefused("CALL influence." + procedure + "('Person', 'TRUSTS', {" + config + "})", words);
    }

    /** {@code kind} is pupil, farmer or tweeter. Values stay text, as LOAD CSV leaves them. */
    public static Db programme(String kind) {
        Db db = empty();
        db.run(
                "UNWIND $people AS row CREATE (p:Person) SET p = row, p.id = toInteger(row.id) WITH collect(p) AS all "
                        + "UNWIND $ties AS tie WITH all[toInteger(tie.source)] AS a, all[toInteger(tie.target)] AS b CREATE (a)-[:TRUSTS]->(b)",
                Map.of("people", Programmes.rows(kind + "s"), "ties", Programmes.rows(kind + "-ties")));
        return db;
    }

    /** The rows of each statement of a script in cypher-examples. */
    public List<List<Map<String, Object>>> runExample(String name) {
        return Scripts.statements(Scripts.read(Scripts.EXAMPLES.resolve(name + ".cypher"))).stream()
                .map(this::run)
                .toList();
    }
}
