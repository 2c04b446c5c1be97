package influence.algebra;

/**
 * When an iterative solve may stop. Errors are relative to the solution's norm: its largest entry, or for a transposed
 * system the sum of its entries, each weighted by A's diagonal.
 */
public record Accuracy(double tolerance, Kind kind) {
    public static final double DEFAULT_TOLERANCE = 1e-10;

    /** What is to be within the tolerance. */
    public enum Kind {
        /** The worst case of the error. */
        PROVEN,
        /** The iteration's own estimate of the error; the worst case may be a thousand times more. */
        ESTIMATED,
        /**
         * {@code e_u' A e_x} for the errors of a row and a column, which is all that is left of them in
         * {@code b'x + u'(c - A x)}. Each then needs half the digits, and half the steps.
         */
        PRODUCT
    }

    public static Accuracy proven(double tolerance) {
        return new Accuracy(tolerance, Kind.PROVEN);
    }

    public static Accuracy estimated(double tolerance) {
        return new Accuracy(tolerance, Kind.ESTIMATED);
    }

    public static Accuracy product(double tolerance) {
        return new Accuracy(tolerance, Kind.PRODUCT);
    }

    /** With an estimated error this many times smaller. A proven one needs no such caution. */
    public Accuracy tighter(double factor) {
        return switch (kind) {
            case PROVEN -> this;
            case ESTIMATED -> estimated(Math.max(Math.min(tolerance, Math.ulp(1.0)), tolerance / factor));
            case PRODUCT -> product(tolerance / (factor * factor));
        };
    }

    /** For a part of the graph that may add this share of the error. */
    public Accuracy times(double share) {
        return kind == Kind.PRODUCT ? this : new Accuracy(tolerance * share, kind);
    }
}
