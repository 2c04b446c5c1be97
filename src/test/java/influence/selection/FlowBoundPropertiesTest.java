package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;

import influence.algebra.Accuracy;
import influence.bounds.Bounds;
import influence.bounds.PrefixBlend;
import influence.bounds.overlap.FlowBound;
import influence.engines.Baseline;
import influence.engines.Engine;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.Ranking;
import influence.testing.Instance;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** The bounds that need no shortlist, as they are offered, against brute force. */
class FlowBoundPropertiesTest {
    @StatisticsReport(onFailureOnly = true)
    @Property(tries = 1000, seed = "1")
    void noStepAndNoBlendPassesTheOptimumOrTheLeastPrice(
            @ForAll @LongRange(min = 1000) long seed, @ForAll Trial.Route route) {
        Instance instance = Instance.random(seed, 7, new Instance.Features(seed % 2 == 0 ? 1 : 6, true, false));
        Trial trial = new Trial(seed % 3 == 0 ? instance.limited(seed) : instance, route);
        Engine engine = trial.engine();
        if (!engine.finite()) {
            return;
        }
        Baseline start = engine.baseline();
        PrefixBlend blend = new PrefixBlend(start.gains(), trial.limits, trial.work);
        Ranking greedy = new Greedy(engine, trial.cover(), trial.work)
                .extend(Greedy.Run.within(trial.limits, false)
                        .observed(improvement -> blend.add(engine.objective(), engine.gains())));
        double target = greedy.objective() + 1e-6 * greedy.baseline();
        Bounds bounds = new Bounds(trial.limits.withTarget(target), Accuracy.DEFAULT_TOLERANCE);
        blend.offerTo(bounds, trial.limits);
        FlowBound flows = new FlowBound(start, trial.limits, greedy.followers(), greedy.gains(), trial.solving);
        IntStream.range(0, 12).forEach(step -> flows.step(bounds));

        trial.assertAtMost(bounds.best(), trial.oracle.optimum());
        int leastTenths = trial.oracle
                .allowedSets()
                .filter(set -> trial.oracle.objective(set) <= target)
                .mapToInt(instance::tenthsOf)
                .min()
                .orElseThrow();
        assertThat(bounds.leastPrice()).as("%s", instance).isLessThanOrEqualTo(leastTenths / 10.0 + 1e-9);
        Statistics.collect(bounds.raw().getOrDefault(Bounds.OVERLAP, 0.0)
                > bounds.raw().get(Bounds.MARGINAL) + 1e-3 * greedy.baseline());
        Statistics.coverage(beatsTheBlend -> beatsTheBlend.check(true).count(count -> count > 50));
    }
}
