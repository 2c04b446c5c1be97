package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import influence.demo.KarateClub;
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
    void aCodeIsNamedWithItsCountAndStillCounts() {
        assertThat(warnings("fit", SURVEYS)).isEmpty();
        db.run("MATCH (p) WHERE p.id IN [4, 9, 30] SET p.first = 9");
        db.run("MATCH (p {id: 5}) SET p.second = -9");
        db.run("MATCH (p) SET p.start = CASE WHEN p.id < 3 THEN -99 ELSE p.id % 4 / 4.0 END");
        Map<String, Object> fit = db.one("fit", SURVEYS);

        assertThat(fit).containsEntry("observed", 34L);
        assertThat(fit.get("warnings").toString()).contains("before is 9 on 3 nodes", "after is -9 on 1 node");
        assertThat(warnings("greedy.stats", "k: 2, initialOpinion: 'start', " + SHARES))
                .singleElement()
                .asString()
                .startsWith("initialOpinion is -99 on 2 nodes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit-code-99"})
    void theSharedScriptsGiveWhatIsExpected(String name) throws IOException {
        JsonNode expected = new ObjectMapper()
                .readTree(Shared.file("missing-values/expected.json").toFile())
                .get(name + ".cypher");
        Map<String, Object> last = Map.of();
        for (String statement :
                Scripts.statements(Files.readString(Shared.file("missing-values/" + name + ".cypher")))) {
            last = db.run(statement).stream().findFirst().orElse(Map.of());
        }

        if (expected.has("observed")) {
            assertThat(last).containsEntry("observed", expected.get("observed").asLong());
        } else {
            assertThat(last.get("warnings").toString())
                    .contains(expected.get("warningWith").asText());
        }
    }
}
