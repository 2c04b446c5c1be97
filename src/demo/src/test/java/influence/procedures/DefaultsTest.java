package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a call means where it says nothing. */
class DefaultsTest {
    private static final String RIVAL = "competitorFollowers: " + Db.people("[1]");

    private final Db db = Db.empty().load(KarateClub.edges());

    private List<Map<String, Object>> picks(String keys) {
        return db.call("greedy.stream", "k: 3, " + keys.replace("RIVAL", RIVAL));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            followers: []                 | leaderShare: 0.5, stubbornShare: 0.5
            leaderShare: 0.9              | leaderShare: 0.9, stubbornShare: 0.5
            stubbornShare: 0.1            | leaderShare: 0.5, stubbornShare: 0.1
            objective: 'STEADY_STATE'     | leaderShare: 0.5, stubbornShare: 0.5
            competitorShare: 0            | leaderShare: 0.5, stubbornShare: 0.5
            RIVAL                         | RIVAL, leaderShare: 0.5, competitorShare: 0.5, stubbornShare: 0
            competitorShare: 0.1          | leaderShare: 0.5, competitorShare: 0.1, stubbornShare: 0
            discount: 0.8                 | leaderShare: 0.5, stubbornShare: 0, discount: 0.8
            objective: 'TRANSIENT'        | leaderShare: 0.5, stubbornShare: 0
            leaderTrust: 2                | leaderTrust: 2, stubbornness: 0
            stubbornness: 2               | leaderTrust: 1, stubbornness: 2
            RIVAL, leaderTrust: 2         | RIVAL, leaderTrust: 2, competitorTrust: 1, stubbornness: 0
            RIVAL, competitorTrust: 2     | RIVAL, leaderTrust: 1, competitorTrust: 2, stubbornness: 0
            objective: 'VARIANCE'         | objective: 'VARIANCE', leaderTrust: 1, stubbornness: 0
            """)
    void aVoiceThatIsLeftOut(String given, String meant) {
        assertThat(picks(given)).isEqualTo(picks(meant));
    }

    @Test
    void somethingAlwaysPullsAgainstTheLeader() {
        assertThat(Db.column(picks("competitorFollowers: []"), "objective"))
                .isEqualTo(Db.column(picks("followers: []"), "objective"));
        String rumour = RIVAL + ", k: 2, leaderOpinion: 0, competitorOpinion: 1";
        assertThat(Db.column(db.call("cut", rumour), "objective"))
                .isEqualTo(
                        Db.column(db.call("cut", rumour + ", competitorShare: 0.5, stubbornShare: 0.5"), "objective"));
    }

    private static void assertQuietWithOpinionsThatDiffer(Db db, String keys) {
        assertThat(db.call("greedy", "k: 20" + keys))
                .hasSize(20)
                .allSatisfy(row ->
                        assertThat(row).containsEntry("warnings", List.of()).doesNotContainEntry("peopleMoved", null));
        assertThat((long) db.value("MATCH (p) RETURN count(DISTINCT round(p.influenceOpinion, 3))"))
                .isGreaterThan(10);
    }

    @Test
    void thePlainCallOnTheClub() {
        assertQuietWithOpinionsThatDiffer(db, "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            wiki-Vote.txt                  | ""
            real/epinions.txt.gz           | ""
            schemas/shared-audience.csv.gz | , orientation: 'UNDIRECTED'
            """)
    @Tag("slow")
    void thePlainCallOnRealGraphs(String file, String keys) {
        assertQuietWithOpinionsThatDiffer(Db.empty().loadShared(file), keys);
    }

