package influence.engines;

/** The work that all picks together may spend on telling near-ties apart. It counts matrix entries, so it is repeatable. */
final class NearTieBudget {
    /** Some twenty seconds. More would make a few more regular graphs exact, and their users wait. */
    private static final double LEAST = 1.2e10;

    /** Passes over a large graph, which are about those of its whole selection. */
    private static final double PASSES = 1000;

    private double limit;
    private double spent;

    NearTieBudget(long relationships) {
        limit = Math.max(LEAST, PASSES * relationships);
    }

    void limitTo(double visits) {
        limit = visits;
    }

    void charge(long visits) {
        spent += visits;
    }

    boolean halfSpent() {
        return spent >= limit / 2;
    }

    boolean spent() {
        return spent >= limit;
    }
}
