package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.demo.Servers;
import influence.importer.KarateClub;
import influence.testing.Db;
import influence.testing.Recorded;
import influence.testing.Scripts;
import influence.testing.Shape;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.harness.Neo4j;

/** What programs of release 0.1.0 rely on. Its calls, once upgraded, give the results that were recorded from it, which never change. */
class ReleaseTest {
    private static final Path RECORDED = Path.of("src/demo/src/test/resources/release-0.1.0");

    /** Only the classes that the release names are registered, on a new store whose ids break ties as recorded. */
    private static Neo4j server() {
        return Servers.withoutPlugin()
                .withDisabledServer()
                .withProcedure(SelectionProcedures.class)
                .withProcedure(AnalysisProcedures.class)
                .withFunction(Version.class)
                .withFunction(Upgrade.class)
                .withAggregationFunction(TiesFunction.class)
                .build();
    }

    /** A comment starts a part, which is rolled back. Each statement is followed by its rows, without their warnings. */
    private static void replay(Db db, String file) {
        SoftAssertions all = new SoftAssertions();
        for (String part : Scripts.read(RECORDED.resolve(file)).split("\n(?=//)")) {
            List<String> lines = part.lines().toList();
            try (Transaction tx = db.service.beginTx()) {
                for (int i = 1; i < lines.size(); i += 2) {
                    List<Object> rows = values(tx.execute(Upgrade.of(lines.get(i))));
                    // With stubbornness, a selection's rows before the last hold to six digits.
                    double tolerance = lines.get(i).matches(".*greedy\\.stream.*stubbornShare.*") ? 1e-6 : 1e-7;
                    all.assertThat(Recorded.matches(lines.get(i + 1), rows, tolerance))
                            .as("%s%ngave %s%nnot  %s", lines.get(i), rows, lines.get(i + 1))
                            .isTrue();
                }
            }
        }
        all.assertAll();
    }

    private static List<Object> values(Result result) {
        List<String> columns = result.columns().stream()
                .filter(column -> !column.equals("warnings"))
                .toList();
        return Db.rows(result).stream()
                .map(row -> columns.size() == 1
                        ? row.get(columns.get(0))
                        : columns.stream().map(row::get).toList())
                .toList();
    }

    @Test
    void theManualsExamplesAndEveryKeyGiveTheSameResults() {
        try (Neo4j server = server()) {
            Db db = new Db(server).load(KarateClub.edges());
            replay(db, "club.txt");
            replay(db, "manual.txt");
            assertSignatures(db);
        }
    }

    @Test
    @Tag("slow")
    void aLargerGraphGetsTheSameResults() {
        try (Neo4j server = server()) {
            Db db = new Db(server).load(Shape.HEAVY_TAILED.edgeList(600));
            replay(db, "generated.txt");
            db.run("MATCH (p:Person) SET p.fee = 1 + p.id * 7 % 11 / 4.0, p.team = p.id % 4 "
                    + "FOREACH (_ IN CASE WHEN p.id IN [1, 18] THEN [1] ELSE [] END | SET p:Rival) "
                    + "FOREACH (_ IN CASE WHEN p.id IN [5, 20, 30] THEN [1] ELSE [] END | SET p:Ours)");
            assertBatchesAreAsGood(db);
            assertCutsAndFairSwapsAreAsGood(db);
        }
    }

    /** New columns may only follow the old ones. Those of influence.help have changed, as the changelog says. */
    private static void assertSignatures(Db db) {
        List<Object> signatures =
                Db.column(db.run("SHOW PROCEDURES YIELD mode, signature RETURN mode + ' ' + signature AS s"), "s");
        Scripts.read(RECORDED.resolve("signatures.txt"))
                .lines()
                .filter(recorded -> !recorded.contains("influence.help"))
                .forEach(recorded -> {
                    String open = recorded.substring(0, recorded.length() - 1);
                    assertThat(signatures)
                            .as(recorded)
                            .anyMatch(now ->
                                    now.equals(recorded) || now.toString().startsWith(open + ", "));
                });
        assertThat(db.value("RETURN influence.version()")).isInstanceOf(String.class);
        assertThat(db.value("SHOW FUNCTIONS YIELD name, signature WHERE name = 'influence.ties' RETURN signature"))
                .isEqualTo("influence.ties(source :: ANY, target :: ANY, weight = 1 :: ANY) :: MAP");
    }

    private static void assertCutsAndFairSwapsAreAsGood(Db db) {
        String rumour =
                "k: 30, nonRespondents: [], relationshipWeightProperty: false, stubbornShare: 0.2, leaderOpinion: 0, competitorOpinion: 1, competitorShare: 0.5, competitorFollowers: 'Rival'";
        Map.of("", 12.77102, ", orientation: 'UNDIRECTED', candidates: 'Person', exclude: 'Ours'", 4.98790)
                .forEach((keys, recorded) -> assertThat(db.call("cut", rumour + keys).stream()
                                .mapToDouble(row -> Db.number(row, "peopleMoved"))
                                .sum())
                        .isGreaterThan(0.9995 * recorded));
        assertThat(Db.number(
                        db.one(
                                "swap.stats",
                                "k: 8, nonRespondents: [], relationshipWeightProperty: false, fairTo: 'team', leaderShare: 0.5, stubbornShare: 0.2"),
                        "objective"))
                .isLessThan(0.700837);
    }

    /** Another set will do, if it keeps the limits and gains as much. */
    private static void assertBatchesAreAsGood(Db db) {
        String batched =
                "batched: true, nonRespondents: [], relationshipWeightProperty: false, leaderShare: 0.5, stubbornShare: 0.2, ";

        Map<String, Object> counted = db.one("greedy.stats", batched + "k: 120");
        Map<String, Object> bought = db.one("greedy.stats", batched + "price: 'fee', budget: 150");
        Map<String, Object> spread = db.one("greedy.stats", batched + "k: 100, group: 'team', maxPerGroup: 20");
        Map<String, Object> reached = db.one("greedy.stats", batched + "targetOpinion: 0.6");

        assertThat(Db.list(counted, "followers")).hasSize(120).doesNotHaveDuplicates();
        assertThat(Db.map(counted, "details")).containsKey("batches");
        assertThat(Db.number(bought, "totalPrice")).isLessThanOrEqualTo(150);
        assertThat(Db.list(spread, "followers").stream()
                        .collect(Collectors.groupingBy(id -> (long) id % 4))
                        .values())
                .allMatch(team -> team.size() <= 20);
        Map.of(341.0195, counted, 309.2735, bought, 312.7260, spread)
                .forEach((recorded, now) ->
                        assertThat(Db.number(now, "peopleMoved")).isGreaterThan(0.9995 * recorded));
        assertThat(Db.number(reached, "meanOpinion")).isGreaterThanOrEqualTo(0.6);
        assertThat(Db.list(reached, "followers")).hasSizeLessThanOrEqualTo(156);
        assertThat(db.call("compare", "k: 9, methods: 'batched'")).hasSize(1);
        assertThat(db.call("estimate", batched + "k: 9")).hasSize(1);
    }
}
