package influence.selection.greedy;

import influence.algebra.routing.Solving;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Sets;
import java.util.Map;

/** Greedy for thousands of followers in a few hundred passes: a set's {@link Growth} by estimates, and its {@link Repair} by exact steps. */
public final class Batched {
    public static final String BATCHES = "batches";

    /** Up to this many exact picks take a time that any call can afford. */
    public static final int AFFORDABLE = 500;

    private final Greedy greedy;
    private final Solving solving;
    private final BatchSettings settings;
    private long batches;
    private long exchanges;
    private double unmet;

    public Batched(Greedy greedy, Solving solving, BatchSettings settings) {
        this.settings = settings;
        this.greedy = greedy;
        this.solving = solving;
    }

    /** How many batches all runs have kept, and how many followers the repair has replaced or dropped. */
    public Map<String, Object> details() {
        return Map.of(BATCHES, batches, "exchanges", exchanges);
    }

    /** What exchanges still promised when the repair had used up its work, as a share of the gain or of a target's price; else 0. */
    public double unmet() {
        return unmet;
    }

    /** From no follower on. */
    public Ranking run(Greedy.Task run) {
        Growth growth = new Growth(greedy, run, solving, settings);
        Ranking found = growth.finish();
        batches += growth.batches();
        Goal goal = run.goal();
        if (growth.batches() > 0 && found.followers().length <= AFFORDABLE && nearlyReaches(found, goal)) {
            greedy.engine().moveTo();
            found = greedy.extend(run);
        }
        return goal.pricesMatter(run.room()) && goal.reachedBy(found.objective()) && found.followers().length > 0
                ? ranked(found, repair(run).trim(found.followers()), run)
                : found;
    }

    /** From followers that the engine holds, and that count against the run's room. */
    public Ranking extend(Ranking start, Greedy.Task run) {
        return new Growth(greedy, run, solving, settings, start).finish();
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
        greedy.engine().moveTo(found.followers());
        Repair.Result result = repair(run).exchange(found);
        exchanges = Sets.outside(found.followers(), Sets.of(result.followers())).length;
        unmet = result.unmet();
        return ranked(found, result.followers(), run);
    }

    private Repair repair(Greedy.Task run) {
        return new Repair(greedy, run, solving.effort(), settings);
    }

    /** A changed set is grown again from its own members, which gives their ranks and gains. */
    private Ranking ranked(Ranking found, int[] followers, Greedy.Task run) {
        return found.sameSet(followers)
                ? found
                : new Growth(greedy, run.among(Sets.of(followers)::get), solving, settings).finish();
    }
}
