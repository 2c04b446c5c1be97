package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import influence.config.Choices;
import influence.importer.KarateClub;
import influence.testing.Db;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.BeforeTry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Session;
import org.neo4j.kernel.api.QueryLanguage;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** Networks from a query, against the same ties stored as relationships. */
class TiesTest {
    private static final String ROWS = "UNWIND $rows AS row MATCH (a:Person {id: row[0]}), (b:Person {id: row[1]}) ";
    private static final String FUNCTION = "MATCH (a)-[r:TRUSTS]->(b) WITH influence.ties(a, b) AS ties ";

    private Db db;

    @BeforeTry
    @BeforeEach
    void empty() {
        db = Db.empty();
    }

    /** Each ends with the variable {@code ties}. The rows come in the order given. */
    private static final List<String> FORMS = List.of(
            ROWS + "WITH influence.ties(a, b, row[2]) AS ties ",
            ROWS + "WITH influence.ties(elementId(a), b, toString(row[2])) AS ties ",
            ROWS
                    + "WITH collect({source: a, Target: elementId(b), weight: row[2]}) + [{source: null, target: null}] AS ties ",
            "UNWIND $rows AS row MATCH ()-[r:TRUSTS {row: row[3]}]->() WITH collect(r) AS ties ");

    private List<Object> results(String start, String nodes, String model, Map<String, Object> parameters) {
        String followers = ", followers: " + Db.people("[0, 1]");
        List<Object> results = new ArrayList<>();
        for (String[] call : new String[][] {
            {"greedy", ", k: 3, writeSources: true", "node, gain, objective, lowerBound"},
            {"swap.stats", ", k: 2", "followers, objective, meanOpinion, nodeCount, relationshipCount"},
            {"evaluate", followers, "objective, baseline"},
            {"explain", followers, "node, share, audience, loss"},
            {"trace", followers + ", people: 'Person'", "node, source, chain, strength"}
        }) {
            results.add(db.run(
                    start
                            + "CALL influence.%s(%s, ties, {%s}) YIELD %s RETURN %4$s"
                                    .formatted(call[0], nodes, model + call[1], call[2]),
                    parameters));
        }
        results.add(db.run(
                "MATCH (p:Person) WITH p, properties(p) AS written ORDER BY p.id SET p = {id: p.id} RETURN written"));
        return results;
    }

