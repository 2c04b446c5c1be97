package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.algebra.Accuracy;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Ranking;
import influence.graph.Graph;
import influence.model.Model;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.Instance;
import influence.testing.Pitfalls;
import influence.testing.Records;
import influence.testing.Scenario;
import influence.testing.Shape;
import influence.testing.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches compared with exact greedy, where their estimates mislead. */
@Tag("slow")
class BatchedQualityTest {
    /** Without the exact picks that a small set starts with. */
    static final Tuning EAGER = Records.with(Tuning.DEFAULT, "batches.leastFirst", 0);

    /** One batch, which is kept whatever it delivers, so that only the repair can mend it. */
    private static final Tuning RECKLESS =
            Records.with(Records.with(EAGER, "batches.leastShare", 1.0), "batches.leastDelivered", 0.0);

    private static Selection exact(Instance instance) {
        return new Trial(instance, Trial.Route.FACTORISATION).greedy();
    }

    private static Selection batched(Instance instance, Trial.Route route, double tolerance, Tuning tuning) {
        return new Trial(instance, route, tolerance, tuning).batched();
    }

    private static double shareOfExact(Selection batched, Instance instance) {
        return batched.ranking().improvement() / exact(instance).ranking().improvement();
    }

    @Property(tries = 60, seed = "27", shrinking = ShrinkingMode.OFF)
    @net.jqwik.api.Tag("slow")
    void theGainAndATargetsPriceAreNearlyExactGreedys(
            @ForAll @LongRange(min = 1000) long seed, @ForAll Trial.Route route, @ForAll boolean slack) {
        Instance instance = Pitfalls.instance(seed, route == Trial.Route.DENSE ? 200 : 450);
        Ranking best = exact(instance).ranking();
        Ranking found = new Trial(instance, route).batched().ranking();

        assertThat(instance.allows(found.followers())).isTrue();
        assertThat(found.improvement()).isGreaterThan(0.98 * best.improvement());
        assertThat(found.objective() + found.improvement()).isCloseTo(best.baseline(), withinPercentage(1e-6));

        instance.target = best.objective() + (slack ? 0.02 : 1e-7) * best.improvement();
        instance.k = instance.n;
        instance.budgetTenths = null;
        assertThat((double)
                        instance.tenthsOf(new Trial(instance, route).batched().followers()))
                .isLessThanOrEqualTo(1.05 * instance.tenthsOf(exact(instance).followers()));
    }

    /** The crowd nearly agrees with the leader, but one follower wins much of it. */
    @ParameterizedTest
    @CsvSource({"1e-6, 0.992, 0.05, 30, 1, 1", "1e-6, 0.992, 0.05, 30, 1, 4", "1e-10, 0.99995, 1e-4, 1000, 0.01, 1"})
    void aSmallCostCountsWhereItsAudienceIsLarge(
            double tolerance, double opinion, double stubbornness, int loners, double theirPreference, int k) {
        Instance instance = new Instance(1000 + loners);
        Shape.HEAVY_TAILED.generate(1000, (from, to, weight) -> instance.edges.add(new double[] {from, to, weight}));
        Arrays.fill(instance.initial, 0, 1000, opinion);
        Arrays.fill(instance.stubbornness, stubbornness);
        Arrays.fill(instance.alpha, Double.POSITIVE_INFINITY);
        Arrays.fill(instance.preference, 1000, instance.n, theirPreference);
        instance.k = k;

        for (Tuning tuning : List.of(Tuning.DEFAULT, EAGER)) {
            assertThat(shareOfExact(batched(instance, Trial.Route.SWEEPS, tolerance, tuning), instance))
                    .isGreaterThan(0.98);
        }
    }

    private static Instance paths(int count) {
        int[] lengths = IntStream.range(0, count).map(path -> 60 + path % 40).toArray();
        Instance instance = new Instance(Arrays.stream(lengths).sum());
        for (int path = 0, first = 0; path < count; first += lengths[path++]) {
            for (int node = first + 1; node < first + lengths[path]; node++) {
                instance.link(node - 1, node, 1);
            }
        }
        Arrays.fill(instance.stubbornness, 1e-4);
        instance.k = count;
        return instance;
    }