    /** Person 1 listens to 0, who listens to nobody, and 2 only to themselves. */
    @Test
    void whoListensToNobodyHoldsOnToTheirFirstOpinionInstead() {
        Db small = Db.empty();
        small.run(
                "CREATE (:Person {id: 1})-[:TRUSTS {weight: 2}]->(:Person:Won {id: 0}), (p:Person:Won {id: 2})-[:TRUSTS {weight: 7}]->(p)");
        BiFunction<String, String, List<Object>> sixths = (call, column) -> Db.column(
                small.run("CALL influence." + call + " YIELD node, " + column + " RETURN round(6 * " + column
                        + ", 9) AS sixths ORDER BY node.id"),
                "sixths");
        String opinions = "opinions('Person', 'TRUSTS', {followers: 'Won'%s})";
        assertThat(sixths.apply(opinions.formatted(""), "opinion")).containsExactly(2.0, 1.0, 2.0);
        assertThat(sixths.apply(opinions.formatted(", steps: 2"), "opinion")).containsExactly(2.0, 1.0, 2.0);
        assertThat(sixths.apply("sources('Person', 'TRUSTS', {followers: 'Won'})", "fromFirstOpinions"))
                .containsExactly(4.0, 5.0, 4.0);
        assertThat(sixths.apply(
                        "sources('Person', 'TRUSTS', {followers: 'Won', competitorShare: 0.5, stubbornShare: 0.5})",
                        "fromCompetitor"))
                .containsExactly(1.5, 2.5, 1.5);
        assertThat(sixths.apply(opinions.formatted(", nonRespondents: []"), "opinion"))
                .containsExactly(3.0, 1.5, 3.0);
        assertThat(sixths.apply(opinions.formatted(", stubbornness: 1, leaderTrust: 1"), "opinion"))
                .containsExactly(3.0, 2.0, 3.0);
    }

    @Test
    void aPropertyCalledWeightIsTheWeightInEverySource() {
        List<Map<String, Object>> unweighted = picks("followers: []");
        db.run("MATCH (p {id: 1}) SET p.weight = 80 CREATE (p)-[:OWNS {weight: -1}]->(:Thing)");
        assertThat(picks("followers: []")).isEqualTo(unweighted);
        db.run("MATCH (a)-[t:TRUSTS]->(b) SET t.weight = 1 + (a.id + 2 * b.id) % 5");
        db.run("CALL gds.graph.project('g', 'Person', 'TRUSTS', {relationshipProperties: 'weight'})");
        List<Map<String, Object>> weighted = picks("relationshipWeightProperty: 'weight'");
        assertThat(weighted).isNotEqualTo(unweighted);
        String call =
                "MATCH ()-[t:TRUSTS]->() WITH collect(t) AS ties CALL influence.greedy.stream('Person', %s, {k: 3%s}) YIELD objective RETURN objective";
        for (List<String> source : List.of(
                List.of("'TRUSTS'", ""),
                List.of("{TRUSTS: {}}", ""),
                List.of("ties", ""),
                List.of("'*'", ", graphName: 'g'"))) {
            assertThat(Db.column(db.run(call.formatted(source.toArray())), "objective"))
                    .isEqualTo(Db.column(weighted, "objective"));
            assertThat(Db.column(
                            db.run(call.formatted(
                                    source.get(0), source.get(1) + ", relationshipWeightProperty: false")),
                            "objective"))
                    .isEqualTo(Db.column(unweighted, "objective"));
        }
        assertThat(Db.map(db.one("greedy.stats", "k: 1"), "configuration"))
                .containsEntry("relationshipWeightProperty", "weight");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ASC", "DESC"})
    void oneWeightAnywhereBringsTheErrorsOfWeights(String order) {
        db.run("MATCH ()-[t]->() WITH t ORDER BY id(t) " + order + " LIMIT 1 SET t.weight = 2");
        db.assertCallRefused(
                "greedy", "k: 1", "has no property 'weight'", "defaultWeight", "relationshipWeightProperty: false");
        assertThat(picks("defaultWeight: 3"))
                .isEqualTo(picks("defaultWeight: 3, relationshipWeightProperty: 'weight'"));
        db.run("MATCH ()-[t]->() SET t.weight = coalesce(-t.weight, 1)");
        db.assertCallRefused("greedy", "k: 1", "weight = -2", "negativeWeights");
    }
}
