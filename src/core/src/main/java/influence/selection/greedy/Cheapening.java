package influence.selection.greedy;

import influence.bounds.FollowerSet;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.graph.Sets;
import influence.graph.Top;
import influence.limits.Limits;
import influence.selection.objective.Descent;
import java.util.Arrays;

/**
 * Lowers the price of a set that reaches its target. Trimming and the choice of whom to drop judge the followers one by one, so they
 * are kept for supermodular functions: where two groups tie for the worst, no single follower shows its value.
 */
public record Cheapening(Greedy greedy, Limits limits, Goal goal) {
    /** Greedy's last pick may overshoot, so a cheaper one takes its place while that will do; then the needless ones go. */
    public int[] trim(int[] followers) {
        return greedy.function().supermodular() ? trim(Sets.EMPTY, followers) : followers;
    }

    /** Trims some followers while others are kept. Returns what remains of them. */
    int[] trim(int[] kept, int[] revisable) {
        int[] best = revisable;
        for (boolean cheaper = best.length > 0; cheaper; ) {
            int[] others = Arrays.copyOf(best, best.length - 1);
            double highestPrice = limits.price(best[others.length]);
            Limits remaining = limits.after(kept).after(others);
            Ranking last = greedy.extend(
                    Sets.with(kept, others),
                    Greedy.Task.within(limits)
                            .towards(goal)
                            .among(node -> limits.price(node) < highestPrice)
                            .upTo(1));
            cheaper = last.followers().length == 1
                    && goal.reachedBy(last.objective())
                    && remaining.fullPrice(last.followers()) < remaining.fullPrice(best[others.length]);
            best = cheaper ? Sets.with(others, last.followers()) : best;
        }
        int[] byFallingPrice = Sets.sorted(best, node -> -limits.price(node));
        for (int place = 0; place < byFallingPrice.length; place++) {
            int[] later = Arrays.copyOfRange(byFallingPrice, place, byFallingPrice.length);
            if (goal.reachedBy(greedy.function().valueWithout(Sets.with(kept, best), later[0], later))) {
                best = Sets.without(best, later[0]);
            }
        }
        return best;
    }

    /** Searches within a lower price, again and again, while that reaches the target too. */
    public Descent.Result bySwaps(Descent.Result reached, Restarts search) {
        Descent.Result best = reached;
        int cycles = reached.cycles();
        while (limits.totalPrice(best.set().nodes()) > 0 && !search.deadline().passed()) {
            Limits cheaper = limits.costingAtMost(best.set().nodes(), true);
            Descent.Result found =
                    search.run(cheaper.firstThatFit(withoutWeakest(best.set().nodes())), cheaper);
            cycles += found.cycles();
            if (!goal.reachedBy(found.set().objective())) {
                break;
            }
            int[] trimmed = trim(found.set().nodes());
            best = new Descent.Result(
                    new FollowerSet(trimmed, greedy.function().value(trimmed)),
                    found.settled(),
                    cycles,
                    found.shortfall());
        }
        return new Descent.Result(best.set(), best.settled(), cycles, best.shortfall());
    }

    /** Without the follower whose loss is lowest for its price. */
    private int[] withoutWeakest(int[] followers) {
        if (!greedy.function().supermodular()) {
            return followers;
        }
        double[] scores =
                Losses.of(greedy.function(), followers, place -> greedy.work().checkpoint());
        Arrays.setAll(scores, place -> -scores[place] / limits.price(followers[place]));
        int[] weakest = Top.of(scores, 1, Double.NEGATIVE_INFINITY, place -> limits.price(followers[place]) > 0);
        return Sets.without(followers, followers[weakest.length > 0 ? weakest[0] : 0]);
    }
}
