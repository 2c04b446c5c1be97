package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import influence.config.Key;
import influence.config.Keys;
import influence.config.Operation;
import influence.importer.KarateClub;
import influence.testing.Db;
import influence.testing.Scripts;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A writing call changes nothing that it reads, and nothing that it did not write. */
class UsersDataTest {
    private static final String EVERYTHING =
            "MATCH (p) RETURN p.id AS id, COLLECT { UNWIND labels(p) AS label RETURN label ORDER BY label } AS labels, "
                    + "properties(p) AS properties ORDER BY id";

    private final Db db = Db.empty().load(KarateClub.edges());

    private void assertRefusedAndUnchanged(String procedure, String config, String... words) {
        List<Map<String, Object>> before = db.run(EVERYTHING);
        db.assertCallRefused(procedure, config, words);
        assertThat(db.run(EVERYTHING)).isEqualTo(before);
    }

    static Stream<String> keysOf(Key.Kind... kinds) {
        return Keys.all().stream()
                .filter(key -> List.of(kinds).contains(key.kind()) && Operation.SWAP.takes(key))
                .map(Key::name);
    }

    @Test
    void noLabelThatIsReadIsWritten() {
        db.call("greedy", "k: 2, followerLabel: 'Asked'");
        assertThat(keysOf(Key.Kind.NODE_SET).filter(key -> !key.equals("followers")))
                .contains("exclude", "start")
                .allSatisfy(key -> assertRefusedAndUnchanged(
                        "swap", "k: 2, followerLabel: 'Asked', " + key + ": 'Asked'", "this call reads, as " + key));
        assertRefusedAndUnchanged("greedy", "k: 2, followerLabel: 'Person'", "this call reads, as nodes");
    }

    @Test
    void noPropertyThatIsReadIsWritten() {
        db.call("greedy", "k: 2, leaderShare: 0.5, stubbornShare: 0.5, writePrefix: 'x'");
        assertThat(keysOf(Key.Kind.NODE_VALUE, Key.Kind.GROUPING))
                .contains("price", "group", "fairTo", "initialOpinion")
                .allSatisfy(key -> assertRefusedAndUnchanged(
                        "swap",
                        "k: 2, writePrefix: 'x', " + key + ": 'xCost'"
                                + (key.equals("group") ? ", maxPerGroup: 1" : ""),
                        key + " reads the property 'xCost'",
                        "writePrefix"));
        assertRefusedAndUnchanged("greedy", "k: 2, writePrefix: 'x', fairTo: ['id', 'xFollower']", "'xFollower'");
        assertThat(db.call("greedy", "k: 2, price: 'xCost'")).hasSize(2);
    }

    private List<?> labelled(String label) {
        return (List<?>) db.value("MATCH (p:" + label + ") RETURN collect(p.id)");
    }

    @Test
    void aLabelOfTheUsersIsRefusedEvenIfAllItsBearersWerePicked() {
        db.run("MATCH (p:Person) WHERE p.id IN [1, 24] SET p:Manager");
        assertRefusedAndUnchanged(
                "greedy", "k: 3, followerLabel: 'Manager'", "'Manager' is on 2 nodes", "a label of its own");
        assertThat(Db.column(db.call("greedy", "k: 5, leaderShare: 0.5, stubbornShare: 0.5"), "node"))
                .contains(1L, 24L);
        assertRefusedAndUnchanged("greedy", "k: 1, followerLabel: 'Manager'", "2 nodes");
        db.call("greedy", "k: 2, candidates: 'Manager', followerLabel: 'Won'");
        assertRefusedAndUnchanged("greedy", "k: 1, followerLabel: 'Manager'", "2 nodes");
    }

    @Test
    void followersWhoSharedTheLabelStayTheUsers() {
        db.run("MATCH (p:Person {id: 5}) SET p:Ambassador");
        db.call("greedy", "k: 2, followers: 'Ambassador', followerLabel: 'Ambassador'");
        assertThat(labelled("Ambassador")).hasSize(3);
        assertRefusedAndUnchanged("greedy", "k: 1, followerLabel: 'Ambassador'", "on 1 node ");
    }

    @Test
    void aRunsLabelIsKnownWhateverRanSince() {
        db.call("greedy", "k: 5, followerLabel: 'Won'");
        db.call("greedy", "k: 2, followers: 'Won', followerLabel: 'Won'");
        db.call("greedy", "k: 3, followerLabel: 'Other'");
        db.call("greedy", "k: 1, writeOpinions: false");
        Object pick =
                db.one("greedy", "k: 1, followerLabel: 'Won', writePrefix: 'x'").get("node");
        assertThat(labelled("Won")).isEqualTo(List.of(pick));
        assertThat(labelled("Other")).hasSize(3);
        assertThat(
                        db.value(
                                "MATCH (p) WHERE p.labelledByInfluence IS NOT NULL AND NOT p:Won AND NOT p:Other RETURN count(p)"))
                .isEqualTo(0L);
    }