    @Test
    void longPathsEachGetTheirFollower() {
        Instance instance = paths(40);

        for (Tuning tuning : List.of(Tuning.DEFAULT, EAGER)) {
            assertThat(shareOfExact(
                            batched(instance, Trial.Route.FACTORISATION, Accuracy.DEFAULT_TOLERANCE, tuning), instance))
                    .isGreaterThan(0.98);
        }
    }

    @Test
    void theRepairMendsWhatTheEstimatesGotWrong() {
        Instance instance = paths(40);
        Trial trial = new Trial(instance, Trial.Route.FACTORISATION, Accuracy.DEFAULT_TOLERANCE, RECKLESS);
        Selection repaired = trial.batched();

        assertThat(shareOfExact(repaired, instance)).isGreaterThan(0.98);
        assertThat((long) repaired.details().get("exchanges")).isGreaterThan(10);
        assertThat(repaired.warnings()).isEmpty();
        assertThat(repaired.objective())
                .isCloseTo(trial.selector.objectiveOf(repaired.followers()), withinPercentage(1e-7));
    }

    @Test
    void aSetThatCannotBeRepairedSaysSo() {
        Instance instance = paths(80);
        Tuning hurried = Records.with(RECKLESS, "batches.repairReads", 0.0);
        Selection left = batched(instance, Trial.Route.FACTORISATION, Accuracy.DEFAULT_TOLERANCE, hurried);

        assertThat(shareOfExact(left, instance)).isLessThan(0.98);
        assertThat(left.warnings())
                .singleElement()
                .asString()
                .contains("before the set was repaired", "Without batched");
    }

    /** Seeds at which greedy's set fills its quotas, and reaches the target with nothing to spare. */
    @ParameterizedTest
    @ValueSource(longs = {410, 907})
    void aTargetThatExactPicksJustReachIsNotRefused(long seed) {
        Instance instance = Pitfalls.instance(seed, 600);
        instance.target = exact(instance).objective() * (1 + 1e-9);
        instance.k = instance.n;

        assertThat(new Trial(instance, Trial.Route.FACTORISATION).batched().objective())
                .isLessThanOrEqualTo(instance.target);
    }

    @ParameterizedTest
    @CsvSource({"shares, 260, 0.286165", "contest, 800, 0.647100"})
    void aThousandFollowersTakeFewPassesOnARealGraph(String question, int mostPasses, double referenceGain) {
        Work work = new Work(Host.NONE, 2);
        Graph graph = Shared.graph("epinions");
        Model model = (question.equals("shares") ? Scenario.shares(graph) : Scenario.contest(graph)).model(work);
        Solvers solvers = new Solvers(graph, EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work);
        try (work;
                Selector selector = Trial.selector(model, 1000, solvers)) {
            assertThat(selector.batched().ranking().improvement()).isGreaterThan(0.9995 * referenceGain);
            assertThat(solvers.effort().total() / graph.relationshipCount()).isLessThan(mostPasses);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"shares", "contest"})
    void aShortListOnALargeGraphTakesHalfThePasses(String question) {
        Work work = new Work(Host.NONE, 2);
        Graph graph = Shared.graph("epinions");
        Model model = (question.equals("shares") ? Scenario.shares(graph) : Scenario.contest(graph)).model(work);
        Solvers exactSolving = new Solvers(graph, EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work);
        Solvers batchedSolving = new Solvers(graph, EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work);
        try (work;
                Selector one = Trial.selector(model, 20, exactSolving);
                Selector other = Trial.selector(model, 20, batchedSolving)) {
            Selection exact = one.conclude(one.greedy());
            Selection batched = other.conclude(other.batched());

            assertThat(batched.ranking().improvement())
                    .isGreaterThan(0.998 * exact.ranking().improvement());
            assertThat(batched.guarantee()).isGreaterThan(exact.guarantee() - 0.005);
            assertThat(batchedSolving.effort().total())
                    .isLessThan(exactSolving.effort().total() / 2);
        }
    }
}
