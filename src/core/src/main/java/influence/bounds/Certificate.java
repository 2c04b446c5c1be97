package influence.bounds;

import java.util.Map;

/**
 * How close to optimal one set is proven to be.
 *
 * @param bounds each lower bound on the optimum, by name
 * @param guarantee the share of the best possible improvement over the baseline that the set reaches at least
 * @param excess how far the set's objective can be above the optimum, as a share of that
 */
public record Certificate(Map<String, Double> bounds, double lowerBound, double guarantee, double excess) {}
