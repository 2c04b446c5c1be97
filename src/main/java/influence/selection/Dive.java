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
 * Depth-first branch and bound below one set of followers, pruned by the marginal bound, or where that is far from
 * pruning by the overlap bound of a {@link Shortlist}. Gains only shrink down a path, so a level starts from its parent's
 * list and brings up to date only those at its head.
 */
final class Dive implements AutoCloseable {
    /** The most heap for the path's updates, and again for stored rows and columns. */
    static final long MAX_BYTES = 128L << 20;

    /** With fewer places, or less slack in units of a gain, the many cheap branches of the marginal bound are faster. */
    static final int LEAST_LISTED_PLACES = 6;

    private static final double LEAST_LISTED_SLACK = 0.7;

    /** Listed beyond the places, whatever their gains, so that the price of a place shows. */
    private static final int SPARE_LISTED = 4;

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
    private double topBound;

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
        return Math.min(MAX_BYTES, pathBytes(candidates, places))
                + Math.min(MAX_BYTES, 16 * candidates * candidates)
                + Shortlist.bytes(candidates, Math.min(candidates, Shortlist.MAX_LISTED));
    }

    private static long pathBytes(long candidates, int places) {
        return (68L * places + 28) * candidates;
    }

    long branches() {
        return branches;
    }

    /**
     * Returns a lower bound on the sets that the deadline kept it from; infinity if there are none.
     *
     * @param price roughly what the last place will gain
     */
    double run(double price) {
        explore(0, candidates[0].length, path.topObjective(), price);
        return abandoned ? topBound : Double.POSITIVE_INFINITY;
    }

    private void explore(int depth, int inherited, double objective, double expectedPrice) {
        int left = places - depth;
        int size = inherited;
        double price = expectedPrice;
        while (worthListing(depth, size, objective) && !abandoned) {
            int listed = refreshHead(depth, size, price);
            if (!worthListing(depth, size, objective) || !learnHead(depth, listed)) {
                break;
            }
            int candidate;
            int handedDown;
            double without;
            try (Shortlist list = Shortlist.of(
                    path,
                    depth,
                    Arrays.copyOf(candidates[depth], size),
                    Arrays.copyOf(gains[depth], size),
                    listed,
                    work)) {
                if (list == null) {
                    break;
                }
                double bound = list.bound(objective, left, incumbent);
                // What earlier rounds at the top dealt with is closed, so each round's bound covers all that is open.
                topBound = depth == 0 ? Math.max(topBound, bound) : topBound;
                price = list.price(left);
                candidate = list.take();
                if (candidate < 0) {
                    return;
                }
                handedDown = list.copyRest(candidates[depth + 1], gains[depth + 1]);
                without = list.bound(objective, left, incumbent);
                size = list.copyRest(candidates[depth], gains[depth]);
            }
            branches++;
            explore(depth + 1, handedDown, include(candidate, depth, objective), price);
            if (incumbent.skips(without)) {
                return;
            }
        }
        exploreByGains(depth, size, objective, price);
    }

    /** Not if the marginal bound is close to pruning, or shows that the first candidate has to be in. */
    private boolean worthListing(int depth, int size, double objective) {
        int left = places - depth;
        if (left < LEAST_LISTED_PLACES || size <= left) {
            return false;
        }
        double next = gains[depth][left];
        double slack = incumbent.cutoff() - objective + sum(gains[depth], 0, left);
        return next > 0 && slack > Math.max(LEAST_LISTED_SLACK * next, gains[depth][0] - next);
    }

    /** Brings up to date the gains that may be above the price, and returns how many of the first to list. */
    private int refreshHead(int depth, int size, double price) {
        int most = Math.min(size, Math.min(Shortlist.MAX_LISTED, path.capacity() / 2));
        int least = places - depth + SPARE_LISTED;
        int listed = 0;
        while (listed < most && gains[depth][listed] > (listed < least ? 0 : price)) {
            listed += settle(depth, listed, size, size) < 0 ? 1 : 0;
        }
        return listed;
    }

    /** Returns false at the deadline. */
    private boolean learnHead(int depth, int listed) {
        for (int rank = 0; rank < listed; rank++) {
            if (outOfTime()) {
                return false;
            }
            path.learn(candidates[depth][rank]);
        }
        return true;
    }

    /** Returns the objective that the candidate leaves. */
    private double include(int candidate, int depth, double objective) {
        double reached = objective - path.include(candidate, depth);
        if (reached < incumbent.objective()) {
            incumbent.offer(
                    reached,
                    () -> IntStream.concat(Arrays.stream(fixed), path.followers(depth + 1))
                            .toArray());
        }
        return reached;
    }

    private void exploreByGains(int depth, int size, double objective, double price) {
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
                    || stopsBefore(candidates[depth][rank])) {
                return;
            }
            double reached = include(candidates[depth][rank], depth, objective);
            if (left > 1) {
                double withOthers = reached - sum(bounds, rank + 1, Math.min(size, rank + left - 1));
                explore(depth + 1, inherit(depth, rank + 1, size, withOthers), reached, price);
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

    private boolean stopsBefore(int candidate) {
        return ++branches % 1024 == 0 || !path.knows(candidate) ? outOfTime() : abandoned;
    }

    private boolean outOfTime() {
        work.checkpoint();
        abandoned |= deadline.passed();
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
