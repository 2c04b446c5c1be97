package influence.selection.branchandbound;

import influence.bounds.overlap.OverlapBound;
import influence.graph.Top;
import influence.limits.Limits;
import influence.runtime.Memory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The candidates at one depth of a {@link Dive}, scored by an {@link OverlapBound}. Only those with large gains enter
 * that bound. Each of the others scores its single gain, which an overlap can only lower.
 */
public final class Shortlist {
    /** The first steps gain nearly all, and branching does more than further ones. */
    private static final int STEPS = 6;

    private final int[] candidates;
    private final int[] nodes;
    private final double[] gains;
    /** 0 for a candidate that has been dealt with. */
    private final double[] scores;

    private final int listed;
    private final Limits remaining;
    private final OverlapBound bound;

    private Shortlist(int[] candidates, int[] nodes, double[] gains, int listed, Limits remaining, OverlapBound bound) {
        this.candidates = candidates;
        this.nodes = nodes;
        this.gains = gains;
        this.listed = listed;
        this.remaining = remaining;
        this.bound = bound;
        scores = gains.clone();
    }

    /** Lists the first {@code listed} of these candidates, which come by falling gain. Null if they give no bound. */
    public static @Nullable Shortlist of(
            DivePath path, int depth, int[] candidates, double[] gains, int listed, Limits remaining, Memory memory) {
        memory.announceVectors(3, candidates.length);
        OverlapBound bound = path.overlapBound(Arrays.copyOf(candidates, listed), depth, remaining, memory);
        return bound == null
                ? null
                : new Shortlist(
                        candidates,
                        Arrays.stream(candidates).map(path::node).toArray(),
                        gains,
                        listed,
                        remaining,
                        bound);
    }

    /** A lower bound on filling the remaining places from the candidates that are left. Drops those that cannot get below the cutoff. */
    public double bound(double objective, double cutoff) {
        bound.tighten(STEPS, objective - cutoff);
        for (int i = 0; i < listed; i++) {
            scores[i] = scores[i] > 0 ? Math.max(Double.MIN_VALUE, bound.score(i)) : 0;
        }
        double lowest = objective - bound.base() - remaining.most(scores, i -> nodes[i], i -> true);
        double others = objective
                - bound.base()
                - remaining.partsOfAtMost(remaining.places() - 1).most(scores, i -> nodes[i], i -> true);
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > 0 && Math.max(lowest, others - scores[i]) >= cutoff) {
                drop(i);
            }
        }
        return lowest;
    }

    /** The score that wins the last place among the listed; 0 if they are too few. */
    double lastScore() {
        int[] top = Top.of(scores, remaining.places(), 0, i -> i < listed);
        return top.length < remaining.places() ? 0 : scores[top[top.length - 1]];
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
    public int copyRest(int[] intoCandidates, double[] intoGains) {
        int count = 0;
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > 0) {
                intoCandidates[count] = candidates[i];
                intoGains[count++] = gains[i];
            }
        }
        return count;
    }
}
