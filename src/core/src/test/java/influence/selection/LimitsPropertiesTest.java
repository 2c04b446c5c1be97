package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import influence.bounds.Run;
import influence.bounds.relaxation.Relaxation;
import influence.bounds.relaxation.RelaxationSolver;
import influence.graph.Sets;
import influence.limits.Assignment;
import influence.limits.Limits;
import influence.model.Objective;
import influence.runtime.Deadline;
import influence.selection.greedy.SwapOptions;
import influence.selection.rounding.RelaxOptions;
import influence.testing.Instance;
import influence.testing.Oracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Prices, budgets, quotas, minimums and targets, mixed with closed groups and pins, against brute force. */
class LimitsPropertiesTest {
    private static final Instance.Features MESSY = new Instance.Features(3, true, true);

    private static List<Run> methods(Selector selector, Run greedy, long seed) {
        List<Run> methods = new ArrayList<>();
        methods.add(selector.tighten(greedy, Deadline.NEVER));
        methods.add(selector.swap(greedy, new SwapOptions(null, 100, (int) (seed & 1), seed)));
        if (selector.whyNotRelaxable() == null) {
            Relaxation relaxation = Relaxation.values()[Math.floorMod(seed, 3)];
            RelaxationSolver solver = RelaxationSolver.values()[(int) (seed >> 2 & 1)];
            methods.add(selector.relax(greedy, new RelaxOptions(relaxation, solver, null)));
        }
        return methods;
    }

    @Property(tries = 1200, seed = "1")
    void everySetIsAllowedEveryBoundHoldsAndOptimalIsOptimal(@ForAll long seed, @ForAll Trial.Route route) {
        assertBestIsFound(Instance.random(seed, 7, MESSY).limited(seed), seed, route);
    }

    @Property(tries = 1000, seed = "4")
    void theSameHoldsUnderMinimums(@ForAll long seed, @ForAll Trial.Route route) {
        Instance instance = Instance.random(seed, 7, MESSY);
        if (seed % 5 == 0 && instance.unopposed() && instance.objective == Objective.AUTO) {
            // Many closed groups, each of which needs a follower.
            instance.edges.removeIf(edge -> edge[0] > 1);
            instance.discount = 1.0;
            instance.k += 3;
        }
        if (meetsMinimums((seed % 4 == 0 ? instance : instance.limited(seed)).withMinimums(seed))) {
            assertBestIsFound(instance, seed, route);
        }
    }

    @Property(tries = 1500, seed = "6")
    void noSingleExchangeImprovesASwappedSetWithMinimums(@ForAll long seed) {
        Instance instance = Instance.random(seed, 6, Instance.Features.MILD).withMinimums(seed);
        // A follower who is pinned cuts off those behind it, who then only fill a minimum.
        Arrays.fill(instance.alpha, Double.POSITIVE_INFINITY);
        instance.edges.removeIf(edge -> edge[0] < edge[1] && seed % 2 == 0);
        if (!meetsMinimums(instance)) {
            return;
        }
        Trial trial = new Trial(instance, Trial.Route.DENSE);
        trial.start().ifPresent(greedy -> {
            Selection swapped = trial.swap(SwapOptions.DEFAULT);
            int[] set = swapped.followers();
            for (int out : set) {
                Arrays.stream(Sets.outside(instance.eligible(), Sets.of(set)))
                        .mapToObj(in -> Sets.with(Sets.without(set, out), in))
                        .filter(instance::allows)
                        .map(trial.oracle::objective)
                        .filter(Double::isFinite)
                        .forEach(other -> trial.assertAtMost(swapped.objective(), other));
            }
        });
    }

    private static boolean meetsMinimums(Instance instance) {
        boolean possible = new Oracle(instance, 1).allowedSets().findAny().isPresent();
        assertThat(instance.limits().allows()).as("%s", instance).isEqualTo(possible);
        return possible;
    }

    @Property(tries = 2000, seed = "5")
    void oneOfEachListCostsWhatTheCheapestSuchSetDoes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Instance instance = new Instance(9);
        instance.tenths = random.ints(9, 0, 9).toArray();
        instance.groups = random.ints(9, -1, 3).toArray();
        instance.maxPerGroup = 1 + random.nextInt(3);
        instance.k = 4 + random.nextInt(2);
        int[] listOf = random.ints(9, 0, 5).toArray();
        List<int[]> lists = IntStream.range(0, 4)
                .mapToObj(list -> IntStream.range(0, 9)
                        .filter(node -> listOf[node] == list)
                        .toArray())
                .filter(list -> list.length > 0)
                .toList();
        Limits limits = instance.withMinimums(seed).limits();

        List<int[]> sets = new Oracle(instance, 1)
                .allowedSets()
                .filter(set -> lists.stream().allMatch(list -> Sets.of(list).intersects(Sets.of(set))))
                .toList();
        ToDoubleFunction<int[]> leastWith = given -> sets.stream()
                .filter(set -> Sets.outside(given, Sets.of(set)).length == 0)
                .mapToDouble(set -> instance.tenthsOf(set) / 10.0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        Assignment assignment = new Assignment(limits, lists);

        int[] taken = {};
        assertThat(assignment.price()).as("%s", instance).isCloseTo(leastWith.applyAsDouble(taken), within(1e-9));
        for (int list = 0; list < lists.size(); list++) {
            IntToDoubleFunction prices = assignment.pricesFor(list);
            for (int node : lists.get(list)) {
                assertThat(limits.totalPrice(taken) + prices.applyAsDouble(node))
                        .as("%s", instance)
                        .isCloseTo(leastWith.applyAsDouble(Sets.with(taken, node)), within(1e-9));
            }
            int next = Sets.sample(lists.get(list), 1, random)[0];
            assignment.take(list, next);
            taken = Sets.with(taken, next);
        }
    }

