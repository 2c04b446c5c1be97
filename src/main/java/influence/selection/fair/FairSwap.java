package influence.selection.fair;

import influence.algebra.Margins;
import influence.bounds.FollowerSet;
import influence.bounds.Goal;
import influence.bounds.Sets;
import influence.engines.scoring.Pick;
import influence.limits.Limits;
import influence.runtime.Deadline;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.Swap;
import influence.selection.greedy.SwapOptions;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Swaps on a soft maximum of the groups' levels. On the maximum itself, no single swap helps two groups that tie. The softness
 * falls in stages, and the fairest set on the way is kept.
 */
public final class FairSwap {
    /** In units of what a late pick takes off its group's level. */
    private static final double[] SOFTNESS = {1, 0.5, 0.25, 0.125};

    private final Greedy greedy;
    private final Gauge gauge;
    private final SwapOptions options;
    private final double unit;
    private int cycles;
    private boolean settled = true;
    private double shortfall;

    private record Found(int[] followers, Levels levels) {}

    /** {@code unit} is about what a late pick takes off its group's level. */
    public FairSwap(Greedy greedy, Gauge gauge, SwapOptions options, double unit) {
        this.greedy = greedy;
        this.gauge = gauge;
        this.options = options;
        this.unit = unit;
    }

    /** A set that reaches a target is made cheaper, while swaps reach it again. */
    public Swap.Result run(int[] start, Limits limits, Goal goal) {
        Found best = found(start);
        best = goal.reachedBy(best.levels.worst()) ? best : restarting(best, limits);
        while (goal.reachedBy(best.levels.worst()) && limits.totalPrice(best.followers) > 0) {
            Limits cheaper = limits.costingAtMost(best.followers, true);
            Found next = restarting(found(cheaper.firstThatFit(best.followers)), cheaper);
            if (!goal.reachedBy(next.levels.worst())) {
                break;
            }
            best = next;
        }
        return new Swap.Result(new FollowerSet(best.followers, best.levels.worst()), settled, cycles, shortfall);
    }

    private Found found(int[] followers) {
        return new Found(followers, gauge.at(followers));
    }

    private Found restarting(Found start, Limits limits) {
        Found best = new Descent(start, limits).run();
        SplittableRandom random = new SplittableRandom(options.seed());
        for (int restart = 0; restart < options.restarts(); restart++) {
            int[] shaken = new Swap(greedy, limits, Deadline.NEVER).shaken(best.followers, random);
            Found next = new Descent(found(shaken), limits).run();
            best = next.levels.fairerThan(best.levels) ? next : best;
        }
        return best;
    }

    private final class Descent {
        private final Limits limits;
        private Found current;
        private Found best;
        private double softness;

        Descent(Found start, Limits limits) {
            this.limits = limits;
            current = start;
            best = start;
        }

        Found run() {
            int stage = 0;
            for (int cycle = 0; cycle < options.maxCycles() && stage < SOFTNESS.length; cycle++) {
                softness = SOFTNESS[stage] * unit;
                stage += cycle() ? 0 : 1;
            }
            settled &= stage == SOFTNESS.length;
            return best;
        }

        /** Returns whether the set changed. */
        private boolean cycle() {
            cycles++;
            Found before = current;
            for (int place = 0; place < before.followers.length; place++) {
                greedy.work().progress("swap cycle " + cycles, place, before.followers.length);
                int[] others = Sets.without(current.followers, before.followers[place]);
                refill(
                        found(Sets.with(
                                others,
                                new Swap(greedy, limits, Deadline.NEVER).fillers(others, before.followers[place]))),
                        limits.budgeted() ? Limits.NO_COUNT : 1);
            }
            refill(found(current.followers), Limits.NO_COUNT);
            return current != before;
        }

        /** Adds up to {@code most} to the engine's followers, and goes on from the result if that is better. */
        private void refill(Found others, int most) {
            for (boolean perPrice : Goal.BEST.pricesMatter(limits) ? List.of(false, true) : List.of(false)) {
                Found grown = perPrice ? found(others.followers) : others;
                for (int count = 0; count < most; count++) {
                    Pick pick = next(grown, perPrice);
                    if (pick == null) {
                        break;
                    }
                    shortfall = Math.max(shortfall, pick.shortfall());
                    grown = found(Sets.with(grown.followers, pick.node()));
                }
                best = grown.levels.fairerThan(best.levels) ? grown : best;
                current = softMaximum(grown.levels) < softMaximum(current.levels) - Margins.TIE * current.levels.worst()
                        ? grown
                        : current;
            }
        }

        private @Nullable Pick next(Found from, boolean perPrice) {
            Limits room = limits.after(from.followers);
            double top = highestOpen(from.levels);
            if (room.places() == 0 || top == Double.NEGATIVE_INFINITY) {
                return null;
            }
            gauge.aimAt(weights(from.levels, top));
            greedy.engine().expect(1);
            return greedy.next(Greedy.Task.within(room, perPrice), room);
        }

        /** Of the groups that can still be helped. One that cannot would drown the others. */
        private double highestOpen(Levels levels) {
            int group = levels.worstAmong(other -> !gauge.atFloor(levels, other));
            return group < 0 ? Double.NEGATIVE_INFINITY : levels.byGroup()[group];
        }

        private double[] weights(Levels levels, double top) {
            return IntStream.range(0, levels.byGroup().length)
                    .mapToDouble(group -> gauge.atFloor(levels, group)
                            ? 0
                            : Math.exp(Math.min(0, levels.byGroup()[group] - top) / softness))
                    .toArray();
        }

        private double softMaximum(Levels levels) {
            double top = highestOpen(levels);
            return top == Double.NEGATIVE_INFINITY
                    ? top
                    : top
                            + softness
                                    * Math.log(
                                            Arrays.stream(weights(levels, top)).sum());
        }
    }
}
