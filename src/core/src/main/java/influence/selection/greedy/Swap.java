package influence.selection.greedy;

import influence.algebra.Margins;
import influence.bounds.FollowerSet;
import influence.bounds.Ranking;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Deadline;
import influence.selection.objective.Descent;
import influence.selection.objective.SetFunction;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Algorithm 2 of Mai and Abed, greedy swapping: take each follower out in turn, and put the best candidate, perhaps the same one, in
 * its place. Under a budget, the price that this frees may buy several. A cycle over the set costs about as much as greedy.
 *
 * <p>{@code PaperAlgorithms.greedySwapping}, in the tests, is the plain version that this one is checked against.
 */
public final class Swap {
    private final SetFunction function;
    private final Greedy greedy;
    private final Limits limits;
    private final Deadline deadline;
    private int cycles;
    private double shortfall;

    public Swap(Greedy greedy, Limits limits, Deadline deadline) {
        function = greedy.function();
        this.greedy = greedy;
        this.limits = limits;
        this.deadline = deadline;
    }

    /** A new search from each start. */
    public static Descent descent(Greedy greedy, Deadline deadline) {
        return (start, limits, maxCycles) -> new Swap(greedy, limits, deadline).descend(start, maxCycles);
    }

    /** Cycles until the set stays the same. */
    Descent.Result descend(int[] start, int maxCycles) {
        int[] followers = start;
        boolean settled = false;
        while (cycles < maxCycles && !settled && !deadline.passed()) {
            int[] revised = cycle(followers);
            settled = completed(revised).equals(completed(followers));
            followers = revised;
        }
        return new Descent.Result(new FollowerSet(followers, function.value(followers)), settled, cycles, shortfall);
    }

    private BitSet completed(int[] followers) {
        return Sets.of(Sets.with(followers, limits.after(followers).reserved()));
    }

    /**
     * The people whom minPerGroup will force into the set, given these followers and one more. They may gain nothing now, and still make that one
     * needless, so they have to be there when it is revised.
     */
    public static int[] fillers(Problem problem, Limits limits, int[] others, int revised) {
        if (limits.owed() == 0) {
            return Sets.EMPTY;
        }
        int[] reserved = limits.after(Sets.with(others, revised)).reserved();
        return Sets.outside(problem.standIns(Sets.with(others, reserved)), Sets.of(Sets.with(others, revised)));
    }

    /** Revises each follower once, and then fills any places that are left. */
    public int[] cycle(int[] followers) {
        return cycle(Sets.EMPTY, followers);
    }

    /** A cycle in the presence of followers that stay, and with which the result begins. The paper calls {@code revised} S and {@code later} T. */
    int[] cycle(int[] kept, int[] followers) {
        cycles++;
        int[] revised = kept;
        for (int place = 0; place < followers.length; place++) {
            greedy.work().progress("swap cycle " + cycles, place, followers.length);
            if (deadline.passed()) {
                return Sets.with(revised, Arrays.copyOfRange(followers, place, followers.length));
            }
            int[] later = Arrays.copyOfRange(followers, place + 1, followers.length);
            int old = followers[place];
            revised = Sets.with(revised, fillers(function.problem(), limits, Sets.with(revised, later), old));
            revised = Sets.with(revised, revise(old, Sets.with(revised, later), later));
        }
        FollowerSet nobody = new FollowerSet(Sets.EMPTY, function.value(revised));
        return deadline.passed() ? revised : Sets.with(revised, refill(revised, Limits.NO_COUNT, nobody));
    }

    private int[] revise(int old, int[] others, int[] later) {
        int[] all = Sets.with(others, old);
        FollowerSet kept = new FollowerSet(new int[] {old}, function.value(all));
        function.expectWithout(all, old, later);
        return refill(others, limits.budgeted() ? Limits.NO_COUNT : 1, kept);
    }

    /** Up to {@code most} followers to add to the others, or {@code fallback} if that is better. */
    private int[] refill(int[] others, int most, FollowerSet fallback) {
        FollowerSet best = fallback;
        for (Greedy.Task task : Greedy.Task.within(limits).upTo(most).variants()) {
            Ranking found = greedy.extend(others, task);
            shortfall = Math.max(shortfall, found.shortfall());
            // Under a budget a tie keeps what is there, or the two variants might take turns for ever.
            double allowed =
                    limits.budgeted() && Double.isFinite(best.objective()) ? 1 - Margins.EQUAL : 1 + Margins.SUM;
            best = found.objective() <= best.objective() * allowed ? found.set() : best;
        }
        return best.nodes();
    }
}
