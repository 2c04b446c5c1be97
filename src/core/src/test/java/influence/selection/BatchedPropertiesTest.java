package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.algebra.Accuracy;
import influence.algebra.routing.EngineKind;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Run;
import influence.engines.approximate.SearchSettings;
import influence.limits.Limits;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.selection.greedy.Batched;
import influence.selection.greedy.Cover;
import influence.selection.greedy.Greedy;
import influence.selection.objective.MeanCost;
import influence.testing.HardGraph;
import influence.testing.Instance;
import influence.testing.Records;
import influence.testing.Scenario;
import influence.testing.Shape;
import java.util.Arrays;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Batches against the oracle, and against exact greedy where a careless batch would take the same audience twice. */
class BatchedPropertiesTest {
    private static final Instance.Features MESSY = new Instance.Features(3, true, false);

    private static Instance instance(long seed, int mostNodes) {
        Instance instance = Instance.random(seed, mostNodes, MESSY);
        instance.k = 2 + Math.floorMod(seed >> 4, mostNodes);
        if ((seed & 1) == 0) {
            instance.limited(seed);
        }
        if ((seed & 6) == 0) {
            int[] some = Arrays.stream(instance.eligible())
                    .filter(node -> node % 3 > 0)
                    .toArray();
            instance.target =
                    Math.min(1e30, new Trial(instance, Trial.Route.DENSE).oracle.objective(some)) * 1.001 + 1e-9;
        }
        return instance;
    }

    @StatisticsReport(onFailureOnly = true)
    @Property(tries = 500, seed = "1")
    @Tag("slow")
    void forcedBatchesKeepTheLimitsAndAddUpToTheExactObjective(
            @ForAll @LongRange(min = 1000) long seed, @ForAll Trial.Route route) {
        Trial trial = new Trial(instance(seed, 12), route);
        MeanCost function = new MeanCost(trial.problem(), trial.solvers, SearchSettings.DEFAULT);
        Cover cover = new Cover(function.problem());
        Limits limits = trial.limits.among(function.problem().candidates());
        if (!cover.possible(function.problem().groupsToCover(), limits::admits, limits)) {
            return;
        }
        Batched batched = new Batched(
                function,
                cover,
                trial.solvers,
                Records.with(BatchedQualityTest.EAGER, "batches.leastShare", 0.6)
                        .batches());
        Goal goal = trial.instance.goal();
        Greedy.Task task = Greedy.Task.within(limits).towards(goal).mindingPrices();
        Ranking ranking = batched.repaired(batched.run(task), task);
        int[] followers = ranking.followers();
        assertThat(followers).doesNotHaveDuplicates();
        assertThat(trial.instance.allows(followers)).as("%s", trial.instance).isTrue();
        assertThat(Arrays.stream(ranking.gains())).as("%s", trial.instance).allMatch(gain -> gain >= 0);
        trial.assertClose(ranking.objective(), trial.oracle.objective(followers));
        trial.assertClose(ranking.objective() + ranking.improvement(), ranking.baseline());
        if (goal.reachedBy(ranking.objective()) && followers.length > 0) {
            assertThat(trial.oracle.objective(Arrays.copyOf(followers, followers.length - 1)))
                    .isGreaterThan(trial.instance.target);
        }
        long batches = batched.batches();
        Statistics.collect(batches > 0 && followers.length > batches + 2);
        Statistics.coverage(severalAtOnce -> severalAtOnce.check(true).count(count -> count > 50));
    }

    @Property(tries = 400, seed = "2")
    void aBatchedSelectionIsSoundAndRefusesOnlyWhatGreedyDoes(@ForAll long seed, @ForAll Trial.Route route) {
        Trial exact = new Trial(instance(seed, 7), route);
        if (exact.start().isPresent() && exact.instance.target == null) {
            Trial trial = new Trial(exact.instance, route);
            trial.assertSound(trial.selector.batched());
            exact.assertSound(exact.selector.batched());
        }
    }

