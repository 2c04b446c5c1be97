package influence.selection.exact;

import influence.bounds.Bounds;
import influence.engines.Engine;
import influence.graph.Top;
import influence.limits.Limits;
import influence.runtime.Deadline;
import influence.selection.greedy.Sets;
import java.util.Arrays;

/**
 * Tries all sets below a branch with the engine's own updates, depth first, leaving out what the gains rule out. A set costs
 * at most two updates, so this beats any bound that needs a solve where the sets are few.
 */
public final class Enumeration {
    /** Sets that take about as long as the solves of a few dozen branches. */
    private static final double FEW_SETS = 5000;

    /** The search recurses for each follower. Choosing all but one of thousands makes few sets too. */
    private static final int MOST_PLACES = 100;

    /** What one level holds for each candidate. */
    private static final long CANDIDATE_BYTES = 4 * Integer.BYTES + 2 * Double.BYTES;

    private final Engine engine;
    private final Incumbent incumbent;
    private final Deadline deadline;

    Enumeration(Engine engine, Incumbent incumbent, Deadline deadline) {
        this.engine = engine;
        this.incumbent = incumbent;
        this.deadline = deadline;
    }

    public static boolean few(int candidates, int places) {
        double sets = 1;
        for (int taken = 0; taken < Math.min(places, candidates - places) && sets <= FEW_SETS; taken++) {
            sets *= (candidates - taken) / (taken + 1.0);
        }
        return sets <= FEW_SETS && Math.min(places, candidates) <= MOST_PLACES;
    }

    static long bytes(int candidates, int places) {
        return CANDIDATE_BYTES * candidates * (1 + Math.min(places, candidates));
    }

    /** The engine holds {@code followers}, with a finite objective, before and after. Returns false at the deadline. */
    boolean finish(int[] followers, int[] candidates, Limits room) {
        double objective = engine.objective();
        incumbent.offer(objective, () -> followers);
        double[] all = engine.gains();
        double[] unsorted =
                Arrays.stream(candidates).mapToDouble(node -> all[node]).toArray();
        int[] order = Top.of(unsorted, unsorted.length, 0, c -> room.admits(candidates[c]));
        int[] nodes = Arrays.stream(order).map(c -> candidates[c]).toArray();
        double[] gains = Arrays.stream(order).mapToDouble(c -> unsorted[c]).toArray();
        for (int rank = 0; rank < nodes.length; rank++) {
            if (Bounds.less(objective, room.most(gains, c -> nodes[c], c -> true)) >= incumbent.cutoff()) {
                break;
            }
            if (deadline.passed()) {
                return false;
            }
            gains[rank] = 0;
            engine.add(nodes[rank]);
            boolean finished = finish(
                    Sets.with(followers, nodes[rank]),
                    Arrays.copyOfRange(nodes, rank + 1, nodes.length),
                    room.after(nodes[rank]));
            engine.remove(nodes[rank]);
            if (!finished) {
                return false;
            }
        }
        return true;
    }
}
