package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.algebra.EngineKind;
import influence.algebra.Solving;
import influence.benchmark.Scenario;
import influence.benchmark.Shape;
import influence.engines.Engine;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.model.Dynamics;
import influence.model.Model;
import influence.model.NodeValues;
import influence.model.Outcome;
import influence.runtime.Host;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs large enough for the sparse engine's real routes, against the dense engine. */
class ShapesTest {
    private static final int NODES = 700;

    private static Scenario scenario(Shape shape, int size, boolean rival) {
        Graph graph = shape.graph(size, new Work(Host.NONE, 1));
        return rival ? Scenario.competitor(graph) : Scenario.singleLeader(graph);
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
            for (Function<Selector, Selection> method : List.<Function<Selector, Selection>>of(
                    Selector::greedy,
                    selector -> selector.swap(new SwapOptions(new int[] {5, 300, 17, 600}, 2, 0, 0)))) {
                assertSame(
                        scenario.select(EngineKind.SPARSE, 12, 2, method),
                        scenario.select(EngineKind.DENSE, 12, 2, method));
            }
        }
    }

    /** A core that mixes well with a long tail that does not: part is factorised, and part iterated. */
    @ParameterizedTest
    @ValueSource(doubles = {1, Double.POSITIVE_INFINITY})
    void aCoreWithATail(double trust) {
        Work work = new Work(Host.NONE, 2);
        GraphBuilder builder = new GraphBuilder(2300, work);
        Shape.HEAVY_TAILED.generate(2000, builder::add);
        Shape.PATH.generate(301, (from, to, weight) -> builder.add(1999 + from, 1999 + to, weight));
        Graph graph = builder.build();
        Scenario scenario = new Scenario(
                new Dynamics(
                        graph, NodeValues.constant(trust), NodeValues.ZERO, NodeValues.ZERO, NodeValues.ZERO, 1, 0),
                Scenario.singleLeader(graph).candidates());
        Function<Selector, Selection> swap = selector -> selector.swap(new SwapOptions(null, 1, 0, 0));
        Selection sparse = scenario.select(EngineKind.SPARSE, 30, work, swap);
        assertThat(sparse.details()).containsEntry("method", "factorisation and iteration");
        assertSame(sparse, scenario.select(EngineKind.DENSE, 30, work, swap));
    }

    @ParameterizedTest
    @CsvSource({
        "HEAVY_TAILED, iteration",
        "GRID, factorisation",
        "RING, factorisation",
        "PATH, factorisation",
        "TREE, factorisation"
    })
    void autoFindsTheRouteAndThreadsChangeNothing(Shape shape, String method) {
        Scenario scenario = scenario(shape, 34_000, false);
        Selection alone = scenario.greedy(EngineKind.AUTO, 6, 1);
        assertThat(alone.details()).containsEntry("method", method);
        assertThat(scenario.greedy(EngineKind.AUTO, 6, 4))
                .usingRecursiveComparison()
                .isEqualTo(alone);
    }

    @Test
    void aSpentBudgetStatesAShortfallThatHolds() {
        Work work = new Work(Host.NONE, 2);
        Scenario scenario = scenario(Shape.REGULAR, 2500, false);
        Model model = scenario.model(work);
        Selection exact = scenario.greedy(EngineKind.SPARSE, 1, 2);
        try (Workbench bench =
                new Workbench(model, new BitSet(), new Solving(EngineKind.SPARSE, Solving.DEFAULT_TOLERANCE, work))) {
            bench.engine().limitBudget(0);
            Selection hurried = new Selector(bench, 1).greedy();
            assertThat(exact.warnings()).isEmpty();
            assertThat(hurried.warnings()).singleElement().asString().contains("work budget");
            assertThat(hurried.objective() - exact.objective())
                    .isBetween(-1e-6, (double) hurried.details().get("shortfall"));
            assertThat(hurried.lowerBound()).isLessThanOrEqualTo(exact.objective());
        }
    }

    @Test
    void manyUpdatesDoNotDrift() {
        Scenario scenario = scenario(Shape.HEAVY_TAILED, 300, true);
        for (EngineKind engine : List.of(EngineKind.DENSE, EngineKind.SPARSE)) {
            Work work = new Work(Host.NONE, 1);
            Solving solving = new Solving(engine, Solving.DEFAULT_TOLERANCE, work);
            Model model = scenario.model(work);
            Engine moving = new Workbench(model, new BitSet(), solving).engine();
            int[] followers = IntStream.range(0, 10).toArray();
            moving.moveTo(followers);
            for (int next = 10; next < 460; next++) {
                moving.objective();
                moving.remove(followers[next % 10]);
                followers[next % 10] = next % 300;
                moving.add(next % 300);
            }
            assertThat(moving.objective())
                    .isCloseTo(new Outcome(model, Sets.of(followers), solving).objective(), withinPercentage(1e-6));
        }
    }
}
