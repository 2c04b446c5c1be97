package influence.algebra.iterative;

/** A component's walks are so long that rounding would take an iteration's digits, so it has to be grounded. */
public final class NearlySingular extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A node that the walks visit often. */
    public final int ground;

    NearlySingular(int ground) {
        super(null, null, false, false);
        this.ground = ground;
    }
}
