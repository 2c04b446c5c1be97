package influence.facade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.config.Operation;
import influence.projection.PlanCheck;
import influence.runtime.Text;
import influence.testing.Network;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Gains, and the evaluation of a list within limits. */
class PlanEditingTest {
    private static final String TEAMS = ", group: 'team', countFollowers: true, followers: ['#1', '#34']";

    private final Network club = Network.club().set("team", id -> id % 3).set("fee", id -> id / 10.0);

    private List<Long> gaining(String keys) {
        return club.ids(club.ask(Operation.GAINS, keys).gains().people());
    }

    @Test
    void aGainIsWhatTheEvaluationRisesBy() {
        Additions gains = club.ask(Operation.GAINS, "followers: ['#1']").gains();
        double before = club.evaluate("followers: ['#1']").effect().people();

        assertThat(gains.people()).hasSize(33);
        for (int person : gains.people()) {
            double after = club.evaluate("followers: ['#1', '#" + (person + 1) + "']")
                    .effect()
                    .people();
            assertThat(gains.effect(person).people()).isCloseTo(after - before, within(1e-9));
        }
    }

    @Test
    void onlyThoseWhoStillFitGetARow() {
        assertThat(gaining("maxPerGroup: 2, k: 1" + TEAMS)).hasSize(22).noneMatch(id -> id % 3 == 1);
        assertThat(gaining("price: 'fee', budget: 4, countFollowers: true, followers: ['#1', '#34']"))
                .containsExactlyInAnyOrder(2L, 3L, 4L, 5L);
        assertThat(gaining("price: 'fee', budget: 3.5, countFollowers: true, followers: ['#1', '#34']"))
                .isEmpty();
        assertThat(gaining("candidates: ['#2', '#3'], exclude: ['#3']")).containsExactly(2L);
    }

    @Test
    void aMinimumBindsOnceItIsOwedAllPlacesThatAreLeft() {
        assertThat(gaining("minPerGroup: [[2, 1]], k: 3" + TEAMS)).hasSize(11).allMatch(id -> id % 3 == 2);
        assertThat(gaining("minPerGroup: [[2, 1]], k: 4" + TEAMS)).hasSize(32);
    }

    @Test
    void someoneWhoCannotBeMovedGainsNothing() {
        club.set("open", id -> id == 7 ? 0 : 0.5);
        Additions gains = club.ask(Operation.GAINS, "leaderShare: 'open'").gains();

        assertThat(club.ids(gains.people())).hasSize(34).endsWith(7L);
        assertThat(gains.gain(6)).isZero();
    }

    @Test
    void anInfiniteObjectiveIsRefused() {
        club.assertRefused(Operation.GAINS, "leaderTrust: 1", "infinite", "discount");
    }

    @Test
    void aListIsJudgedByEveryLimitEvenWhereNoneCouldKeepThem() {
        PlanCheck plan = club.evaluate(
                        "followers: ['#1', '#2', '#4'], k: 2, price: 'fee', budget: 0.7, group: 'team', maxPerGroup: {'1': 1}, minPerGroup: [[0, 30], [2, 1]]")
                .plan();

        assertThat(plan.totalPrice()).isCloseTo(0.7, within(1e-12));
        assertThat(plan.limits())
                .map(limit -> Text.format(
                        "%s %s %.1f %.1f %s",
                        limit.key().name(),
                        limit.group(),
                        limit.asked().doubleValue(),
                        limit.actual().doubleValue(),
                        limit.met()))
                .containsExactly(
                        "k null 2.0 3.0 false",
                        "budget null 0.7 0.7 true",
                        "minPerGroup 0 30.0 0.0 false",
                        "maxPerGroup 1 1.0 2.0 false",
                        "minPerGroup 2 1.0 1.0 true");
    }

    @Test
    void aFollowerWithoutAPriceIsRefusedAndNobodyElseNeedsOne() {
        club.set("cost", 2, 1, 2);

        assertThat(club.evaluate("followers: ['#1', '#2'], price: 'cost'")
                        .plan()
                        .totalPrice())
                .isEqualTo(4);
        assertThat(club.warnings(Operation.EVALUATE, "followers: ['#1'], price: 'cost'"))
                .isEmpty();
        club.assertRefused(
                Operation.EVALUATE, "followers: ['#1', '#3'], price: 'cost'", "price is unknown for 1 follower", "'3'");
    }

    /** Person 1 comes a third of the way, and each of the two who listen half as far. */
    @Test
    void theEffectOnOthersLeavesTheFollowersOut() {
        Network star =
                new Network().add(1, 2, 3, 4).tie(2, 1).tie(3, 1).tie(3, 1).tie(1, 1);
        Evaluation one = star.evaluate("followers: ['#1']");

        assertThat(one.listeners()).isEqualTo(2);
        assertThat(one.effect().people()).isCloseTo(2.0 / 3, within(1e-12));
        assertThat(one.othersMoved()).isCloseTo(1.0 / 3, within(1e-12));
        assertThat(star.evaluate("followers: ['#1', '#2']").listeners()).isOne();
    }

    @Test
    void aTieThatIsOnlyAssumedMakesNoListener() {
        Network pair = new Network().add(1, 2, 3).tie(1, 2).tie(3, 1);

        assertThat(pair.evaluate("followers: ['#1'], nonRespondents: ['#2']").listeners())
                .isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"group: %s, maxPerGroup: 1", "fairTo: %s", "fairTo: [%s]", "fairTo: [%s, 'half']"})
    void pairsGiveWhatAPropertyGives(String keys) {
        club.set("half", id -> id > 17);
        String pairs = LongStream.rangeClosed(1, 34)
                .mapToObj(id -> "['#" + (35 - id) + "', " + (35 - id) % 3 + "]")
                .toList()
                .toString();

        assertThat(club.greedy("k: 3, " + keys.formatted(pairs)).followers())
                .isEqualTo(club.greedy("k: 3, " + keys.formatted("'team'")).followers());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "[] | not empty",
                "[['#1', 1], ['#1', 2]] | an earlier row",
                "[['#1', 1, 2]] | must be a pair",
                "['#1', '#2'] | must be a pair",
                "[[1, '#1']] | row 1",
                "[['#1', null]] | a group for no node"
            })
    void wrongPairsAreRefused(String pairs, String cause) {
        club.assertRefused(Operation.GREEDY, "k: 2, maxPerGroup: 1, group: " + pairs, "group", cause);
    }
}
