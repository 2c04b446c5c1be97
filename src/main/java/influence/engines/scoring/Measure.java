package influence.engines.scoring;

import influence.algebra.inverse.Ground;
import influence.algebra.inverse.RowAndColumn;

/** An objective as a function of the inverse P, with each node's reach: the numerator of its gain. */
public interface Measure {
    double value();

    /** An upper bound, by the rounding that updates have left. */
    double gainNumerator(int node);

    boolean illConditioned(int node);

    /** P is about to grow by {@code weight} times the outer product of this column and row. */
    void update(RowAndColumn rowAndColumn, double weight, boolean nowPinned);

    Handover handover(Ground ground);
}
