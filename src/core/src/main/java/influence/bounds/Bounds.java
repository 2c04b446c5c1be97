package influence.bounds;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.limits.Limits;
import influence.runtime.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * All that is proven so far for one question: lower bounds on the best objective within the limits, and on the price of
 * reaching a target. It is immutable, and adding a bound never weakens it.
 *
 * @param error what a loose tolerance may have left in the solves behind them
 * @param values by name, as they were offered
 * @param mostImprovement no allowed set improves on the objective without new followers by more
 * @param baselineIsBest whether none improves on the baseline, which is itself the objective of one
 * @param tight whether all bounds have been tried
 */
public record Bounds(
        Limits limits,
        Goal goal,
        double error,
        Map<String, Double> values,
        double mostImprovement,
        double leastPrice,
        boolean baselineIsBest,
        boolean tight) {
    public static final String MARGINAL = "marginal";
    public static final String CURVATURE = "curvature";
    public static final String ALL_CANDIDATES = "allCandidates";
    public static final String LINEAR = "linear";
    public static final String GEOMETRIC = "geometric";
    public static final String OVERLAP = "overlap";
    public static final String BRANCH_AND_BOUND = "branchAndBound";

    /** {@code tolerance} is that of the solves to come. */
    public static Bounds none(Limits limits, Goal goal, double tolerance) {
        double error = Margins.UNCHECKED * Math.max(0, tolerance - Accuracy.DEFAULT_TOLERANCE);
        return new Bounds(limits, goal, error, Map.of(), Double.POSITIVE_INFINITY, 0, false, false);
    }

    /** With the other's, which are for the same question. */
    public Bounds and(Bounds other) {
        return and(other.values, other.mostImprovement, other.leastPrice, other.baselineIsBest);
    }

    /** With those of a function that is nowhere above the objective. What they say of improvements does not carry over. */
    public Bounds withThoseOfMinorant(Bounds other) {
        return and(other.values, mostImprovement, other.leastPrice, false);
    }

    private Bounds and(Map<String, Double> more, double improvement, double price, boolean best) {
        Map<String, Double> all = new LinkedHashMap<>(values);
        more.forEach((name, bound) -> all.merge(name, bound, Math::max));
        double most = Math.min(mostImprovement, improvement);
        double least = Math.max(leastPrice, price);
        return new Bounds(
                limits, goal, error, Collections.unmodifiableMap(all), most, least, baselineIsBest || best, tight);
    }

    public Bounds tightened() {
        return new Bounds(limits, goal, error, values, mostImprovement, leastPrice, baselineIsBest, true);
    }

    public Bounds with(String name, double bound) {
        return and(Map.of(name, Math.max(0, bound * (1 - error))), mostImprovement, 0, false);
    }

    /** With {@code J(T) >= constant - sum of scores over T}, which holds for every set T. The scores are by node. */
    public Bounds withLinear(String name, double constant, double[] scores) {
        return withLinear(name, constant, scores, Double.POSITIVE_INFINITY);
    }

    /** Adds a linear bound whose constant lies at most {@code improvement} below the objective without new followers. */
    public Bounds withLinear(String name, double constant, double[] scores, double improvement) {
        double most = limits.most(scores, node -> true);
        double safe = constant - 2 * error * Math.abs(constant);
        return with(name, less(safe, most))
                .withImprovement(improvement + most)
                .withPrice(goal.leastPrice(limits, safe, scores));
    }

    public Bounds withImprovement(double most) {
        return and(Map.of(), most * (1 + error), 0, false);
    }

    public Bounds withPrice(double least) {
        return and(Map.of(), mostImprovement, least, false);
    }

    Bounds withBestBaseline(double baseline) {
        return with(MARGINAL, baseline).and(Map.of(), mostImprovement, 0, true);
    }

    /** The least price, capped at the {@code price} of a set that reaches the target. Only rounding could put it higher. */
    public double leastPriceUpTo(double price) {
        requireAtMost("price", leastPrice, price);
        return leastPrice >= price * (1 - Margins.OBJECTIVE) ? price : leastPrice;
    }

    public double best() {
        return values.values().stream().reduce(0.0, Math::max);
    }

    /** How far below an objective a bound may be and still prove it optimal. */
    public static double slack(double baseline, double objective) {
        double improvement = baseline - objective;
        return improvement > 0
                ? Math.min(Margins.OBJECTIVE * objective, Margins.IMPROVEMENT * improvement)
                : Margins.OBJECTIVE * objective;
    }

    /** Whether every improvement is so slight compared with the baseline that a difference of objectives would lose its digits. */
    private boolean slight(double baseline) {
        return mostImprovement < Margins.SLIGHT * baseline;
    }

    /** How far a set with this objective is below the baseline. Where that is slight, it is summed from the set's gains. */
    public double improvement(double baseline, double objective, Supplier<Ranking> ranking) {
        return slight(baseline) ? ranking.get().improvement() : baseline - objective;
    }

    /**
     * The certificate of an allowed set.
     *
     * @param improvement from {@link #improvement}
     */
    public Certificate certify(double baseline, double objective, double improvement) {
        values.forEach((name, bound) -> requireAtMost(name, bound, objective));
        double guarantee = improvement > 0 ? improvement / Math.max(improvement, baseline - best()) : 0;
        boolean proven = best() >= objective - slack(baseline, objective);
        if (slight(baseline)) {
            double cautious = improvement / (baseline - best() + 10 * Margins.OBJECTIVE * baseline);
            guarantee = Math.max(cautious, improvement / mostImprovement);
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
            throw Margins.failedCheck(Text.format(
                    "the %s bound, %s, is above the objective of a set that it covers, %s", name, bound, objective));
        }
    }

    /** {@code objective - gains}, lowered by its rounding error where that matters. */
    public static double less(double objective, double gains) {
        double rest = objective - gains;
        return rest < 1e-3 * objective ? rest - Margins.OBJECTIVE * objective : rest;
    }
}
