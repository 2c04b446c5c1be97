package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhatIfTest {
    private final Db db = Db.empty().load(KarateClub.edges());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "leaderTrust: 3",
                "discount: 0.9",
                "stubbornness: 0.5, leaderTrust: Infinity",
                "objective: 'VARIANCE'"
            })
    void evaluateAndSimulateAgreeWithTheSelection(String model) {
        Map<String, Object> chosen = db.one("swap.stats", "k: 4, restarts: 2, " + model);
        String given = model + ", followers: " + Db.people(chosen.get("followers"));
        Map<String, Object> evaluated = db.one("evaluate", given);
        for (String column : List.of("objective", "baseline", "meanOpinion")) {
            assertThat(Db.number(evaluated, column)).isCloseTo(Db.number(chosen, column), within(1e-10));
        }
        if (!model.contains("VARIANCE")) {
            List<Map<String, Object>> steps = db.call("simulate", given + ", steps: 3000");
            assertThat(steps).hasSize(3000);
            assertThat(Db.number(steps.get(2999), model.contains("stubbornness") ? "distance" : "cumulativeDistance"))
                    .isCloseTo(Db.number(chosen, "objective"), within(1e-9));
            assertThat(Db.number(steps.get(2999), "meanOpinion"))
                    .isCloseTo(Db.number(chosen, "meanOpinion"), within(1e-9));
        }
    }

    @Test
    void opinionsAfterSomeRounds() {
        String query =
                "CALL influence.opinions('Person', 'TRUSTS', {steps: %d, leaderTrust: 1, followers: " + Db.people("[1]")
                        + "}) YIELD node, opinion WHERE node.id IN [1, 11] WITH * ORDER BY node.id RETURN collect(round(opinion * 17, 9))";
        // Member 1 has 16 friends, and member 11 has only member 1.
        assertThat(db.value(query.formatted(0))).isEqualTo(List.of(0.0, 0.0));
        assertThat(db.value(query.formatted(1))).isEqualTo(List.of(1.0, 0.0));
        assertThat(db.value(query.formatted(2))).isEqualTo(List.of(1.0, 1.0));
    }

    @Test
    void aGroupWithoutAFollowerCostsWithoutEnd() {
        Map<String, Object> row = db.one("evaluate", "stubbornShare: 0");
        assertThat(row).containsEntry("objective", Double.POSITIVE_INFINITY);
        assertThat(Db.number(row, "meanOpinion")).isCloseTo(0, within(1e-14));
        assertThat(row.get("warnings").toString()).contains("closed group");
        db.run("CREATE (:Person {id: 99})");
        db.assertCallRefused("greedy", "k: 1, discount: 1", "2 closed groups", "discount", "component: 'LARGEST'");
        assertThat(Db.list(db.one("greedy.stats", "k: 2, discount: 1"), "followers"))
                .contains(99L);
    }

    @Test
    void opinionsOnBothSidesOfTheLeaderAreWarnedOf() {
        assertThat(db.one("greedy.stats", "k: 1, initialOpinion: 'id', leaderOpinion: 10")
                        .get("warnings")
                        .toString())
                .contains("upper bound");
    }

    @Test
    void varianceNeedsSymmetricWeights() {
        db.run("MATCH (a {id: 1}), (b {id: 34}) CREATE (a)-[:TRUSTS]->(b)");
        db.assertCallRefused("greedy", "k: 1, objective: 'VARIANCE'", "symmetric", "UNDIRECTED");
    }

    @Test
    void compareScoresEveryMethodExactly() {
        List<Map<String, Object>> rows = db.call("compare", "k: [2, 5], randomSeed: 3");
        assertThat(Db.column(rows, "method").subList(0, 9))
                .containsExactly(
                        "greedy",
                        "swap",
                        "relax-geometric",
                        "relax-linear",
                        "relax-l1",
                        "relax-swap",
                        "degree",
                        "pagerank",
                        "random");
        assertThat(rows).hasSize(18).allSatisfy(row -> {
            assertThat(Db.list(row, "followers")).hasSize((int) Db.number(row, "k"));
            assertThat(Db.number(db.one("evaluate", "followers: " + Db.people(row.get("followers"))), "objective"))
                    .isCloseTo(Db.number(row, "objective"), within(1e-9));
        });
        assertThat(rows.get(6).get("followers")).isEqualTo(List.of(24L, 1L));
        assertThat(db.one("compare", "k: 5, methods: 'random', randomSeed: 3").get("followers"))
                .isEqualTo(rows.get(17).get("followers"))
                .isNotEqualTo(db.one("compare", "k: 5, methods: 'random', randomSeed: 4")
                        .get("followers"));
        assertThat(db.one("compare", "k: 3, methods: 'optimal'").get("guarantee"))
                .isEqualTo(1.0);
        assertThat(db.call("compare", "k: 2, leaderTrust: Infinity")).hasSize(9);
        assertThat(db.call("compare", "k: 2, objective: 'VARIANCE'"))
                .hasSize(5)
                .allMatch(row -> row.toString().contains("relaxations are left out"));
    }

    @Test
    void aRelaxedSetCanStartASwap() {
        Map<String, Object> row = db.run(
                        "CALL influence.relax.stats('Person', 'TRUSTS', {k: 4, relaxation: 'L1'}) YIELD followers, objective AS relaxed "
                                + "CALL influence.swap.stats('Person', 'TRUSTS', {k: 4, start: followers}) YIELD objective RETURN relaxed, objective")
                .get(0);
        assertThat(Db.number(row, "objective")).isLessThanOrEqualTo(Db.number(row, "relaxed") + 1e-12);
    }

    @Test
    void optimalWithoutTimeSaysThatItProvedNothing() {
        Map<String, Object> row = db.one("optimal.stats", "k: 6, timeLimitSeconds: 0");
        assertThat(Db.number(row, "guarantee")).isLessThan(1);
        assertThat(row.get("warnings").toString()).contains("timeLimitSeconds");
    }
}
