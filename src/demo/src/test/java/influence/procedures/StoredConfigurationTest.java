package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A call's own configuration, passed back, is how a campaign is stored. */
class StoredConfigurationTest {
    private static final List<String> MODELS = List.of(
            "",
            ", discount: 0.9",
            ", stubbornShare: 0",
            ", leaderTrust: 1",
            ", competitorFollowers: {property: 'team'}, preference: {property: 'fee', range: [1, 2], defaultValue: 'MEAN'}",
            ", leaderShare: 0.5, stubbornShare: 0.2",
            ", leaderShare: 'open', competitorShare: 0.1, initialOpinion: 'open'",
            ", leaderTrust: Infinity, competitorTrust: 2, stubbornness: 0.5, orientation: 'UNDIRECTED', component: 'LARGEST'",
            ", leaderShare: 0.5, competitorFollowers: 'Rival', followers: " + Db.people("[5]") + ", nonRespondents: []",
            ", stubbornShare: 'open', leaderTrust: 1, preference: COLLECT { MATCH (p) RETURN [p, p.fee] }, exclude: 'Rival'",
            ", objective: 'VARIANCE', stubbornness: 1, leaderTrust: 1");

    private final Db db = Db.empty().load(KarateClub.edges());

    @BeforeEach
    void describe() {
        db.run(
                "MATCH (p) SET p.open = 0.1 + p.id % 7 / 10.0, p.fee = 1 + p.id % 3, p.team = p.id % 2 WITH p WHERE p.id = 9 SET p:Rival");
    }

    private void assertSameAgain(String procedure, String config) {
        String call = "CALL influence." + procedure
                + "('Person', 'TRUSTS', %s) YIELD objective, meanOpinion, warnings, configuration"
                + (procedure.equals("evaluate") ? "" : ", followers");
        Map<String, Object> first =
                db.run(call.formatted("{" + config + "}") + " RETURN *").get(0);
        Map<String, Object> again = db.run(call.formatted("{" + config + "}") + " WITH configuration AS stored "
                        + call.formatted("stored") + " RETURN *")
                .get(0);

        assertThat(again)
                .as(config)
                .containsAllEntriesOf(Map.of(
                        "objective",
                        first.get("objective"),
                        "meanOpinion",
                        first.get("meanOpinion"),
                        "configuration",
                        first.get("configuration")));
        assertThat(again.get("followers")).as(config).isEqualTo(first.get("followers"));
        assertThat(Db.list(again, "warnings")).as(config).isSubsetOf(Db.list(first, "warnings"));
    }

    @Test
    void everyModelGivesTheSameAgain() {
        for (String model : MODELS) {
            assertSameAgain("greedy.stats", "k: 2" + model);
            assertSameAgain("evaluate", "concurrency: 1" + model);
        }
    }

    @Test
    void theModelOfAnyCallServesEveryOtherButAFit() {
        for (String keys : MODELS) {
            String stored = "CALL influence.greedy.stats('Person', 'TRUSTS', {k: 2, price: 'fee'" + keys
                    + "}) YIELD model, followers AS list, objective AS picked ";
            Map<String, Object> again = db.run(
                            stored + "CALL influence.evaluate('Person', 'TRUSTS', model {.*, followers: list + "
                                    + (keys.contains("followers:") ? Db.people("[5]") : "[]")
                                    + "}) YIELD objective, model AS same RETURN *")
                    .get(0);

            assertThat(Db.number(again, "objective")).as(keys).isCloseTo(Db.number(again, "picked"), within(1e-9));
            assertThat(Db.map(again, "model"))
                    .as(keys)
                    .isEqualTo(again.get("same"))
                    .doesNotContainKeys("followers", "k", "price", "exclude", "engine");
            List<String> others = new ArrayList<>(List.of(
                    "gains",
                    "opinions",
                    "explain",
                    "sources",
                    "estimate",
                    "trace, people: list",
                    "compare, k: 1",
                    "greedy.stream, k: 1",
                    "optimal.stats, k: 1"));
            others.addAll(keys.contains("VARIANCE") ? List.of() : List.of("simulate"));
            // Cuts need some stubbornness. Where it is one number on undirected ties, no cut helps.
            others.addAll(
                    keys.isEmpty() || keys.matches(".*stubbornShare: (0\\.|'open').*")
                            ? List.of("cut, k: 1")
                            : List.of());
            for (String other : others) {
                String[] call = other.split("(?=,)", 2);
                assertThatCode(() -> db.run(
                                stored + "CALL influence." + call[0] + "('Person', 'TRUSTS', model {.*, followers: list"
                                        + (call.length > 1 ? call[1] : "") + "}) YIELD warnings RETURN warnings"))
                        .as("%s%s", other, keys)
                        .doesNotThrowAnyException();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            greedy  | budget: 5, price: 'fee', batched: true
            greedy  | targetOpinion: 0.4, group: 'team', maxPerGroup: {`0`: 1}, minPerGroup: [[1, 2]]
            greedy  | k: 3, followers: 'Rival', countFollowers: true, fairTo: 'team', bound: 'TIGHT'
            greedy  | k: 3, fairTo: COLLECT { MATCH (p) RETURN [p, p.team] }, group: COLLECT { MATCH (p) RETURN [p, p.fee] }, maxPerGroup: 1
            swap    | k: 2, start: 'Rival', restarts: 1, randomSeed: 7
            relax   | k: 2, relaxation: 'L1'
            relax   | k: 2
            optimal | k: 2, gap: 0.01, tolerance: 1e-7
            """)
    void everyMethodAndLimitGivesTheSameAgain(String method, String keys) {
        assertSameAgain(method + ".stats", keys + ", leaderShare: 0.5, stubbornShare: 0.2");
    }
}
