package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import influence.importer.KarateClub;
import influence.testing.Db;
import influence.testing.Scripts;
import influence.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.QueryExecutionException;

/** What surveys and other tools write where a value is unknown. */
class MissingValuesTest {
    private static final String SHARES = "leaderShare: 0.5, stubbornShare: 0.5";
    private static final String SURVEYS = "before: 'first', after: 'second'";

    private final Db db = Db.empty().load(KarateClub.edges());

    @BeforeEach
    void survey() {
        db.run("MATCH (p) SET p.first = 1 + p.id * 7 % 5, p.second = 2 + p.id % 3, p.team = toString(p.id % 3)");
    }

    private List<Object> warnings(String procedure, String config) {
        return Db.list(db.call(procedure, config).get(0), "warnings");
    }

    @Test
    void aCodeIsRefusedUntilARangeSaysWhatItIs() {
        assertThat(warnings("fit", SURVEYS)).isEmpty();
        db.run("MATCH (p) WHERE p.id IN [4, 9, 30] SET p.first = 9");
        db.run("MATCH (p {id: 5}) SET p.second = -9");
        db.run("MATCH (p) SET p.start = CASE WHEN p.id < 3 THEN -99 ELSE p.id % 4 / 4.0 END");
        db.assertCallRefused("fit", SURVEYS, "after is -9 on 1 node", "{property: 'second', range: [");
        String after = "after: {property: 'second', range: [1, 5]}, before: ";
        db.assertCallRefused("fit", after + "'first'", "before is 9 on 3 nodes");
        assertThat(db.one("fit", after + "{property: 'first', range: [1, 5]}")).containsEntry("observed", 30L);
        assertThat(db.one("fit", after + "{property: 'first', range: [1, 9]}")).containsEntry("observed", 33L);
        assertThat(db.one("fit", after + "{property: 'first', range: [1, 5], defaultValue: 3}"))
                .containsEntry("observed", 33L);
        db.assertCallRefused(
                "greedy", "k: 2, initialOpinion: 'start'", "initialOpinion is -99 on 2 nodes", "range: [0, 0.75]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0 / 0.0", "''", "' '", "'NA'", "'NaN'"})
    void anUnknownObservationIsLikeAMissingOne(String unknown) {
        String change = "MATCH (a {id: 3}), (b {id: 8}) SET a.first = %1$s, b.second = %1$s";
        db.run(change.formatted("null"));
        Map<String, Object> expected = db.one("fit", SURVEYS);
        db.run(change.formatted(unknown));

        assertThat(db.one("fit", SURVEYS)).isEqualTo(expected).containsEntry("observed", 32L);
        assertThat(db.one("fit", "before: 'first', after: COLLECT { MATCH (p) RETURN [p, p.second] }"))
                .isEqualTo(expected);
        db.assertCallRefused("evaluate", "initialOpinion: 'first'", "must be a finite number");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0 / 0.0", "''", "' '"})
    void anUnknownGroupIsNone(String unknown) {
        String change = "MATCH (p) WHERE p.id IN [12, 27] SET p.team = ";
        for (String keys : List.of(
                "group: 'team', minPerGroup: 1",
                "fairTo: 'team'",
                "group: 'team', minPerGroup: COLLECT { MATCH (p) RETURN [p.team, 1] }")) {
            db.run(change + "null");
            Object expected =
                    db.one("greedy.stats", "k: 3, " + SHARES + ", " + keys).get("followers");
            db.run(change + unknown);
            Map<String, Object> stats = db.one("greedy.stats", "k: 3, " + SHARES + ", " + keys);

            assertThat(stats).containsEntry("followers", expected);
            assertThat(Db.list(stats, "warnings")).singleElement().asString().contains("NaN or blank on 2 nodes");
        }
        db.run("MATCH (p) SET p.team = " + unknown);
        db.assertCallRefused("greedy", "k: 1, fairTo: 'team', " + SHARES, "there is no group");
    }

    @ParameterizedTest
    @ValueSource(strings = {"group: 'team', minPerGroup: 1", "fairTo: 'team'"})
    void aListIsOneGroupAndNaIsOneToo(String keys) {
        db.run("MATCH (a {id: 12}), (b {id: 27}) SET a.team = ['0', '1'], b.team = 'NA'");
        Map<String, Object> stats = db.one("greedy.stats", "k: 5, " + SHARES + ", " + keys);

        assertThat(Db.list(stats, "followers")).contains(12L, 27L);
        assertThat(Db.list(stats, "warnings")).singleElement().asString().contains("is a list on 1 node");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit-code-99", "fit-nan", "group-list", "group-nan"})
    void theSharedScriptsGiveWhatIsExpected(String name) throws IOException {
        JsonNode expected = new ObjectMapper()
                .readTree(Shared.file("missing-values/expected.json").toFile())
                .get(name + ".cypher");
        Map<String, Object> last = Map.of();
        for (String statement :
                Scripts.statements(Files.readString(Shared.file("missing-values/" + name + ".cypher")))) {
            try {
                last = db.run(statement).stream().findFirst().orElse(Map.of());
            } catch (QueryExecutionException refusal) {
                // The expected word may be that of a warning or of a refusal.
                last = Map.of("warnings", refusal.getMessage());
            }
        }

        if (expected.has("observed")) {
            assertThat(last).containsEntry("observed", expected.get("observed").asLong());
        } else {
            assertThat(last.get("warnings").toString())
                    .contains(expected.get("warningWith").asText());
        }
    }
}