    @Test
    void aLabelWithoutARecordIsKnownByItsRanksUnderAnyPrefix() {
        db.call("greedy", "k: 5, followerLabel: 'Won', writePrefix: 'old'");
        db.run("MATCH (p) REMOVE p.labelledByInfluence");
        db.call("greedy", "k: 2, followerLabel: 'Won'");
        assertThat(labelled("Won")).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "influenceSource, \"newsletter\"",
        "influenceSource, 2",
        "influenceRank, 2",
        "influenceRank, \"high\"",
        "influenceCost, 40",
        "influenceOpinion, \"warm\"",
        "influenceFollower, \"yes\""
    })
    void aPropertyOfTheUsersIsRefusedBeforeAndAfterARun(String property, String value) {
        String set = "MATCH (p:Person) WHERE p.id IN [10, 11, 12] SET p." + property + " = " + value;
        db.run(set);
        assertRefusedAndUnchanged("greedy", "k: 2", "'" + property + "' on 3 nodes", "writePrefix");
        assertThat(db.call("greedy", "k: 2, writePrefix: 'x'")).hasSize(2);
        db.run("MATCH (p) REMOVE p." + property);
        db.call("greedy", "k: 2, leaderShare: 0.5, stubbornShare: 0.5");
        db.run(set);
        assertRefusedAndUnchanged("greedy", "k: 2, writeOpinions: false", "'" + property + "' on 3 nodes");
    }

    @Test
    void sourcesThatStandAloneAreKnownEvenWithoutTheirFollowers() {
        db.call("greedy", "k: 2, leaderShare: 0.5, stubbornShare: 0.5, writeOpinions: false, writeSources: true");
        db.run("MATCH (p:Person) WHERE p.influenceRank IS NULL SET p:Rest");
        assertThat(db.run("CALL influence.greedy('Rest', 'TRUSTS', {k: 1})")).hasSize(1);
        assertThat(db.value("MATCH (p) RETURN count(p.influenceSource)")).isEqualTo(2L);
    }

    @Test
    void theScriptsAndTheirCleanUpLeaveADatabaseAsItWas() {
        db.run(
                "CREATE (:User {id: 1})-[:BOUGHT]->(:Product {id: 1}), (:Tweet {id: 0, influenceSource: 7, influenceCost: 2.5})");
        db.run("MATCH (p:Person {id: 9}), (q:Person {id: 10}) SET p:Follower:Competitor:Ambassador:Territory1, "
                + "p.fee = 1, p.community = 'x', p.belief = 'y', p.resistance = 2 CREATE (p)-[:CUT]->(q)");
        db.run(
                "UNWIND ['people', 'ties'] AS name CALL gds.graph.project(name, 'Person', 'TRUSTS') YIELD nodeCount RETURN nodeCount");
        List<String> state = List.of(
                EVERYTHING + ", labels",
                "MATCH ()-[r]->() RETURN type(r) AS type, count(r) ORDER BY type",
                "CALL gds.graph.list() YIELD graphName RETURN graphName ORDER BY graphName");
        var before = state.stream().map(db::run).toList();
        Scripts.list(Scripts.EXAMPLES, ".cypher")
                .forEach(file -> db.runExample(file.getFileName().toString().replace(".cypher", "")));
        assertThat(state.stream().map(db::run)).containsExactlyElementsOf(before);
    }

    @Test
    void theCleanUpUndoesRunsAndDeletesNoNode() {
        db.runExample("03-sample-tweets");
        db.run("CREATE (:Supplier {id: 0, influenceRank: 1, influenceSource: 'fair', influenceFollower: true})");
        List<Map<String, Object>> before = db.run(EVERYTHING + ", labels, elementId(p)");
        db.call("greedy", "k: 3, followerLabel: 'Won'");
        db.call("greedy", "k: 2, followerLabel: 'Next', writeSources: true, writeOpinions: false");
        db.run("CALL influence.greedy('User', 'FOLLOWS', {k: 2, followerLabel: 'Won'})");
        db.runExample("11-clean-up");
        assertThat(db.run(EVERYTHING + ", labels, elementId(p)")).isEqualTo(before);
    }

    @Test
    void theCleanUpKnowsALabelWithoutARecord() {
        db.call("greedy", "k: 3, followerLabel: 'Follower'");
        db.run("MATCH (p) REMOVE p.labelledByInfluence");
        db.runExample("11-clean-up");
        assertThat(labelled("Follower")).isEmpty();
    }
}
