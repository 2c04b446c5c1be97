package influence.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.graph.Graph;
import influence.model.NodeValues;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.selection.Footprint;
import influence.testing.HeapMeter;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fit on generated opinions. The rates are over fixed seeds, and their limits allow for the number of trials. */
class FitPropertiesTest {
    private static final int PEOPLE = 150;

    @Property(tries = 12, seed = "1")
    void theShareAndItsIntervalAreThoseOfTheWholeGrid(@ForAll long seed, @ForAll boolean campaign) {
        Survey survey =
                new Survey(seed, 60, campaign, false).withListening(0.1 + Math.floorMod(seed, 80) / 100.0, 0.4, 0.05);
        double[] errors = IntStream.range(1, 100)
                .mapToDouble(share -> survey.squaredError(share / 100.0, 0.4))
                .toArray();
        double least = Arrays.stream(errors).min().orElseThrow();
        Fit fit = survey.fit(campaign ? NodeValues.constant(0.4) : null);
        double effect = survey.designEffect(fit.best().stubborn(), campaign ? NodeValues.constant(0.4) : null);
        IntSummaryStatistics inside = IntStream.range(1, 100)
                .filter(share -> errors[share - 1] <= least * (1 + effect * 3.84 / (survey.counted() - 3)))
                .summaryStatistics();

        assertThat(errors[Math.min(99, (int) Math.rint(100 * fit.best().stubborn())) - 1])
                .isEqualTo(least);
        assertThat(fit.error()).isCloseTo(Math.sqrt(least / survey.counted()), withinPercentage(1e-3));
        assertThat(fit.low().stubborn()).isEqualTo(inside.getMin() / 100.0);
        assertThat(Math.min(0.99, fit.high().stubborn())).isEqualTo(inside.getMax() / 100.0);
    }

    @Property(tries = 8, seed = "2")
    void noPairOfSharesFitsACampaignBetter(@ForAll long seed) {
        Survey survey =
                new Survey(seed, 60, true, false).withListening(0.4, 0.05 + Math.floorMod(seed, 90) / 100.0, 0.05);

        Fit fit = survey.fit(null);

        double reached = fit.error() * fit.error() * survey.counted();
        assertThat(survey.squaredError(
                        fit.best().stubborn(), Math.min(0.9999, fit.best().leader())))
                .isCloseTo(reached, withinPercentage(0.1));
        for (int stubborn = 1; stubborn < 20; stubborn++) {
            for (int leader = 0; leader < 20; leader++) {
                assertThat(survey.squaredError(stubborn / 20.0, leader / 20.0)).isGreaterThan(reached * 0.9995);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("slow")
    void theIntervalCoversTheTruthNineteenTimesInTwenty(boolean campaign) {
        int covered = 0;
        int found = 0;
        for (int seed = 0; seed < 200; seed++) {
            double truth = (20 + seed % 60) / 100.0;
            Fit fit = new Survey(seed, PEOPLE, campaign, seed % 2 == 0)
                    .withListening(truth, 0.5, 0.05)
                    .fit(null);
            covered += fit.low().stubborn() <= truth && truth <= fit.high().stubborn() ? 1 : 0;
            found += fit.tiesExplain() ? 1 : 0;
        }
        assertThat(covered).isBetween(181, 198);
        assertThat(found).as("real influence is mostly found").isGreaterThan(140);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, false, false",
        "0.3, 1, false, true",
        "0.25, 0.5, false, true",
        "0.3, 0.4, true, false",
        "0.1, 0.8, true, true"
    })
    @Tag("slow")
    void driftAndShrinkageAreNotTakenForInfluence(double drift, double slope, boolean campaign, boolean alike) {
        int significant = 0;
        int belowHalf = 0;
        int toTheTop = 0;
        for (int seed = 0; seed < 120; seed++) {
            Fit fit = new Survey(seed, PEOPLE, campaign, alike)
                    .withoutListening(drift, slope, 0.1)
                    .fit(null);
            significant += fit.pValue() <= 0.05 ? 1 : 0;
            belowHalf += fit.pValue() <= 0.5 ? 1 : 0;
            toTheTop += fit.high().stubborn() == 1 ? 1 : 0;
        }
        assertThat(significant).isBetween(1, 13);
        assertThat(belowHalf).isBetween(44, 76);
        assertThat(toTheTop).isGreaterThan(108);
    }

    @Test
    void itAnnouncesItsMemoryGivesItBackAndDoesNotDependOnThreads() {
        Survey survey = new Survey(1, 20_000, true, false).withListening(0.5, 0.5, 0.2);
        Graph graph = survey.graph(new Work(Host.NONE, 1));
        Observations seen = survey.observations(NodeValues.constant(0.5));
        Fit alone = survey.fit(seen.leaderShares());
        HeapMeter meter = new HeapMeter();

        try (Work work = new Work(meter, 2)) {
            assertThat(Fit.of(graph, seen, 0, work)).isEqualTo(alone);
            assertThat(work.heldBytes()).isZero();
            assertThat(meter.peak()).isLessThan(Footprint.withCollectorWaste(work.peakBytes()));
        }
    }
}
