package influence.selection.branchandbound;

import influence.algebra.Margins;
import influence.algebra.routing.Solvers;
import influence.bounds.Bounds;
import influence.bounds.FollowerSet;
import influence.bounds.Goal;
import influence.bounds.Run;
import influence.limits.Limits;
import influence.runtime.Deadline;
import influence.selection.greedy.Cover;
import influence.selection.objective.SupermodularFunction;
import java.util.Objects;

/**
 * Runs branch and bound for either goal. The best set within the limits takes one search. The cheapest set that reaches
 * a target takes a search for any cheaper one, again and again, until there is none.
 */
public record Proof(
        SupermodularFunction function,
        Cover cover,
        Solvers solvers,
        ProofSettings settings,
        Deadline deadline,
        double gap) {
    /**
     * @param finished whether the search ended before the deadline, perhaps at a gap
     * @param proven whether the set is the optimum
     */
    public record Result(FollowerSet set, Bounds bounds, boolean finished, boolean proven, long branches) {}

    /** Whether the run's bounds leave nothing to prove about this set. */
    public boolean settles(Run run, FollowerSet set) {
        return run.goal() instanceof Goal.Target
                ? cheapEnough(run.bounds(), set, gap)
                : run.bounds().best() >= new Incumbent(set, run.baseline(), gap).cutoff();
    }

    private static boolean cheapEnough(Bounds bounds, FollowerSet set, double gap) {
        return bounds.goal().reachedBy(set.objective())
                && bounds.leastPrice()
                        >= bounds.limits().fullPrice(set.nodes()) * (1 - Math.max(gap, Margins.OBJECTIVE));
    }

    public Result prove(Run run, FollowerSet start) {
        return run.goal() instanceof Goal.Target target ? cheapest(run.bounds(), target, start) : best(run, start);
    }

    private Result best(Run run, FollowerSet start) {
        Incumbent incumbent = new Incumbent(start, run.baseline(), gap);
        BranchAndBound.Result result = new BranchAndBound(this, run.limits(), incumbent)
                .run(run.bounds().best(), start.nodes());
        FollowerSet best = Objects.requireNonNull(incumbent.best());
        Bounds bounds = run.bounds().with(Bounds.BRANCH_AND_BOUND, result.bound());
        boolean proven = bounds.best() >= best.objective() - Bounds.slack(run.baseline(), best.objective());
        return new Result(best, bounds, result.finished(), proven, result.branches());
    }

    /** Looks for any cheaper set that reaches the target, until there is none. */
    private Result cheapest(Bounds bounds, Goal.Target target, FollowerSet start) {
        Limits limits = bounds.limits();
        FollowerSet best = start;
        long branches = 0;
        while (!cheapEnough(bounds, best, gap)) {
            boolean reached = target.reachedBy(best.objective());
            Limits cheaper = reached ? limits.costingAtMost(best.nodes(), true) : limits;
            Incumbent incumbent = new Incumbent(target.highest());
            BranchAndBound.Result result = new BranchAndBound(
                            this, cheaper.among(function.problem().candidates()), incumbent)
                    .run(0, best.nodes());
            branches += result.branches();
            FollowerSet found = incumbent.best();
            if (found == null) {
                double least =
                        !result.finished() ? 0 : reached ? limits.fullPrice(best.nodes()) : Double.POSITIVE_INFINITY;
                return new Result(best, bounds.withPrice(least), result.finished(), result.finished(), branches);
            }
            best = found;
        }
        return new Result(best, bounds, true, cheapEnough(bounds, best, 0), branches);
    }
}
