package influence.fit;

import static org.assertj.core.api.Assertions.assertThat;

import influence.graph.Graph;
import influence.runtime.Host;
import influence.runtime.Work;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fit where errors travel along the ties, or differ in size. The rates are over fixed seeds. */
@Tag("slow")
class CorrelatedErrorsTest {
    private static final int TRIALS = 200;

    private final Work work = new Work(Host.NONE, 1);

    @ParameterizedTest
    @CsvSource({
        "INDEPENDENT_NOISE, 0.9, 1.1",
        "OPINIONS_MOVE_BETWEEN_SURVEYS, 0.85, 2.5",
        "CAMPAIGN_AT_HALF, 0.85, 2",
        "CAMPAIGN_AT_A_FIFTH, 0.85, 3",
        "FEW_SAY_YES, 0.8, 2"
    })
    void theIntervalCoversTheTruthWithoutBeingNeedlesslyWide(
            School.Scenario scenario, double coverage, double widening) {
        int covered = 0;
        double width = 0;
        double plainWidth = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            School school = new School(seed);
            Observations seen = school.observe(scenario);
            Graph graph = school.graph(work);
            Fit fit = Fit.of(graph, seen, 0, work);
            covered += fit.low().stubborn() <= scenario.share
                            && scenario.share <= fit.high().stubborn()
                    ? 1
                    : 0;
            width += fit.high().stubborn() - fit.low().stubborn();
            try (Regression regression = new Regression(graph, seen, work)) {
                Profile profile = new Profile(regression, seen, work);
                double allowed = profile.allowedAbove(profile.best(), 1);
                plainWidth += profile.end(allowed, true).stubbornShare()
                        - profile.end(allowed, false).stubbornShare();
            }
        }
        assertThat((double) covered / TRIALS).isGreaterThanOrEqualTo(coverage);
        assertThat(width / plainWidth).isBetween(1.0, widening);
    }

    @ParameterizedTest
    @CsvSource({"0, false", "0.5, false", "0.5, true", "0.9, false"})
    void classesThatDifferInLevelAreNotTakenForACampaignsInfluence(double betweenClasses, boolean withBefore) {
        int trials = 2 * TRIALS;
        long alarms = IntStream.range(0, trials)
                .mapToObj(School::new)
                .filter(school -> PermutationTest.pValue(
                                school.graph(work),
                                school.campaignWithoutInfluence(betweenClasses, withBefore),
                                0,
                                work)
                        <= 0.05)
                .count();
        assertThat((double) alarms / trials).isBetween(0.02, 0.08);
    }
}
