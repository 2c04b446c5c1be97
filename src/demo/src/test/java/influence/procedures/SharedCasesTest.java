package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import influence.algebra.routing.EngineKind;
import influence.graph.Graph;
import influence.importer.EdgeListReader;
import influence.runtime.Deadline;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.selection.Selection;
import influence.selection.greedy.SwapOptions;
import influence.testing.Db;
import influence.testing.Graphs;
import influence.testing.Jvm;
import influence.testing.Scenario;
import influence.testing.Shared;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real graphs against the results of a separate implementation, through Cypher. */
@Tag("slow")
class SharedCasesTest {

    private Db db;
    private JsonNode expected;

    private void load(String name) {
        expected = Shared.expected(name);
        db = Db.empty().loadShared(expected.get("graph").asText());
        expected.get("labels")
                .fields()
                .forEachRemaining(label ->
                        db.run("MATCH (p:Person) WHERE p.id IN " + label.getValue() + " SET p:" + label.getKey()));
    }

    /** The case's configuration without k, then more keys. */
    private String config(String more) {
        List<String> entries = new ArrayList<>(List.of(more));
        expected.get("config").fields().forEachRemaining(entry -> {
            if (!entry.getKey().equals("k")) {
                entries.add(entry.getKey() + ": " + entry.getValue().toString().replace("\"Infinity\"", "Infinity"));
            }
        });
        return String.join(", ", entries);
    }

    private static List<Object> ids(JsonNode list) {
        return IntStream.range(0, list.size())
                .<Object>mapToObj(i -> list.get(i).asLong())
                .toList();
    }

    private static void assertObjective(Map<String, Object> row, JsonNode objective) {
        assertThat(Db.number(row, "objective")).isCloseTo(objective.asDouble(), withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "advogato-stubborn-anchored, AUTO",
        "bitcoin-competitor-closed-groups, AUTO",
        "bitcoin-single-leader, AUTO",
        "wiki-vote-defaults, AUTO",
        "plain/wiki-vote, AUTO",
        "plain/bitcoin, AUTO",
        "paper-competitor, DENSE SPARSE",
        "paper-single-leader, DENSE SPARSE"
    })
    void greedyGivesTheExpectedFollowers(String name, String engines) {
        load(name);
        JsonNode greedy = expected.get("greedy");
        int k = expected.get("config").get("k").asInt();
        for (String engine : engines.split(" ")) {
            List<Map<String, Object>> rows = db.call("greedy", config("k: " + k + ", engine: '" + engine + "'"));
            assertThat(Db.column(rows, "node")).isEqualTo(ids(greedy.get("followers")));
            IntStream.range(0, k)
                    .forEach(rank -> assertObjective(
                            rows.get(rank), greedy.get("objectives").get(rank)));
        }
        assertThat(db.written()).isEqualTo(expected.get("nodeCount").asLong());
        assertObjective(
                db.run("MATCH (p:Person) RETURN avg(p.influenceCost) AS objective")
                        .get(0),
                greedy.get("objectives").get(k - 1));
        Map<String, Object> evaluated = db.one("evaluate", config("followers: " + Db.people(greedy.get("followers"))));
        assertObjective(evaluated, greedy.get("objectives").get(k - 1));
        assertThat(evaluated.get("nodeCount"))
                .isEqualTo(expected.get("nodeCount").asLong());
        assertThat(Db.map(evaluated, "configuration").get("discount"))
                .isEqualTo(
                        expected.get("discount").isNull()
                                ? null
                                : expected.get("discount").asDouble());
    }

    @Test
    void oneSwapCycleOnBothEngines() {
        load("paper-competitor");
        JsonNode swap = expected.get("swapOneCycle");
        for (String engine : List.of("DENSE", "SPARSE")) {
            Map<String, Object> row = db.one(
                    "swap.stats",
                    config("k: 10, maxCycles: 1, engine: '" + engine + "', start: " + Db.people(swap.get("start"))));
            assertThat(Db.list(row, "followers")).containsExactlyInAnyOrderElementsOf(ids(swap.get("followers")));
            assertObjective(row, swap.get("objective"));
        }
    }

    @Test
    void relaxationsReachTheirOptimaWithBothSolvers() {
        load("paper-competitor");
        Map.of("relaxation", "LINEAR", "geometric", "GEOMETRIC")
                .forEach((field, relaxation) -> expected.get(field).fields().forEachRemaining(entry -> {
                    // The interior-point method takes some seconds a call.
                    for (String solver :
                            entry.getKey().equals("20") ? List.of("GRADIENT", "INTERIOR_POINT") : List.of("GRADIENT")) {
                        String keys =
                                "k: %s, relaxation: '%s', solver: '%s'".formatted(entry.getKey(), relaxation, solver);
                        Map<String, Object> row = db.one("relax.stats", config(keys));
                        assertThat(Db.number(Db.map(row, "details"), "relaxedObjective"))
                                .as(keys)
                                .isCloseTo(entry.getValue().asDouble(), within(2e-5));
                        assertThat(Db.list(row, "warnings")).isEmpty();
                    }
                }));
    }

    @Test
    void tightBoundsAndProvenOptima() {
        load("paper-competitor");
        Map.of(20, 0.87, 90, 0.945, 200, 0.975)
                .forEach((k, least) -> assertThat(
                                Db.number(db.one("greedy.stats", config("bound: 'TIGHT', k: " + k)), "guarantee"))
                        .isGreaterThanOrEqualTo(least));
        expected.get("optimum").fields().forEachRemaining(entry -> {
            Map<String, Object> row = db.one("optimal.stats", config("timeLimitSeconds: 300, k: " + entry.getKey()));
            assertObjective(row, entry.getValue());
            assertThat(row.get("guarantee")).isEqualTo(1.0);
        });
        assertThat(Db.map(db.one("optimal.stats", config("timeLimitSeconds: 300, k: 30")), "details"))
                .containsEntry("proven", true)
                .hasEntrySatisfying(
                        "branches", branches -> assertThat((Long) branches).isLessThan(10_000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wiki-Vote.txt", "epinions-part.txt"})
    void greedyAndOptimalNeedNoDenseMatrix(String name) {
        try (Work work = new Work(Host.NONE, 2)) {
            Scenario scenario = Scenario.singleLeader(Graphs.of(EdgeListReader.read(Shared.file("data/" + name))));
            Selection best = scenario.select(
                    EngineKind.AUTO,
                    10,
                    work,
                    selector -> selector.optimal(selector.greedy(), new Deadline(300), 0, SwapOptions.DEFAULT));
            assertThat(best.guarantee()).isEqualTo(1);
            assertThat(work.peakBytes()).isLessThan(128L << 20);
        }
    }

    @Test
    void epinionsFitsASmallHeap() throws Exception {
        Process process = Jvm.start(
                List.of("-Xmx512m"),
                System.getProperty("java.class.path"),
                SmallHeap.class.getName(),
                Shared.file("data/epinions-part.txt").toString());
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualToIgnoringNewLines("20 followers");
        assertThat(process.waitFor()).isZero();
    }

    static final class SmallHeap {
        public static void main(String[] arguments) {
            Graph graph = Graphs.of(EdgeListReader.read(Path.of(arguments[0])));
            System.out.println(
                    Scenario.singleLeader(graph).greedy(EngineKind.AUTO, 20, 2).followers().length + " followers");
        }
    }
}
