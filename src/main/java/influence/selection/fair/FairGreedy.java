package influence.selection.fair;

import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Sets;
import influence.engines.scoring.Pick;
import influence.limits.Limits;
import influence.selection.greedy.Greedy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Each pick is the best for the group that is then worst off. Where that one cannot be helped, it goes to the next. */
public final class FairGreedy {
    private final Greedy greedy;
    private final Gauge gauge;
    private final Greedy.Task task;
    private final DoubleStream.Builder worst = DoubleStream.builder();
    private final DoubleStream.Builder everyone = DoubleStream.builder();
    private final double[] lastGains;
    private int[] followers = {};
    private Levels levels;
    private double shortfall;
    private boolean passedOver;

    /**
     * @param worst by the objective of the worst-off group
     * @param lastGains what the latest pick for each group took off its level; 0 if it had none
     * @param passedOver whether a pick went past a group that was worse off
     */
    public record Result(Ranking worst, Ranking everyone, Levels levels, double[] lastGains, boolean passedOver) {
        /** Of two that reach a target the cheaper, else the fairer. */
        boolean beats(Result other, Limits limits, Goal goal) {
            int order = goal.reachedBy(levels.worst()) && goal.reachedBy(other.levels.worst())
                    ? Double.compare(limits.totalPrice(worst.followers()), limits.totalPrice(other.worst.followers()))
                    : 0;
            return order < 0 || (order == 0 && levels.fairerThan(other.levels));
        }
    }

    private FairGreedy(Greedy greedy, Gauge gauge, Greedy.Task task) {
        this.greedy = greedy;
        this.gauge = gauge;
        this.task = task;
        levels = measure();
        lastGains = new double[levels.byGroup().length];
    }

    /** Where prices matter, it runs by gain and by gain per price. */
    public static Result best(Greedy greedy, Gauge gauge, Limits limits, Goal goal) {
        Result byGain = run(greedy, gauge, Greedy.Task.within(limits, false).towards(goal));
        Result byPrice = goal.pricesMatter(limits)
                ? run(greedy, gauge, Greedy.Task.within(limits, true).towards(goal))
                : byGain;
        return byPrice.beats(byGain, limits, goal) ? byPrice : byGain;
    }

    /** From nobody on, up to a set that meets the minimums. */
    public static Result run(Greedy greedy, Gauge gauge, Greedy.Task task) {
        return new FairGreedy(greedy, gauge, task).finish();
    }

    private Result finish() {
        Limits limits = task.room();
        grow(task);
        if (limits.after(followers).owed() > 0) {
            grow(Greedy.Task.within(task.goal().completing(followers, limits), false));
            Arrays.stream(limits.after(followers).reserved()).forEach(this::add);
        }
        return new Result(ranking(worst), ranking(everyone), levels, lastGains, passedOver);
    }

    private void grow(Greedy.Task run) {
        // The room only shrinks, so a group that cannot be helped stays so.
        BitSet beyondHelp = new BitSet();
        int[] candidates = greedy.engine().problem().candidates();
        while (!run.goal().reachedBy(levels.worst())) {
            greedy.work().progress("selecting followers", followers.length, 0);
            Limits room = run.room().after(followers);
            BitSet following = Sets.of(followers);
            int group = levels.worstAmong(other -> !beyondHelp.get(other));
            if (group < 0
                    || Arrays.stream(candidates)
                            .noneMatch(node -> !following.get(node)
                                    && room.admits(node)
                                    && run.allowed().test(node))) {
                return;
            }
            Pick pick = gauge.atFloor(levels, group) ? null : bestFor(group, run, room);
            if (pick != null) {
                passedOver |= !beyondHelp.isEmpty();
                lastGains[group] = pick.gain();
                shortfall = Math.max(shortfall, pick.shortfall());
                add(pick.node());
            } else if (run.goal().missedBy(levels.byGroup()[group])) {
                return;
            } else {
                beyondHelp.set(group);
            }
        }
    }

    private @Nullable Pick bestFor(int group, Greedy.Task run, Limits room) {
        gauge.aimAt(group);
        greedy.engine().expect(1);
        return greedy.next(run, room);
    }

    private void add(int node) {
        followers = Sets.with(followers, node);
        levels = measure();
    }

    private Levels measure() {
        Levels now = gauge.at(followers);
        worst.add(now.worst());
        everyone.add(now.everyone());
        return now;
    }

    private Ranking ranking(DoubleStream.Builder measured) {
        double[] objectives = measured.build().toArray();
        double[] gains = new double[followers.length];
        Arrays.setAll(gains, place -> Math.max(0, objectives[place] - objectives[place + 1]));
        return new Ranking(followers, gains, objectives, shortfall);
    }
}
