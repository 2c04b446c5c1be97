package influence.facade;

import static influence.config.Operation.COMPARE;
import static influence.config.Operation.GREEDY;
import static influence.config.Operation.OPTIMAL;
import static influence.config.Operation.SWAP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.config.Operation;
import influence.testing.Network;
import java.util.List;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Minimums, pairs, exclusions and re-plans on the karate club, in teams of 11, 12 and 11. */
class GroupsTest {
    private static final String MODEL = "leaderShare: 0.5, stubbornShare: 0.2, ";
    private static final String AGREED = MODEL + "followers: ['#2', '#3', '#30'], ";
    private static final String REPLAN = AGREED + "countFollowers: true, ";

    private final Network club = Network.club().set("team", id -> id / 12).set("fee", id -> 1 + id % 3);

    private List<Long> picks(Operation operation, String keys) {
        return club.ids(club.select(operation, keys).followers());
    }

    private static List<Long> teams(List<Long> people) {
        return people.stream().map(id -> id / 12).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'1': 3}", "[[1, 3]]", "[[1.0, 3], [1, 3], [null, 9], [2, null]]"})
    void aMinimumIsAMapOrPairs(String minimum) {
        String keys = MODEL + "k: 4, group: 'team', minPerGroup: " + minimum;
        for (Operation operation : List.of(GREEDY, SWAP, OPTIMAL)) {
            assertThat(teams(picks(operation, keys)))
                    .hasSize(4)
                    .filteredOn(team -> team == 1)
                    .hasSize(3);
        }
        assertThat(club.compare(keys))
                .hasSize(9)
                .allSatisfy(row -> assertThat(teams(club.ids(row.followers())))
                        .filteredOn(team -> team == 1)
                        .hasSizeBetween(3, 4));
    }

