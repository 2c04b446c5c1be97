package influence.selection;

import influence.engines.Engine;
import influence.engines.Snapshot;
import influence.graph.Top;
import influence.runtime.Deadline;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Depth-first branch and bound below one set of followers, pruned by the marginal bound. Gains only shrink down a path, so
 * a level starts from its parent's list and brings up to date only the few at its head.
 */
final class Dive implements AutoCloseable {
    /** The most heap for the path's updates, and again for stored rows and columns. */
    static final long MAX_BYTES = 128L << 20;

    private final DivePath path;
    private final int[] fixed;
    private final int places;
    private final Incumbent incumbent;
    private final Deadline deadline;
    private final Work work;
    private final Lease lease;
    /** For each depth, the candidates in play by falling bound on their gain, and those bounds. */
    private final int[][] candidates;

    private final double[][] gains;
    private long branches;
    private boolean abandoned;

    private Dive(
            Snapshot snapshot,
            int[] nodes,
            int[] fixed,
            int places,
            Incumbent incumbent,
            Deadline deadline,
            Work work) {
        this.fixed = fixed;
        this.places = places;
        this.incumbent = incumbent;
        this.deadline = deadline;
        this.work = work;
        lease = work.reserve(pathBytes(nodes.length, places), "branch and bound");
        path = new DivePath(snapshot, nodes, places, work);
        candidates = new int[places][nodes.length];
        gains = new double[places][nodes.length];
        Arrays.setAll(candidates[0], c -> c);
        Arrays.setAll(gains[0], c -> snapshot.gains()[nodes[c]]);
    }

    /** Null if the dive would be too large or lose too many digits. The engine holds {@code fixed}, and must not change. */
    static @Nullable Dive below(
            Engine engine, int[] fixed, int places, BitSet allowed, Incumbent incumbent, Deadline deadline, Work work) {
        Snapshot snapshot = engine.snapshot();
        double[] gains = snapshot.gains();
        double withOthers = snapshot.objective() - Top.sum(gains, places - 1, allowed::get);
        IntPredicate inPlay = node -> allowed.get(node) && !incumbent.skips(withOthers - gains[node]);
        int count = (int) allowed.stream().filter(inPlay).count();
        if (pathBytes(count, places) > MAX_BYTES) {
            return null;
        }
        int[] nodes = Top.of(gains, count, 0, inPlay);
        return DivePath.keepsDigits(snapshot, nodes)
                ? new Dive(snapshot, nodes, fixed, places, incumbent, deadline, work)
                : null;
    }

    static long mostBytes(long candidates, int places) {
        return Math.min(MAX_BYTES, pathBytes(candidates, places)) + Math.min(MAX_BYTES, 16 * candidates * candidates);
    }

    private static long pathBytes(long candidates, int places) {
        return (68L * places + 28) * candidates;
    }

    long branches() {
        return branches;
    }

    /** Returns whether every way to fill the places has been dealt with before the deadline. */
    boolean run() {
        explore(0, candidates[0].length, path.topObjective());
        return !abandoned;
    }

    private void explore(int depth, int size, double objective) {
        int left = places - depth;
        double[] bounds = gains[depth];
        int settled = 0;
        for (int rank = 0; rank < size; rank++) {
            int end = Math.min(size, rank + left);
            double head = sum(bounds, rank, end);
            while (settled < end && !incumbent.skips(objective - head)) {
                double fall = settle(depth, settled, size, end);
                head -= Math.max(0, fall);
                settled += fall < 0 ? 1 : 0;
            }
            if (settled < end
                    || incumbent.skips(objective - sum(bounds, rank, end))
                    || outOfTime(candidates[depth][rank])) {
                return;
            }
            double reached = objective - path.include(candidates[depth][rank], depth);
            if (reached < incumbent.objective()) {
                incumbent.offer(
                        reached,
                        () -> IntStream.concat(Arrays.stream(fixed), path.followers(depth + 1))
                                .toArray());
            }
            if (left > 1) {
                explore(
                        depth + 1,
                        inherit(
                                depth,
                                rank + 1,
                                size,
                                reached - sum(bounds, rank + 1, Math.min(size, rank + left - 1))),
                        reached);
            }
        }
    }

    private static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    private boolean outOfTime(int candidate) {
        if (++branches % 1024 == 0 || !path.knows(candidate)) {
            work.checkpoint();
            abandoned |= deadline.passed();
        }
        return abandoned;
    }

    /**
     * Brings the gain at this rank up to date and moves it to its place. Returns how far the sum of the list up to
     * {@code end} fell, or -1 if the gain was up to date.
     */
    private double settle(int depth, int rank, int size, int end) {
        int[] list = candidates[depth];
        double[] bounds = gains[depth];
        int candidate = list[rank];
        double gain = path.gain(candidate, depth);
        double old = bounds[rank];
        if (gain >= old) {
            return -1;
        }
        int place = rank;
        for (; place + 1 < size && bounds[place + 1] > gain; place++) {
            list[place] = list[place + 1];
            bounds[place] = bounds[place + 1];
        }
        list[place] = candidate;
        bounds[place] = gain;
        return old - (place < end ? gain : bounds[end - 1]);
    }

    /** Hands down the candidates from this rank on that could still be part of a better set; returns how many. */
    private int inherit(int depth, int from, int size, double withOthers) {
        int end = size;
        for (int low = from; low < end; ) {
            int middle = (low + end) >>> 1;
            if (incumbent.skips(withOthers - gains[depth][middle])) {
                end = middle;
            } else {
                low = middle + 1;
            }
        }
        System.arraycopy(candidates[depth], from, candidates[depth + 1], 0, end - from);
        System.arraycopy(gains[depth], from, gains[depth + 1], 0, end - from);
        return end - from;
    }

    @Override
    public void close() {
        path.close();
        lease.close();
    }
}
