package influence.selection.greedy;

import influence.algebra.routing.Solvers;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.graph.Sets;
import influence.selection.objective.MeanCost;
import java.util.Map;

/**
 * Greedy for thousands of followers, in a few hundred passes over the graph. {@link Growth} adds them in batches, by
 * estimated gains, and {@link Repair} then exchanges the weakest by exact steps. The set is nearly that of Algorithm 1,
 * and its objective is exact.
 */
public final class Batched {

    /** Up to this many exact picks take a time that any call can afford. */
    public static final int AFFORDABLE = 500;

    final MeanCost function;
    final Greedy greedy;
    final Solvers solvers;
    final BatchSettings settings;
    long batches;
    private long exchanges;
    private double unmet;

    public Batched(MeanCost function, Cover cover, Solvers solvers, BatchSettings settings) {
        this.settings = settings;
        this.function = function;
        greedy = new Greedy(function, cover, solvers.work());
        this.solvers = solvers;
    }

    /** How many batches all runs have kept. */
    public long batches() {
        return batches;
    }

    /** The number of batches, and how many followers the repair has replaced or dropped. */
    public Map<String, Object> details() {
        return Map.of("batches", batches, "exchanges", exchanges);
    }

    /** What exchanges still promised when the repair had used up its work, as a share of the gain or of a target's price; else 0. */
    public double unmet() {
        return unmet;
    }

    /** From no follower on. */
    public Ranking run(Greedy.Task run) {
        long before = batches;
        Ranking found = grown(run);
        Goal goal = run.goal();
        if (batches > before && found.followers().length <= AFFORDABLE && nearlyReaches(found, goal)) {
            found = greedy.run(run);
        }
        return goal.pricesMatter(run.limits()) && goal.reachedBy(found.objective()) && found.followers().length > 0
                ? ranked(found, new Repair(this, run).trim(found.followers()), run)
                : found;
    }

    /** From these followers on, which count against the task's limits. */
    public Ranking extend(Ranking start, Greedy.Task run) {
        return new Growth(this, run, start).finish();
    }

    /** Exact picks cover the closed groups first. */
    private Ranking grown(Greedy.Task run) {
        return extend(greedy.run(run.upTo(function.problem().groupsToCover().cardinality())), run);
    }

    /** Where the limits leave no room for one more follower, the slightest loss would turn greedy's answer into a refusal. */
    private boolean nearlyReaches(Ranking found, Goal goal) {
        return goal.missedBy(found.objective())
                && goal.reachedBy(found.objective() - settings.mostRegret() * found.improvement());
    }

    /** What a run of this task has found, after its audit. */
    public Ranking repaired(Ranking found, Greedy.Task run) {
        if (batches == 0 || found.followers().length == 0) {
            return found;
        }

        Repair.Result result = new Repair(this, run).exchange(found);
        exchanges = Sets.outside(found.followers(), Sets.of(result.followers())).length;
        unmet = result.unmet();
        return ranked(found, result.followers(), run);
    }

    /** A changed set is grown again from its own members, which gives their ranks and gains. Those batches are not counted. */
    private Ranking ranked(Ranking found, int[] followers, Greedy.Task run) {
        return found.sameSet(followers)
                ? found
                : new Batched(function, greedy.cover(), solvers, settings).grown(run.among(Sets.of(followers)::get));
    }
}