    @Test
    void quotasMayBePairs() {
        Picks picks = club.greedy(MODEL + "k: 3, group: 'team', maxPerGroup: [[0, 0], [1, 1], [2, 2]]");

        assertThat(teams(club.ids(picks.followers()))).containsExactlyInAnyOrder(1L, 2L, 2L);
        assertThat(picks.summary().configuration().get("maxPerGroup"))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .contains(List.of(2L, 2L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "batched: true, ", "batched: true, price: 'fee', "})
    void aTargetThatNeedsFewerStillGetsItsMinimums(String way) {
        Picks picks = club.greedy(MODEL + way + "targetOpinion: 0.1, group: 'team', minPerGroup: 2");
        List<Long> ids = club.ids(picks.followers());

        assertThat(teams(ids)).containsExactlyInAnyOrder(0L, 0L, 1L, 1L, 2L, 2L);
        assertThat(picks.leastPrice()).isEqualTo(6.0);
        assertThat(club.evaluate(MODEL + "followers: " + Network.people(ids)).objective())
                .isCloseTo(picks.selection().objective(), within(1e-9));
    }

    @Test
    void aFollowerWhoOnlyFillsAMinimumIsSaidToChangeNothing() {
        club.add(36).set("team", 3L, 36).set("agrees", 1L, 36);
        Picks picks = club.greedy(
                MODEL + "k: 4, initialOpinion: {property: 'agrees', defaultValue: 0}, group: 'team', minPerGroup: 1");

        assertThat(club.ids(picks.followers())).endsWith(36L);
        assertThat(picks.byRank().get(3).gain()).isZero();
        assertThat(picks.warnings().toString()).contains("1 follower who would change nothing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            k: 5, minPerGroup: 2                                     | 2 from 0, 2 from 1, 2 from 2
            k: 20, minPerGroup: [[2, 12]]                            | team = 2, but that group has 11 candidates
            k: 5, minPerGroup: 1, candidates: ['#2', '#3', '#30']                  | team = 1, but that group has 0 candidates
            k: 5, minPerGroup: {'1': 2}, maxPerGroup: 1              | team = 1, but maxPerGroup allows 1
            k: 5, minPerGroup: {north: 1}                            | such as 'north'
            price: 'fee', budget: 5, minPerGroup: 2                  | the cheapest cost 6.0
            k: 5, minPerGroup: [[1, 1], [1, 2]]                      | both 1 and 2
            k: 5, minPerGroup: [1, 2]                                | [value, number] pairs
            k: 5, minPerGroup: 1, countFollowers: true               | without followers
            k: 3, minPerGroup: 1, followers: ['#2', '#3', '#30'], countFollowers: true | 1 from 1
            """)
    void aMinimumThatCannotBeMetNamesItsGroup(String keys, String words) {
        club.assertRefused(GREEDY, "group: 'team', " + keys, words);
    }

    @Test
    void theExcludedAreNotPicked() {
        List<Long> first = picks(GREEDY, MODEL + "k: 3");

        assertThat(picks(GREEDY, MODEL + "k: 3, exclude: " + Network.people(first)))
                .hasSize(3)
                .doesNotContainAnyElementsOf(first);
        assertThat(picks(GREEDY, MODEL + "k: 3, exclude: []")).isEqualTo(first);
        club.assertRefused(GREEDY, "k: 1, exclude: 'Person'", "exclude");
    }

    @Test
    void aReplanKeepsTheFirstPlansLimits() {
        assertThat(teams(picks(GREEDY, REPLAN + "k: 6, group: 'team', maxPerGroup: 2")))
                .containsExactlyInAnyOrder(1L, 1L, 2L);
        assertThat(teams(picks(SWAP, REPLAN + "k: 4, group: 'team', minPerGroup: 1")))
                .containsExactly(1L);
        assertThat(picks(GREEDY, REPLAN + "price: 'fee', budget: 9"))
                .isEqualTo(picks(GREEDY, AGREED + "price: 'fee', budget: 4"));
        assertThat(club.compare(REPLAN + "k: [3, 5], methods: 'greedy'"))
                .map(row -> row.followers().length)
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
        for (Operation operation : Operation.selections()) {
            Picks picks = club.select(operation, REPLAN + limits + ", bound: 'TIGHT'");
            assertThat(picks.followers()).isEmpty();
            assertThat(picks.effect().people()).isZero();
            assertThat(picks.selection().guarantee()).isOne();
            assertThat(picks.summary().warnings()).singleElement().asString().contains("used up");
        }
        assertThat(picks(GREEDY, REPLAN + limits + ", batched: true")).isEmpty();
        assertThat(club.compare(REPLAN + limits)).allMatch(row -> row.followers().length == 0);
    }

    @Test
    void aPickIntoAGroupThatFollowersFillGetsAWarning() {
        String keys = AGREED + "k: 3, group: 'team', maxPerGroup: ";

        assertThat(club.warnings(GREEDY, keys + 2)).singleElement().asString().contains("team = 0", "countFollowers");
        assertThat(club.warnings(GREEDY, keys + 3)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"GREEDY", "SWAP", "RELAX", "OPTIMAL", "COMPARE"})
    void aBudgetThatIsUsedUpSaysSoEvenWithoutACandidate(Operation operation) {
        for (String budget : List.of("1", "2", "0.3, price: 0.15")) {
            String keys = "followers: ['#1', '#2'], exclude: 'Person', countFollowers: true, budget: " + budget;

            assertThat(
                            operation.equals(COMPARE)
                                    ? club.compare(keys).get(0).followers()
                                    : club.select(operation, keys).followers())
                    .isEmpty();
            assertThat(club.warnings(operation, keys).toString()).contains("followers have used up");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", fairTo: 'all'", ", fairTo: 'all', start: ['#1']"})
    void swapSeesAFollowerWhoOnlyFillsAMinimum(String keys) {
        Network three = new Network()
                .add(0, 1, 2)
                .tie(0, 1)
                .set("g", 1L, 0)
                .set("p", id -> id == 2 ? 1.5 : 1)
                .set("all", id -> 1L);

        Picks picks = three.select(
                SWAP,
                "k: 2, leaderShare: 1, competitorFollowers: ['#1', '#2'], preference: 'p', group: 'g', minPerGroup: 1"
                        + keys);

        assertThat(picks.followers()).containsExactlyInAnyOrder(0, 2);
        assertThat(picks.selection().objective()).isCloseTo(1 / 3.5, within(1e-9));
    }
}
