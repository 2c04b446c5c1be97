package influence.selection.branchandbound;

import influence.bounds.overlap.OverlapBound;
import influence.engines.scoring.Solution;
import influence.graph.Sets;
import influence.graph.Top;
import influence.limits.Limits;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Depth-first branch and bound below one set of followers. It prunes by the marginal bound, or by the overlap bound of
 * a {@link Shortlist} where the marginal one is far from pruning. By supermodularity gains only shrink down a path. So
 * each depth starts from its parent's sorted list of gains, and brings up to date only those at its head.
 */
public final class Dive {
    /** With less slack, in units of a gain, the many cheap branches of the marginal bound are faster. */
    private static final double MIN_LISTED_SLACK = 0.7;
    /** Listed beyond the places, whatever their gains, so that the list shows what the last place gains. */
    private static final int SPARE_LISTED = 4;
    /** A pass with at most this many branches costs less than setting the dive up again. */
    private static final int QUICK_BRANCHES = 300;

    private final DivePath path;
    private final int[] fixed;
    private final Incumbent incumbent;
    private final Proof proof;
    private final Work work;
    /** For each depth, what is still allowed, the candidates in play by falling bound on their gain, and those bounds. */
    private final Limits[] remaining;

    private final int[][] candidates;
    private final double[][] gains;
    private long branches;
    private long earlierBranches;
    private boolean abandoned;
    private double goal;
    private double topBound;
    /** The lowest bound of a branch that needed a candidate that the path cannot add. */
    private double outsideBound;

    private Dive(DivePath path, int[] fixed, Limits limits, Incumbent incumbent, Proof proof, Memory memory) {
        memory.announceVectors(2L * (path.places() + 1), path.size());
        this.path = path;
        this.fixed = fixed;
        this.incumbent = incumbent;
        this.proof = proof;
        work = proof.solvers().work();
        remaining = new Limits[path.places() + 1];
        remaining[0] = limits.partsOfAtMost(path.places());
        candidates = new int[path.places() + 1][path.size()];
        gains = new double[path.places() + 1][path.size()];
    }

    /** Null if the dive would be too large or lose too many digits. {@code top} has the numbers of {@code fixed}. */
    static @Nullable Dive below(
            Proof proof,
            Solution top,
            int[] fixed,
            Limits remaining,
            BitSet allowed,
            Incumbent incumbent,
            Memory memory) {
        double[] gains = top.gains(memory);
        double withOthers = top.objective()
                - remaining.partsOfAtMost(remaining.places() - 1).most(gains, allowed::get);
        DivePath path = DivePath.among(
                top,
                gains,
                node -> allowed.get(node) && withOthers - gains[node] < incumbent.cutoff(),
                remaining,
                proof.solvers(),
                memory);
        return path == null ? null : new Dive(path, fixed, remaining, incumbent, proof, memory);
    }

    long branches() {
        return branches;
    }

    /** Whether the latest pass reached its goal. */
    boolean complete() {
        return !abandoned && outsideBound >= cutoff();
    }

    boolean quick() {
        return branches - earlierBranches <= QUICK_BRANCHES;
    }

    /**
     * Looks at every set that may be below both {@code bound} and the incumbent's cutoff, and returns what that proves.
     *
     * @param lastGain roughly what the last place will gain
     */
    double prove(double bound, double lastGain) {
        goal = bound;
        earlierBranches = branches;
        outsideBound = Double.POSITIVE_INFINITY;
        topBound = 0;
        Arrays.setAll(candidates[0], c -> c);
        refreshAll(0, path.size());
        explore(0, path.size(), path.topObjective(), lastGain);
        return Math.min(Math.min(cutoff(), outsideBound), abandoned ? topBound : Double.POSITIVE_INFINITY);
    }

    private double cutoff() {
        return Math.min(goal, incumbent.cutoff());
    }

    private void explore(int depth, int inherited, double objective, double expectedGain) {
        int size = remaining[depth].onlyCounts() ? inherited : refreshAll(depth, inherited);
        double lastGain = expectedGain;
        while (worthListing(depth, size, objective) && !outOfTime()) {
            int listed = refreshHead(depth, size, lastGain);
            if (listed == 0 || !worthListing(depth, size, objective) || !learnHead(depth, listed)) {
                break;
            }
            int candidate;
            int handedDown;
            double without;
            try (Memory memory = work.memory("branch and bound")) {
                Shortlist list = Shortlist.of(
                        path,
                        depth,
                        Arrays.copyOf(candidates[depth], size),
                        Arrays.copyOf(gains[depth], size),
                        listed,
                        remaining[depth],
                        memory);
                if (list == null) {
                    break;
                }
                double bound = list.bound(objective, cutoff());
                // What earlier rounds at the top dealt with is closed, so each round's bound covers all that is open.
                topBound = depth == 0 ? Math.max(topBound, bound) : topBound;
                lastGain = list.lastScore();
                candidate = list.take();
                if (candidate < 0 || outside(candidate, bound)) {
                    return;
                }
                path.learn(new int[] {candidate}, 0, 1);
                handedDown = list.copyRest(candidates[depth + 1], gains[depth + 1]);
                without = list.bound(objective, cutoff());
                size = list.copyRest(candidates[depth], gains[depth]);
            }
            branches++;
            explore(depth + 1, handedDown, include(candidate, depth, objective), lastGain);
            if (without >= cutoff()) {
                return;
            }
        }
        exploreByGains(depth, size, objective, lastGain);
    }

