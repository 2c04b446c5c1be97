package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Session;
import org.neo4j.graphdb.Transaction;

class WriteBackTest {
    private final Db db = Db.empty().load(KarateClub.edges());

    private Object idsWhere(String condition) {
        return db.value(
                "MATCH (p:Person) WHERE " + condition + " WITH p ORDER BY p.influenceRank, p.id RETURN collect(p)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "swap", "relax", "optimal"})
    void theThreeModesAgreeAndOnlyOneWrites(String procedure) {
        String rival = "competitorFollowers: " + Db.people("[1]");
        List<Map<String, Object>> streamed = db.call(procedure + ".stream", "k: 3, " + rival);
        Map<String, Object> summary = db.one(procedure + ".stats", "k: 3, " + rival);
        assertThat(db.written()).isZero();
        assertThat(db.call(procedure, "k: 3, " + rival)).isEqualTo(streamed);
        assertThat(idsWhere("p.influenceFollower"))
                .isEqualTo(Db.column(streamed, "node"))
                .isEqualTo(summary.get("followers"));
        assertThat(Db.map(summary, "bounds")).containsKeys("marginal", "curvature", "allCandidates");
        assertThat(Db.number(streamed.get(0), "gain"))
                .isCloseTo(Db.number(summary, "baseline") - Db.number(streamed.get(0), "objective"), within(1e-12));
        assertThat((double) db.value("MATCH (p:Person) RETURN avg(p.influenceOpinion)"))
                .isCloseTo(Db.number(summary, "meanOpinion"), within(1e-12));
        assertThat(
                        db.run(
                                "MATCH (node:Person) RETURN node, node.influenceFollower AS follower, node.influenceOpinion AS opinion, node.influenceCost AS cost, [] AS warnings"))
                .containsExactlyInAnyOrderElementsOf(
                        db.call("opinions", rival + ", followers: " + Db.people(summary.get("followers"))));
    }

    @Test
    void aRerunLeavesNothingStale() {
        db.run("CREATE (:Person {id: 99})");
        db.call("greedy", "k: 35, followerLabel: 'Chosen'");
        List<Object> two = Db.column(db.call("greedy", "k: 2, followerLabel: 'Chosen', component: 'LARGEST'"), "node");
        assertThat(List.of(
                        idsWhere("p:Chosen"), idsWhere("p.influenceRank IS NOT NULL"), idsWhere("p.influenceFollower")))
                .containsOnly(two);
        assertThat(db.written()).isEqualTo(34);
        db.call("greedy", "k: 1, writeOpinions: false");
        assertThat(db.written()).isEqualTo(1);
    }

    @Test
    void existingFollowersFollowButHaveNoRank() {
        db.run("MATCH (p:Person {id: 5}) SET p:Ambassador");
        Object added = db.one("greedy", "k: 1, followers: 'Ambassador', followerLabel: 'Ambassador'")
                .get("node");
        assertThat(idsWhere("p:Ambassador AND p.influenceFollower")).isEqualTo(List.of(added, 5L));
        assertThat(idsWhere("p.influenceRank IS NOT NULL")).isEqualTo(List.of(added));
    }

    @Test
    void theCallSeesItsTransactionAndARollbackUndoesIt() {
        try (Transaction tx = db.service.beginTx()) {
            List<Map<String, Object>> rows = Db.rows(
                    tx.execute(
                            "MATCH (p:Person {id: 1}) CREATE (new:Person {id: 99})<-[:TRUSTS]-(p) SET new.openness = 2 "
                                    + "WITH p CALL influence.greedy('Person', 'TRUSTS', {k: 1, leaderTrust: 'openness'}) YIELD node RETURN node, node.influenceRank AS rank"));
            assertThat(rows).containsExactly(Map.of("node", 99L, "rank", 1L));
            tx.rollback();
        }
        assertThat(db.written()).isZero();
    }

    @Test
    void streamRunsInAReadTransaction() {
        try (Driver driver = GraphDatabase.driver(db.server.boltURI(), AuthTokens.none());
                Session session = driver.session()) {
            int rows = session.executeRead(tx -> tx.run("CALL influence.greedy.stream('Person', 'TRUSTS', {k: 3})")
                    .list()
                    .size());
            assertThat(rows).isEqualTo(3);
            assertThatThrownBy(
                            () -> session.executeRead(tx -> tx.run("CALL influence.greedy('Person', 'TRUSTS', {k: 3})")
                                    .list()))
                    .hasMessageContaining("read");
        }
    }
}
