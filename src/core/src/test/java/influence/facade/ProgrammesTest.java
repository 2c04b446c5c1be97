package influence.facade;

import static influence.config.Operation.GREEDY;
import static influence.config.Operation.SWAP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.fit.Fit;
import influence.selection.Selection;
import influence.testing.Network;
import influence.testing.Programmes;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Real surveys and campaigns, against the values of a separate implementation. */
class ProgrammesTest {
    @Test
    void tweetersListen() {
        Fit fit = Programmes.network("tweeter")
                .fit("nonRespondents: [], before: 'before', after: 'after'")
                .fit();

        assertThat(fit.best().stubborn()).isEqualTo(0.24);
        assertThat(fit.low().stubborn()).isEqualTo(0.1);
        // Exact traces give a design effect of 3.2. The error is so flat here that their estimate moves this end.
        assertThat(fit.high().stubborn()).isCloseTo(0.89, within(0.05));
        assertThat(fit.error()).isCloseTo(0.022905, within(5e-7));
        assertThat(fit.errorWithoutNetwork()).isCloseTo(0.023183, within(5e-7));
        assertThat(fit.verdict()).startsWith("The ties explain");
    }

    @Test
    void farmersLeaveItOpen() {
        List<Long> briefed = Programmes.rows("farmers").stream()
                .filter(row -> "1".equals(row.get("briefed")))
                .map(row -> Long.valueOf(row.get("id")))
                .toList();
        Fit fit = Programmes.network("farmer")
                .fit("nonRespondents: [], after: 'bought', followers: " + Network.people(briefed))
                .fit();

        assertThat(fit.best().stubborn()).isBetween(0.6, 0.65);
        assertThat(fit.low().stubborn()).isCloseTo(0.32, within(0.02));
        assertThat(fit.best().leader()).isBetween(0.40, 0.43);
        assertThat(fit.high().stubborn()).isOne();
        assertThat(fit.verdict()).contains("cannot tell");
    }

    @Test
    void everyClassIsRepresentedOrNoneIsLeftBehind() {
        Network school = Programmes.network("pupil");
        String model = "k: 33, nonRespondents: [], leaderShare: 0.5, stubbornShare: 0.2, ";
        Selection greedy = school.greedy(model + "fairTo: 'class'").selection();
        Selection swap = school.select(SWAP, model + "fairTo: 'class'").selection();

        assertThat(school.greedy(model + "group: 'class', minPerGroup: 2")
                        .effect()
                        .people())
                .isBetween(81.0, 82.3);
        assertThat(1 - greedy.objective()).isCloseTo(0.190, within(5e-4));
        assertThat(greedy.guarantee()).isGreaterThan(0.8);
        assertThat(1 - swap.objective()).isGreaterThan(0.21);
        assertThat(swap.guarantee()).isGreaterThan(0.88);
    }

    @Test
    void pupilsWhoDidNotAnswerAreCounted() {
        assertThat(Programmes.network("pupil").warnings(GREEDY, "k: 33, stubbornShare: 0.2"))
                .singleElement()
                .asString()
                .startsWith("121 of 329 nodes have no tie");
    }
}
