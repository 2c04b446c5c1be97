package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.config.Config;
import influence.config.Operation;
import influence.database.Database;
import influence.database.DatabaseNodes;
import influence.database.Paths;
import influence.database.Scope;
import influence.database.StoreSource;
import influence.projection.Projection;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.Db;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** A path runs only over relationships that the projection used. */
class TracePathTest {
    private final Db db = Db.empty();

    /** The expected relationship is named by its property {@code name}. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
CALL gds.graph.project('g', '*', 'TRUSTS')                                                   ; ; light
CALL gds.graph.project('g', '*', {HEARS: {type: 'TRUSTS'}})                                  ; ; light
CALL gds.graph.project('g', '*', {TRUSTS: {orientation: 'REVERSE'}})                         ; ; back
CALL gds.graph.project('g', '*', 'TRUSTS')                                                   ; orientation: 'REVERSE', ; back
CALL gds.graph.project('g', '*', {TRUSTS: {orientation: 'REVERSE'}})                         ; orientation: 'REVERSE', ; light
CALL gds.graph.project('g', '*', {TRUSTS: {properties: {w: {property: 'weight'}}}})          ; relationshipWeightProperty: 'w', ; heavy
CALL gds.graph.project('g', '*', '*', {relationshipProperties: 'weight'})                    ; relationshipWeightProperty: 'weight', ; blocks
MATCH (a)-[:TRUSTS]->(b) RETURN gds.graph.project('g', a, b)                                 ; ; light
MATCH (a:Person) OPTIONAL MATCH (a)<-[r:TRUSTS|NONE]-(b) RETURN gds.graph.project('g', a, b) ; ; back
MATCH (a)-[:TRUSTS]->(b) WITH b AS s, a AS t RETURN gds.graph.project('g', s, t)             ; ; back
MATCH (a)-[r:TRUSTS]->(b) WHERE r.weight > 1 RETURN gds.graph.project('g', b, a)             ; ; back
MATCH (a)-[r:TRUSTS]->(b) WHERE r.weight > 1 RETURN gds.graph.project('g', a, b)             ; ;
MATCH (a)-[:TRUSTS*1..3]->(b) RETURN gds.graph.project('g', a, b)                            ; ;
MATCH (a)-[:BLOCKS]->()<-[:TRUSTS]-(), (b {id: 2}) RETURN gds.graph.project('g', a, b)       ; ;
CALL gds.graph.project.cypher('g', 'MATCH (n) RETURN id(n) AS id', 'MATCH (a)<-[:TRUSTS]-(b) RETURN id(a) AS source, id(b) AS target') ; ; back
CALL gds.graph.project('all', '*', 'TRUSTS', {relationshipProperties: 'weight'}) YIELD graphName CALL gds.graph.filter('g', graphName, '*', 'r.weight > 1.0') YIELD nodeCount RETURN 1 ; ;
        CALL gds.graph.project('all', '*', 'TRUSTS', {relationshipProperties: 'weight'}) YIELD graphName CALL gds.graph.filter('f', graphName, '*', 'r.weight < 2.0') YIELD graphName AS f CALL gds.graph.filter('g', f, '*', '*') YIELD nodeCount RETURN 1 ; relationshipWeightProperty: 'weight', ;
        CALL gds.graph.project('all', '*', 'TRUSTS', {relationshipProperties: 'weight'}) YIELD graphName CALL gds.graph.filter('g', graphName, '*', '*') YIELD nodeCount RETURN 1 ; relationshipWeightProperty: 'weight', ; heavy
""")
    void aNamedGraphsPathIsOneOfItsOwnOrNull(String projection, String config, String expected) {
        db.run(
                "CREATE (a:Person {id: 1})-[:BLOCKS {name: 'blocks', weight: 9}]->(b:Person {id: 2}), (b)-[:TRUSTS {name: 'back', weight: 5}]->(a), (a)-[:TRUSTS]->(b), (a)-[:TRUSTS]->(b)");
        db.run(
                "MATCH ({id: 1})-[r:TRUSTS]->() WITH r ORDER BY id(r) WITH collect(r) AS both WITH both[0] AS low, both[1] AS high SET low = {name: 'light', weight: 1}, high = {name: 'heavy', weight: 2}");
        db.run(projection);
        Map<String, Object> row = db.run("CALL influence.trace('*', '*', {graphName: 'g', "
                        + Objects.toString(config, "") + " people: " + Db.people("[1]") + ", followers: "
                        + Db.people("[2]") + "}) YIELD chain, path RETURN chain, relationships(path)[0].name AS name")
                .get(0);
        assertThat(row).containsEntry("chain", List.of(1L, 2L)).containsEntry("name", expected);
    }

    @Test
    void chainsThroughAHubShareOneLookAtItsRelationships() {
        db.run(
                "CREATE (hub:Person {id: 0}) WITH hub UNWIND range(1, 500) AS id CREATE (:Person {id: id})-[:TRUSTS]->(hub)");
        try (Transaction tx = db.service.beginTx()) {
            Work work = new Work(Host.NONE, 1);
            Config config = new Config(Map.of("orientation", "UNDIRECTED"), Operation.EVALUATE, false);
            Scope scope = Scope.of("Person", "TRUSTS");
            StoreSource source = new StoreSource(new Database(tx, "neo4j"), scope, scope.readings(config), work);
            DatabaseNodes star = new DatabaseNodes(source, new Projection(source, config, work), work);
            List<Node> nodes = star.of(IntStream.rangeClosed(0, 500).toArray());
            int hub = nodes.indexOf(tx.findNode(Label.label("Person"), "id", 0));
            AtomicInteger looks = new AtomicInteger();
            Node watched = (Node) Proxy.newProxyInstance(
                    Node.class.getClassLoader(), new Class<?>[] {Node.class}, (proxy, method, arguments) -> {
                        looks.addAndGet(method.getName().equals("getRelationships") ? 1 : 0);
                        return method.invoke(nodes.get(hub), arguments);
                    });
            Paths paths = new Paths(star);
            int leaf = hub == 0 ? 1 : 0;

            for (int chain = 0; chain < 100; chain++) {
                assertThat(paths.along(List.of(watched, nodes.get(leaf))).length())
                        .isOne();
            }

            assertThat(looks).hasValue(1);
        }
    }
}