    @Property(tries = 12, seed = "18", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void eachFormIsTheStoredGraphInAnyOrder(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 4 + random.nextInt(20);
        List<List<Object>> rows = new ArrayList<>();
        for (int row = 0; row < 3 * n; row++) {
            Object weight = Arrays.asList(1, 0, -1, null, random.nextDouble(), 1e3 * random.nextDouble())
                    .get(row < n ? 4 : random.nextInt(6));
            rows.add(Arrays.asList(row % n, random.nextInt(n), weight, row));
        }
        db.run("UNWIND range(0, $last) AS id CREATE (:Person {id: id})", Map.of("last", n - 1));
        db.run(ROWS + "CREATE (a)-[:TRUSTS {weight: row[2], row: row[3]}]->(b)", Map.of("rows", rows));
        db.run("CREATE (:Stranger)");
        String model = "negativeWeights: 'IGNORE', defaultWeight: 2, orientation: $way, "
                + (random.nextBoolean() ? "stubbornShare: 0.1" : "discount: 0.9");
        String weighted = model + ", relationshipWeightProperty: 'weight'";
        Map<String, Object> parameters =
                Map.of("rows", rows, "way", Choices.Orientation.values()[random.nextInt(3)].name());
        List<Object> stored = results("WITH 'TRUSTS' AS ties ", "'Person'", weighted, parameters);
        for (String form : FORMS) {
            Collections.shuffle(rows, random);
            assertThat(results(
                            form,
                            random.nextBoolean() ? "'*'" : "'Person'",
                            form.contains("collect(r)") ? weighted : model,
                            parameters))
                    .as(form)
                    .isEqualTo(stored);
        }
    }

    @Property(tries = 6, seed = "18", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void aMapByTypeIsTheGraphStoredAsOneType(@ForAll long seed) {
        Random random = new Random(seed);
        List<List<Object>> rows = IntStream.range(0, 40)
                .mapToObj(row -> Arrays.<Object>asList(
                        row % 12, random.nextInt(12), row % 5 == 0 ? null : random.nextDouble(), random.nextInt(3)))
                .toList();
        db.run("UNWIND range(0, 11) AS id CREATE (:Person {id: id})");
        db.run(ROWS + "WHERE row[3] = 0 CREATE (a)-[:A]->(b), (b)-[:TRUSTS {weight: 1}]->(a)", Map.of("rows", rows));
        db.run(
                ROWS
                        + "WHERE row[3] = 1 CREATE (a)-[:B {w: row[2]}]->(b), (a)-[:TRUSTS {weight: 3 * coalesce(row[2], 7)}]->(b)",
                Map.of("rows", rows));
        db.run(
                ROWS
                        + "WHERE row[3] = 2 AND a <> b CREATE (a)-[:C {v: row[2]}]->(b) WITH a, b, coalesce(row[2], 2) AS w CREATE (a)-[:TRUSTS {weight: w}]->(b)-[:TRUSTS {weight: w}]->(a)",
                Map.of("rows", rows));
        String byType =
                "WITH {A: {}, B: {orientation: 'natural', relationshipWeightProperty: 'w', defaultWeight: 7, weightFactor: 3}, C: {orientation: 'UNDIRECTED', relationshipWeightProperty: 'v'}} AS ties ";
        String model = "stubbornShare: 0.1, orientation: 'REVERSE', defaultWeight: 2";
        List<Object> stored = results(
                "WITH 'TRUSTS' AS ties ",
                "'Person'",
                "stubbornShare: 0.1, relationshipWeightProperty: 'weight'",
                Map.of());
        assertThat(results(byType, "'Person'", model, Map.of())).isEqualTo(stored);
        db.run("CALL gds.graph.project('g', 'Person', {A: {}, B: {properties: 'w'}, C: {properties: 'v'}})");
        assertThat(results(byType, "'*'", model + ", graphName: 'g'", Map.of())).isEqualTo(stored);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
influence.ties(a, CASE i WHEN 2 THEN 7 ELSE b END)             |      | target in row 2 is 7, which is no node
influence.ties(CASE i WHEN 3 THEN r ELSE a END, b)             |      | source in row 3 is a relationship
influence.ties(a, 'Ann')                                       |      | row 1 is 'Ann'
influence.ties(a, '4:nobody:1')                                |      | row 1 is '4:nobody:1'
influence.ties(CASE WHEN i > 1 THEN a END, b, 2 - i)           |      | row 3, from node
influence.ties(a, b, -1)                                       |      | negativeWeights: 'IGNORE'
influence.ties(a, b, CASE i WHEN 2 THEN NaN ELSE 1 END)        |      | row 2 has the weight NaN
influence.ties(a, b, '100% high')                              |      | row 1 has the weight '100% high'
influence.ties(a, b, r.none)                                   |      | has the weight null
influence.ties(a, b, 1e200)                                    |      | rescale
influence.ties(a, null)                                        |      | holds no tie
influence.ties(a, b)                                           | , relationshipWeightProperty: 'w' | carry their own weights
influence.ties(a, b)                                           | , graphName: 'g' | two networks
[influence.ties(a, b)]                                         |      | row 1 is a value of influence.ties
collect({source: a, target: b, wieght: 2})                     |      | row 1 has the unknown key 'wieght'. Did you mean 'weight'?
collect({source: a})                                           |      | row 1 lacks source or target
collect({source: a, target: b, weight: 'high'})                |      | row 1 has the weight 'high'
collect({source: id(a), target: b})                            |      | source in row 1
collect({source: a, target: b}) + collect(r)                   |      | row 4 is a relationship
collect(r) + 'TRUSTS'                                          |      | row 4 is 'TRUSTS'
['TRUSTS'] + collect(r)                                        |      | row 1 is 'TRUSTS'
collect([a, b])                                                |      | row 1 is a list
collect(null)                                                  |      | empty list
collect(r)                                                     | , relationshipWeightProperty: 'w' | in row 1 has no property 'w'
collect(r)                                                     | , defaultWeight: 1 | would be ignored
{TRUSTS: {orientaton: 'REVERSE'}}                              |      | Did you mean 'orientation'?
{TRUSTS: {orientation: 'UP'}}                                  |      | orientation of TRUSTS must be
{TRUSTS: {weightFactor: -1}}                                   |      | weightFactor of TRUSTS must be
{TRUSTS: {weightFactor: 1e200}}                                |      | times weightFactor
{TRUSTS: {defaultWeight: 1}}                                   |      | defaultWeight would be ignored
{TRUSTS: {}, k: 1}                                             |      | k must have a map
{TRUSTS: {}, TRUST: {}}                                        |      | Did you mean 'TRUSTS'?
'(a)-[:TRUSTS]->()<-[:TRUSTS]-(b)'                             |      | influence.ties
'TRUSTS>TRUSTS'                                                |      | influence.ties
""")
    void badTiesAreRefused(String ties, String config, String words) {
        db.run("CREATE (:Person {id: 1})-[:TRUSTS]->(:Person {id: 2})");
        db.assertRefused(
                "MATCH (a)-[r]->(b) UNWIND [1, 2, 3] AS i WITH DISTINCT %s AS ties CALL influence.greedy('Person', ties, {k: 1%s}) YIELD rank RETURN rank"
                        .formatted(ties, Objects.toString(config, "")),
                words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"influence.ties(a, b)", "collect({source: a, target: b})", "collect(r)"})
    void aDeletedNodeIsRefusedWithItsRow(String ties) {
        db.run("CREATE (:Person {id: 1})-[:TRUSTS]->(:Person {id: 2})-[:TRUSTS]->(:Person {id: 3})");
        for (String nodes : List.of("'*'", "'Person'")) {
            db.assertRefused(
                    "MATCH (a)-[r]->(b) WITH * ORDER BY a.id WITH %s AS ties MATCH (p {id: 3}) DETACH DELETE p WITH ties CALL influence.greedy(%s, ties, {k: 1}) YIELD rank RETURN rank"
                            .formatted(ties, nodes),
                    "row 2",
                    "deleted");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "influenceTies: ties.influenceTies[..-1]",
                "influenceTies: reverse(ties.influenceTies)",
                "influenceTies: [[1, 2]]",
                "influenceCheck: 1",
                "influenceCheck: null",
                "more: 1"
            })
    void aChangedValueIsRefused(String change) {
        db.load(KarateClub.edges());
        db.assertRefused(
                FUNCTION + "CALL influence.greedy('Person', ties {.*, " + change + "}, {k: 1}) YIELD rank RETURN rank",
                "changed, cut short");
    }

    /** The manual gives this as the way to count a pair once. */
    @Test
    void distinctBelongsBeforeTheFunction() {
        db.run("CREATE (a:Person {id: 1})-[:TRUSTS]->(b:Person {id: 2}), (a)-[:TRUSTS]->(b)");
        assertThatThrownBy(() -> db.run("MATCH (a)-->(b) RETURN influence.ties(DISTINCT a, b)"))
                .hasMessageContaining("DISTINCT");
        assertThat(db.value("MATCH (a)-->(b) WITH DISTINCT a, b WITH influence.ties(a, b) AS ties "
                        + "CALL influence.evaluate('*', ties) YIELD relationshipCount RETURN relationshipCount"))
                .isEqualTo(1L);
    }

    @Test
    void aValueWithAValidCheckIsStillReadWithCare() {
        db.load(KarateClub.edges());
        for (byte[] page :
                new byte[][] {{2, 1}, {9, 1, 1}, {4, 1, 1, 0}, {2, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, 1}}) {
            CRC32 check = new CRC32();
            check.update("neo4j".getBytes(StandardCharsets.UTF_8));
            check.update(page);
            assertThatThrownBy(() -> db.run(
                            "CALL influence.greedy('*', $ties, {k: 1})",
                            Map.of("ties", Map.of("influenceTies", List.of(page), "influenceCheck", check.getValue()))))
                    .hasMessageContaining("changed, cut short");
        }
    }

    @Test
    void whatIsLeftOutOrRepeatedIsCounted() {
        db.load(KarateClub.edges()).run("MATCH (p {id: 1}) CREATE (p)-[:TRUSTS]->(:Robot:Chosen)");
        assertThat(db.value(FUNCTION
                                + "CALL influence.greedy.stats('Person', ties, {k: 1}) YIELD warnings RETURN warnings")
                        .toString())
                .contains("Left out 1 of 157 ties");
        assertThat(db.value(
                                "MATCH (:Person)-[r]-(:Person) WITH collect(r) AS ties CALL influence.greedy('*', ties, {k: 1, followerLabel: 'Chosen'}) YIELD warnings RETURN warnings")
                        .toString())
                .contains("repeats a relationship 156 times", "'Chosen' remains on 1 node");
    }

    @Test
    void aPathRunsOnlyOverRelationshipsThatWereGiven() {
        db.run(
                "CREATE (a:Person {id: 1})-[:TRUSTS {name: 'old'}]->(b:Person {id: 2}), (a)-[:TRUSTS {name: 'new'}]->(b), (b)-[:LEADS {name: 'boss'}]->(a)");
        Map.of(
                        "collect(r)",
                        "new",
                        "influence.ties(a, b)",
                        "none",
                        "{TRUSTS: {}, LEADS: {orientation: 'REVERSE', weightFactor: 2}}",
                        "boss")
                .forEach((ties, name) -> assertThat(
                                db.value(
                                        "MATCH (a)-[r {name: 'new'}]->(b) WITH a, b, " + ties
                                                + " AS ties CALL influence.trace('*', ties, {people: a, followers: b}) YIELD path RETURN coalesce(relationships(path)[0].name, 'none')"))
                        .isEqualTo(name));
    }

    @Test
    void aDriverPassesTiesAsAParameter() {
        db.load(KarateClub.edges());
        try (Driver driver = GraphDatabase.driver(db.server.boltURI(), AuthTokens.none());
                Session session = driver.session()) {
            List<Map<String, Object>> ties = session.run(
                            "MATCH (a)-->(b) RETURN elementId(a) AS source, elementId(b) AS target")
                    .list(row -> row.asMap());
            assertThat(session.run(
                                    "CALL influence.greedy.stream('*', $ties, {k: 3}) YIELD node RETURN node.id",
                                    Map.of("ties", ties))
                            .list(row -> row.get(0).asObject()))
                    .isEqualTo(Db.column(db.call("greedy.stream", "k: 3"), "node"));
        }
    }

    /** Only Neo4j Enterprise has that runtime, which goes by this flag. */
    @Test
    void theFunctionIsKeptOutOfTheParallelRuntime() {
        GlobalProcedures registry =
                ((GraphDatabaseAPI) db.service).getDependencyResolver().resolveDependency(GlobalProcedures.class);
        assertThat(registry.getCurrentView()
                        .getAllAggregatingFunctions(QueryLanguage.CYPHER_5)
                        .filter(function -> function.name().toString().equals("influence.ties")))
                .singleElement()
                .matches(function -> !function.threadSafe());
    }
}
