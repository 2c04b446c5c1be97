package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Named graphs that differ from the database: in their ids, their merged relationships, or their database. */
class GdsOriginTest {
    private static final String WEIGHTED = "k: 2, relationshipWeightProperty: 'weight'";
    private final Db db = Db.empty().load(KarateClub.edges());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CALL gds.graph.generate('g', 10, 2)",
                "CALL gds.graph.generate('all', 10, 2) YIELD name CALL gds.graph.filter('g', name, '*', '*') YIELD nodeCount RETURN 1",
                "UNWIND range(0, 3) AS i RETURN gds.graph.project('g', i, (i + 1) % 4)",
                "UNWIND [[0, 1], [1, 0]] AS pair RETURN gds.graph.project('g', pair[0], pair[1])",
                "MATCH (a)-->(b) RETURN gds.graph.project('g', a.id, b.id)",
                "MATCH (source)-->(target) WITH source.id AS source, target.id AS target RETURN gds.graph.project('g', source, target)",
                "MATCH (a)-->(b) WITH a, b.id AS `b` RETURN gds.graph.project('g', a, b)",
                "MATCH (a)-->(b) SET a.copy = id(a), b.copy = id(b) RETURN gds.graph.project('g', a.copy, b.id)",
                "MATCH (a)-->(b) WHERE -1 <> (a.id) AND -1 <> (b.id) RETURN gds.graph.project('g', a.id, b.id)",
                "MATCH (a)-->(b) WITH a.id AS s, b.id AS t RETURN gds.graph.project('g', s, t)",
                "CALL gds.graph.project.cypher('g', 'MATCH (n) RETURN n.id AS id', 'MATCH (a)-->(b) RETURN a.id AS source, b.id AS target')"
            })
    void idsThatAreNotTheDatabasesAreRefused(String projection) {
        db.run(projection);
        db.assertRefused(
                "CALL influence.greedy('*', '*', {k: 1, graphName: 'g'})", "not the database's", "unrelated nodes");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MATCH (a:Person)-->(b) RETURN gds.graph.project('g', a, b)",
                "MATCH (a)-->(b) RETURN gds.graph.project('g', id(a), id(b))",
                "MATCH (`a (1)`:Person) OPTIONAL MATCH (`a (1)`)-->(b) WITH gds.graph.project('g', `a (1)`, b) AS a RETURN a",
                "MATCH (a)-->(b) WITH a AS source, b AS target RETURN gds.graph.project('g', source, target)",
                "MATCH (a)-->(b) RETURN gds.graph.project('g', a.copy, b.copy)",
                "MATCH ()-[r]->() WITH startNode(r) AS s, endNode(r) AS t /* a.id AS s */ RETURN gds.graph.project('g', s, t, {})",
                "CALL gds.graph.project.cypher('g', 'MATCH (n) RETURN id(n) AS id', 'MATCH (a)-->(b) RETURN id(a) AS source, id(b) AS target')"
            })
    void theDatabasesIdsAreAccepted(String projection) {
        db.run("MATCH (p) SET p.copy = id(p)");
        db.run(projection);
        assertThat(assertSameObjective("k: 2")).isEmpty();
    }

    /** The property {@code copy} equals id(n), so each of these is valid, although the query does not show it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "UNWIND $pairs AS pair RETURN gds.graph.project('g', pair.a, pair.b)",
                "MATCH (a)-[r]->(b) RETURN gds.graph.project('g', a, CASE WHEN r.weight * 2 >= 1 THEN b END)",
                "CALL () { MATCH (a)-->(b) RETURN a.copy AS s, b.copy AS t UNION MATCH (a:None)-->(b) RETURN a AS s, b AS t } RETURN gds.graph.project('g', s, t)",
                "CALL () { MATCH (a)-->(b) RETURN a.copy AS s, b.copy AS t UNION MATCH (s:None)-->(t) RETURN s, t } RETURN gds.graph.project('g', s, t)",
                "MATCH (a)-->(b) WITH gds.graph.project('first', a, b) AS first MATCH (a)-->(b) RETURN gds.graph.project('g', a.copy, b.copy)",
                "MATCH (a)-->(b) WITH a, [b] + [] AS ends UNWIND ends + [] AS b RETURN gds.graph.project('g', a, b)",
                "MATCH (a)-->(b) WITH a, [b] + [] AS ends RETURN gds.graph.project('g', a, ends[0])",
                "MATCH (a)-->(b) WITH a.copy AS copy, b MATCH (a) WHERE id(a) = copy RETURN gds.graph.project('g', a.copy, coalesce(b))",
                "MATCH (nodeId) WITH count(nodeId) AS n CALL gds.degree.stream('all') YIELD score, nodeId "
                        + "MATCH (a)-->(b) WHERE id(a) = nodeId RETURN gds.graph.project('g', nodeId, b)",
                "CALL gds.graph.project.cypher('g', 'MATCH (n) RETURN id(n) AS id', 'MATCH (a)-->(b) RETURN id(a) AS source, coalesce(b.copy) AS target')"
            })
    void idsThatCannotBeTracedGiveNoNodes(String projection) {
        db.run("MATCH (p) SET p.copy = id(p) WITH p MATCH (p)-[r]->() SET r.weight = 1");
        db.run("CALL gds.graph.project('all', '*', '*')");
        db.run(projection, Map.of("pairs", db.run("MATCH (a)-->(b) RETURN id(a) AS a, id(b) AS b")));
        db.assertRefused(
                "CALL influence.greedy('*', '*', {graphName: 'g', k: 2})",
                "may not be the database's",
                "influence.ties");
        assertThat(db.value("CALL influence.evaluate('*', '*', {graphName: 'g'}) YIELD warnings RETURN warnings")
                        .toString())
                .contains("may not be the database's");
    }

    /** Returns the named graph's warnings. */
    private List<Object> assertSameObjective(String config) {
        Map<String, Object> named = db.run("CALL influence.greedy.stats('*', '*', {graphName: 'g', " + config + "})")
                .get(0);
        assertThat(Db.number(named, "objective"))
                .isCloseTo(Db.number(db.one("greedy.stats", config), "objective"), withinPercentage(1e-7));
        return Db.list(named, "warnings");
    }

    /** Leaves one relationship for each friendship, and a self-loop. */
    private void project(String aggregation, String change) {
        db.run("MATCH (a)-[r]->(b) WHERE a.id < b.id DELETE r");
        db.run("MATCH (a {id: 24}) CREATE (a)-[:TRUSTS]->(a)");
        db.run("MATCH (a)-[r]->() SET r.weight = 1.0 + a.id % 5");
        db.run("MATCH (a {id: 11})-[r]->(b) " + change);
        db.run(
                "CALL gds.graph.project('g', 'Person', {TRUSTS: {orientation: 'UNDIRECTED', aggregation: $how, properties: 'weight'}})",
                Map.of("how", aggregation));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NONE", "SUM", "MIN", "MAX", "SINGLE"})
    void anUndirectedSelfLoopCountsOnce(String aggregation) {
        project(aggregation, "RETURN 1");
        assertThat(assertSameObjective(WEIGHTED + ", orientation: 'UNDIRECTED'"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"MIN", "MAX"})
    void aMissingWeightStaysMissing(String aggregation) {
        project(aggregation, "REMOVE r.weight");
        db.assertCallRefused("greedy", WEIGHTED + ", graphName: 'g'", "has no property 'weight'");
        assertSameObjective(WEIGHTED + ", orientation: 'UNDIRECTED', defaultWeight: 7");
    }

    @ParameterizedTest
    @CsvSource({"REMOVE r.weight, missing 'weight' too", "CREATE (a)-[:TRUSTS {weight: 2}]->(b), has merged parallel"})
    void whatASumLosesIsWarnedOf(String change, String words) {
        project("SUM", change);
        assertThat(db.one("greedy.stats", WEIGHTED + ", graphName: 'g'")
                        .get("warnings")
                        .toString())
                .contains(words);
    }

    @Test
    void graphsOfOtherDatabasesAreNotOurs() {
        db.run("CALL gds.graph.project('g', 'Person', 'TRUSTS')");
        for (String name : List.of("g", "theirs")) {
            org.neo4j.gds.api.DatabaseId other = org.neo4j.gds.api.DatabaseId.of("other");
            org.neo4j.gds.core.loading.GraphStoreCatalog.set(
                    org.neo4j.gds.config.GraphProjectConfig.emptyWithName("", name),
                    org.neo4j.gds.core.loading.CSRGraphStoreUtil.createFromGraph(
                            other,
                            org.neo4j.gds.beta.generator.RandomGraphGenerator.builder()
                                    .nodeCount(5)
                                    .averageDegree(1)
                                    .relationshipDistribution(
                                            org.neo4j.gds.beta.generator.RelationshipDistribution.UNIFORM)
                                    .build()
                                    .generate(),
                            Optional.empty(),
                            new org.neo4j.gds.core.concurrency.Concurrency(1)));
        }
        try {
            assertThat(db.run("CALL gds.graph.list() YIELD graphName RETURN graphName"))
                    .hasSize(3);
            assertThat(assertSameObjective("k: 2")).isEmpty();
            db.assertCallRefused("greedy", "k: 1, graphName: 'theirs'", "has no graph 'theirs'");
        } finally {
            org.neo4j.gds.core.loading.GraphStoreCatalog.removeAllLoadedGraphs();
        }
    }
}
