package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.testing.Db;
import influence.testing.Shape;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

/** What users of Neo4j's other graph procedures stumble on. */
class ProjectionTest {
    private static final String WEIGHTED = "k: 2, relationshipWeightProperty: 'weight'";

    private final Db db = Db.empty();

    /** A ring of four with a chord from 1 to 3 that has this property map. */
    private void ringWithChord(String chord) {
        db.run("MATCH (n) DETACH DELETE n");
        db.run(
                "CREATE (a:Person {id: 1})-[:TRUSTS {weight: 1}]->(b:Person {id: 2})-[:TRUSTS {weight: 2.0}]->(c:Person {id: 3})"
                        + "-[:TRUSTS {weight: 3}]->(d:Person {id: 4})-[:TRUSTS {weight: 1.5}]->(a), (a)-[:TRUSTS "
                        + chord + "]->(c)");
    }

    private double objectiveWithChord(String chord, String more) {
        ringWithChord(chord);
        return Db.number(db.one("greedy.stats", WEIGHTED + more), "objective");
    }

    @ParameterizedTest
    @ValueSource(strings = {"4", "'4'", "' 4.0 '", "'.4e1'"})
    void anyWayToStoreANumberIsTheSameWeight(String weight) {
        double expected = objectiveWithChord("{weight: 4.0}", "");
        assertThat(objectiveWithChord("{weight: " + weight + "}", "")).isCloseTo(expected, within(1e-12));
        assertThat(objectiveWithChord("{weight: 5.0}", "")).isNotCloseTo(expected, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                 | no property 'weight' | defaultWeight
            {weight: NaN}      | NaN                  | finite number
            {weight: Infinity} | Infinity             | finite number
            {weight: -2}       | -2                   | negativeWeights: 'IGNORE'
            {weight: 'high'}   | 'high'               | finite number
            {weight: '1,200'}  | '1,200'              | ambiguous
            {weight: '4d'}     | '4d'                 | finite number
            {weight: true}     | true                 | finite number
            {weight: [1, 2]}   | a list               | finite number
            {weight: 1e300}    | 1.0E300              | rescale
            """)
    void aBadWeightIsRefusedWithItsRelationship(String chord, String value, String wayOut) {
        ringWithChord(chord);
        String elementId = (String) db.value("MATCH ({id: 1})-[r]->({id: 3}) RETURN elementId(r)");
        db.assertCallRefused("greedy", WEIGHTED, elementId, value, wayOut);
    }

    @Test
    void zeroAndIgnoredNegativeWeightsAreNoRelationship() {
        double expected = objectiveWithChord("{weight: 0}", "");
        assertThat(db.one("greedy.stats", WEIGHTED).get("relationshipCount")).isEqualTo(4L);
        assertThat(objectiveWithChord("{weight: -3}", ", negativeWeights: 'ignore'"))
                .isCloseTo(expected, within(1e-12));
        assertThat(db.one("greedy.stats", WEIGHTED + ", negativeWeights: 'ignore'")
                        .toString())
                .contains("Left out 1 relationship");
    }

    @Test
    void aTypeWithoutTheWeightNeedsADefault() {
        double expected = objectiveWithChord("{weight: 4}", "");
        db.run("MATCH (a {id: 1})-[r]->(c {id: 3}) DELETE r CREATE (a)-[:LIKES]->(c)");
        String call = "CALL influence.greedy.stats('Person', ['TRUSTS', 'LIKES'], {" + WEIGHTED + "%s})";
        db.assertRefused(call.formatted(""), "of type LIKES", "defaultWeight");
        Map<String, Object> row = db.run(call.formatted(", defaultWeight: 4")).get(0);
        assertThat(Db.number(row, "objective")).isCloseTo(expected, within(1e-12));
        assertThat(row.get("warnings").toString()).contains("defaultWeight for 1 relationship");
    }

    @Test
    void parallelRelationshipsAddUpButCountSinglyInTheUnit() {
        double expected = objectiveWithChord("{weight: 4}", ", leaderTrust: 1");
        ringWithChord("{weight: 1}");
        db.run("MATCH (a {id: 1}), (c {id: 3}) CREATE (a)-[:TRUSTS {weight: 3}]->(c)");
        assertThat(Db.number(db.one("greedy.stats", WEIGHTED + ", leaderTrust: 1"), "objective"))
                .isCloseTo(expected, within(1e-12));
        assertThat(Db.map(db.one("greedy.stats", WEIGHTED + ", stubbornness: 0"), "configuration")
                        .get("leaderTrust"))
                .isEqualTo(11.5 / 6);
    }

    @Test
    void theStartNodeListensUnlessReversed() {
        db.run(
                "CREATE (hub:Person {id: 0}) WITH hub UNWIND range(1, 5) AS i CREATE (:Person {id: i})-[:TRUSTS]->(hub)");
        assertThat(db.one("greedy.stream", "k: 1").get("node")).isEqualTo(0L);
        Map<String, Object> reversed = db.one("greedy.stream", "k: 1, leaderTrust: 1, orientation: 'reverse'");
        assertThat(reversed.get("node"))
                .isEqualTo(db.value("MATCH (p:Person) WHERE p.id > 0 RETURN p ORDER BY id(p) LIMIT 1"));
        assertThat(reversed.get("warnings").toString()).contains("5 closed groups", "0.95");
        db.run("MATCH (hub {id: 0}) CREATE (hub)-[:TRUSTS]->(hub)");
        assertThat(db.one("greedy.stats", "k: 1, orientation: 'UNDIRECTED'").get("relationshipCount"))
                .isEqualTo(11L);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 50})
    void gapsInTheIdsChangeNothing(int spread) {
        double expected = objectiveWithChord("{weight: 4}", "");
        db.run("MATCH (n) DETACH DELETE n");
        db.run("UNWIND range(1, 4 * $spread) AS i CREATE (:Person {id: i * 1.0 / $spread})", Map.of("spread", spread));
        db.run("MATCH (p) WHERE p.id <> floor(p.id) DELETE p");
        db.run(
                "UNWIND [[1, 2, 1], [2, 3, 2], [3, 4, 3], [4, 1, 1.5], [1, 3, 4]] AS e MATCH (a {id: e[0]}), (b {id: e[1]}) CREATE (a)-[:TRUSTS {weight: e[2]}]->(b)");
        assertThat(Db.number(db.one("greedy.stats", WEIGHTED), "objective")).isCloseTo(expected, within(1e-12));
    }

    @Test
    void namesAreNeverCypher() {
        db.run(
                "CREATE (a:`Odd ``label`` }) DETACH DELETE n //` {id: 1, `my 'trust'`: 2})-[:`TRUSTS A LOT` {`a weight`: 1}]->(:`Odd ``label`` }) DETACH DELETE n //` {id: 2})");
        Map<String, Object> config = Map.of(
                "k",
                1,
                "relationshipWeightProperty",
                "a weight",
                "leaderTrust",
                "my 'trust'",
                "followerLabel",
                "Won `over`",
                "writePrefix",
                "a %s ",
                "discount",
                0.5);
        db.run(
                "CALL influence.greedy($label, 'TRUSTS A LOT', $config)",
                Map.of("label", "Odd `label` }) DETACH DELETE n //", "config", config));
        assertThat(db.value("MATCH (p:`Won ``over```) RETURN [p.id, p.`a %s Rank`]"))
                .isEqualTo(List.of(1L, 1L));
    }

    @Test
    void everyWayToNameNodesGivesTheSameGraph() {
        ringWithChord("{weight: 4}");
        db.run("MATCH (p {id: 1}) SET p:Boss");
        List<Map<String, Object>> expected = db.call("greedy.stream", "k: 2");
        for (String nodes : List.of("'*'", "['Boss', 'Person']", Db.people("[4, 3, 2, 1, 1]"))) {
            assertThat(db.run("CALL influence.greedy.stream(" + nodes + ", '*', {k: 2})"))
                    .isEqualTo(expected);
        }
        assertThat(db.value("CALL influence.greedy.stats(" + Db.people("[1, 2, 3]")
                        + ", 'TRUSTS', {k: 1}) YIELD relationshipCount RETURN *"))
                .isEqualTo(3L);
        Object objective = db.one("evaluate", "followers: 'Boss'").get("objective");
        for (String set : List.of("p", "[p]", "[elementId(p)]", "elementId(p)")) {
            assertThat(db.value("MATCH (p:Boss) CALL influence.evaluate('Person', 'TRUSTS', {followers: " + set
                            + "}) YIELD objective RETURN objective"))
                    .isEqualTo(objective);
        }
    }

    @Test
    void scanningTheStoreAndFollowingNodesReadTheSameGraph() {
        db.load(Shape.HEAVY_TAILED.edgeList(1200));
        Map<String, Object> scanned = db.one("greedy.stats", WEIGHTED);
        db.run("MATCH (p:Person) WITH p LIMIT 1000 UNWIND range(1, 50) AS i CREATE (p)-[:OTHER]->(p)");
        Map<String, Object> followed = db.one("greedy.stats", WEIGHTED);
        assertThat(followed.get("relationshipCount"))
                .isEqualTo(scanned.get("relationshipCount"))
                .isEqualTo(12_000L);
        for (String column : List.of("followers", "objective", "bounds", "configuration")) {
            assertThat(followed.get(column)).isEqualTo(scanned.get(column));
        }
    }

    @Test
    void uncommittedChangesAreSeenByAScan() {
        db.load(Shape.HEAVY_TAILED.edgeList(1200));
        String call = "CALL influence.greedy.stream('Person', 'TRUSTS', {" + WEIGHTED
                + "}) YIELD node, objective RETURN node, round(objective, 7)";
        List<Map<String, Object>> before = db.run(call);
        try (Transaction tx = db.service.beginTx()) {
            tx.execute("MATCH (p:Person {id: 0}) DETACH DELETE p").close();
            tx.execute("MATCH (p:Person {id: 1})<-[r]-(q) SET r.weight = 9 CREATE (q)-[:TRUSTS {weight: 1}]->(q)")
                    .close();
            List<Map<String, Object>> inside = Db.rows(tx.execute(call));
            tx.commit();
            assertThat(inside).isEqualTo(db.run(call)).isNotEqualTo(before);
        }
    }

    @Test
    void emptyAndTinyGraphs() {
        db.assertCallRefused("greedy", "k: 1", "no node has the label 'Person'");
        db.assertRefused("CALL influence.greedy('*', '*', {k: 1})", "empty");
        db.assertRefused("CALL influence.greedy([], '*', {k: 1})", "empty list");
        db.run("CREATE (:Person {id: 1})");
        db.assertRefused("CALL influence.greedy('Person', '*', {k: 5})", "No relationship joins");
        db.run("MATCH (p) CREATE (p)-[:TRUSTS]->(:Person {id: 2})");
        List<Map<String, Object>> rows = db.call("greedy", "k: 5");
        // The speaker comes a third of the way, and the listener a third of 1 and that.
        assertThat(Db.number(rows.get(1), "objective")).isCloseTo(1 - (1.0 / 3 + 4.0 / 9) / 2, within(1e-12));
        assertThat(rows.get(0).get("warnings").toString()).contains("k is 5, but only 2 candidates");
    }

    @Test
    void misspeltNamesGetASuggestion() {
        ringWithChord("{weight: 4}");
        db.run("MATCH (p {id: 1}) SET p.openness = 2");
        db.assertRefused("CALL influence.greedy('Persn', 'TRUSTS', {k: 1})", "Did you mean 'Person'?");
        db.assertRefused("CALL influence.greedy('Person', 'trusts', {k: 1})", "Did you mean 'TRUSTS'?");
        db.assertRefused("CALL influence.greedy('Person', {k: 1})", "relationshipTypes", "comes third");
        db.assertCallRefused("greedy", "k: 1, relationshipWeightProperty: 'opennes'", "Did you mean 'openness'?");
        db.assertCallRefused("greedy", "k: 1, leaderTrust: 'openess'", "Did you mean 'openness'?");
        assertThat(db.one("greedy.stats", "k: 1, leaderTrust: 'openness'")
                        .get("warnings")
                        .toString())
                .contains("0 on 3 nodes");
    }
}
