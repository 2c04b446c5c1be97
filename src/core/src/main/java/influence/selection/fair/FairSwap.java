package influence.selection.fair;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.bounds.FollowerSet;
import influence.bounds.Goal;
import influence.engines.scoring.Pick;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.runtime.Work;
import influence.selection.fair.WorstGroup.Evaluated;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.Swap;
import influence.selection.objective.Choice;
import influence.selection.objective.Descent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Greedy swapping on the soft maximum {@code t ln sum_g exp(J_g / t)} of the groups' mean costs. On the maximum itself, no single swap
 * helps two groups that tie. The temperature t falls in stages, and the fairest set on the way is kept.
 */
final class FairSwap {
    /** In units of a late pick's gain for its group. */
    private static final double[] TEMPERATURES = {1, 0.5, 0.25, 0.125};

    private final WorstGroup function;
    private final Limits limits;
    private final double unit;
    private final Work work;
    private Evaluated current;
    private Evaluated best;
    private double temperature;
    private int cycles;
    private double shortfall;

    FairSwap(WorstGroup function, Limits limits, double unit, int[] start, Work work) {
        this.function = function;
        this.limits = limits;
        this.unit = unit;
        this.work = work;
        current = function.evaluate(start);
        best = current;
    }

    Descent.Result descend(int maxCycles) {
        int stage = 0;
        while (cycles < maxCycles && stage < TEMPERATURES.length) {
            temperature = TEMPERATURES[stage] * unit;
            stage += cycle() ? 0 : 1;
        }
        return new Descent.Result(
                new FollowerSet(best.followers(), best.means().worst()),
                stage == TEMPERATURES.length,
                cycles,
                shortfall);
    }

    /** Returns whether the set changed. */
    private boolean cycle() {
        cycles++;
        Evaluated before = current;
        for (int place = 0; place < before.followers().length; place++) {
            work.progress("swap cycle " + cycles, place, before.followers().length);
            int old = before.followers()[place];
            int[] others = Sets.without(current.followers(), old);
            refill(
                    function.evaluate(Sets.with(others, Swap.fillers(function.problem(), limits, others, old))),
                    limits.budgeted() ? Limits.NO_COUNT : 1);
        }
        refill(current, Limits.NO_COUNT);
        return current != before;
    }

    /** Adds up to {@code most} followers to the others, and goes on from the result if that is better. */
    private void refill(Evaluated others, int most) {
        for (Greedy.Task task : Greedy.Task.within(limits).variants()) {
            Evaluated grown = others;
            for (int count = 0; count < most; count++) {
                Pick pick = next(grown, task.perPrice());
                if (pick == null) {
                    break;
                }
                shortfall = Math.max(shortfall, pick.shortfall());
                grown = function.evaluate(Sets.with(grown.followers(), pick.node()));
            }
            best = grown.means().fairerThan(best.means()) ? grown : best;
            current = softMaximum(grown.means())
                            < softMaximum(current.means())
                                    - Margins.EQUAL * current.means().worst()
                    ? grown
                    : current;
        }
    }

    /** The best pick for the mean of the groups by the soft maximum's gradient. */
    private @Nullable Pick next(Evaluated from, boolean perPrice) {
        Limits remaining = limits.after(from.followers());
        double top = highestOpen(from.means());
        if (remaining.places() == 0 || top == Double.NEGATIVE_INFINITY) {
            return null;
        }
        return function.weightedBy(weights(from.means(), top))
                .best(from.followers(), new Choice(remaining, Goal.BEST, node -> true, perPrice, 1, null));
    }

    /** Of the groups that can still be helped. One that cannot would drown the others. */
    private double highestOpen(GroupCosts means) {
        int group = means.worstAmong(other -> !function.atFloor(means, other));
        return group < 0 ? Double.NEGATIVE_INFINITY : means.byGroup()[group];
    }

    private double[] weights(GroupCosts means, double top) {
        return Vectors.of(
                means.byGroup().length,
                group -> function.atFloor(means, group)
                        ? 0
                        : Math.exp(Math.min(0, means.byGroup()[group] - top) / temperature));
    }

    private double softMaximum(GroupCosts means) {
        double top = highestOpen(means);
        return top == Double.NEGATIVE_INFINITY
                ? top
                : top
                        + temperature
                                * Math.log(Arrays.stream(weights(means, top)).sum());
    }
}
