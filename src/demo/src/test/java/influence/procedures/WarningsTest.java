package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls that run, but probably do not ask what was meant. */
class WarningsTest {
    private final Db db = Db.empty().load(KarateClub.edges());

    private List<Object> warnings(String procedure, String config) {
        return Db.list(db.call(procedure, config).get(0), "warnings");
    }

    @ParameterizedTest
    @CsvSource({"Weight, 2, counts as 1", "rating, -3, negative rating"})
    void aWeightThatIsNotUsed(String property, int value, String words) {
        db.run("MATCH ()-[r]->() SET r += {since: 2020, Weight: 1}");
        assertThat(warnings("greedy.stats", "k: 1")).isEmpty();
        db.run("MATCH ({id: 24})-[r]->() SET r += $more", Map.of("more", Map.of(property, value)));
        db.run(
                "CALL gds.graph.project('g', 'Person', 'TRUSTS', {relationshipProperties: $key})",
                Map.of("key", property));
        for (String source : List.of("", ", graphName: 'g'")) {
            assertThat(warnings("greedy.stats", "k: 1" + source))
                    .singleElement()
                    .asString()
                    .contains(words, "relationshipWeightProperty: '" + property);
            assertThat(warnings("greedy.stats", "k: 1, relationshipWeightProperty: false" + source))
                    .isEmpty();
        }
    }

    @Test
    void theLargestComponentComesWithItsCounts() {
        db.run("CREATE (:Person {id: 99})");
        assertThat(warnings("greedy.stats", "k: 1, leaderTrust: 1").toString())
                .contains("'LARGEST', which keeps 34 of 35 nodes");
        assertThat(warnings("greedy.stats", "k: 1, component: 'LARGEST'")).isEmpty();
        db.run("MATCH (a)-[r]->(b) WHERE a.id < b.id DELETE r");
        assertThat(warnings("greedy.stats", "k: 1, leaderTrust: 1").toString())
                .contains("closed group")
                .doesNotContain("LARGEST");
        db.assertCallRefused("greedy", "k: 1, component: 'LARGEST'", "keeps a single node");
        db.run("MATCH (a {id: 1}), (b {id: 2}) CREATE (a)-[:TRUSTS]->(b)");
        assertThat(warnings("greedy.stats", "k: 1, component: 'LARGEST'").toString())
                .contains("2 of 35 nodes and 2 of 79");
    }

    @Test
    void aLimitFarBeyondTheRoundsThatCountIsNamed() {
        String one = "leaderTrust: 1, followers: " + Db.people("[1]") + ", discount: ";
        assertThat(warnings("evaluate", one + "0.8"))
                .singleElement()
                .asString()
                .contains("meanOpinion is the limit", "5 rounds");
        assertThat(warnings("greedy.stats", "k: 1, leaderTrust: 1, discount: 0.8")
                        .toString())
                .contains("meanOpinion is the limit");
        assertThat(warnings("greedy.stream", "k: 1, leaderTrust: 1, discount: 0.8"))
                .isEmpty();
        assertThat(warnings("evaluate", one + "0.999")).isEmpty();
        assertThat(warnings("evaluate", "discount: 0.8")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        influence.ties(a, b)                   | true
        collect({source: a, target: b, weight: 1}) | true
        influence.ties(a, b, r.none)           | false
        influence.ties(a, b, a.id)             | false
        collect({source: a, target: b})        | false
        """)
    void aDefaultWeightThatNoTieCouldUse(String ties, boolean warned) {
        Object warnings = db.value(
                "MATCH (a)-[r]->(b) WITH " + ties
                        + " AS ties CALL influence.greedy.stats('*', ties, {k: 1, defaultWeight: 3}) YIELD warnings RETURN warnings");
        assertThat(warnings.toString().contains("defaultWeight is not used")).isEqualTo(warned);
    }

    @Test
    void aMistypedWeightKeepsItsHintBesideADefault() {
        db.run("MATCH ({id: 1})-[r]->() SET r.strength = 2");
        String call = "k: 1, defaultWeight: 1, relationshipWeightProperty: ";
        assertThat(warnings("greedy.stats", call + "'strenght'").toString()).contains("Did you mean 'strength'?");
        assertThat(warnings("greedy.stats", call + "'strength'").toString()).doesNotContain("Did you mean", "Choose");
    }

    @ParameterizedTest
    @CsvSource({"evaluate, meanOpinion", "opinions, opinion", "simulate, meanOpinion"})
    void aRivalWithEveryonesOpinionMovesNothingAtAll(String procedure, String column) {
        for (String trust : List.of("0.1", "0.3", "7")) {
            String rival = "competitorFollowers: " + Db.people("[1, 9]") + ", competitorTrust: " + trust;
            assertThat(db.call(procedure, rival)).allSatisfy(row -> {
                assertThat(row).containsEntry(column, 0.0);
                assertThat(row.get("warnings").toString()).contains("The competitor is invisible");
            });
            assertThat(warnings(procedure, rival + ", initialOpinion: 0.5")).isEmpty();
            assertThat(warnings(procedure, rival + ", followers: " + Db.people("[2]")))
                    .isEmpty();
        }
    }
}
