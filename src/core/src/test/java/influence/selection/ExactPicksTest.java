package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Run;
import influence.engines.Engine;
import influence.engines.scoring.Pick;
import influence.model.Model;
import influence.runtime.Host;
import influence.runtime.Memory;
import influence.runtime.Work;
import influence.testing.HardGraph;
import influence.testing.Instance;
import influence.testing.Routes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every pick and every bound of the sparse routes, judged by dense gains, where an iteration's own estimate misleads. */
class ExactPicksTest {
    private static final int K = 10;

    @AutoClose
    private final Work work = new Work(Host.NONE, 2);

    private Solvers solvers(Model model, EngineKind engine, Routes routes) {
        return new Solvers(model.graph(), engine, Accuracy.DEFAULT_TOLERANCE, work, routes.settings);
    }

    private Selector selector(Model model, EngineKind engine, Routes routes) {
        return Trial.selector(model, K, solvers(model, engine, routes));
    }

    private Engine engine(Model model, EngineKind engine, Routes routes) {
        return Trial.engine(model, solvers(model, engine, routes));
    }

    @ParameterizedTest
    @CsvSource({
        "WEAKLY_TIED_CLIQUES, 0, 560",
        "WEAKLY_TIED_CLIQUES, 56, 800",
        "DIRECTED_COMMUNITIES, 7, 800",
        "DIRECTED_COMMUNITIES, 14, 800",
        "DIRECTED_COMMUNITIES, 3, 1500",
        "HEAVY_TAILED_WEIGHTS, 1, 560",
        "HEAVY_TAILED_WEIGHTS, 11, 560",
        "HEAVY_TAILED_WEIGHTS, 40, 800",
        "LONG_WALKS, 16, 800",
        "LONG_WALKS, 30, 800"
    })
    @Tag("slow")
    void noRoutePrunesTheWinner(HardGraph graph, long seed, int mostNodes) {
        Model model = graph.instance(seed, mostNodes).model(work);
        Engine judge = engine(model, EngineKind.DENSE, Routes.BY_GRAPH);
        List<Engine> routes = Arrays.stream(Routes.values())
                .map(route -> engine(model, EngineKind.SPARSE, route))
                .toList();
        Memory memory = work.memory("a test");
        for (int rank = 1; rank <= K; rank++) {
            double[] gains = judge.finite() ? judge.solution(memory).gains(memory) : null;
            Pick best = judge.best(node -> true);
            for (Engine engine : routes) {
                engine.expect(K + 1 - rank);
                int picked = engine.best(node -> true).node();
                if (gains == null) {
                    assertThat(judge.best(node -> node == picked).leastLeft())
                            .isCloseTo(best.leastLeft(), withinPercentage(200 * Margins.EQUAL));
                } else {
                    assertThat(gains[picked])
                            .as("rank %d", rank)
                            .isCloseTo(best.gain(), withinPercentage(200 * Margins.EQUAL));
                    double[] bounds = engine.gains();
                    assertThat(IntStream.range(0, gains.length)
                                    .mapToDouble(node -> gains[node] - bounds[node])
                                    .max()
                                    .orElseThrow())
                            .as("how far a bound is below its gain at rank %d", rank)
                            .isLessThan(10 * Margins.EQUAL * best.gain());
                }
                engine.add(best.node());
            }
            judge.add(best.node());
        }
    }

    @ParameterizedTest
    @EnumSource
    void weaklyTiedCliquesGetTheDensePicks(Routes routes) {
        Instance instance = HardGraph.cliques(520, 20, 1e-4);
        instance.discount = 0.9999;
        Model model = instance.model(work);
        Arrays.fill(instance.alpha, model.graph().unit());
        int[] picks = selector(model, EngineKind.SPARSE, routes).greedy().followers();
        assertThat(picks)
                .isEqualTo(selector(model, EngineKind.DENSE, routes).greedy().followers());
        assertThat(picks[7]).isEqualTo(511);
    }

    /** The baseline is then the best set itself, so there is no improvement of which a share could be missed. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-10, 1e-7})
    void theBestSingleFollowerHasTheGuaranteeOne(double tolerance) {
        Instance instance = HardGraph.cliques(540, 20, 4e-4);
        IntStream.range(1, 27).forEach(clique -> instance.link(20 * clique - 1, 20 * clique + 1, 4e-4));
        Model model = instance.model(work);
        assertThat(model.discount()).isEqualTo(1);
        for (Routes routes : Routes.values()) {
            Solvers solvers = new Solvers(model.graph(), EngineKind.SPARSE, tolerance, work, routes.settings);
            Selector selector = Trial.selector(model, 1, solvers);
            Run greedy = selector.greedy();
            assertThat(greedy.certificate().guarantee()).isEqualTo(1);
            int[] worse = {greedy.followers()[0] < 270 ? 538 : 2};
            double objective = selector.objectiveOf(worse);
            assertThat(greedy.bounds()
                            .certify(greedy.baseline(), objective, selector.improvement(greedy, worse, objective))
                            .guarantee())
                    .isZero();
        }
    }

    @Test
    void anErrorAboveItsEstimateIsFoundAndLogged() {
        List<String> log = new ArrayList<>();
        try (Work logging = new Work(
                new Host() {
                    @Override
                    public void log(String message) {
                        log.add(message);
                    }
                },
                1)) {
            Model model = HardGraph.HEAVY_TAILED_WEIGHTS.instance(10, 560).model(logging);
            Trial.selector(
                            model,
                            K,
                            new Solvers(model.graph(), EngineKind.SPARSE, 1e-10, logging, Routes.GAUSS_SEIDEL.settings))
                    .greedy();
        }
        assertThat(log).anyMatch(line -> line.startsWith("solving more accurately"));
    }

    @ParameterizedTest
    @EnumSource
    void anotherPreferenceKeepsTheFollowersAndChangesThePick(Trial.Route route) {
        Instance path = Instance.undirectedPath(9);
        Engine engine = new Trial(path, route).engine();
        engine.add(4);
        assertThat(engine.best(node -> true).node()).isLessThan(4);

        Arrays.setAll(path.preference, node -> node == 8 ? 1 : 0);
        engine.prefer(path.preference);

        Trial other = new Trial(path, route);
        Pick pick = engine.best(node -> true);
        assertThat(pick.node()).isEqualTo(8);
        other.assertClose(engine.objective(), other.oracle.objective(4));
        other.assertClose(engine.objective() - pick.gain(), other.oracle.objective(4, 8));
    }
}
