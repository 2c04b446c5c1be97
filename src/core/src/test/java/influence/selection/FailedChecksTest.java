package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.algebra.Accuracy;
import influence.algebra.LinearSolver;
import influence.algebra.Vectors;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.engines.Engine;
import influence.engines.approximate.SearchSettings;
import influence.engines.scoring.Pick;
import influence.graph.Graph;
import influence.limits.Limits;
import influence.model.Model;
import influence.model.Problem;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.HardGraph;
import influence.testing.Routes;
import influence.testing.Scenario;
import influence.testing.Shape;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens when an iteration's errors stay above its estimates, however far it is tightened. */
class FailedChecksTest {
    private final List<String> log = new ArrayList<>();

    private final Work work = new Work(
            new Host() {
                @Override
                public void log(String message) {
                    log.add(message);
                }
            },
            1);

    /** Solves with a solver whose iterated solutions are all a hundredth too high. */
    private Solvers solveWithFaults(Shape shape, int size, double[] costs) {
        Graph graph = shape.graph(size, work);
        Solvers solvers = new Solvers(graph, EngineKind.SPARSE, 1e-10, work, Routes.GAUSS_SEIDEL.settings);
        LinearSolver real = solvers.solver();
        LinearSolver faulty = (LinearSolver) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {LinearSolver.class}, (proxy, method, arguments) -> {
                    Object result = method.invoke(real, arguments);
                    if (method.getName().equals("solve") && !real.traits().direct()) {
                        Vectors.scale(costs, 1.01);
                    }
                    return result;
                });
        double[] ones = DoubleStream.generate(() -> 1).limit(size).toArray();
        double[] mean = DoubleStream.generate(() -> 1.0 / size).limit(size).toArray();
        solvers.product(
                faulty, new Solvers.Pair(ones, ones, mean, costs, new double[size], false), Accuracy.estimated(1e-10));
        return solvers;
    }

    @Test
    void afterTwoTighteningsTheGraphIsFactorised() {
        double[] costs = new double[600];

        Solvers solvers = solveWithFaults(Shape.REGULAR, costs.length, costs);

        assertThat(log)
                .filteredOn(line -> line.startsWith("solving more accurately"))
                .hasSize(2);
        assertThat(log).last().asString().contains("sparse LU", "checks keep finding errors");
        assertThat(Arrays.stream(costs)).allMatch(cost -> Math.abs(cost - 1) < 1e-12);
        assertThat(solvers.warnings()).isEmpty();
    }

    @Test
    void whereThatIsOutOfReachTheCallWarns() {
        double[] costs = new double[30_000];

        Solvers solvers = solveWithFaults(Shape.REGULAR, costs.length, costs);

        solvers.close();
        assertThat(solvers.warnings()).singleElement().asString().contains("not proven");
    }

    /** The right side changes behind the engine's back, which is an error that no estimate has seen. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSearchThatCannotBeTightenedFactorisesAndPicksRightly(boolean foundByTheObjective) {
        Model model = Scenario.shares(Shape.REGULAR.graph(600, work)).model(work);
        Solvers solvers = new Solvers(model.graph(), EngineKind.SPARSE, 1e-10, work, Routes.GAUSS_SEIDEL.settings);
        Problem problem = new Problem(model, new BitSet(), Limits.count(9), solvers, work.memory("a test"));
        solvers.solver().distrustEstimates();
        solvers.solver().distrustEstimates();
        Engine engine = new Engine(problem, solvers, SearchSettings.DEFAULT);
        int first = foundByTheObjective ? 7 : engine.best(node -> true).node();
        engine.objective();
        engine.add(first);

        Arrays.setAll(problem.source(), node -> problem.source()[node] * (1 + node % 3));
        Pick pick = engine.best(node -> true);

        Engine dense =
                new Engine(problem, new Solvers(model.graph(), EngineKind.DENSE, 1e-10, work), SearchSettings.DEFAULT);
        dense.add(first);
        assertThat(log).last().asString().contains("sparse LU");
        assertThat(pick.gain()).isCloseTo(dense.best(node -> true).gain(), withinPercentage(1e-7));
    }

    @Test
    void roundingBelowTheDefaultToleranceFailsNoCheck() {
        Model model = HardGraph.LONG_WALKS.instance(4, 560).model(work);

        Trial.selector(
                        model,
                        10,
                        new Solvers(model.graph(), EngineKind.SPARSE, 1e-14, work, Routes.GAUSS_SEIDEL.settings))
                .greedy();

        assertThat(log).noneMatch(line -> line.contains("checks keep finding"));
    }

    @Test
    void aRoughCrossDoesNotPassForExactAfterAChangeToFactors() {
        Model model = Scenario.competitor(Shape.GRID.graph(1089, work)).model(work);
        Solvers solvers =
                new Solvers(model.graph(), EngineKind.SPARSE, 1e-10, work, Routes.SAMPLED_ELIMINATION.settings);
        Engine engine = Trial.engine(model, solvers);
        Engine dense = Trial.engine(model, new Solvers(model.graph(), EngineKind.DENSE, 1e-10, work));
        int first = engine.best(node -> true).node();

        assertThat(solvers.solver().factorise("the test asks for it")).isTrue();
        engine.add(first);
        dense.add(first);

        assertThat(engine.gains()).containsExactly(dense.gains(), within(1e-11 * Vectors.largest(dense.gains())));
    }
}
