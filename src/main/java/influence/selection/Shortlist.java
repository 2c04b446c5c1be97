package influence.selection;

import influence.bounds.OverlapBound;
import influence.graph.Top;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The candidates at one level of a dive, scored by an {@link OverlapBound}. Only those with large gains are listed in it;
 * the score of the others is their gain, which overlaps can only lower.
 */
final class Shortlist implements AutoCloseable {
    static final int MAX_LISTED = 1000;

    private final int[] candidates;
    private final double[] gains;

    /** 0 for a candidate that has been dealt with. */
    private final double[] scores;

    private final int listed;
    private final OverlapBound bound;
    private final Lease lease;

    private Shortlist(int[] candidates, double[] gains, int listed, OverlapBound bound, Lease lease) {
        this.candidates = candidates;
        this.gains = gains;
        this.listed = listed;
        this.bound = bound;
        this.lease = lease;
        scores = gains.clone();
    }

    /** Lists the first {@code listed} of these candidates, which come by falling gain. Null if they give no bound. */
    static @Nullable Shortlist of(DivePath path, int depth, int[] candidates, double[] gains, int listed, Work work) {
        int[] head = Arrays.copyOf(candidates, listed);
        Lease lease = work.reserve(bytes(candidates.length, listed), "branch and bound");
        double[][] overlaps = path.overlaps(head, depth);
        double[] exact =
                Arrays.stream(head).mapToDouble(c -> path.gain(c, depth)).toArray();
        OverlapBound bound = OverlapBound.of(overlaps, exact, work);
        if (bound == null) {
            lease.close();
            return null;
        }
        return new Shortlist(candidates, gains, listed, bound, lease);
    }

    static long bytes(long candidates, long listed) {
        return OverlapBound.bytes(listed) + 20 * candidates;
    }

    /** A lower bound on filling the places from the candidates that are left. Rules out those that cannot help. */
    double bound(double objective, int places, Incumbent incumbent) {
        bound.tighten(places, objective - incumbent.cutoff());
        for (int i = 0; i < listed; i++) {
            scores[i] = scores[i] > 0 ? Math.max(Double.MIN_VALUE, bound.score(i)) : 0;
        }
        double lowest = objective - bound.base() - Top.sum(scores, places, i -> true);
        double price = price(places, scores.length);
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > 0 && incumbent.skips(lowest + Math.max(0, price - scores[i]))) {
                drop(i);
            }
        }
        return lowest;
    }

    /** The score that wins the last place among the listed; 0 if they are too few. */
    double price(int places) {
        return price(places, listed);
    }

    private double price(int places, int among) {
        int[] top = Top.of(scores, places, 0, i -> i < among);
        return top.length < places ? 0 : scores[top[places - 1]];
    }

    private void drop(int index) {
        scores[index] = 0;
        if (index < listed) {
            bound.exclude(index);
        }
    }

    /** Removes and returns the candidate to branch on, or -1 if none is left. */
    int take() {
        int best = -1;
        for (int i = 0; i < scores.length && (i < listed || best < 0); i++) {
            if (scores[i] > 0 && (best < 0 || bound.urgency(i) > bound.urgency(best))) {
                best = i;
            }
        }
        if (best < 0) {
            return -1;
        }
        drop(best);
        return candidates[best];
    }

    /** Copies the candidates that are left, by falling gain, and returns how many. */
    int copyRest(int[] intoCandidates, double[] intoGains) {
        int count = 0;
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > 0) {
                intoCandidates[count] = candidates[i];
                intoGains[count++] = gains[i];
            }
        }
        return count;
    }

    @Override
    public void close() {
        lease.close();
    }
}