    /**
     * Groups of ten twins, each group with its own fans, fewer from group to group. The fans hear one relay, which hears the twins,
     * and the twins hear each other a hundred times as much as their first opinions.
     */
    private static Instance twins(int groups) {
        Instance instance = new Instance(40 * groups);
        for (int node = 0; node < instance.n; node++) {
            int first = node / 40 * 40;
            instance.stubbornness[node] = 0.01;
            for (int twin = first; twin < first + 10 && node <= first + 10; twin++) {
                instance.edges.add(new double[] {node, twin, 1});
            }
            if (node > first + 10) {
                instance.edges.add(new double[] {node, first + 10, 1});
                instance.preference[node] = 1 / (1 + 0.1 * (node / 40));
            }
        }
        return instance;
    }

    @ParameterizedTest
    @CsvSource({"twins, 1", "twins, Infinity", "cliques, 1", "cliques, Infinity"})
    void noAudienceIsTakenTwice(String shape, double trust) {
        int groups = 40;
        Instance instance = shape.equals("twins") ? twins(groups) : HardGraph.cliques(40 * groups, 40, 1e-4);
        instance.discount = shape.equals("twins") ? null : 0.999;
        Arrays.fill(instance.alpha, trust);
        instance.k = groups;
        Trial trial = new Trial(instance, Trial.Route.SWEEPS, Accuracy.DEFAULT_TOLERANCE, BatchedQualityTest.EAGER);
        Selection batched = trial.batched();
        assertThat(Arrays.stream(batched.followers()).map(node -> node / 40))
                .doesNotHaveDuplicates()
                .hasSize(groups);
        assertThat((long) batched.details().get("batches")).isBetween(5L, 30L);
    }

    @ParameterizedTest
    @EnumSource(
            value = Shape.class,
            names = {"HEAVY_TAILED", "COMMUNITIES", "GRID"})
    void theSetIsNearlyGreedysOnAnyNumberOfThreads(Shape shape) {
        Scenario scenario = Scenario.shares(shape.graph(4900, new Work(Host.NONE, 1)));
        Selection one = scenario.select(EngineKind.SPARSE, 200, 1, Selector::batched);
        Selection three = scenario.select(EngineKind.SPARSE, 200, 3, Selector::batched);
        assertThat(three.ranking()).usingRecursiveComparison().isEqualTo(one.ranking());
        assertThat(one.ranking().improvement())
                .isGreaterThan(0.995
                        * scenario.greedy(EngineKind.SPARSE, 200, 2).ranking().improvement());
    }

    @Test
    void aDirectSolverBatchesEvenTheSlightestGains() {
        Instance instance = new Instance(400);
        Arrays.fill(instance.stubbornness, 1);
        Arrays.setAll(instance.preference, node -> node < 5 ? 1 : 1e-12 / node);
        instance.k = 300;
        Selection batched = new Trial(instance, Trial.Route.FACTORISATION).batched();
        assertThat((long) batched.details().get("batches")).isGreaterThan(15);
        assertThat(batched.ranking().gains()[299])
                .isCloseTo(batched.ranking().gains()[0] * 1e-12 / 299, withinPercentage(1e-6));
    }

    @Test
    void aFarTargetGetsALeastPriceNearExactGreedys() {
        Scenario scenario = Scenario.contest(Shape.COMMUNITIES.graph(2000, new Work(Host.NONE, 1)));
        Goal far = new Goal.Target(scenario.greedy(EngineKind.SPARSE, 200, 1).objective());
        Function<Function<Selector, Run>, Double> leastPrice = method -> (double)
                scenario.select(EngineKind.SPARSE, Limits.count(Limits.NO_COUNT), far, new Work(Host.NONE, 1), method)
                        .details()
                        .get("leastPrice");
        assertThat(leastPrice.apply(Selector::batched)).isGreaterThan(0.7 * leastPrice.apply(Selector::greedy));
    }
}
