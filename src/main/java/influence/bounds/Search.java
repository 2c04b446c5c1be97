package influence.bounds;

import influence.graph.Top;
import influence.runtime.Deadline;
import java.util.Arrays;

/**
 * One minimisation of {@code f(y) + price * sum(y)} over the unit box, with {@code sum(y) <= k} if the price is 0. It
 * keeps the best point and the best bound that any iterate proves, so a solver may stop at any time.
 */
public final class Search {
    /** Below this relative gap nothing is left to gain. */
    private static final double CONVERGED = 1e-8;

    final RelaxedObjective function;
    final int k;
    final double price;
    private final Stop stop;
    private final long startVisits;
    private double[] point = new double[0];
    private double[] gradient = new double[0];
    private double pointObjective;
    private double value = Double.POSITIVE_INFINITY;
    private double valueBound = Double.NEGATIVE_INFINITY;
    private double bound;
    private int iterations;

    /**
     * When to stop.
     *
     * @param gap enough, as a share of the value
     * @param spareVisits matrix entries to read before settling for less than convergence
     * @param useless a value below this shows that no bound from here will be of use
     * @param enough a bound of this much is all that is wanted
     */
    public record Stop(
            double gap, double spareVisits, int maxIterations, double useless, double enough, Deadline deadline) {
        public static Stop atGap(double gap, double spareVisits, int maxIterations) {
            return new Stop(gap, spareVisits, maxIterations, 0, Double.POSITIVE_INFINITY, Deadline.NEVER);
        }
    }

    public Search(RelaxedObjective function, int k, double price, Stop stop) {
        this.function = function;
        this.k = k;
        this.price = price;
        this.stop = stop;
        startVisits = function.visits();
    }

    /** The most that the degrees may sum to. */
    double budget() {
        return price > 0 ? function.size() : Math.min(k, function.size());
    }

    /** Evaluates a feasible point. Returns the priced value, and sets the gradient of f. */
    double visit(double[] y, double[] slope) {
        double objective = function.evaluate(y, slope);
        if (objective == Double.POSITIVE_INFINITY) {
            return objective;
        }
        double along = function.work().dot(slope, y);
        double[] descent = Arrays.stream(slope).map(entry -> -entry).toArray();
        // The tangent of log f, at its lowest over all choices of k.
        double tangent =
                objective > 0 ? objective * Math.exp(-(along + Top.sum(descent, k, c -> true)) / objective) : 0;
        bound = Math.max(bound, tangent);
        double priced = objective + price * Arrays.stream(y).sum();
        valueBound = price == 0
                ? bound
                : Math.max(
                        valueBound,
                        objective
                                - along
                                + Arrays.stream(slope)
                                        .map(g -> Math.min(0, g + price))
                                        .sum());
        if (priced < value) {
            value = priced;
            pointObjective = objective;
            point = y.clone();
            gradient = slope.clone();
        }
        return priced;
    }

    /** Counts an iteration, or says that there is to be none. */
    boolean proceed() {
        boolean settled =
                (gap() <= stop.gap || value < stop.useless) && function.visits() - startVisits >= stop.spareVisits;
        if (gap() <= CONVERGED
                || settled
                || bound >= stop.enough
                || iterations >= stop.maxIterations
                || stop.deadline.passed()) {
            return false;
        }
        function.work().progress("solving the relaxation", ++iterations, stop.maxIterations);
        return true;
    }

    /** How far {@link #value} may be above the relaxation's optimum, as a share of it. */
    public double gap() {
        return value > valueBound && value > 0 ? (value - valueBound) / value : 0;
    }

    /** The lowest priced value found. */
    public double value() {
        return value;
    }

    /** A proven lower bound on the objective of any k candidates. */
    public double bound() {
        return bound;
    }

    /** A proven lower bound on the objective of any k candidates that include each one in turn. */
    public double[] boundsWith() {
        double[] descent = Arrays.stream(gradient).map(entry -> -entry).toArray();
        double others = function.work().dot(gradient, point) + Top.sum(descent, k - 1, c -> true);
        Arrays.setAll(
                descent,
                c -> pointObjective > 0 ? pointObjective * Math.exp(-(others + descent[c]) / pointObjective) : 0);
        return descent;
    }

    public double[] point() {
        return point;
    }

    /** The gradient of f at {@link #point}. */
    public double[] gradient() {
        return gradient;
    }

    public int iterations() {
        return iterations;
    }
}
