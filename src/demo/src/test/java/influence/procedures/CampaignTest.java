package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shares, prices, quotas and targets through Cypher, on the karate club. */
class CampaignTest {

    private static final String RIVAL = "competitorFollowers: 'Rival', ";

    private final Db db = Db.empty().load(KarateClub.edges());

    @BeforeEach
    void describePeople() {
        db.run("MATCH (p:Person) SET p.fee = 1 + p.id % 4, p.debt = -p.id, p.word = 'dear', p.odd = 0.0 / 0, "
                + "p.`team }) DELETE` = '\\'}) ' + p.id % 2, p.third = COUNT { (p)-->() } / 3.0");
        db.run("MATCH (p:Person {id: 1}) SET p:Rival");
    }

    private void assertSameAnswer(String config, String other) {
        Map<String, Object> expected = db.one("greedy.stats", other);
        Map<String, Object> actual = db.one("greedy.stats", config);
        assertThat(actual.get("followers")).isEqualTo(expected.get("followers"));
        assertThat(Db.number(actual, "objective")).isCloseTo(Db.number(expected, "objective"), withinPercentage(1e-7));
    }

    @Test
    void aShareIsItsHandMadeTrust() {
        assertSameAnswer("k: 3, leaderShare: 0.25, stubbornShare: 0", "k: 3, leaderTrust: 'third'");
        assertSameAnswer("k: 3, leaderShare: 1, stubbornShare: 0", "k: 3, leaderTrust: Infinity");
        assertSameAnswer("k: 3, stubbornShare: 0.25, leaderTrust: 1", "k: 3, stubbornness: 'third'");
        assertSameAnswer(
                RIVAL + "k: 3, competitorShare: 0.25, leaderTrust: 1", RIVAL + "k: 3, competitorTrust: 'third'");
        assertSameAnswer("budget: 3", "k: 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "swap", "relax", "optimal"})
    void everyMethodKeepsABudgetAndAQuotaAndReachesATarget(String method) {
        String limits = RIVAL + "price: 'fee', budget: 7, group: 'team }) DELETE', maxPerGroup: 2";
        List<Map<String, Object>> rows = db.call(method + ".stream", limits);
        assertThat(rows)
                .allSatisfy(row -> assertThat(Db.number(row, "price")).isEqualTo(1 + Db.number(row, "node") % 4));
        assertThat(rows.stream().mapToDouble(row -> Db.number(row, "price")).sum())
                .isBetween(4.0, 7.0)
                .isEqualTo(Db.number(rows.get(rows.size() - 1), "totalPrice"));
        assertThat(rows.stream()
                        .collect(Collectors.groupingBy(row -> Db.number(row, "node") % 2))
                        .values())
                .allMatch(group -> group.size() <= 2);
        Map<String, Object> reached = db.one(method + ".stats", RIVAL + "price: 'fee', targetOpinion: 0.7");
        assertThat(Db.number(reached, "meanOpinion")).isGreaterThanOrEqualTo(0.7);
        assertThat(Db.number(Db.map(reached, "details"), "leastPrice"))
                .isBetween(1.0, Db.number(reached, "totalPrice"));
        assertThat(db.one("estimate", limits + ", procedure: '" + method + "'")).containsEntry("nodeCount", 34L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            greedy | budget: 3, price: 'debt'                        | debt
            greedy | budget: 3, price: 'odd'                         | NaN
            greedy | budget: 3, price: 'word'                        | dear
            greedy | k: 1, leaderShare: 1.5                          | leaderShare
            greedy | k: 1, leaderShare: 0.5, leaderTrust: 1          | leaderTrust
            swap   | budget: 0.5, price: 'fee'                       | lowest is 1
            greedy | k: 2, stubbornness: 1, targetOpinion: 0.99      | best
            greedy | leaderTrust: 1, targetOpinion: 0.5                              | targetObjective
            greedy | k: 1, candidates: []                            | empty
        greedy | k: 1, batched: true, objective: 'VARIANCE'      | batched
        swap   | k: 1, batched: true                             | influence.greedy
            trace  | followers: 'Rival', people: [987654321]         | people
            """)
    void badInputIsRefusedAndWritesNothing(String procedure, String config, String word) {
        db.assertCallRefused(procedure, config, word);
    }

    @Test
    void aTargetThatIsAlreadyMetNeedsNobody() {
        Map<String, Object> row = db.one("greedy.stats", "stubbornness: 1, initialOpinion: 0.5, targetOpinion: 0.4");
        assertThat(Db.list(row, "followers")).isEmpty();
        assertThat(row.get("warnings").toString()).contains("already");
    }

    @Test
    void thoseWhoListenToNobodyCanBeLeftOut() {
        db.run("MATCH (p:Person) WHERE p.id IN [1, 24] MATCH (p)-[t]->() DELETE t");
        assertThat(Db.list(db.one("greedy.stats", "k: 2"), "followers")).containsExactlyInAnyOrder(1L, 24L);
        assertThat(Db.list(db.one("greedy.stats", "k: 2, pickNonListeners: false"), "followers"))
                .hasSize(2)
                .doesNotContain(1L, 24L);
    }

    @Test
    void heavyWeightsDoNotRoundAGuaranteeUp() {
        db.run("MATCH ()-[t]->() SET t.weight = 1e9");
        List<Map<String, Object>> rows = db.call(
                "compare",
                "relationshipWeightProperty: 'weight', leaderTrust: 1, discount: 0.95, k: 3, methods: ['degree', 'random']");
        assertThat(Db.number(rows.get(0), "guarantee")).isCloseTo(0.87, within(0.01));
        // The random set depends on the nodes' ids. Trusts this small gain in proportion, so the share is that of a
        // larger trust.
        String model = "relationshipWeightProperty: false, leaderTrust: 1e-4, discount: 0.95, ";
        Map<String, Object> best = db.one("optimal.stats", model + "k: 3");
        double reached = Db.number(
                db.one("evaluate", model + "followers: " + Db.people(rows.get(1).get("followers"))), "objective");
        double share =
                (Db.number(best, "baseline") - reached) / (Db.number(best, "baseline") - Db.number(best, "objective"));
        assertThat(Db.number(rows.get(1), "guarantee"))
                .isCloseTo(share, within(0.005))
                .isLessThan(0.99);
    }

    @Test
    void theTrueDistanceStandsBesideItsBound() {
        String stars = "stubbornness: 1, initialOpinion: 'fee', leaderOpinion: 3, ";
        Map<String, Object> row = db.one("greedy.stats", stars + "k: 2");
        String set = stars + "followers: " + Db.people(row.get("followers"));
        double distance = db.call("opinions", set).stream()
                .mapToDouble(node -> Math.abs(Db.number(node, "opinion") - 3))
                .average()
                .orElseThrow();
        assertThat(Db.number(row, "distance"))
                .isCloseTo(distance, within(1e-9))
                .isLessThan(Db.number(row, "objective"));
        assertThat(Db.number(db.one("evaluate", set), "distance")).isCloseTo(distance, within(1e-9));
        assertThat(row.get("warnings").toString()).contains("bound");
        assertThat(Db.number(row, "excess"))
                .isCloseTo(Db.number(row, "objective") / Db.number(row, "lowerBound") - 1, within(1e-9));
    }

    @Test
    void batchesKeepTheLimitsAndWriteWhatIsExactForTheirSet() {
        String model = RIVAL + "leaderShare: 0.5, ";
        List<Map<String, Object>> rows = db.call(
                "greedy",
                model
                        + "batched: true, price: 'fee', budget: 50, group: 'team }) DELETE', maxPerGroup: 11, followerLabel: 'Won'");
        Map<String, Object> exact = db.one("evaluate", model + "followers: 'Won'");
        assertThat(rows).hasSizeBetween(16, 22);
        assertThat(Db.number(rows.get(rows.size() - 1), "totalPrice")).isLessThanOrEqualTo(50);
        assertThat(Db.number(rows.get(rows.size() - 1), "objective"))
                .isCloseTo(Db.number(exact, "objective"), within(1e-10));
        assertThat(rows.stream()
                        .mapToDouble(row -> Db.number(row, "peopleMoved"))
                        .sum())
                .isCloseTo(Db.number(exact, "peopleMoved"), within(1e-8));
        assertThat((double) db.value("MATCH (p:Person) RETURN avg(p.influenceOpinion)"))
                .isCloseTo(Db.number(exact, "meanOpinion"), within(1e-10));

        Map<String, Object> summary = db.one("greedy.stats", model + "batched: true, k: 25");
        assertThat(Db.number(Db.map(summary, "details"), "batches")).isPositive();
        for (String methods : List.of("'batched'", "['batched', 'greedy']")) {
            assertThat(db.call("compare", model + "k: 25, methods: " + methods).get(0))
                    .containsEntry("followers", summary.get("followers"));
        }
        assertThat(Db.number(db.one("estimate", "k: 3, batched: true"), "bytes"))
                .isGreaterThan(Db.number(db.one("estimate", "k: 3"), "bytes"));
    }

    @Test
    void manyExactPicksOnTheSparseEngineNameTheKey() {
        db.run("UNWIND range(100, 700) AS id CREATE (:Person {id: id})");
        assertThat(db.one("greedy.stats", "k: 501").get("warnings").toString()).contains("batched: true");
        for (String quiet : List.of("k: 500", "k: 501, batched: true")) {
            assertThat(db.one("greedy.stats", quiet).get("warnings").toString()).doesNotContain("batched");
        }
    }
}
