package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.runtime.Text;
import influence.testing.Db;
import influence.testing.Shape;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Named graphs, against the real Graph Data Science library. */
class GdsTest {
    private static final String WEIGHTED = "relationshipWeightProperty: 'weight'";

    private final Db db = Db.empty().load(Shape.HEAVY_TAILED.edgeList(60));

    @BeforeEach
    void addAwkwardParts() {
        db.run(
                "MATCH (p:Person {id: 3}) SET p:Rival CREATE (p)-[:TRUSTS {weight: 2.0}]->(p), (:Person {id: 99}), (:Robot {id: 100})<-[:OWNS]-(p)");
        db.run("MATCH (p:Person) WHERE p.id % 7 > 0 SET p.openness = 1.0 + p.id % 3");
    }

    private void project(String orientation) {
        db.run(
                "CALL gds.graph.project('my `graph`', ['Person', 'Robot'], {TRUSTS: {orientation: $way, properties: 'weight'}, OWNS: {}}, {nodeProperties: 'openness'})",
                Map.of("way", orientation));
    }

    private static Object rounded(Object value) {
        if (value instanceof Map<?, ?> row) {
            return row.entrySet().stream()
                    .filter(entry -> !entry.getKey()
                            .toString()
                            .matches("(?i).*millis|configuration|graphName|orientation|details|bytes|requiredMemory"))
                    .collect(Collectors.toMap(Map.Entry::getKey, entry -> rounded(entry.getValue())));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(GdsTest::rounded).toList();
        }
        return value instanceof Double number ? Text.format("%.7g", number) : value;
    }

    @ParameterizedTest
    @ValueSource(strings = {"NATURAL", "REVERSE", "UNDIRECTED"})
    void everyProcedureGivesWhatTheDirectProjectionGives(String orientation) {
        project(orientation);
        String model = WEIGHTED + ", leaderTrust: 'openness', competitorFollowers: 'Rival', stubbornness: 0.1";
        for (String procedure : List.of(
                "greedy",
                "swap.stats",
                "relax.stream",
                "optimal.stream",
                "compare",
                "estimate",
                "evaluate",
                "opinions",
                "simulate")) {
            String config = model
                    + (procedure.matches("evaluate|opinions|simulate") ? ", followers: " + Db.people("[1]") : ", k: 3")
                    + (procedure.equals("compare") ? ", methods: ['swap', 'pagerank']" : "");
            assertThat(rounded(db.call(procedure, config + ", graphName: 'my `graph`'")))
                    .as(procedure)
                    .isEqualTo(rounded(db.call(procedure, config + ", orientation: '" + orientation + "'")));
        }
    }

    @Test
    void aMutatedScoreIsThePreferenceAndResultsGoToTheDatabase() {
        db.run("MATCH ()-[r]->() REMOVE r.weight");
        db.run("CALL gds.graph.project('g', '*', 'TRUSTS')");
        db.run("CALL gds.pageRank.mutate('g', {mutateProperty: 'score'})");
        List<Map<String, Object>> rows =
                db.call("greedy", "k: 3, graphName: 'g', preference: 'score', leaderTrust: 'openness'");
        assertThat(db.written()).isEqualTo(61);
        db.run(
                "CALL gds.graph.nodeProperty.stream('g', 'score') YIELD nodeId, propertyValue MATCH (p) WHERE id(p) = nodeId SET p.stored = propertyValue");
        assertThat(rounded(rows))
                .isEqualTo(rounded(db.call("greedy.stream", "k: 3, preference: 'stored', leaderTrust: 'openness'")));
    }

    @Test
    void ourPageRankRanksAsGdsDoes() {
        db.run("CALL gds.graph.project('g', 'Person', 'TRUSTS', {relationshipProperties: 'weight'})");
        Object ranked = db.value("CALL gds.pageRank.stream('g', {" + WEIGHTED
                + ", maxIterations: 200, tolerance: 1e-12}) YIELD nodeId, score "
                + "MATCH (p) WHERE id(p) = nodeId WITH p ORDER BY score DESC LIMIT 40 RETURN collect(p)");
        assertThat(db.one("compare", WEIGHTED + ", k: 40, methods: 'pagerank'").get("followers"))
                .isEqualTo(ranked);
    }

    @Test
    void whatIsMissingIsNamed() {
        project("NATURAL");
        String graph = "k: 1, graphName: 'my `graph`'";
        db.assertCallRefused(
                "greedy", "k: 1, graphName: 'my graph'", "has no graph 'my graph'", "Did you mean 'my `graph`'?");
        db.assertCallRefused(
                "greedy", graph + ", relationshipWeightProperty: 'cost'", "no relationship property 'cost'");
        db.assertCallRefused("greedy", graph + ", preference: 'rank'", "property 'rank'");
        db.assertRefused("CALL influence.greedy('*', 'TRUST', {" + graph + "})", "has no type 'TRUST'");
        db.assertRefused(
                "CALL influence.greedy('*', '*', {" + graph + ", " + WEIGHTED + "})", "of type OWNS", "defaultWeight");
        assertThat(db.value("CALL influence.greedy.stats('*', '*', {" + graph + ", defaultWeight: 1, " + WEIGHTED
                        + "}) YIELD relationshipCount RETURN *"))
                .isEqualTo(602L);
        db.run("MATCH (p {id: 5}) DETACH DELETE p");
        db.assertCallRefused("greedy", graph, "deleted since", "project it again");
    }

    @Test
    void aRunOnAnotherNamedGraphClearsWhatNodesNames() {
        db.run(
                "MATCH (a:Person)-->(b:Person) WHERE a.id < 30 AND b.id < 30 RETURN gds.graph.project('low', a, b, {sourceNodeLabels: 'Person', targetNodeLabels: 'Person'})");
        db.run("MATCH (a:Person)-->(b:Person) WHERE a.id >= 30 AND b.id >= 30 RETURN gds.graph.project('high', a, b)");
        String call =
                "CALL influence.greedy(%s, '*', {k: 2, followerLabel: 'Chosen', graphName: '%s'}) YIELD warnings RETURN warnings";
        String low =
                "MATCH (p) WHERE p.id < 30 RETURN [count(p.influenceRank), count(CASE WHEN p:Chosen THEN 1 END), sign(count(p.influenceCost))]";
        db.run(call.formatted("'Person'", "low"));
        assertThat(db.value(call.formatted("'*'", "high")).toString()).contains("'Chosen' remains on 2 nodes");
        assertThat(db.value(low)).isEqualTo(List.of(2L, 2L, 1L));
        assertThat(db.value(call.formatted("'Person'", "high")).toString()).doesNotContain("remains");
        assertThat(db.value(low)).isEqualTo(List.of(0L, 0L, 0L));
        db.run(call.formatted("'Person'", "low"));
        assertThat(db.value("MATCH (p:Chosen) RETURN collect(p.id < 30)")).isEqualTo(List.of(true, true));
    }
}
