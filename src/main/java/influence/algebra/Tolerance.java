package influence.algebra;

/** The error that iterative solves may have, relative to their solution's size. It only ever gets tighter. */
final class Tolerance {
    /** An objective down to this share of the largest entry has digits to spare. */
    private static final double AMPLE_SHARE = 0.01;

    private final double requested;
    private double value;

    Tolerance(double requested) {
        this.requested = requested;
        value = requested;
    }

    double value() {
        return value;
    }

    /** Makes room for an objective that is this share of the largest entry. Returns whether to solve again. */
    boolean tightenFor(double share) {
        double needed = Math.max(Math.ulp(1.0), requested * share / AMPLE_SHARE);
        if (needed >= value / 2) {
            return false;
        }
        value = needed;
        return true;
    }
}
