package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.algebra.Margins;
import influence.graph.Sets;
import influence.runtime.Deadline;
import influence.selection.greedy.Swap;
import influence.selection.greedy.SwapOptions;
import influence.selection.objective.SetFunction;
import influence.testing.Instance;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SwapPropertiesTest {
    private static Instance any(long seed) {
        return Instance.random(seed, 7, Instance.Features.ALL);
    }

    private static int[] randomStart(Instance instance, long seed) {
        return Sets.sample(instance.eligible(), instance.k, new SplittableRandom(seed));
    }

    @Property(tries = 300, seed = "1")
    void oneCycleFromNothingIsGreedy(@ForAll long seed, @ForAll Trial.Route route) {
        Trial trial = new Trial(any(seed), route);
        trial.start().ifPresent(greedy -> {
            assertThat(trial.swapper(trial.function()).cycle(new int[0])).isEqualTo(greedy.followers());
        });
    }

    @Property(tries = 1000, seed = "2")
    void noCycleRaisesTheObjectiveAndTheEngineDoesNotDrift(@ForAll long seed, @ForAll Trial.Route route) {
        Trial trial = new Trial(any(seed), route);
        trial.start().ifPresent(greedy -> {
            SetFunction function = trial.function();
            Swap swap = trial.swapper(function);
            for (int restart = 0; restart < 6; restart++) {
                int[] followers = function.problem().standIns(randomStart(trial.instance, seed + restart));

                for (int cycle = 0; cycle < 2; cycle++) {
                    double before = trial.oracle.objective(followers);
                    followers = swap.cycle(followers);
                    trial.assertAtMost(trial.oracle.objective(followers), before);
                    trial.assertClose(function.value(followers), trial.oracle.objective(followers));
                }
            }
        });
    }

    /** On these, a follower's update was made from its own earlier one, and the objective ended up to 22 times too high. */
    @ParameterizedTest
    @ValueSource(longs = {-920, -128, -37, 396})
    void swappingTheSameFollowersOverAndOverLeavesNoDrift(long seed) {
        noCycleRaisesTheObjectiveAndTheEngineDoesNotDrift(seed, Trial.Route.DENSE);
    }

    @Property(tries = 800, seed = "3")
    void inTheEndNoSingleExchangeImproves(@ForAll long seed, @ForAll Trial.Route route) {
        Trial trial = new Trial(any(seed), route);
        SwapOptions options = new SwapOptions(randomStart(trial.instance, seed), 100, (int) (seed & 1) * 3, seed);
        trial.start().map(greedy -> trial.selector.swap(greedy, options)).ifPresent(selection -> {
            trial.assertSound(selection);
            for (int leaving : selection.followers()) {
                int[] others = Arrays.stream(selection.followers())
                        .filter(node -> node != leaving)
                        .toArray();

                for (int joining : trial.instance.eligible()) {
                    double exchanged = trial.oracle.objective(Sets.with(others, joining));
                    trial.assertAtMost(selection.objective(), exchanged * (1 + 2 * Margins.EQUAL));
                }
            }
        });
    }

    @Test
    void optimalStartsFromTheBestRestartNotTheLast() {
        String digits = "385479927843383995752427672297397392";
        Instance ring = new Instance(36);
        int[][] chords = {{3, 25}, {34, 25}, {0, 28}, {0, 14}};
        for (int e = 0; e < 40; e++) {
            int[] ends = e < 36 ? new int[] {e, (e + 1) % 36} : chords[e - 36];
            double weight = e < 36 ? digits.charAt(e) - '0' : 10;
            ring.edges.add(new double[] {ends[0], ends[1], weight});
            ring.edges.add(new double[] {ends[1], ends[0], weight});
        }
        Arrays.fill(ring.alpha, 50);
        ring.k = 6;
        SwapOptions options = new SwapOptions(null, 100, 5, 0);
        double swapped = new Trial(ring, Trial.Route.DENSE).swap(options).objective();
        assertThat(swapped).isCloseTo(5.695, within(5e-4));
        Selector selector = new Trial(ring, Trial.Route.DENSE).selector;
        assertThat(selector.optimal(selector.greedy(), Deadline.NEVER, 0.01, options)
                        .objective())
                .isLessThanOrEqualTo(swapped + 1e-12);
    }

    @ParameterizedTest
    @EnumSource
    void onThePathOfFiveSwapBeatsGreedy(Trial.Route route) {
        Instance path = Instance.undirectedPath(5);
        path.k = 2;
        Trial trial = new Trial(path, route);
        // Iteration's tolerance is relative to the largest cost, not absolute.
        double error = route.iterates() ? 1e-8 : 1e-10;
        assertThat(trial.greedy().objective()).isCloseTo(17.0 / 3, within(error));
        Selection swapped = trial.swap(SwapOptions.DEFAULT);
        assertThat(swapped.objective()).isCloseTo(4.6, within(error));
        assertThat(swapped.followers()).containsExactlyInAnyOrder(1, 3);
        assertThat(swapped.lowerBound()).isLessThanOrEqualTo(4.6);
    }
}
