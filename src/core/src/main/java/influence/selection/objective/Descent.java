package influence.selection.objective;

import influence.bounds.FollowerSet;
import influence.limits.Limits;

/** A local search: it exchanges followers, in cycles over the set, until no exchange helps. */
public interface Descent {
    /**
     * The set that was found, and how the search went.
     *
     * @param settled whether the set went through a cycle unchanged
     * @param shortfall the most by which one of the search's picks may trail the best one
     */
    record Result(FollowerSet set, boolean settled, int cycles, double shortfall) {}

    Result from(int[] start, Limits limits, int maxCycles);
}
