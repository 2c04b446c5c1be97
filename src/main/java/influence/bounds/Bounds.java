package influence.bounds;

import java.util.LinkedHashMap;
import java.util.Map;

/** The proven lower bounds on the best objective that k followers can reach, by name. */
public final class Bounds {
    public static final String MARGINAL = "marginal";
    public static final String CURVATURE = "curvature";
    public static final String ALL_CANDIDATES = "allCandidates";
    public static final String LINEAR = "linear";
    public static final String GEOMETRIC = "geometric";
    public static final String BRANCH_AND_BOUND = "branchAndBound";

    /** A bound this close to an objective is that objective, up to rounding. */
    public static final double ROUNDING = 1e-10;

    private final Map<String, Double> values = new LinkedHashMap<>();

    public void offer(String name, double bound) {
        values.merge(name, Math.max(0, bound), Math::max);
    }

    public double best() {
        return values.values().stream().reduce(0.0, Math::max);
    }

    /** The bounds beside a set that reaches {@code objective}, which only rounding could put them above. */
    public Map<String, Double> beside(double objective) {
        Map<String, Double> result = new LinkedHashMap<>();
        values.forEach((name, bound) -> result.put(name, bound >= objective * (1 - ROUNDING) ? objective : bound));
        return result;
    }

    /** {@code objective - gains}, lowered by its rounding error where that matters. */
    public static double less(double objective, double gains) {
        double rest = objective - gains;
        return rest < 1e-3 * objective ? rest - ROUNDING * objective : rest;
    }

    /** The proven share of the best possible improvement over the baseline. */
    public static double guarantee(double baseline, double objective, double lowerBound) {
        if (objective <= lowerBound) {
            return 1;
        }
        // Rounding must not turn "almost" into "proven".
        return objective < baseline
                ? Math.min(Math.nextDown(1.0), (baseline - objective) / (baseline - lowerBound))
                : 0;
    }
}
