package influence.selection;

import influence.bounds.Bounds;
import java.util.function.Supplier;

/** The best set that branch and bound knows, and how good a branch has to promise to be worth exploring. */
final class Incumbent {
    private final double baseline;
    private final double gap;
    private int[] followers;
    private double objective;
    private double cutoff;
    private double lowestSkipped = Double.POSITIVE_INFINITY;

    /** The search may settle for a guarantee of {@code 1 - gap}. */
    Incumbent(int[] followers, double objective, double baseline, double gap) {
        this.baseline = baseline;
        this.gap = gap;
        this.followers = followers;
        accept(objective);
    }

    private void accept(double reached) {
        objective = reached;
        cutoff = reached - Math.max(reached * Bounds.ROUNDING / 2, (baseline - reached) * gap / (1 - gap));
    }

    void offer(double reached, Supplier<int[]> set) {
        if (reached < objective * (1 - Bounds.ROUNDING / 4)) {
            followers = set.get();
            accept(reached);
        }
    }

    /** A branch whose bound is at least this is not explored. */
    double cutoff() {
        return cutoff;
    }

    /** Whether a branch with this bound can be left out. */
    boolean skips(double bound) {
        if (bound < cutoff) {
            return false;
        }
        lowestSkipped = Math.min(lowestSkipped, bound);
        return true;
    }

    double objective() {
        return objective;
    }

    int[] followers() {
        return followers;
    }

    /** A lower bound on every set that was tried or left out. */
    double boundOfClosed() {
        return Math.min(objective, lowestSkipped);
    }
}
