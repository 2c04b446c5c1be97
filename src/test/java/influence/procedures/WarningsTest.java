package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls that run, but probably do not ask what was meant. */
class WarningsTest {
    private final Db db = Db.empty().load(KarateClub.edges());

    private List<Object> warnings(String procedure, String config) {
        return Db.list(db.call(procedure, config).get(0), "warnings");
    }

    @Test
    void aLimitFarBeyondTheRoundsThatCountIsNamed() {
        String one = "followers: " + Db.people("[1]") + ", discount: ";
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

    @Test
    void tiesThatAllWeighNothing() {
        db.run("MATCH ()-[r]->() SET r.weight = 0");
        String call = "k: 2, discount: 0.9, leaderShare: 0.5, relationshipWeightProperty: 'weight'";
        assertThat(warnings("greedy.stream", call).toString()).contains("Every tie weighs 0");
        db.run("MATCH ({id: 1})-[r]->() SET r.weight = 1");
        assertThat(warnings("greedy.stream", call).toString()).doesNotContain("Every tie weighs 0");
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        greedy.stream | k: 1
        evaluate      | stubbornShare: 0.5
        simulate      | steps: 1, discount: 0.9
        fit           | before: 'id', after: 'id'
        """)
    void aTenthWithoutAnyTie(String procedure, String config) {
        db.run("MATCH (p {id: 1}) CREATE (p)-[:TRUSTS]->(:Person {id: 35}), (:Person {id: 36})-[:TRUSTS]->(p)");
        db.run("UNWIND [37, 38, 39] AS id CREATE (:Person {id: id})");
        assertThat(warnings(procedure, config).toString()).doesNotContain("no tie");

        db.run("CREATE (p:Person {id: 40})-[:TRUSTS]->(p)");
        assertThat(warnings(procedure, config).toString())
                .contains("4 of 40 nodes have no tie", "only the others as nodes");
    }
}