    private static void assertBestIsFound(Instance instance, long seed, Trial.Route route) {
        Trial trial = new Trial(instance, route);
        Selector selector = trial.selector;
        trial.start().ifPresent(greedy -> {
            methods(selector, greedy, seed).forEach(trial::assertSound);
            if (instance.minimums != null && instance.objective != Objective.VARIANCE) {
                assertThat(instance.allows(trial.batched().followers()))
                        .as("%s", instance)
                        .isTrue();
            }
            for (Heuristic heuristic : Heuristic.values()) {
                assertThat(trial.instance.allows(selector.pick(heuristic, node -> false, seed)))
                        .isTrue();
            }
            Selection best =
                    trial.assertSound(selector.optimal(greedy, Deadline.NEVER, 0, new SwapOptions(null, 0, 0, 0)));
            trial.assertClose(best.objective(), trial.oracle.optimum());
            assertThat(best.guarantee()).as("%s", trial.instance).isEqualTo(1);
        });
    }

    @Property(tries = 1600, seed = "2")
    void aTargetIsReachedAtNoLessThanTheLeastPriceAndOptimalClosesTheGap(@ForAll long seed, @ForAll Trial.Route route) {
        Instance instance = Instance.random(seed, 7, MESSY);
        instance.k = Limits.NO_COUNT;
        if (seed % 3 != 0) {
            instance.limited(seed).budgetTenths = seed % 3 == 1 ? instance.budgetTenths : null;
        }
        if ((seed >> 20 & 7) < 3 && !meetsMinimums(instance.withMinimums(seed))) {
            return;
        }
        Oracle oracle = new Trial(instance, route).oracle;
        int[] some = Arrays.stream(instance.eligible())
                .filter(node -> (seed >> node + 8 & 1) == 0)
                .toArray();
        instance.target = Math.min(1e30, oracle.objective(some)) * (seed % 7 == 0 ? 0.5 : 1.001) + 1e-9;
        OptionalInt least = oracle.allowedSets()
                .filter(set -> oracle.objective(set) <= instance.target)
                .mapToInt(instance::tenthsOf)
                .min();
        Trial trial = new Trial(instance, route);
        Selector selector = trial.selector;
        trial.start().ifPresent(greedy -> {
            for (Run run : methods(selector, greedy, seed)) {
                try {
                    assertReaches(trial, run, least);
                } catch (MissedTarget missed) {
                    assertThat(missed.impossible() && least.isPresent())
                            .as("%s", instance)
                            .isFalse();
                }
            }
            Run optimal = selector.optimal(greedy, Deadline.NEVER, 0, new SwapOptions(null, 0, 0, 0));
            if (least.isEmpty()) {
                assertThatThrownBy(() -> selector.conclude(optimal))
                        .isInstanceOfSatisfying(
                                MissedTarget.class,
                                missed -> assertThat(missed.impossible()).isTrue());
                return;
            }
            Selection best = assertReaches(trial, optimal, least);
            assertThat(instance.tenthsOf(best.followers())).as("%s", instance).isEqualTo(least.getAsInt());
            assertThat((double) best.details().get("leastPrice")).isCloseTo(least.getAsInt() / 10.0, within(1e-12));
        });
    }

    private static Selection assertReaches(Trial trial, Run run, OptionalInt leastTenths) {
        Selection selection = trial.assertSound(run);
        trial.assertAtMost(trial.oracle.objective(selection.followers()), trial.instance.target);
        assertThat(run.bounds().leastPrice())
                .as("%s", trial.instance)
                .isLessThanOrEqualTo(leastTenths.orElseThrow() / 10.0 + 1e-9);
        return selection;
    }

    @Property(tries = 300, seed = "3")
    void unitPricesWithABudgetAreAPlainCount(@ForAll long seed) {
        Instance priced = Instance.random(seed, 8, MESSY);
        priced.tenths = IntStream.generate(() -> 1).limit(priced.n).toArray();
        priced.budgetTenths = priced.k;
        priced.k = Limits.NO_COUNT;
        new Trial(Instance.random(seed, 8, MESSY), Trial.Route.FACTORISATION)
                .start()
                .ifPresent(plain -> {
                    Selection budgeted = new Trial(priced, Trial.Route.FACTORISATION).greedy();
                    assertThat(budgeted.followers()).isEqualTo(plain.followers());
                    assertThat(budgeted.certificate()).isEqualTo(plain.certificate());
                });
    }

    /** Node 0 is heard by ten. Of the others, who are cheap, nobody hears anything. */
    private static Instance star(int starTenths) {
        Instance instance = new Instance(14);
        IntStream.rangeClosed(1, 10).forEach(fan -> instance.edges.add(new double[] {fan, 0, 1}));
        instance.tenths = IntStream.range(0, 14)
                .map(node -> node == 0 ? starTenths : node > 10 ? 1 : 1000)
                .toArray();
        instance.budgetTenths = starTenths;
        instance.k = Limits.NO_COUNT;
        return instance;
    }

    @Test
    void oneDearStarBeatsCheapNobodiesWithABetterRatio() {
        assertThat(new Trial(star(100), Trial.Route.DENSE).greedy().followers()).containsExactly(0);
    }

    @Test
    void swapExchangesOneFollowerForSeveral() {
        Instance instance = star(3);
        instance.preference[11] = instance.preference[12] = instance.preference[13] = 5;
        Selection swapped = new Trial(instance, Trial.Route.DENSE)
                .swap(new SwapOptions(new int[] {0}, SwapOptions.DEFAULT_MAX_CYCLES, 0, 0));
        // Three times 0.1 is more than 0.3 in binary.
        assertThat(swapped.followers()).containsExactly(11, 12, 13);
    }
}
