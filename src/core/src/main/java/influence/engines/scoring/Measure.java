package influence.engines.scoring;

import influence.algebra.inverse.Ground;
import influence.algebra.inverse.RowAndColumn;

/**
 * The part of a state that depends on the objective: its value, and the numerator of each node's gain
 * {@code numerator / (1 / alpha_v + P_vv)}. It follows the rank-1 updates of P.
 */
public interface Measure {
    double value();

    /** An upper bound, by the rounding that updates have left. */
    double gainNumerator(int node);

    boolean illConditioned(int node);

    /** P is about to grow by {@code weight} times the outer product of this column and this row. */
    void update(RowAndColumn rowAndColumn, double weight, boolean nowPinned);

    Handover handover(Ground ground);
}
