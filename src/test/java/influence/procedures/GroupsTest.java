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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Minimums, pairs, exclusions and re-plans on the karate club, in teams of 11, 12 and 11. */
class GroupsTest {
    private static final String MODEL = "leaderShare: 0.5, stubbornShare: 0.2, ";
    private static final String REPLAN = MODEL + "followers: 'Yes', countFollowers: true, ";

    private final Db db = Db.empty().load(KarateClub.edges());

    @BeforeEach
    void describe() {
        db.run("MATCH (p) SET p.team = p.id / 12, p.fee = 1 + p.id % 3");
        db.run("MATCH (p) WHERE p.id IN [2, 3, 30] SET p:Yes");
    }

    private List<Object> picks(String procedure, String config) {
        return Db.list(db.one(procedure, config), "followers");
    }

    private static List<Long> teams(List<Object> people) {
        return people.stream().map(id -> (long) id / 12).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{`1`: 3}", "[[1, 3]]", "[[1.0, 3], [1, 3], [null, 9], [2, null]]"})
    void aMinimumIsAMapOrPairs(String minimum) {
        String config = MODEL + "k: 4, group: 'team', minPerGroup: " + minimum;
        for (String procedure : List.of("greedy.stats", "swap.stats", "optimal.stats")) {
            assertThat(teams(picks(procedure, config)))
                    .hasSize(4)
                    .filteredOn(team -> team == 1)
                    .hasSize(3);
        }
        assertThat(db.call("compare", config))
                .hasSize(9)
                .allSatisfy(row -> assertThat(teams(Db.list(row, "followers")))
                        .filteredOn(team -> team == 1)
                        .hasSizeBetween(3, 4));
    }

    @Test
    void quotasMayBePairsFromAQuery() {
        String pairs = "COLLECT { MATCH (p:Person) WITH DISTINCT p.team AS team RETURN [team, team] }";
        Map<String, Object> stats = db.one("greedy.stats", MODEL + "k: 3, group: 'team', maxPerGroup: " + pairs);

        assertThat(teams(Db.list(stats, "followers"))).containsExactlyInAnyOrder(1L, 2L, 2L);
        assertThat(Db.list(Db.map(stats, "configuration"), "maxPerGroup")).contains(List.of(2L, 2L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "batched: true, ", "batched: true, price: 'fee', "})
    void aTargetThatNeedsFewerStillGetsItsMinimums(String way) {
        Map<String, Object> stats =
                db.one("greedy.stats", MODEL + way + "targetOpinion: 0.1, group: 'team', minPerGroup: 2");

        assertThat(teams(Db.list(stats, "followers"))).containsExactlyInAnyOrder(0L, 0L, 1L, 1L, 2L, 2L);
        assertThat(Db.map(stats, "details")).containsEntry("leastPrice", 6.0);
        assertThat(Db.number(
                        db.one("evaluate", MODEL + "followers: " + Db.people(stats.get("followers"))), "objective"))
                .isCloseTo(Db.number(stats, "objective"), within(1e-9));
    }

    @Test
    void aFollowerWhoOnlyFillsAMinimumIsSaidToChangeNothing() {
        db.run("CREATE (:Person {id: 36, team: 3, agrees: 1})");
        List<Map<String, Object>> rows = db.call(
                "greedy",
                MODEL + "k: 4, initialOpinion: {property: 'agrees', defaultValue: 0}, group: 'team', minPerGroup: 1");

        assertThat(rows.get(3)).containsEntry("node", 36L).containsEntry("gain", 0.0);
        assertThat(rows.get(3).get("warnings").toString()).contains("1 follower who would change nothing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            k: 5, minPerGroup: 2                                     | 2 from 0, 2 from 1, 2 from 2
            k: 20, minPerGroup: [[2, 12]]                            | team = 2, but that group has 11 candidates
            k: 5, minPerGroup: 1, candidates: 'Yes'                  | team = 1, but that group has 0 candidates
            k: 5, minPerGroup: {`1`: 2}, maxPerGroup: 1              | team = 1, but maxPerGroup allows 1
            k: 5, minPerGroup: {north: 1}                            | such as 'north'
            price: 'fee', budget: 5, minPerGroup: 2                  | the cheapest cost 6.0
            k: 5, minPerGroup: [[1, 1], [1, 2]]                      | both 1 and 2
            k: 5, minPerGroup: [1, 2]                                | [value, number] pairs
            k: 5, minPerGroup: 1, countFollowers: true               | without followers
            k: 3, minPerGroup: 1, followers: 'Yes', countFollowers: true | 1 from 1
            """)
    void aMinimumThatCannotBeMetNamesItsGroup(String config, String words) {
        db.assertCallRefused("greedy", "group: 'team', " + config, words);
    }

    @Test
    void theExcludedAreNotPicked() {
        List<Object> first = picks("greedy.stats", MODEL + "k: 3");

        assertThat(picks("greedy.stats", MODEL + "k: 3, exclude: " + Db.people(first)))
                .hasSize(3)
                .doesNotContainAnyElementsOf(first);
        assertThat(picks("greedy.stats", MODEL + "k: 3, exclude: []")).isEqualTo(first);
        db.assertCallRefused("greedy", "k: 1, exclude: 'Person'", "exclude");
    }

    @Test
    void aReplanKeepsTheFirstPlansLimits() {
        assertThat(teams(picks("greedy.stats", REPLAN + "k: 6, group: 'team', maxPerGroup: 2")))
                .containsExactlyInAnyOrder(1L, 1L, 2L);
        assertThat(teams(picks("swap.stats", REPLAN + "k: 4, group: 'team', minPerGroup: 1")))
                .containsExactly(1L);
        assertThat(picks("greedy.stats", REPLAN + "price: 'fee', budget: 9"))
                .isEqualTo(picks("greedy.stats", MODEL + "followers: 'Yes', price: 'fee', budget: 4"));
        assertThat(db.call("compare", REPLAN + "k: [3, 5], methods: 'greedy'").stream()
                        .map(row -> Db.list(row, "followers").size()))
                .containsExactly(0, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "k: 3",
                "k: 2",
                "price: 'fee', budget: 5.5",
                "price: 'fee', budget: 1",
                "k: 9, group: 'team', maxPerGroup: [[0, 1], [1, 0], [2, 1]]"
            })
    void limitsThatAreUsedUpGiveNoPicksAndAWarning(String limits) {
        for (String procedure : List.of("greedy.stats", "swap.stats", "relax.stats", "optimal.stats")) {
            Map<String, Object> stats = db.one(procedure, REPLAN + limits + ", bound: 'TIGHT'");
            assertThat(stats)
                    .containsEntry("followers", List.of())
                    .containsEntry("peopleMoved", 0.0)
                    .containsEntry("guarantee", 1.0);
            assertThat(Db.list(stats, "warnings")).singleElement().asString().contains("used up");
        }
        assertThat(db.call("greedy", REPLAN + limits + ", batched: true")).isEmpty();
        assertThat(db.call("compare", REPLAN + limits))
                .allMatch(row -> Db.list(row, "followers").isEmpty());
    }

    @Test
    void aPickIntoAGroupThatFollowersFillGetsAWarning() {
        String config = MODEL + "k: 3, followers: 'Yes', group: 'team', maxPerGroup: ";

        assertThat(Db.list(db.one("greedy.stats", config + 2), "warnings"))
                .singleElement()
                .asString()
                .contains("team = 0", "countFollowers");
        assertThat(Db.list(db.one("greedy.stats", config + 3), "warnings")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy.stats", "swap.stats", "relax.stats", "optimal.stats", "compare"})
    void aBudgetThatIsUsedUpSaysSoEvenWithoutACandidate(String procedure) {
        for (String budget : List.of("1", "2", "0.3, price: 0.15")) {
            Map<String, Object> row = db.call(
                            procedure,
                            "followers: " + Db.people("[1, 2]")
                                    + ", exclude: 'Person', countFollowers: true, stubbornShare: 0.5, budget: "
                                    + budget)
                    .get(0);

            assertThat(Db.list(row, "followers")).isEmpty();
            assertThat(row.get("warnings").toString()).contains("followers have used up");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", fairTo: 'all'", ", fairTo: 'all', start: 'One'"})
    void swapSeesAFollowerWhoOnlyFillsAMinimum(String keys) {
        db.run("MATCH (n) DETACH DELETE n");
        db.run(
                "CREATE (:Person {id: 0, g: 1, p: 1, all: 1})-[:TRUSTS]->(:Person:Rival:One {id: 1, p: 1, all: 1}), (:Person:Rival {id: 2, p: 1.5, all: 1})");

        Map<String, Object> stats = db.one(
                "swap.stats",
                "k: 2, leaderShare: 1, competitorFollowers: 'Rival', preference: 'p', group: 'g', minPerGroup: 1"
                        + keys);

        assertThat(Db.list(stats, "followers")).containsExactlyInAnyOrder(0L, 2L);
        assertThat(Db.number(stats, "objective")).isCloseTo(1 / 3.5, within(1e-9));
    }
}
