package influence.algebra;

/** Iteration cannot reach or prove the wanted accuracy, so a stronger method has to take over. */
final class NoConvergence extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NoConvergence() {
        super(null, null, false, false);
    }
}
