package influence.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.testing.Db;
import influence.testing.Programmes;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Real surveys and campaigns, against the values of a separate implementation. */
class ProgrammesTest {
    @Test
    void tweetersListen() {
        Map<String, Object> fit =
                Programmes.load("tweeter").one("fit", "nonRespondents: [], before: 'before', after: 'after'");

        assertThat(fit).containsEntry("stubbornShare", 0.24).containsEntry("stubbornShareLow", 0.1);
        // Exact traces give a design effect of 3.2. The error is so flat here that their estimate moves this end.
        assertThat(Db.number(fit, "stubbornShareHigh")).isCloseTo(0.89, within(0.05));
        assertThat(Db.number(fit, "error")).isCloseTo(0.022905, within(5e-7));
        assertThat(Db.number(fit, "errorWithoutNetwork")).isCloseTo(0.023183, within(5e-7));
        assertThat(fit.get("verdict").toString()).startsWith("The ties explain");
    }

    @Test
    void farmersLeaveItOpen() {
        Map<String, Object> fit = Programmes.load("farmer")
                .one(
                        "fit",
                        "nonRespondents: [], after: 'bought', followers: COLLECT { MATCH (p {briefed: '1'}) RETURN p }");

        assertThat(Db.number(fit, "stubbornShare")).isBetween(0.6, 0.65);
        assertThat(Db.number(fit, "stubbornShareLow")).isCloseTo(0.32, within(0.02));
        assertThat(Db.number(fit, "leaderShare")).isBetween(0.40, 0.43);
        assertThat(fit).containsEntry("stubbornShareHigh", 1.0);
        assertThat(fit.get("verdict").toString()).contains("cannot tell");
    }

    @Test
    void everyClassIsRepresentedOrNoneIsLeftBehind() {
        Db db = Programmes.load("pupil");
        String model = "k: 33, nonRespondents: [], leaderShare: 0.5, stubbornShare: 0.2, ";
        Map<String, Object> spread = db.one("greedy.stats", model + "group: 'class', minPerGroup: 2");
        Map<String, Object> greedy = db.one("greedy.stats", model + "fairTo: 'class'");
        Map<String, Object> swap = db.one("swap.stats", model + "fairTo: 'class'");

        assertThat(Db.number(spread, "peopleMoved")).isBetween(81.0, 82.3);
        assertThat(1 - Db.number(greedy, "objective")).isCloseTo(0.190, within(5e-4));
        assertThat(Db.number(greedy, "guarantee")).isGreaterThan(0.8);
        assertThat(1 - Db.number(swap, "objective")).isGreaterThan(0.21);
        assertThat(Db.number(swap, "guarantee")).isGreaterThan(0.88);
    }

    @Test
    void pupilsWhoDidNotAnswerAreCounted() {
        Map<String, Object> stats =
                Programmes.load("pupil").one("greedy.stats", "k: 33, leaderShare: 0.5, stubbornShare: 0.2");

        assertThat(Db.list(stats, "warnings")).singleElement().asString().startsWith("121 of 329 nodes have no tie");
    }
}
