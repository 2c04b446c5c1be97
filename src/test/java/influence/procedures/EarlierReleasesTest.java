package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import influence.benchmark.Shape;
import influence.client.Servers;
import influence.importer.KarateClub;
import influence.testing.Db;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.neo4j.harness.Neo4j;

/** What programs and databases of each release rely on. The files in its folder were recorded from it, and never change. */
@Tag("slow")
class EarlierReleasesTest {
    private static final Path FIRST = Path.of("src", "test", "resources", "release-1");
    private static final Path SECOND = FIRST.resolveSibling("release-2");
    private static final Path THIRD = FIRST.resolveSibling("release-3");
    private static final Path FOURTH = FIRST.resolveSibling("release-4");
    private static final ObjectMapper JSON = new ObjectMapper();

    private static final String MODEL_KEYS =
            "relationshipWeightProperty: 'weight', defaultWeight: 1, negativeWeights: 'IGNORE', "
                    + "orientation: 'UNDIRECTED', component: 'LARGEST', graphName: null, leaderTrust: 2, competitorTrust: 1, "
                    + "stubbornness: 0.1, initialOpinion: 0.2, preference: 1, leaderOpinion: 1, competitorOpinion: 0, discount: null, "
                    + "competitorFollowers: 'Rival', followers: [], objective: 'STEADY_STATE', concurrency: 2";
    private static final String SOLVING = "engine: 'SPARSE', tolerance: 1e-9";
    private static final String SELECTING = SOLVING + ", k: 2, candidates: 'Person', bound: 'TIGHT'";
    private static final String SWAPPING = ", randomSeed: 1, maxCycles: 2, restarts: 1";
    private static final String WRITING = ", writePrefix: 'x', followerLabel: 'X', writeOpinions: false";

    /** Only the classes that those releases had are registered, on a new store whose ids break ties as recorded. */
    private static Neo4j server() {
        return Servers.withoutPlugin()
                .withDisabledServer()
                .withProcedure(SelectionProcedures.class)
                .withProcedure(AnalysisProcedures.class)
                .withFunction(Version.class)
                .withAggregationFunction(TiesFunction.class)
                .build();
    }

    private static void assertRecordedResults(Db db, Path file) throws IOException {
        db.run("MATCH (p) SET p = {id: p.id} REMOVE p:Rival:Ours:Odd:Chosen:X");
        List<String> lines = Files.readAllLines(file);
        for (int i = 1; i < lines.size(); i += 2) {
            JsonNode actual = JSON.readTree(JSON.writeValueAsString(Db.column(db.run(lines.get(i)), "row")));
            assertThat(JSON.readTree(lines.get(i + 1)).equals(EarlierReleasesTest::compare, actual))
                    .as("%s%ngave %s%nnot  %s", lines.get(i), actual, lines.get(i + 1))
                    .isTrue();
        }
    }

    private static int compare(JsonNode recorded, JsonNode actual) {
        boolean close = recorded.isDouble()
                && actual.isDouble()
                && Math.abs(recorded.asDouble() - actual.asDouble()) <= 1e-7 * Math.abs(recorded.asDouble()) + 1e-12;
        return close || recorded.equals(actual) ? 0 : 1;
    }

    @Test
    void theKarateClubGetsTheSameCallsAndResults() throws IOException {
        try (Neo4j server = server()) {
            Db db = new Db(server).load(KarateClub.edges());
            for (Path release : List.of(FIRST, SECOND)) {
                assertSignatures(db, release);
                assertRecordedResults(db, release.resolve("club.txt"));
                assertStoredResultsAreReadAndReplaced(db, release);
            }
            assertEveryKeyOfTheFirstIsAccepted(db);
            assertEveryKeyOfTheSecondIsAccepted(db);
            // Later releases store what the second did.
            for (Path release : List.of(THIRD, FOURTH)) {
                assertSignatures(db, release);
                assertRecordedResults(db, release.resolve("club.txt"));
            }
            assertThat(db.value("SHOW FUNCTIONS YIELD name, signature WHERE name = 'influence.ties' RETURN signature"))
                    .isEqualTo("influence.ties(source :: ANY, target :: ANY, weight = 1 :: ANY) :: MAP");
        }
    }

    @Test
    void aLargerGraphGetsTheSameResults() throws IOException {
        try (Neo4j server = server()) {
            Db db = new Db(server).load(Shape.HEAVY_TAILED.edgeList(600));
            for (Path release : List.of(FIRST, SECOND, THIRD, FOURTH)) {
                assertRecordedResults(db, release.resolve("generated.txt"));
            }
            assertBatchesAreAsGoodAsTheThirds(db);
            assertCutsAndFairSwapsAreAsGoodAsTheFourths(db);
        }
    }

    private static void assertCutsAndFairSwapsAreAsGoodAsTheFourths(Db db) {
        String rumour =
                "k: 30, stubbornShare: 0.2, leaderOpinion: 0, competitorOpinion: 1, competitorShare: 0.5, competitorFollowers: 'Rival'";
        Map.of("", 12.77102, ", orientation: 'UNDIRECTED', candidates: 'Person', exclude: 'Ours'", 4.98790)
                .forEach((keys, recorded) -> assertThat(db.call("cut", rumour + keys).stream()
                                .mapToDouble(row -> Db.number(row, "peopleMoved"))
                                .sum())
                        .isGreaterThan(0.9995 * recorded));
        assertThat(Db.number(
                        db.one("swap.stats", "k: 8, fairTo: 'team', leaderShare: 0.5, stubbornShare: 0.2"),
                        "objective"))
                .isLessThan(0.700837);
    }

