package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.algebra.Accuracy;
import influence.algebra.inverse.Columns;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Goal;
import influence.bounds.Run;
import influence.engines.Engine;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.model.Dynamics;
import influence.model.Model;
import influence.model.NodeValues;
import influence.model.Outcome;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.selection.greedy.SwapOptions;
import influence.testing.Instance;
import influence.testing.Records;
import influence.testing.Routes;
import influence.testing.Scenario;
import influence.testing.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs large enough for the sparse engine's real routes, against the dense engine. */
@Tag("slow")
class ShapesTest {
    @AutoClose
    private final Work work = new Work(Host.NONE, 2);

    private static final int NODES = 700;
    private static final Tuning HURRIED = Records.with(Tuning.DEFAULT, "search.leastWorkLimit", 0);

    private static Scenario scenario(Shape shape, int size, boolean rival) {
        Graph graph = shape.graph(size, new Work(Host.NONE, 1));
        return rival ? Scenario.competitor(graph) : Scenario.singleLeader(graph);
    }

    private Solvers solvers(Model model, EngineKind engine) {
        return new Solvers(model.graph(), engine, Accuracy.DEFAULT_TOLERANCE, work);
    }

    private static void assertSame(Selection actual, Selection expected) {
        assertThat(actual.followers()).isEqualTo(expected.followers());
        assertThat(actual.objective()).isCloseTo(expected.objective(), withinPercentage(1e-6));
        assertThat(actual.warnings()).isEqualTo(expected.warnings());
    }

    @ParameterizedTest
    @EnumSource
    void bothEnginesPickAndSwapAlike(Shape shape) {
        for (boolean rival : new boolean[] {false, true}) {
            Scenario scenario = scenario(shape, NODES, rival);
            for (Function<Selector, Run> method : List.<Function<Selector, Run>>of(
                    Selector::greedy,
                    selector ->
                            selector.swap(selector.greedy(), new SwapOptions(new int[] {5, 300, 17, 600}, 2, 0, 0)))) {
                assertSame(
                        scenario.select(EngineKind.SPARSE, 12, 2, method),
                        scenario.select(EngineKind.DENSE, 12, 2, method));
            }
        }
    }

