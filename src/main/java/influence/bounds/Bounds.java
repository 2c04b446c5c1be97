package influence.bounds;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.limits.Limits;
import influence.runtime.InfluenceException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The proven lower bounds on the best objective within the limits, by name, and on the price of reaching a target. */
public final class Bounds {
    public static final String MARGINAL = "marginal";
    public static final String CURVATURE = "curvature";
    public static final String ALL_CANDIDATES = "allCandidates";
    public static final String LINEAR = "linear";
    public static final String GEOMETRIC = "geometric";
    public static final String OVERLAP = "overlap";
    public static final String BRANCH_AND_BOUND = "branchAndBound";

    private final Limits limits;
    private final double error;
    private final Map<String, Double> values = new LinkedHashMap<>();
    private double mostImprovement = Double.POSITIVE_INFINITY;
    private double leastPrice;
    private boolean baselineIsBest;

    /** {@code tolerance} is that of the solves behind the bounds. */
    public Bounds(Limits limits, double tolerance) {
        this.limits = limits;
        error = Margins.UNCHECKED * Math.max(0, tolerance - Accuracy.DEFAULT_TOLERANCE);
    }

    public void offer(String name, double bound) {
        values.merge(name, Math.max(0, bound * (1 - error)), Math::max);
    }

    /**
     * Offers {@code J(T) >= constant - sum of scores over T}, which holds for every set T. The scores are by node. Returns
     * the most that they can sum to.
     */
    public double offerLinear(String name, double constant, double[] scores) {
        double most = limits.most(scores, node -> true);
        double safe = constant - 2 * error * Math.abs(constant);
        offer(name, less(safe, most));
        if (limits.targeted()) {
            offerPrice(limits.leastPrice(scores, safe - Margins.OBJECTIVE * Math.abs(safe) - limits.target()));
        }
        return most;
    }

    /** A difference of objectives up to {@code scale}, raised by the error that a loose tolerance leaves in it. */
    public double withError(double difference, double scale) {
        return difference + 2 * error * scale;
    }

    /** No allowed set improves on the objective without new followers by more than this. */
    public void offerImprovement(double most) {
        mostImprovement = Math.min(mostImprovement, most * (1 + error));
    }

    /** No allowed set improves on the baseline, which is itself the objective of one. */
    public void offerBaseline(double baseline) {
        offer(MARGINAL, baseline);
        baselineIsBest = true;
    }

    /** No allowed set that reaches the target costs less than this. */
    public void offerPrice(double least) {
        leastPrice = Math.max(leastPrice, least);
    }

    public double leastPrice() {
        return leastPrice;
    }

    /** The least price beside a set that reaches the target for {@code price}, which only rounding could put it above. */
    public double leastPriceBeside(double price) {
        requireAtMost("price", leastPrice, price);
        return leastPrice >= price * (1 - Margins.OBJECTIVE) ? price : leastPrice;
    }

    public double best() {
        return values.values().stream().reduce(0.0, Math::max);
    }

    /** As they were offered. */
    public Map<String, Double> raw() {
        return Collections.unmodifiableMap(values);
    }

    /** How far below an objective a bound may be and still prove it optimal. */
    public static double slack(double baseline, double objective) {
        double improvement = baseline - objective;
        return improvement > 0
                ? Math.min(Margins.OBJECTIVE * objective, Margins.IMPROVEMENT * improvement)
                : Margins.OBJECTIVE * objective;
    }

    /** Whether {@link #certify} needs the improvement as a sum of gains. */
    public boolean slight(double baseline) {
        return mostImprovement < Margins.SLIGHT * baseline;
    }

    /**
     * The certificate of an allowed set.
     *
     * @param improvement {@code baseline - objective}; where that is {@link #slight}, summed from the set's gains
     */
    public Certificate certify(double baseline, double objective, double improvement) {
        values.forEach((name, bound) -> requireAtMost(name, bound, objective));
        double guarantee = improvement > 0 ? improvement / Math.max(improvement, baseline - best()) : 0;
        boolean proven = best() >= objective - slack(baseline, objective);
        if (slight(baseline)) {
            double blurred = improvement / (baseline - best() + 10 * Margins.OBJECTIVE * baseline);
            guarantee = Math.max(blurred, improvement / mostImprovement);
            proven = improvement >= mostImprovement * (1 - Margins.IMPROVEMENT);
        }
        // Rounding must not turn "almost" into "proven".
        double ceiling = proven ? objective : Math.nextDown(objective);
        double lowerBound = proven ? objective : Math.max(0, Math.min(best(), ceiling));
        Map<String, Double> shown = new LinkedHashMap<>();
        values.forEach((name, bound) -> shown.put(name, bound == best() ? lowerBound : Math.min(bound, lowerBound)));
        if (proven) {
            return new Certificate(shown, objective, 1, 0);
        }
        boolean best = baselineIsBest && objective <= baseline * (1 + Margins.OBJECTIVE);
        return new Certificate(
                shown, lowerBound, best ? 1 : Math.min(Math.nextDown(1.0), guarantee), objective / lowerBound - 1);
    }

    private static void requireAtMost(String name, double bound, double objective) {
        if (bound > objective * (1 + Margins.IMPOSSIBLE)) {
            throw new InfluenceException(
                    "A check of the result failed: the %s bound, %s, is above the objective of a set that it covers, %s. Nothing "
                            + "is returned or written. Try a lower tolerance or the other engine, and please report this.",
                    name, bound, objective);
        }
    }

    /** {@code objective - gains}, lowered by its rounding error where that matters. */
    public static double less(double objective, double gains) {
        double rest = objective - gains;
        return rest < 1e-3 * objective ? rest - Margins.OBJECTIVE * objective : rest;
    }
}
