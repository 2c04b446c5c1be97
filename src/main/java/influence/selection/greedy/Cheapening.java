package influence.selection.greedy;

import influence.bounds.FollowerSet;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Sets;
import influence.engines.Engine;
import influence.graph.Top;
import influence.limits.Limits;
import influence.runtime.Deadline;
import java.util.Arrays;
import java.util.Comparator;

/** Lowers the price of a set that reaches the target. */
public record Cheapening(Greedy greedy, Limits limits, Goal goal) {
    /** Greedy's last pick may overshoot, so a cheaper one takes its place while that will do; then the needless ones go. */
    public FollowerSet trim(FollowerSet reached) {
        int[] nodes = trim(new int[0], reached.nodes());
        return new FollowerSet(nodes, greedy.engine().objective());
    }

    /** The same for some followers beside others that are kept. Returns what remains of them, and leaves the engine at the whole set. */
    int[] trim(int[] kept, int[] revisable) {
        Engine engine = greedy.engine();
        int[] best = revisable;
        for (boolean cheaper = best.length > 0; cheaper; ) {
            int[] others = Arrays.copyOf(best, best.length - 1);
            double dearest = limits.price(best[others.length]);
            engine.moveTo(Sets.with(kept, others));
            Limits room = limits.after(kept).after(others);
            Ranking last = greedy.extend(Greedy.Task.within(room, false)
                    .towards(goal)
                    .among(node -> limits.price(node) < dearest)
                    .upTo(1));
            cheaper = last.followers().length == 1
                    && goal.reachedBy(last.objective())
                    && room.fullPrice(last.followers()) < room.fullPrice(best[others.length]);
            best = cheaper ? Sets.with(others, last.followers()) : best;
        }
        int[] dearestFirst = Arrays.stream(best)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -limits.price(node)))
                .mapToInt(node -> node)
                .toArray();
        engine.moveTo(Sets.with(kept, best));
        for (int place = 0; place < dearestFirst.length; place++) {
            engine.remove(dearestFirst[place], Arrays.copyOfRange(dearestFirst, place, dearestFirst.length));
            if (goal.reachedBy(engine.objective())) {
                best = Sets.without(best, dearestFirst[place]);
            } else {
                engine.add(dearestFirst[place]);
            }
        }
        return best;
    }

    /** Swaps within a lower price, again and again, while that reaches the target too. */
    public Swap.Result bySwaps(Swap.Result reached, SwapOptions options, Deadline deadline) {
        Swap.Result best = reached;
        int cycles = reached.cycles();
        while (limits.totalPrice(best.set().nodes()) > 0 && !deadline.passed()) {
            int[] followers = best.set().nodes();
            double[] worth =
                    Losses.of(greedy.engine(), followers, place -> greedy.work().checkpoint());
            Arrays.setAll(worth, place -> -worth[place] / limits.price(followers[place]));
            int[] least = Top.of(worth, 1, Double.NEGATIVE_INFINITY, place -> limits.price(followers[place]) > 0);
            int dropped = least.length > 0 ? followers[least[0]] : followers[0];
            Limits cheaper = limits.costingAtMost(followers, true);
            Swap.Result found = new Swap(greedy, cheaper, deadline)
                    .run(cheaper.firstThatFit(Sets.without(followers, dropped)), options);
            cycles += found.cycles();
            if (!goal.reachedBy(found.set().objective())) {
                break;
            }
            best = new Swap.Result(trim(found.set()), found.settled(), cycles, found.shortfall());
        }
        return new Swap.Result(best.set(), best.settled(), cycles, best.shortfall());
    }
}
