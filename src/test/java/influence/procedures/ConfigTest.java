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
        db.run(
                "MATCH (p:Person) SET p.mood = p.id - 2, p.text = '1,200' WITH p WHERE p.id = 1 SET p:Boss CREATE (:Stranger {id: 99})");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            greedy        | k: null                                          | needs k
            greedy        | k: 0                                             | k must be a whole number from 1
            greedy        | k: 2.5                                           | 2.5
            greedy        | k: 10000000000                                   | 1,000,000
            greedy        | k: [1, 2]                                        | influence.compare
            greedy        | k: 1, K: 2                                       | twice
            greedy        | k: 1, orientaton: 'REVERSE'                      | Did you mean 'orientation'?
            greedy        | k: 1, orientation: 'REVERSED'                    | Did you mean 'REVERSE'?
            greedy        | k: 1, alpha: 1                                   | 'leaderTrust'
            greedy        | k: 1, beta: 1                                    | 'competitorTrust'
            greedy        | k: 1, rivalFollowers: 'Boss'                     | Did you mean 'competitorFollowers'?
        greedy        | k: 1, rivalShare: 1                              | Did you mean 'competitorShare'?
        greedy        | k: 1, competitor: 'Boss'                         | Did you mean 'competitorFollowers'?
        greedy        | k: 1, weights: 'w'                               | Did you mean 'relationshipWeightProperty'?
        greedy        | target: 0.5                                      | Did you mean 'targetObjective' or 'targetOpinion'?
        greedy        | top: 3                                           | Did you mean 'k'?
        greedy        | k: 1, write: false                               | influence.greedy.stream does not
        greedy        | k: 1, share: 0.5                                 | 'leaderShare' or 'stubbornShare' or 'competitorShare'?
        greedy        | k: 1, ourFollowers: 'Boss'                       | CALL influence.help()
        greedy        | k: 1, label: 'Person'                            | CALL influence.help()
        greedy        | k: 1, candidates: 'Boss', competitorFollowers: 'Boss', competitorShare: 1 | a competitorShare below 1
        swap          | k: 1, start: 'Boss', competitorFollowers: 'Boss', competitorShare: 1 | a competitorShare below 1
        greedy        | k: 1, stubbornShare: 1                           | a stubbornShare below 1
        greedy        | seedSetSize: 1                                   | 'k'
            greedy        | k: 1, maxCycles: 1                               | influence.swap
            greedy.stream | k: 1, writePrefix: 'x'                           | without .stream
            evaluate      | k: 1                                             | would be ignored
            greedy        | k: 1, defaultWeight: 1                           | relationshipWeightProperty
            relax         | k: 1, gamma: 1                                   | 'L1'
            greedy        | k: 1, leaderTrust: -1                            | at least 0
            greedy        | k: 1, leaderTrust: NaN                           | NaN
            greedy        | k: 1, leaderTrust: '1,200'                       | ambiguous
            greedy        | k: 1, leaderTrust: 'text'                        | ambiguous
            greedy        | k: 1, stubbornness: 'mood'                       | mood = -1
            greedy        | k: 1, preference: 0                              | preference sums to 0
            greedy        | k: 1, discount: 1.5                              | at most 1
            greedy        | k: 1, discount: 0.5, stubbornness: 1             | Remove discount
            greedy        | k: 1, objective: 'TRANSIENT', stubbornness: 1    | STEADY_STATE
            greedy        | k: 1, concurrency: 0                             | 1 to 256
            greedy        | k: 1, concurrency: 100000                        | 1 to 256
            greedy        | k: 1, tolerance: 0.5                             | 1e-6
            greedy        | k: 1, followers: 'Stranger'                      | outside the projection
            greedy        | k: 1, followers: [123456789]                     | gds.util.asNode
            greedy        | k: 1, followers: ['Boss']                        | not a node
            greedy        | k: 1, followers: ['1:2:3']                       | does not exist
            greedy        | k: 1, candidates: 'Stranger'                     | no node in the projection
            greedy        | k: 1, competitorFollowers: 'Bos'                 | Did you mean 'Boss'?
            greedy        | k: 1, leaderTrust: 0, discount: 0.5              | there is no candidate
            greedy        | k: 1, initialOpinion: 1                          | holds the leader's opinion
            greedy        | k: 1, followerLabel: 'Person'                    | label of its own
            greedy        | k: 1, writePrefix: ''                            | not empty
            greedy        | k: 1, stubbornness: Infinity, leaderTrust: Infinity, followers: 'Boss' | pinned to two opinions
            greedy        | k: 1, objective: 'VARIANCE', engine: 'SPARSE'    | dense engine
            relax         | k: 1, objective: 'VARIANCE'                      | do not cover
            swap          | k: 1, start: 'Person'                            | start has 34 nodes, but k is 1
            swap          | k: 1, start: 'Stranger'                          | outside the projection
            swap          | k: 1, start: 'Boss', followers: 'Boss'           | in followers already
            swap          | k: 1, start: 'Boss', candidates: COLLECT { MATCH (p:Person&!Boss) RETURN p } | not in candidates
            optimal       | k: 1, timeLimitSeconds: -1                       | seconds
            optimal       | k: 1, gap: 1                                     | below 1
            simulate      | steps: -1                                        | 0 to 1,000,000
            opinions      | steps: 1000000000                                | 0 to 1,000,000
            compare       | k: []                                            | empty list
            compare       | k: 1, methods: ['pagernk']                       | Did you mean 'pagerank'?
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
        assertThat(procedures).hasSize(27).allSatisfy(procedure -> {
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
