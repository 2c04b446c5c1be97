package influence.selection.greedy;

import influence.algebra.Margins;
import influence.bounds.FollowerSet;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Sets;
import influence.engines.Engine;
import influence.limits.Limits;
import influence.runtime.Deadline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Algorithm 2 of Mai and Abed: take each follower out in turn, and put the best candidate, perhaps the same, in its place.
 * Under a budget, what it frees may buy several. A cycle costs about as much as greedy.
 */
public final class Swap {
    private final Engine engine;
    private final Greedy greedy;
    private final Limits limits;
    private final Deadline deadline;

    private int cycles;
    private double shortfall;

    /** {@code settled} says whether the set went through a cycle unchanged. */
    public record Result(FollowerSet set, boolean settled, int cycles, double shortfall) {}

    public Swap(Greedy greedy, Limits limits, Deadline deadline) {
        engine = greedy.engine();
        this.greedy = greedy;
        this.limits = limits;
        this.deadline = deadline;
    }

    public Result run(int[] start, SwapOptions options) {
        Result best = descend(start, options.maxCycles());
        SplittableRandom random = new SplittableRandom(options.seed());
        for (int restart = 0; restart < options.restarts() && !deadline.passed(); restart++) {
            Result found = descend(shaken(best.set.nodes(), random), options.maxCycles());
            best = found.set.objective() < best.set.objective() * (1 - Margins.SUM) ? found : best;
        }
        return new Result(best.set, best.settled, cycles, shortfall);
    }

    private Result descend(int[] start, int maxCycles) {
        engine.moveTo(start);
        int[] followers = start;
        boolean settled = false;
        for (int cycle = 0; cycle < maxCycles && !settled && !deadline.passed(); cycle++) {
            int[] revised = cycle(followers);
            settled = completed(revised).equals(completed(followers));
            followers = revised;
        }
        return new Result(new FollowerSet(followers, engine.objective()), settled, cycles, shortfall);
    }

    private BitSet completed(int[] followers) {
        return Sets.of(Sets.with(followers, limits.after(followers).reserved()));
    }

    /**
     * Those who would fill the minimums beside these followers and one more. They may gain nothing now, and still make that one
     * needless, so they have to be there when it is revised.
     */
    public int[] fillers(int[] others, int revised) {
        if (limits.owed() == 0) {
            return new int[0];
        }
        int[] reserved = limits.after(Sets.with(others, revised)).reserved();
        return Sets.outside(
                engine.problem().standIns(Sets.with(others, reserved)), Sets.of(Sets.with(others, revised)));
    }

    /** The engine holds {@code followers} before, and the result after. */
    public int[] cycle(int[] followers) {
        return cycle(new int[0], followers);
    }

    /** The same beside followers that stay, and with which the result begins. */
    int[] cycle(int[] kept, int[] followers) {
        cycles++;
        int[] revised = kept;
        for (int place = 0; place < followers.length; place++) {
            int[] later = Arrays.copyOfRange(followers, place + 1, followers.length);
            int old = followers[place];
            greedy.work().progress("swap cycle " + cycles, place, followers.length);
            int[] fillers = deadline.passed() ? new int[0] : fillers(Sets.with(revised, later), old);
            if (fillers.length > 0) {
                revised = Sets.with(revised, fillers);
                engine.moveTo(Sets.with(Sets.with(revised, later), old));
            }
            revised = Sets.with(
                    revised, deadline.passed() ? new int[] {old} : revise(old, Sets.with(revised, later), later));
        }
        FollowerSet nobody = new FollowerSet(new int[0], engine.objective());
        return deadline.passed() ? revised : Sets.with(revised, refill(revised, Limits.NO_COUNT, nobody));
    }

    private int[] revise(int old, int[] others, int[] later) {
        FollowerSet kept = new FollowerSet(new int[] {old}, engine.objective());
        engine.remove(old, later);
        return refill(others, limits.budgeted() ? Limits.NO_COUNT : 1, kept);
    }

    /** Adds up to {@code most} to the engine's followers, or {@code fallback} if that is better. Returns what it added. */
    private int[] refill(int[] others, int most, FollowerSet fallback) {
        FollowerSet best = fallback;
        int[] added = {};
        for (boolean perPrice : Goal.BEST.pricesMatter(limits) ? List.of(false, true) : List.of(false)) {
            Arrays.stream(added).forEach(engine::remove);
            Ranking found = greedy.extend(
                    Greedy.Task.within(limits.after(others), perPrice).upTo(most));
            added = found.followers();
            shortfall = Math.max(shortfall, found.shortfall());
            // Under a budget a tie keeps what is there, or the two modes might take turns for ever.
            double allowed = limits.budgeted() && Double.isFinite(best.objective()) ? 1 - Margins.TIE : 1 + Margins.SUM;
            best = found.objective() <= best.objective() * allowed ? found.set() : best;
        }
        if (!Arrays.equals(best.nodes(), added)) {
            engine.moveTo(Sets.with(others, best.nodes()));
        }
        return best.nodes();
    }

    /** Several followers replaced by random candidates. These are revised last, so the others adapt to them first. */
    public int[] shaken(int[] followers, SplittableRandom random) {
        BitSet taken = Sets.of(followers);
        int[] outsiders = Arrays.stream(engine.problem().candidates())
                .filter(i -> !taken.get(i))
                .toArray();
        int wanted = 2 + random.nextInt(1 + followers.length / 3);
        int count = Math.min(wanted, Math.min(followers.length, outsiders.length));
        int[] kept = Sets.sample(followers, followers.length - count, random);
        return limits.firstThatFit(engine.problem().standIns(Sets.with(kept, Sets.sample(outsiders, count, random))));
    }
}