    /** Another set will do, if it keeps the limits and gains as much. */
    private static void assertBatchesAreAsGoodAsTheThirds(Db db) {
        String batched = "batched: true, leaderShare: 0.5, stubbornShare: 0.2, ";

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

    /** New columns may only follow the old ones. */
    private static void assertSignatures(Db db, Path release) throws IOException {
        List<Object> signatures =
                Db.column(db.run("SHOW PROCEDURES YIELD mode, signature RETURN mode + ' ' + signature AS s"), "s");
        for (String recorded : Files.readAllLines(release.resolve("signatures.txt"))) {
            String open = recorded.substring(0, recorded.length() - 1);
            assertThat(signatures)
                    .as(recorded)
                    .anyMatch(now -> now.equals(recorded) || now.toString().startsWith(open + ", "));
        }
        assertThat(db.value("RETURN influence.version()")).isInstanceOf(String.class);
    }

    private static void assertEveryKeyOfTheFirstIsAccepted(Db db) {
        Map.of(
                        "greedy", SELECTING + WRITING,
                        "swap", SELECTING + SWAPPING + WRITING + ", start: []",
                        "relax", SELECTING + WRITING + ", relaxation: 'L1', solver: 'INTERIOR_POINT', gamma: 0.01",
                        "optimal", SELECTING + SWAPPING + WRITING + ", timeLimitSeconds: 5, gap: 0.1",
                        "compare",
                                SELECTING + SWAPPING
                                        + ", solver: 'GRADIENT', gamma: 0.01, timeLimitSeconds: 5, gap: 0.1, methods: "
                                        + "['greedy', 'swap', 'relax-geometric', 'relax-linear', 'relax-l1', 'relax-swap', 'optimal', 'degree', 'pagerank', 'random']",
                        "estimate", SELECTING + SWAPPING + WRITING + ", procedure: 'SWAP'",
                        "evaluate", SOLVING + ", candidates: 'Person'",
                        "opinions", SOLVING + ", steps: 2",
                        "simulate", "steps: 2")
                .forEach((procedure, keys) -> assertThat(db.call(procedure, MODEL_KEYS + ", " + keys))
                        .as(procedure)
                        .isNotEmpty());
    }

    private static void assertEveryKeyOfTheSecondIsAccepted(Db db) {
        String shares =
                "leaderShare: 0.5, competitorFollowers: 'Rival', competitorShare: 0.5, stubbornShare: 'openness'";
        String limits =
                shares + ", k: 3, price: 'fee', budget: 9, group: 'team', maxPerGroup: 2, pickNonListeners: false";
        for (String target : List.of(", targetOpinion: 0.01", ", targetObjective: 0.99")) {
            for (String procedure : List.of("greedy", "swap", "relax", "optimal", "estimate")) {
                assertThat(db.call(procedure, limits + target + WRITING + ", writeSources: true"))
                        .as(procedure)
                        .isNotEmpty();
            }
            assertThat(db.call("compare", limits + target)).isNotEmpty();
        }
        Map.of("evaluate", ", pickNonListeners: false", "opinions", "", "simulate", "")
                .forEach((procedure, keys) -> assertThat(db.call(procedure, shares + keys))
                        .as(procedure)
                        .isNotEmpty());
        String explained = MODEL_KEYS.replace("followers: []", "followers: 'Ours'") + ", " + SOLVING;
        Map.of("explain", "", "sources", "", "trace", ", people: 'Rival'")
                .forEach((procedure, keys) -> assertThat(db.call(procedure, explained + keys))
                        .as(procedure)
                        .isNotEmpty());
    }

    private static void assertStoredResultsAreReadAndReplaced(Db db, Path release) throws IOException {
        boolean sources = release.equals(SECOND);
        List<?> stored = JSON.readValue(release.resolve("stored.json").toFile(), List.class);
        String restore =
                "UNWIND $stored AS row MATCH (p:Person {id: row.id}) SET p += row.stored WITH * WHERE row.chosen SET p:Chosen";
        String read = "MATCH (p:Person) RETURN p.id AS id, p:Chosen AS chosen, "
                + "p {.influenceFollower, .influenceRank, .influenceOpinion, .influenceCost"
                + (sources ? ", .influenceSource" : "") + "} AS stored ORDER BY id";
        db.run("MATCH (p:Chosen) REMOVE p:Chosen");
        db.run(restore, Map.of("stored", stored));
        assertThat(Db.number(db.one("evaluate", "followers: 'Chosen', competitorFollowers: 'Rival'"), "meanOpinion"))
                .isCloseTo((double) db.value("MATCH (p:Person) RETURN avg(p.influenceOpinion)"), within(1e-9));

        db.call("greedy", "k: 1, followerLabel: 'Chosen', writeOpinions: false");
        assertThat(db.written()).isEqualTo(1);
        assertThat(db.value("MATCH (p:Chosen) RETURN collect(p.influenceRank)")).isEqualTo(List.of(1L));

        db.call("greedy", "k: 4, competitorFollowers: 'Rival', followerLabel: 'Chosen', writeSources: " + sources);
        JsonNode rewritten = JSON.readTree(JSON.writeValueAsString(db.run(read)));
        assertThat(JSON.valueToTree(stored).equals(EarlierReleasesTest::compare, rewritten))
                .as("%s", rewritten)
                .isTrue();
    }
}
