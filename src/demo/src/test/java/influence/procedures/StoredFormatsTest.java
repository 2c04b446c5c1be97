package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import influence.importer.KarateClub;
import influence.testing.Db;
import influence.testing.Recorded;
import influence.testing.Scripts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the releases left on the karate club, with one sample of each format. The samples never change. */
class StoredFormatsTest {
    private static final String MODEL = "competitorFollowers: 'Rival', leaderTrust: 1";

    private final Db db = Db.empty().load(KarateClub.edges());

    private String restore(int format) throws IOException {
        String sample = Scripts.read(Path.of("src/demo/src/test/resources/stored", "format-" + format + ".json"));
        db.run("MATCH (p:Person) WHERE p.id IN [1, 18] SET p:Rival");
        db.run(
                "UNWIND $stored AS row MATCH (p:Person {id: row.id}) SET p += row.stored WITH * WHERE row.chosen SET p:Chosen",
                Map.of("stored", new ObjectMapper().readValue(sample, List.class)));
        return sample;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void itIsReadReplacedAndWrittenAgain(int format) throws IOException {
        String sample = restore(format);
        assertThat(Db.number(db.one("evaluate", MODEL + ", followers: 'Chosen'"), "meanOpinion"))
                .isCloseTo((double) db.value("MATCH (p:Person) RETURN avg(p.influenceOpinion)"), within(1e-9));

        db.call("greedy", "k: 1, followerLabel: 'Chosen', writeOpinions: false");
        assertThat(db.written()).isEqualTo(1);
        assertThat(db.value("MATCH (p:Chosen) RETURN collect(p.influenceRank)")).isEqualTo(List.of(1L));

        db.call("greedy", MODEL + ", k: 4, followerLabel: 'Chosen', writeSources: " + (format == 2));
        List<Map<String, Object>> rewritten = db.run("MATCH (p:Person) RETURN p.id AS id, p:Chosen AS chosen, "
                + "p {.influenceFollower, .influenceRank, .influenceOpinion, .influenceCost"
                + (format == 2 ? ", .influenceSource" : "") + "} AS stored ORDER BY id");
        assertThat(Recorded.matches(sample, rewritten, 1e-7))
                .as("%s", rewritten)
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theCleanUpRemovesIt(int format) throws IOException {
        restore(format);
        assertThat(db.written()).isEqualTo(34);
        db.runExample("11-clean-up");
        assertThat(db.written()).isZero();
    }
}
