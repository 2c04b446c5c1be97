package influence.selection.greedy;

import influence.algebra.routing.Solvers;
import influence.model.Model;
import influence.selection.objective.SetFunction;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Each follower's loss {@code J(K - v) - J(K)}: how much the objective would rise without it. Each costs one rank-1
 * update to take the follower out, and one to put it back.
 */
public final class Losses {
    private Losses() {}

    /** The objective's rise without each of the model's followers, in ascending order of node. */
    public static double[] of(Model model, Solvers solvers) {
        int[] followers = model.followersWith().stream().toArray();
        return Greedy.fromNobody(model, solvers, function -> {
            int[] effective = Arrays.stream(followers).filter(model::isEligible).toArray();
            double[] losses = of(
                    function,
                    effective,
                    place -> solvers.work().progress("finding the followers' losses", place, effective.length));
            double ineffective = function.problem().groupsToCover(effective).isEmpty() ? 0 : Double.NaN;
            return Arrays.stream(followers)
                    .map(node -> Arrays.binarySearch(effective, node))
                    .mapToDouble(place -> place >= 0 ? losses[place] : ineffective)
                    .toArray();
        });
    }

    /** NaN where the objective is infinite with the follower too. */
    static double[] of(SetFunction function, int[] followers, IntConsumer progress) {
        double[] losses = new double[followers.length];
        for (int place = 0; place < followers.length; place++) {
            progress.accept(place);
            double with = function.value(followers);
            int[] later = Arrays.copyOfRange(followers, place, followers.length);
            losses[place] = Math.max(0, function.valueWithout(followers, later[0], later) - with);
        }
        return losses;
    }
}
