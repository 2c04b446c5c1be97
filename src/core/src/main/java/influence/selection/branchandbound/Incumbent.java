package influence.selection.branchandbound;

import influence.bounds.Bounds;
import influence.bounds.FollowerSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The incumbent of branch and bound: the best set found so far, and the cutoff at which a branch is pruned. */
public final class Incumbent {
    private final double baseline;
    private final double gap;
    private final boolean firstWillDo;
    private @Nullable FollowerSet best;
    private double cutoff;

    /** The search may settle for a guarantee of {@code 1 - gap}. */
    public Incumbent(FollowerSet start, double baseline, double gap) {
        this.baseline = baseline;
        this.gap = gap;
        firstWillDo = false;
        accept(start);
    }

    /** For a search that ends with the first set whose objective is at most {@code target}. */
    public Incumbent(double target) {
        baseline = Double.NaN;
        gap = 0;
        firstWillDo = true;
        cutoff = Math.nextUp(target);
    }

    private void accept(FollowerSet set) {
        best = set;
        cutoff = firstWillDo
                ? Double.NEGATIVE_INFINITY
                : Math.min(boundFor(gap), set.objective() - Bounds.slack(baseline, set.objective()) / 2);
    }

    /** The bound that proves a guarantee of {@code 1 - share}, with a margin for rounding; without a set, the cutoff. */
    double boundFor(double share) {
        if (best == null || firstWillDo) {
            return cutoff;
        }
        return best.objective() - (baseline - best.objective()) * share / (1 - share) * (1 - 1e-6);
    }

    void offer(double reached, Supplier<int[]> set) {
        if (best == null
                ? reached < cutoff
                : reached < best.objective() - Bounds.slack(baseline, best.objective()) / 4) {
            accept(new FollowerSet(set.get(), reached));
        }
    }

    /** A branch whose bound is at least this is not explored. So no set that was left out is below it. */
    double cutoff() {
        return cutoff;
    }

    double objective() {
        return best == null ? cutoff : best.objective();
    }

    @Nullable
    public FollowerSet best() {
        return best;
    }
}
