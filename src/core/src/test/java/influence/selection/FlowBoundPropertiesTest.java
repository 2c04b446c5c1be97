package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;

import influence.algebra.Accuracy;
import influence.bounds.Bound;
import influence.bounds.Bounds;
import influence.bounds.Goal;
import influence.bounds.Marginal;
import influence.bounds.Run;
import influence.bounds.overlap.FlowBound;
import influence.testing.Instance;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** The bounds that need no shortlist, as they are offered, against brute force. */
class FlowBoundPropertiesTest {
    @StatisticsReport(onFailureOnly = true)
    @Property(tries = 1000, seed = "1")
    @Tag("slow")
    void noStepAndNoBlendPassesTheOptimumOrTheLeastPrice(
            @ForAll @LongRange(min = 1000) long seed, @ForAll Trial.Route route) {
        Instance instance = Instance.random(seed, 7, new Instance.Features(seed % 2 == 0 ? 1 : 6, true, false));
        Trial trial = new Trial(seed % 3 == 0 ? instance.limited(seed) : instance, route);
        if (!trial.problem().groupsToCover().isEmpty() || trial.start().isEmpty()) {
            return;
        }
        Run greedy = trial.selector.greedy();
        double target = greedy.objective() + 1e-6 * greedy.baseline();
        Run bare = greedy.with(Bounds.none(greedy.limits(), new Goal.Target(target), Accuracy.DEFAULT_TOLERANCE));
        Bounds bounds = Marginal.weightedMean(bare, Bound.Allowance.UNLIMITED, trial.solvers);
        FlowBound flows = new FlowBound(greedy, trial.solvers, trial.work.memory("a test"));
        for (int step = 0; step < 12; step++) {
            bounds = flows.step(bounds).bounds();
        }

        trial.assertAtMost(bounds.best(), trial.oracle.optimum());
        int leastTenths = trial.oracle
                .allowedSets()
                .filter(set -> trial.oracle.objective(set) <= target)
                .mapToInt(instance::tenthsOf)
                .min()
                .orElseThrow();
        assertThat(bounds.leastPrice()).as("%s", instance).isLessThanOrEqualTo(leastTenths / 10.0 + 1e-9);
        Statistics.collect(bounds.values().getOrDefault(Bounds.OVERLAP, 0.0)
                > bounds.values().getOrDefault(Bounds.MARGINAL, Double.POSITIVE_INFINITY) + 1e-3 * greedy.baseline());
        Statistics.coverage(beatsTheBlend -> beatsTheBlend.check(true).count(count -> count > 50));
    }
}
