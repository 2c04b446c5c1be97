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
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.QueryExecutionException;

/** The shared scripts in which a value is unknown. */
class MissingValueScriptsTest {
    private final Db db = Db.empty().load(KarateClub.edges());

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
