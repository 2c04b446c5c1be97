package influence.facade;

import influence.selection.Heuristic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The followers that a heuristic picks, and what they add to the given ones. */
public record HeuristicList(int[] followers, Effect effect, double totalPrice) {
    /** The random lists take the seeds 0, 1, 2 and so on. */
    static List<HeuristicList> of(CallContext context, List<Heuristic> heuristics) {
        return context.select(context.limits, selector -> {
            double baseline = selector.objectiveOf(new int[0]);
            List<HeuristicList> lists = new ArrayList<>();
            for (Heuristic heuristic : heuristics) {
                int seed = Collections.frequency(heuristics.subList(0, lists.size()), Heuristic.RANDOM);
                int[] followers = selector.pick(heuristic, context.projection::hasAssumedTies, seed);
                double improvement =
                        selector.improvementForEveryone(followers, baseline - selector.objectiveOf(followers));
                lists.add(new HeuristicList(
                        followers, Effect.of(context.model, improvement), context.limits.totalPrice(followers)));
            }
            return lists;
        });
    }
}