    /** A directed core that mixes well with a long tail that does not. */
    @ParameterizedTest
    @ValueSource(doubles = {1, Double.POSITIVE_INFINITY})
    void aCoreWithATail(double trust) {
        GraphBuilder builder = new GraphBuilder(2300, work);
        Shape.HEAVY_TAILED.generate(2000, builder::add);
        Shape.PATH.generate(301, (from, to, weight) -> builder.add(1999 + from, 1999 + to, weight));
        Graph graph = builder.build();
        Scenario scenario = new Scenario(
                new Dynamics(
                        graph, NodeValues.constant(trust), NodeValues.ZERO, NodeValues.ZERO, NodeValues.ZERO, 1, 0),
                Scenario.singleLeader(graph).candidates());
        Function<Selector, Run> swap = selector -> selector.swap(selector.greedy(), new SwapOptions(null, 1, 0, 0));
        Selector iterating = Trial.selector(
                scenario.model(work),
                30,
                new Solvers(graph, EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work, Routes.AS_IF_LARGE));
        Selection sparse = iterating.conclude(swap.apply(iterating));
        assertThat(sparse.details()).containsEntry("method", "BiCGSTAB with sampled elimination");
        Selection dense = scenario.select(EngineKind.DENSE, 30, work, swap);
        assertThat(sparse.objective()).isCloseTo(dense.objective(), withinPercentage(1e-6));
        // Iteration is accurate next to the largest cost, so it cannot see that two small gains on the tail tie to the
        // last
        // digit. Where its pick differs, the dense engine has to find exactly such a tie.
        Engine judge = Trial.engine(scenario.model(work), solvers(scenario.model(work), EngineKind.DENSE));
        for (int rank = 0; rank < 30; rank++) {
            if (sparse.followers()[rank] != dense.followers()[rank]) {
                judge.moveTo(Arrays.copyOf(dense.followers(), rank));
                assertThat(judge.gains()[sparse.followers()[rank]])
                        .isCloseTo(dense.ranking().gains()[rank], withinPercentage(1e-8));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "HEAVY_TAILED, BiCGSTAB with Gauss-Seidel",
        "COMMUNITIES, conjugate gradients with sampled elimination",
        "LATTICE, conjugate gradients with sampled elimination",
        "GRID, sparse LU",
        "RING, sparse LU",
        "PATH, sparse LU",
        "TREE, sparse LU"
    })
    void autoFindsTheRouteAndThreadsChangeNothing(Shape shape, String method) {
        Scenario scenario = scenario(shape, 34_000, false);
        Selection alone = scenario.greedy(EngineKind.AUTO, 6, 1);
        assertThat(alone.details()).containsEntry("method", method);
        assertThat(scenario.greedy(EngineKind.AUTO, 6, 4))
                .usingRecursiveComparison()
                .isEqualTo(alone);
    }

    /** Ten rivals make walks of some 100,000 steps, whose bound takes several runs. */
    @ParameterizedTest
    @ValueSource(ints = {30_000, 50_000})
    void longWalksInAGraphThatMixesWellNeedNoElimination(int nodes) {
        assertThat(scenario(Shape.HEAVY_TAILED, nodes, true)
                        .greedy(EngineKind.AUTO, 1, 2)
                        .details())
                .containsEntry("method", "BiCGSTAB with Gauss-Seidel");
    }

    /** Hubs hide nearly all returns in the first, and tight communities in the second. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void looseBoundsAreTightenedBeforeSolvesAreSpent(boolean communities) {
        int n = 2000;
        GraphBuilder builder = new GraphBuilder(n, work);
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 6 * n; i++) {
            int source = i % n;
            int target = communities && i >= n ? source / 10 * 10 + random.nextInt(10) : random.nextInt(n);
            double weight = communities && i < n ? 0.01 : 0.1 + random.nextDouble();
            builder.add(source, target, weight);
            builder.add(target, source, weight);
        }
        Graph graph = builder.build();
        NodeValues rival = NodeValues.of(
                IntStream.range(0, n).mapToDouble(i -> i == 0 ? 1 : 0).toArray());
        Scenario scenario = new Scenario(
                new Dynamics(
                        graph,
                        NodeValues.constant(communities ? 100 : 1),
                        rival,
                        NodeValues.constant(communities ? 0.1 : 0),
                        NodeValues.ZERO,
                        1,
                        0),
                Scenario.singleLeader(graph).candidates());
        Selection sparse = scenario.greedy(EngineKind.SPARSE, 5, 2);
        assertSame(sparse, scenario.greedy(EngineKind.DENSE, 5, 2));
        assertThat((long) sparse.details().get("solves")).isLessThan(n / 5);
    }

    @Test
    void anObjectiveFarBelowTheLargestCostKeepsItsDigits() {
        Instance instance = new Instance(400);
        Shape.REGULAR.generate(400, (from, to, weight) -> instance.edges.add(new double[] {from, to, weight}));
        Arrays.setAll(instance.preference, i -> i % 100 == 1 ? 1 : 1e-7);
        Arrays.fill(instance.alpha, 1e7);
        instance.beta[0] = 100;
        instance.k = 4;
        Model model = instance.model(work);
        Solvers sparse = solvers(model, EngineKind.SPARSE);
        Run selection = Trial.selector(model, 4, sparse).greedy();
        BitSet followers = Sets.of(selection.followers());
        double exact = new Outcome(model, followers, solvers(model, EngineKind.DENSE)).objective();
        assertThat(List.of(selection.objective(), new Outcome(model, followers, sparse).objective()))
                .allSatisfy(objective -> assertThat(objective).isCloseTo(exact, withinPercentage(1e-6)));
    }

    @Test
    void aSpentBudgetStatesAShortfallThatHolds() {
        Scenario scenario = scenario(Shape.REGULAR, 2500, false);
        Selection exact = scenario.greedy(EngineKind.SPARSE, 1, 2);
        Selection hurried = greedy(scenario, 1, HURRIED);
        assertThat(exact.warnings()).isEmpty();
        assertThat(hurried.warnings()).singleElement().asString().contains("work budget");
        assertThat(hurried.objective() - exact.objective())
                .isBetween(-1e-6, (double) hurried.details().get("shortfall"));
        assertThat(hurried.lowerBound()).isLessThanOrEqualTo(exact.objective());
    }

    private Selection greedy(Scenario scenario, int k, Tuning tuning) {
        Model model = scenario.model(work);
        Selector selector = new Selector(model, Limits.count(k), Goal.BEST, solvers(model, EngineKind.SPARSE), tuning);
        return selector.conclude(selector.greedy());
    }

    @Test
    void aSpentBudgetAllowsOneBatchAPick() {
        Selection hurried = greedy(scenario(Shape.LATTICE, 20_000, true), 5, HURRIED);
        assertThat((long) hurried.details().get("solves")).isLessThan(6 * Columns.BATCH);
    }

    /** On a lattice of some hundred thousand nodes the default budget is that scarce. */
    @Test
    void screeningKeepsALatticeExactWithinABudgetThatSolvesAloneExceed() {
        Scenario lattice = scenario(Shape.LATTICE, 8000, true);
        Tuning scarce = Records.with(Tuning.DEFAULT, "search.leastWorkLimit", 1.1e8);
        assertThat(greedy(lattice, 5, scarce).details())
                .doesNotContainKey("shortfall")
                .containsEntry("method", "conjugate gradients with sampled elimination");
        assertThat(greedy(lattice, 5, Records.with(scarce, "search.screening", false))
                        .details())
                .containsKey("shortfall");
    }

    @Test
    void manyUpdatesDoNotDrift() {
        Scenario scenario = scenario(Shape.HEAVY_TAILED, 300, true);
        for (EngineKind engine : List.of(EngineKind.DENSE, EngineKind.SPARSE)) {
            Model model = scenario.model(work);
            Solvers solvers = solvers(model, engine);
            Engine moving = Trial.engine(model, solvers);
            int[] followers = IntStream.range(0, 10).toArray();
            moving.moveTo(followers);
            for (int next = 10; next < 460; next++) {
                moving.objective();
                moving.remove(followers[next % 10]);
                followers[next % 10] = next % 300;
                moving.add(next % 300);
            }
            assertThat(moving.objective())
                    .isCloseTo(new Outcome(model, Sets.of(followers), solvers).objective(), withinPercentage(1e-6));
        }
    }
}
