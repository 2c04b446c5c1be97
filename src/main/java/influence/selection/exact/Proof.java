package influence.selection.exact;

import influence.algebra.Margins;
import influence.algebra.routing.Solving;
import influence.bounds.Bounds;
import influence.engines.Engine;
import influence.limits.Limits;
import influence.runtime.Deadline;
import influence.selection.greedy.Cover;
import influence.selection.greedy.FollowerSet;
import java.util.Objects;

/** Branch and bound's two questions: the best set within the limits, and the cheapest that reaches the target. */
public final class Proof {
    private final Engine engine;
    private final Solving solving;
    private final Cover cover;
    private final Limits limits;
    private final Bounds bounds;
    private final Deadline deadline;

    /**
     * @param finished whether the search ended before the deadline, perhaps at a gap
     * @param proven whether the set is the optimum
     */
    public record Result(FollowerSet set, boolean finished, boolean proven, long branches) {}

    public Proof(Engine engine, Solving solving, Cover cover, Limits limits, Bounds bounds, Deadline deadline) {
        this.engine = engine;
        this.solving = solving;
        this.cover = cover;
        this.limits = limits;
        this.bounds = bounds;
        this.deadline = deadline;
    }

    /** Whether the bounds so far leave nothing to prove about this set. */
    public boolean settles(FollowerSet set, double baseline, double gap) {
        return limits.targeted() ? cheapEnough(set, gap) : bounds.best() >= new Incumbent(set, baseline, gap).cutoff();
    }

    private boolean cheapEnough(FollowerSet set, double gap) {
        return limits.reachedBy(set.objective())
                && bounds.leastPrice() >= limits.totalPrice(set.nodes()) * (1 - Math.max(gap, Margins.OBJECTIVE));
    }

    public Result best(FollowerSet start, double baseline, double gap) {
        Incumbent incumbent = new Incumbent(start, baseline, gap);
        BranchAndBound.Result result = new BranchAndBound(engine, solving, cover, limits, incumbent, deadline)
                .run(bounds.best(), start.nodes());
        FollowerSet best = Objects.requireNonNull(incumbent.best());
        bounds.offer(Bounds.BRANCH_AND_BOUND, result.bound());
        boolean proven = bounds.best() >= best.objective() - Bounds.slack(baseline, best.objective());
        return new Result(best, result.finished(), proven, result.branches());
    }

    /** Looks for any cheaper set that reaches the target, until there is none. */
    public Result cheapest(FollowerSet start, double gap) {
        FollowerSet best = start;
        long branches = 0;
        while (!cheapEnough(best, gap)) {
            boolean reached = limits.reachedBy(best.objective());
            Limits cheaper = reached ? limits.costingAtMost(best.nodes(), true) : limits.withTarget(Double.NaN);
            Incumbent incumbent = new Incumbent(limits.target());
            BranchAndBound.Result result = new BranchAndBound(
                            engine,
                            solving,
                            cover,
                            cheaper.among(engine.problem().candidates()),
                            incumbent,
                            deadline)
                    .run(0, best.nodes());
            branches += result.branches();
            FollowerSet found = incumbent.best();
            if (found == null) {
                if (result.finished()) {
                    bounds.offerPrice(reached ? limits.totalPrice(best.nodes()) : Double.POSITIVE_INFINITY);
                }
                return new Result(best, result.finished(), result.finished(), branches);
            }
            best = found;
        }
        return new Result(best, true, cheapEnough(best, 0), branches);
    }
}