    private boolean outside(int candidate, double bound) {
        outsideBound = path.canAdd(candidate) ? outsideBound : Math.min(outsideBound, bound);
        return !path.canAdd(candidate);
    }

    /** Not if the marginal bound is close to pruning, or shows that the first candidate has to be in. */
    private boolean worthListing(int depth, int size, double objective) {
        int left = remaining[depth].places();
        if (left < proof.settings().leastListedPlaces() || size <= left) {
            return false;
        }
        double next = gains[depth][left];
        double slack = cutoff() - objective + most(depth, 0, size);
        return next > 0 && slack > Math.max(MIN_LISTED_SLACK * next, gains[depth][0] - next);
    }

    /** Prices and quotas may prefer any of the candidates, so all are brought up to date. Returns how many stay in play. */
    private int refreshAll(int depth, int size) {
        int[] list = Arrays.copyOf(candidates[depth], size);
        double[] fresh =
                Arrays.stream(list).mapToDouble(c -> path.gain(c, depth)).toArray();
        int[] order = Top.of(fresh, size, -1, i -> remaining[depth].admits(path.node(list[i])));
        for (int rank = 0; rank < order.length; rank++) {
            candidates[depth][rank] = list[order[rank]];
            gains[depth][rank] = fresh[order[rank]];
        }
        return order.length;
    }

    /** Brings up to date the gains that may be above the last place's, and returns how many of the first to list. */
    private int refreshHead(int depth, int size, double lastGain) {
        int most = Math.min(size, OverlapBound.MAX_LISTED);
        int least = remaining[depth].places() + SPARE_LISTED;
        int listed = 0;
        while (listed < most
                && gains[depth][listed] > (listed < least ? 0 : lastGain)
                && path.canAdd(candidates[depth][listed])) {
            if (isFresh(depth, listed)) {
                listed++;
            } else {
                settle(depth, listed, size, size);
            }
        }
        return listed;
    }

    /** Returns false at the deadline. */
    private boolean learnHead(int depth, int listed) {
        for (int rank = 0; rank < listed; rank++) {
            if (!path.knows(candidates[depth][rank]) && outOfTime()) {
                return false;
            }
            path.learn(candidates[depth], rank, listed);
        }
        return true;
    }

    /** Returns the objective that the candidate leaves. */
    private double include(int candidate, int depth, double objective) {
        double reached = objective - path.include(candidate, depth);
        remaining[depth + 1] = remaining[depth].after(path.node(candidate));
        if (reached < incumbent.objective()) {
            incumbent.offer(reached, () -> Sets.with(fixed, path.followers(depth + 1)));
        }
        return reached;
    }

    private void exploreByGains(int depth, int size, double objective, double lastGain) {
        int left = remaining[depth].places();
        double[] bounds = gains[depth];
        int settled = 0;
        for (int rank = 0; rank < size; rank++) {
            int end = Math.min(size, rank + left);
            double head = sum(bounds, rank, end);
            while (settled < end && objective - head < cutoff()) {
                if (isFresh(depth, settled)) {
                    settled++;
                } else {
                    head -= settle(depth, settled, size, end);
                }
            }
            int candidate = candidates[depth][rank];
            double bound = settled < end ? Double.POSITIVE_INFINITY : objective - most(depth, rank, size);
            if (bound >= cutoff() || bounds[rank] == 0 || outside(candidate, bound) || stopsBefore(candidate)) {
                return;
            }
            path.learn(candidates[depth], rank, size);
            double reached = include(candidate, depth, objective);
            if (left > 1) {
                double withOthers = reached - sum(bounds, rank + 1, Math.min(size, rank + left - 1));
                explore(depth + 1, inherit(depth, rank + 1, size, withOthers), reached, lastGain);
            }
        }
    }

    /** The most that the candidates at these ranks gain together. */
    private double most(int depth, int from, int to) {
        Limits limits = remaining[depth];
        return limits.onlyCounts()
                ? sum(gains[depth], from, Math.min(to, from + limits.places()))
                : limits.most(
                        gains[depth], rank -> path.node(candidates[depth][rank]), rank -> rank >= from && rank < to);
    }

    private static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    private boolean stopsBefore(int candidate) {
        return ++branches % 256 == 0 || !path.knows(candidate) ? outOfTime() : abandoned;
    }

    private boolean outOfTime() {
        work.checkpoint();
        abandoned |= proof.deadline().passed();
        return abandoned;
    }

    private boolean isFresh(int depth, int rank) {
        return path.gain(candidates[depth][rank], depth) >= gains[depth][rank];
    }

    /**
     * Brings the gain at this rank up to date and moves it to its place. Returns how far the sum of the list up to
     * {@code end} fell.
     */
    private double settle(int depth, int rank, int size, int end) {
        int[] list = candidates[depth];
        double[] bounds = gains[depth];
        int candidate = list[rank];
        double gain = path.gain(candidate, depth);
        double old = bounds[rank];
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
            if (withOthers - gains[depth][middle] >= cutoff()) {
                end = middle;
            } else {
                low = middle + 1;
            }
        }
        System.arraycopy(candidates[depth], from, candidates[depth + 1], 0, end - from);
        System.arraycopy(gains[depth], from, gains[depth + 1], 0, end - from);
        return end - from;
    }
}
