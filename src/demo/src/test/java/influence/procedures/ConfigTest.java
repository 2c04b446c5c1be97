package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
    private static Db db;

    @BeforeAll
    static void load() {
        db = Db.empty().load(KarateClub.edges());
        db.run("MATCH (p:Person {id: 1}) SET p:Boss CREATE (:Stranger {id: 99})");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            greedy        | k: 1, write: false                               | influence.greedy.stream does not
            greedy.stream | k: 1, writePrefix: 'x'                           | without .stream
            greedy        | k: 1, followers: 'Stranger'                      | outside the projection
            greedy        | k: 1, followers: [123456789]                     | gds.util.asNode
            greedy        | k: 1, followers: ['Boss']                        | not a node
            greedy        | k: 1, followers: ['1:2:3']                       | does not exist
            greedy        | k: 1, candidates: 'Stranger'                     | no node in the projection
            greedy        | k: 1, competitorFollowers: 'Bos'                 | Did you mean 'Boss'?
            greedy        | k: 1, followerLabel: 'Person'                    | label of its own
            greedy        | k: 1, writePrefix: ''                            | not empty
            swap          | k: 1, start: 'Stranger'                          | outside the projection
            swap          | k: 1, start: 'Boss', candidates: COLLECT { MATCH (p:Person&!Boss) RETURN p } | not in candidates
            """)
    void badInputIsRefused(String procedure, String config, String words) {
        db.assertCallRefused(procedure, config, words);
    }

    @Test
    void aDuplicateOrDeletedNodeInStartIsRefused() {
        db.assertCallRefused("swap", "k: 3, start: " + Db.people("[1, 2, 1]"), "twice");
        db.assertRefused(
                "CREATE (p:Person) DELETE p WITH p CALL influence.swap('Person', 'TRUSTS', {k: 1, start: [p]}) YIELD rank RETURN rank",
                "deleted");
    }

    @Test
    void aHintNamesNothingThatFailsTooAndNothingTwice() {
        db.run("CREATE CONSTRAINT ghosts FOR (g:Ghost) REQUIRE g.id IS UNIQUE");
        db.run("CREATE INDEX haunts FOR ()-[h:HAUNTS]-() ON h.id");
        try {
            for (String arguments : List.of("'Ghost', '*'", "'Ghosts', '*'", "'*', 'HAUNTS'")) {
                assertThatThrownBy(() -> db.run("CALL influence.evaluate(" + arguments + ")"))
                        .hasMessageContaining("Choose from")
                        .hasMessageNotContaining("Did you mean");
            }
        } finally {
            db.run("DROP CONSTRAINT ghosts");
            db.run("DROP INDEX haunts");
        }
        assertThatThrownBy(() -> db.call("compare", "k: 1, methods: 'celf'"))
                .message()
                .containsOnlyOnce("pagerank");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'Person', 'TRUSTS', {followers: nodes}                   | A member of followers is a virtual node
        'Person', 'TRUSTS', {preference: [[nodes[0], 2]]}        | A member of preference is a virtual node
        nodes, 'TRUSTS'                                          | A member of nodes is a virtual node
        '*', ties                                                | influence.ties: the source in row 1 is a virtual node
        '*', [{source: null, target: null}, {source: nodes[0], target: nodes[0]}] | the source in row 2 is a virtual node
        '*', relationships                                       | row 1 is a virtual relationship
        'Person', relationships                                  | row 1 is a virtual relationship
        """)
    void virtualNodesAndRelationshipsAreRefusedAsSuch(String arguments, String words) {
        db.assertRefused(
                "CALL db.schema.visualization() YIELD nodes, relationships "
                        + (arguments.endsWith("ties") ? "WITH influence.ties(nodes[0], nodes[0]) AS ties " : "")
                        + "CALL influence.evaluate(" + arguments + ") YIELD objective RETURN objective",
                words);
    }

    @Test
    void whatPeopleTypeIsAccepted() {
        assertThat(
                        db.call(
                                "greedy.stream",
                                "K: 3.0, LEADERTRUST: ' .8', engine: 'sparse', discount: null, maxCycles: null, concurrency: '1'"))
                .isEqualTo(db.call("greedy.stream", "k: 3, leaderTrust: 0.8, engine: 'SPARSE'"));
    }

    @Test
    void theResolvedConfigurationGivesTheSameResult() {
        Map<String, Object> first = db.one("swap.stats", "k: 3, competitorFollowers: 'Boss'");
        assertThat(Db.map(first, "configuration"))
                .containsEntry("objective", "STEADY_STATE")
                .containsEntry("competitorShare", 0.5)
                .containsEntry("competitorTrust", null)
                .containsEntry("engine", "DENSE")
                .doesNotContainKeys("writePrefix", "gamma");
        Map<String, Object> again = db.run(
                        "CALL influence.swap.stats('Person', 'TRUSTS', $c)", Map.of("c", first.get("configuration")))
                .get(0);
        assertThat(again)
                .containsEntry("objective", first.get("objective"))
                .containsEntry("configuration", first.get("configuration"));
    }

    @Test
    void everythingHasADescription() {
        List<Map<String, Object>> procedures = db.run(
                "SHOW PROCEDURES YIELD * WHERE name STARTS WITH 'influence.' "
                        + "RETURN name, mode, [description] + [part IN argumentDescription + returnDescription | part.description] AS texts");
        assertThat(procedures).hasSize(28).allSatisfy(procedure -> {
            assertThat(Db.list(procedure, "texts"))
                    .allSatisfy(text -> assertThat((String) text).endsWith("."));
            assertThat(procedure.get("mode"))
                    .isEqualTo(
                            procedure.get("name").toString().matches(".*(greedy|swap|relax|optimal)(.write)?")
                                    ? "WRITE"
                                    : "READ");
        });
    }
}
