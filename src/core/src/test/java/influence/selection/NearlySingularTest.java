package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.algebra.Accuracy;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Run;
import influence.engines.scoring.Pick;
import influence.graph.Graph;
import influence.graph.Sets;
import influence.model.Model;
import influence.model.NodeValues;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.selection.greedy.SwapOptions;
import influence.testing.Instance;
import influence.testing.Routes;
import influence.testing.Scenario;
import influence.testing.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One weak or rarely heard competitor, where walks last from thousands to 1e30 steps. */
class NearlySingularTest {
    /**
     * A well-mixed core, and a ladder that leads away from it. Each rung mostly listens back down, so the top is visited ever more
     * rarely. The competitor has the top, or some other node.
     */
    private static Instance ladder(long seed, int core, int rungs) {
        SplittableRandom random = new SplittableRandom(seed);
        Instance instance = new Instance(core + rungs);
        for (int node = 0; node < instance.n; node++) {
            double up = Math.pow(10, -random.nextDouble(0.5, 4));
            instance.edges.add(
                    new double[] {node, (node + 1) % instance.n, node >= core - 1 && node < instance.n - 1 ? up : 1});
            for (int tie = 0; tie < (node < core ? 4 : 2); tie++) {
                instance.edges.add(
                        new double[] {node, random.nextInt(node < core ? core : node), random.nextDouble(0.2, 2)});
            }
            instance.alpha[node] = seed % 3 == 0 ? Double.POSITIVE_INFINITY : random.nextDouble(0.5, 2);
        }
        int rival = seed % 4 == 1 ? random.nextInt(instance.n) : instance.n - 1;
        instance.beta[rival] = Math.pow(10, -random.nextInt(8));
        instance.candidates.clear(rival);
        if (seed % 5 == 0) {
            // A second leak that is as rarely reached, so that the opinions hang on the ratio of the two.
            instance.stubbornness[instance.n - 2] = instance.beta[rival];
            instance.initial[instance.n - 2] = 0.7;
        }
        instance.k = 3;
        return instance;
    }

    @Property(tries = 240, seed = "36")
    void eachPickIsTheBestAndEveryBoundHolds(@ForAll long seed, @ForAll Trial.Route route) {
        Instance instance = ladder(seed, 3, 2 + Math.floorMod(seed >> 3, 6));
        Trial trial = new Trial(instance, route);
        Run greedy = trial.selector.greedy();
        Selection selection = trial.assertSound(greedy);

        trial.assertClose(selection.baseline(), trial.oracle.objective());
        for (int rank = 0; rank < selection.followers().length; rank++) {
            int[] before = Arrays.copyOf(selection.followers(), rank);
            for (int other : instance.eligible()) {
                trial.assertAtMost(
                        selection.ranking().objectives()[rank + 1], trial.oracle.objective(Sets.with(before, other)));
            }
        }
        trial.assertSound(trial.selector.swap(greedy, SwapOptions.DEFAULT));
    }

    @ParameterizedTest
    @ValueSource(longs = {2, 3, 5, 7, 10, 13})
    @Tag("slow")
    void iterationGivesTheDensePicksWithoutFactorising(long seed) {
        Instance instance = ladder(seed, 600, 12);
        instance.k = seed == 7 ? 1 : 5;
        Trial dense = new Trial(instance, Trial.Route.DENSE);
        Trial sparse = new Trial(instance, Routes.AS_IF_LARGE);
        Selection expected = dense.greedy();

        for (Selection found : List.of(sparse.greedy(), sparse.batched(), sparse.swap(SwapOptions.DEFAULT))) {
            assertThat(found.followers()[0]).isEqualTo(expected.followers()[0]);
            assertThat(found.baseline()).isCloseTo(expected.baseline(), withinPercentage(1e-6));
            assertThat(found.objective()).isLessThan(expected.objective() * (1 + 1e-8));
            assertThat(found.details()).doesNotContainKey("shortfall");
        }
        assertThat(sparse.solvers.solver().traits().direct()).isFalse();
        assertThat(sparse.solvers.warnings()).isEmpty();
    }

    @Test
    void byPriceTheBestOfTheCheapestIsPicked() {
        Instance instance = ladder(2, 600, 12);
        instance.tenths =
                IntStream.range(0, instance.n).map(node -> 1 + node % 3).toArray();
        instance.budgetTenths = 3;
        Trial sparse = new Trial(instance, Trial.Route.FACTORISATION);

        Pick pick = sparse.engine().bestPerPrice(node -> true, node -> instance.tenths[node]);

        assertThat(pick.node())
                .isEqualTo(new Trial(instance, Trial.Route.DENSE)
                        .engine()
                        .best(node -> node % 3 == 0)
                        .node());
        assertThat(pick.shortfall()).isZero();
        assertThat(sparse.solvers.effort().solves()).isLessThan(60);
    }

    /** Walks of some ten million steps, where a hub's rounding stalls the iteration or fails a check. */
    @ParameterizedTest
    @ValueSource(ints = {4310, 22590, 23173})
    @Tag("slow")
    void aStalledIterationIsGroundedAndNotFactorised(int follower) {
        Work work = new Work(Host.NONE, 2);
        Graph whole = Shared.graph("epinions");
        Graph graph = whole.induced(whole.components(work).largest(), work);
        double[] trust = new double[graph.nodeCount()];
        trust[follower] = 1;
        Model model = Scenario.withCompetitor(graph, NodeValues.of(trust)).model(work);
        Solvers solvers = new Solvers(graph, EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work);
        try (work;
                Selector selector = Trial.selector(model, 20, solvers)) {
            assertThat(selector.greedy().shortfall()).isZero();
            assertThat(solvers.solver().traits().direct()).isFalse();
        }
    }
}
