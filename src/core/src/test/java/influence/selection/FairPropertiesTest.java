package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import influence.bounds.Run;
import influence.model.FairGroups;
import influence.runtime.InfluenceException;
import influence.selection.greedy.SwapOptions;
import influence.testing.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The worst-off group, under every limit and with overlapping groups, against the update rule and brute force. */
class FairPropertiesTest {
    private static final class Case {
        final Instance instance;
        final Trial trial;
        final List<int[]> partitions = new ArrayList<>();
        final List<FairGroups.Name> names = new ArrayList<>();

        Case(long seed, Trial.Route route) {
            instance = Instance.random(seed, 7, new Instance.Features(3, true, false));
            if (seed % 3 != 0) {
                instance.limited(seed);
            }
            if ((seed >> 4 & 3) == 0) {
                instance.withMinimums(seed);
            }
            trial = new Trial(instance, route);
            SplittableRandom random = new SplittableRandom(seed + 2);
            for (String property : random.nextBoolean() ? List.of("a") : List.of("a", "b")) {
                partitions.add(IntStream.range(0, instance.n)
                        .map(node -> instance.preference[node] == 0 || (node > 0 && random.nextInt(8) == 0)
                                ? FairGroups.NONE
                                : number(new FairGroups.Name(property, random.nextInt(3))))
                        .toArray());
            }
        }

        private int number(FairGroups.Name name) {
            if (!names.contains(name)) {
                names.add(name);
            }
            return names.indexOf(name);
        }

        double level(int group, int... set) {
            double[] costs = trial.oracle.costs(set);
            int[] members = IntStream.range(0, instance.n)
                    .filter(node -> partitions.stream().anyMatch(groupOf -> groupOf[node] == group))
                    .toArray();
            return Arrays.stream(members)
                            .mapToDouble(node -> instance.preference[node] * costs[node])
                            .sum()
                    / Arrays.stream(members)
                            .mapToDouble(node -> instance.preference[node])
                            .sum();
        }

        double worst(int... set) {
            return IntStream.range(0, names.size())
                    .mapToDouble(group -> level(group, set))
                    .max()
                    .orElseThrow();
        }

        double optimum() {
            return trial.oracle.allowedSets().mapToDouble(this::worst).min().orElseThrow();
        }

        /** Greedy's run and swap's, unless the call is rightly refused. */
        void forRuns(long seed, BiConsumer<Selector, Run> check) {
            FairGroups groups = new FairGroups(partitions, names, trial.model.preference());
            Selector selector;
            Run greedy;
            try {
                selector =
                        new Selector(trial.model, groups, trial.limits, instance.goal(), trial.solvers, Tuning.DEFAULT);
                greedy = selector.greedy();
            } catch (MissedTarget missed) {
                assertThat(optimum()).isGreaterThan(instance.target);
                return;
            } catch (InfluenceException refusal) {
                if (refusal.getMessage().contains("finite objective")) {
                    assertThat(trial.oracle.objective()).isInfinite();
                } else {
                    trial.assertClose(optimum(), worst());
                }
                return;
            }
            Run swapped = selector.swap(greedy, new SwapOptions(null, 100, (int) (seed & 1), seed));
            if (instance.target == null) {
                trial.assertAtMost(swapped.objective(), greedy.objective());
            }
            List.of(greedy, swapped).forEach(run -> check.accept(selector, run));
        }

        void assertSound(Selection selection) {
            int[] followers = selection.followers();
            assertThat(followers).doesNotHaveDuplicates();
            assertThat(instance.allows(followers)).as("%s", instance).isTrue();
            for (int rank = 0; rank <= followers.length; rank++) {
                trial.assertClose(selection.ranking().objectives()[rank], worst(Arrays.copyOf(followers, rank)));
                trial.assertClose(
                        selection.everyone().objectives()[rank],
                        trial.oracle.objective(Arrays.copyOf(followers, rank)));
            }
            int named = names.indexOf(new FairGroups.Name(
                    (String) selection.details().get("worstGroupProperty"),
                    selection.details().get("worstGroup")));
            trial.assertClose(level(named, followers), worst(followers));
            trial.assertAtMost(selection.lowerBound(), optimum());
        }
    }

    @Property(tries = 700, seed = "1")
    void everyLimitIsMetAndNoBoundPassesTheOptimum(@ForAll long seed, @ForAll Trial.Route route) {
        Case fair = new Case(seed, route);
        Assume.that(fair.trial.limits.allows());
        fair.forRuns(seed, (selector, run) -> {
            fair.assertSound(selector.conclude(run));
            run.bounds().values().values().forEach(bound -> fair.trial.assertAtMost(bound, fair.optimum()));
        });
    }

    @Property(tries = 400, seed = "2")
    void aTargetIsForTheWorstGroupAndItsLeastPriceHolds(@ForAll long seed, @ForAll Trial.Route route) {
        Case fair = new Case(seed, route);
        Assume.that(fair.trial.limits.allows() && Double.isFinite(fair.trial.oracle.objective()));
        double target = 0.7 * fair.optimum() + 0.3 * fair.worst() + 1e-7;
        fair.instance.target = target;
        int least = fair.trial
                .oracle
                .allowedSets()
                .filter(set -> fair.worst(set) <= target)
                .mapToInt(fair.instance::tenthsOf)
                .min()
                .orElseThrow();
        fair.forRuns(seed, (selector, run) -> {
            assertThat(run.bounds().leastPrice()).as("%s", fair.instance).isLessThanOrEqualTo(least / 10.0 + 1e-9);
            if (run.objective() <= target) {
                fair.assertSound(selector.conclude(run));
            } else {
                assertThatThrownBy(() -> selector.conclude(run))
                        .isInstanceOfSatisfying(
                                MissedTarget.class,
                                missed -> assertThat(missed.impossible()).isFalse());
            }
        });
    }
}
