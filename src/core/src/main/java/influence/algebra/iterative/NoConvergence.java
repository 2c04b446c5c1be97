package influence.algebra.iterative;

/** Iteration cannot reach or prove the wanted accuracy on a component, so a stronger method has to take over. */
public final class NoConvergence extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Any node of the component. */
    public final int node;

    NoConvergence(int node) {
        super(null, null, false, false);
        this.node = node;
    }
}
