package influence.selection;

import influence.runtime.InfluenceException;

/** No set was found that reaches the target within the other limits. */
public final class MissedTarget extends InfluenceException {
    private static final long serialVersionUID = 1L;

    private final double objective;
    private final boolean impossible;

    MissedTarget(double objective, boolean impossible) {
        super("The target was not reached: the lowest objective was %s.", objective);
        this.objective = objective;
        this.impossible = impossible;
    }

    /** The lowest that was reached. */
    public double objective() {
        return objective;
    }

    /** Whether it is proven that no allowed set reaches the target. */
    public boolean impossible() {
        return impossible;
    }
}
