package influence.engines.scoring;

import influence.algebra.inverse.Ground;
import influence.algebra.inverse.RowAndColumn;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * The objective and the terms of every gain {@code u_v x_v / (1 / alpha_v + P_vv)} at the current followers. A state
 * starts from a fresh solve, and follows each change by a rank-1 update until too few digits are left.
 *
 * <p>Its numbers are indexed by site: the node whose leak changes when a candidate follows. That is the candidate
 * itself, except in a closed group that moves as one.
 */
public interface State {
    /**
     * How far the numbers can be trusted.
     *
     * @param maxCancellation by what factor a number may fall by subtraction
     * @param noise a gain's error, as a share of the objective
     * @param leastGain the share of the objective below which a gain is none
     */
    record Precision(double maxCancellation, double noise, double leastGain) {}

    Precision precision();

    /** Whether a fresh start has to take its place. If so, the result of the latest call must not be used. */
    boolean needsRefresh();

    boolean updated();

    double objective();

    /** The objective without a further pass, and perhaps with half the digits. */
    double estimate();

    /** An upper bound on {@code u_v x_v}, or what VARIANCE has in its place. */
    double gainNumerator(int site);

    /** A lower bound on {@code P_vv}. */
    double diagonal(int site);

    /** Whether both bounds are the numbers themselves, unless they are {@link #illConditioned}. */
    boolean certain(int site);

    /** Whether updates have left the site's numbers too few digits to decide by. */
    boolean illConditioned(int site);

    /** Whether an update at this site needs no solve. */
    boolean knows(int site);

    /** {@code grounding} completes the pinned node's row and column. */
    Handover handover(int ground, Function<RowAndColumn, Ground> grounding);

    /** Improves the scores until an exact one leads, or the work is spent. */
    Standing search(Scores scores, IntPredicate allowed);

    /**
     * Brings all up to date for a new leak, and sets that, or else asks for a refresh.
     *
     * @param likelyNext nodes that will change soon
     */
    void update(int site, double leak, int[] likelyNext);
}
