package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.importer.KarateClub;
import influence.testing.Db;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** fairTo on the karate club, in three teams. */
class FairTest {
    private static final String MODEL = "leaderShare: 0.5, stubbornShare: 0.2, ";

    private final Db db = Db.empty().load(KarateClub.edges());

    @BeforeEach
    void describe() {
        db.run("MATCH (p) SET p.team = ['north', 'south', 'west'][p.id / 12], p.odd = p.id % 2 = 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "swap"})
    void theObjectiveIsTheWorstGroupsAndTheRestIsEveryones(String procedure) {
        String config = MODEL + "k: 4, fairTo: ['team', 'odd']";
        Map<String, Object> stats = db.one(procedure + ".stats", config);
        String given = MODEL + "followers: " + Db.people(stats.get("followers"));
        Map<String, Object> worst = db.run(
                        "CALL influence.opinions('Person', 'TRUSTS', {" + given + "}) YIELD node, opinion "
                                + "UNWIND [node.team, node.odd] AS group RETURN group, 1 - avg(opinion) AS level ORDER BY level DESC")
                .get(0);
        Map<String, Object> plain = db.one("evaluate", given);
        Map<String, Object> fair = db.one("evaluate", given + ", fairTo: ['team', 'odd']");

        assertThat(Db.map(stats, "details")).containsEntry("worstGroup", worst.get("group"));
        for (Map<String, Object> row : List.of(stats, fair)) {
            Map.of(
                            "objective",
                            worst.get("level"),
                            "distance",
                            worst.get("level"),
                            "baseline",
                            1,
                            "peopleMoved",
                            plain.get("peopleMoved"),
                            "meanOpinion",
                            plain.get("meanOpinion"))
                    .forEach((column, value) -> assertThat(Db.number(row, column))
                            .as(column)
                            .isCloseTo(((Number) value).doubleValue(), within(1e-9)));
        }
        assertThat(db.call(procedure, config).stream()
                        .mapToDouble(row -> Db.number(row, "peopleMoved"))
                        .sum())
                .isCloseTo(Db.number(plain, "peopleMoved"), within(1e-9));
    }

    @Test
    void compareJudgesEveryMethodByTheWorstGroup() {
        List<Map<String, Object>> rows = db.call("compare", MODEL + "k: 4, fairTo: 'team', bound: 'TIGHT'");

        assertThat(Db.column(rows, "method")).containsExactly("greedy", "swap", "degree", "pagerank", "random");
        for (Map<String, Object> row : rows) {
            Map<String, Object> scored =
                    db.one("evaluate", MODEL + "fairTo: 'team', followers: " + Db.people(row.get("followers")));
            List.of("objective", "peopleMoved")
                    .forEach(column ->
                            assertThat(Db.number(row, column)).isCloseTo(Db.number(scored, column), within(1e-9)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy.stats", "swap.stats"})
    void picksPassAGroupThatCannotBeHelpedAndNameIt(String procedure) {
        db.run("CREATE (:Person:Away {id: 35, team: 'island'})");
        Map<String, Object> stats = db.one(procedure, MODEL + "k: 3, fairTo: 'team', exclude: 'Away'");

        assertThat(stats).containsEntry("objective", 1.0).containsEntry("guarantee", 1.0);
        assertThat(Db.list(stats, "warnings")).singleElement().asString().contains("team = island");
        db.run("MATCH (p:Away) DELETE p");
        assertThat(stats.get("followers"))
                .isEqualTo(db.one(procedure, MODEL + "k: 3, fairTo: 'team'").get("followers"));
    }

    @Test
    void usedUpLimitsGiveNoPicks() {
        Map<String, Object> stats = db.one(
                "swap.stats", MODEL + "k: 1, fairTo: 'team', countFollowers: true, followers: " + Db.people("[1]"));

        assertThat(Db.list(stats, "warnings")).singleElement().asString().contains("used up");
    }

    @Test
    void whatCannotBeFairIsRefused() {
        db.assertCallRefused("greedy", "k: 2, stubbornShare: 0, fairTo: 'team'", "finite objective", "stubbornShare");
        db.assertCallRefused(
                "evaluate", "stubbornShare: 0, fairTo: 'team', followers: " + Db.people("[1]"), "finite objective");
        db.assertCallRefused("greedy", MODEL + "k: 2, fairTo: 'team', batched: true", "batched");
        db.assertCallRefused("greedy", MODEL + "k: 2, fairTo: 'team', objective: 'VARIANCE'", "VARIANCE");
        db.assertCallRefused("greedy", MODEL + "k: 2, fairTo: 'teem'", "Did you mean 'team'");
        db.assertCallRefused("greedy", MODEL + "k: 2, fairTo: 'team', targetOpinion: 0.6", "worst-off group");
        db.assertCallRefused("optimal", MODEL + "k: 2, fairTo: 'team'", "influence.swap");
        db.assertCallRefused("compare", MODEL + "k: 2, fairTo: 'team', methods: 'optimal'", "method optimal");
        db.run("UNWIND range(35, 1001) AS id CREATE (:Person {id: id})");
        db.assertCallRefused("greedy", MODEL + "k: 2, fairTo: 'id'", "1,000 groups");
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy.stats", "swap.stats", "greedy.stream"})
    void minimumsAreFilledWhereNobodyGains(String procedure) {
        db.run("MATCH (n) DETACH DELETE n");
        db.run("CREATE (a:Person {id: 0, g: 'a'})-[:TRUSTS]->(:Person {id: 1, g: 'b'})-[:TRUSTS]->(a)");

        for (String bound : List.of("'FAST'", "'TIGHT'")) {
            assertThat(db.call(
                            procedure,
                            "fairTo: 'g', group: 'g', minPerGroup: 1, targetObjective: 0.1, stubbornShare: 0.5, initialOpinion: 1, bound: "
                                    + bound))
                    .isNotEmpty()
                    .allSatisfy(row -> assertThat(row).containsEntry("objective", 0.0));
        }
    }
}
