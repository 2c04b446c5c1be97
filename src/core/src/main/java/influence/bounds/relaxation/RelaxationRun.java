package influence.bounds.relaxation;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.bounds.Bounds;
import influence.bounds.Run;
import influence.limits.Limits;
import influence.limits.Polytope;
import influence.runtime.Deadline;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The state of one minimisation of {@code f(y) + gamma sum(y)}, shared by both solvers. y ranges over the unit box, or
 * within the limits if gamma is 0. f is convex, so its tangent at any iterate is a lower bound. The run keeps the best
 * such bound and the best point, so a solver may stop at any time.
 */
public final class RelaxationRun {
    /** Below this relative gap nothing is left to gain. */
    private static final double CONVERGED = 1e-8;
    /** Where f is a difference and may end near 0, gaps count against at least this share of what is subtracted. */
    private static final double MIN_SCALE = 0.01;

    final RelaxedObjective function;
    final double gamma;
    /** The fractions that the limits allow, and those that the solver may visit. */
    final Polytope allowed;

    final Polytope feasible;

    private final Stop stop;
    private final long readAtStart;
    private double[] point = new double[0];
    private double[] gradient = new double[0];
    private double pointObjective;
    private double value = Double.POSITIVE_INFINITY;
    private double valueBound = Double.NEGATIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;
    private int iterations;

    /**
     * When to stop.
     *
     * @param gap enough, as a share of the value
     * @param spareReads matrix entries to read before settling for less than convergence
     * @param maxReads matrix entries after which to stop in any case
     * @param useless a value below this shows that no bound from here will be of use
     * @param enough a bound of this much is all that is wanted
     */
    public record Stop(
            double gap,
            double spareReads,
            double maxReads,
            int maxIterations,
            double useless,
            double enough,
            Deadline deadline) {

        /** At this gap, or after this many iterations. */
        public static Stop atGap(double gap, int maxIterations) {
            return new Stop(
                    gap,
                    0,
                    Double.POSITIVE_INFINITY,
                    maxIterations,
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    Deadline.NEVER);
        }

        public Stop withWork(double spare, double most) {
            return new Stop(gap, spare, most, maxIterations, useless, enough, deadline);
        }

        /** For a caller that only wants a bound between these two. */
        public Stop outside(double lowest, double highest) {
            return new Stop(gap, spareReads, maxReads, maxIterations, lowest, highest, deadline);
        }

        public Stop until(Deadline end) {
            return new Stop(gap, spareReads, maxReads, maxIterations, useless, enough, end);
        }
    }

    public RelaxationRun(RelaxedObjective function, Limits limits, double gamma, Stop stop) {
        this.function = function;
        this.gamma = gamma;
        this.stop = stop;
        allowed = limits.polytope(function.candidates());
        feasible = gamma > 0 ? Limits.count(Limits.NO_COUNT).polytope(function.candidates()) : allowed;
        readAtStart = function.entriesRead();
    }

    /** Equal fractions, as high as the limits allow up to {@code most}. */
    double[] uniform(double most) {
        double[] y = new double[function.size()];
        Arrays.fill(y, most);
        Arrays.fill(y, most * allowed.fittingFactor(y));
        return y;
    }

    /** Evaluates a feasible point. Returns the value with gamma's part, and sets the gradient of f. */
    double evaluate(double[] y, double[] slope) {
        double objective = function.evaluate(y, slope);
        if (objective == Double.POSITIVE_INFINITY) {
            return objective;
        }
        double along = function.work().dot(slope, y);
        bound = Math.max(bound, tangent(objective, along, allowed.most(Vectors.negated(slope))));
        double total = objective + gamma * Arrays.stream(y).sum();
        double lowest = objective
                - along
                + Arrays.stream(slope).map(g -> Math.min(0, g + gamma)).sum();
        valueBound = gamma == 0 ? bound : Math.max(valueBound, lowest);
        if (total < value) {
            value = total;
            pointObjective = objective;
            point = y.clone();
            gradient = slope.clone();
        }
        return total;
    }

    /** Where the tangent of f ends, from 0 by way of the latest point; that of its logarithm, which lies higher, if that is convex too. */
    private double tangent(double objective, double along, double most) {
        double descent = along + most + function.gradientError() * (most - along);
        if (function.logConvex()) {
            return objective > 0 ? objective * Math.exp(-descent / objective) : 0;
        }
        return objective - descent - Margins.OBJECTIVE * function.subtracted();
    }

    /** Counts an iteration, or says that there is to be none. */
    boolean proceed() {
        long entriesRead = function.entriesRead() - readAtStart;
        boolean settled = (gap() <= stop.gap || value < stop.useless) && entriesRead >= stop.spareReads;
        boolean spent = iterations >= stop.maxIterations || entriesRead >= stop.maxReads || stop.deadline.passed();
        if (gap() <= CONVERGED + 4 * function.gradientError() || settled || spent || bound >= stop.enough) {
            return false;
        }
        function.work().progress("solving the relaxation", ++iterations, stop.maxIterations);
        return true;
    }

    /** What differences of the value count against. */
    double scale() {
        return Math.max(Math.abs(value), MIN_SCALE * function.subtracted());
    }

    /** How far {@link #value} may be above the relaxation's optimum, as a share of it. */
    public double gap() {
        return value > valueBound && scale() > 0 ? (value - valueBound) / scale() : 0;
    }

    /** The lowest value found. */
    public double value() {
        return value;
    }

    /** A proven lower bound on the objective of any allowed set. */
    public double bound() {
        return bound;
    }

    /** A bound for the sets that include each candidate in turn. */
    public double[] boundsWith() {
        double along = function.work().dot(gradient, point);
        IntToDoubleFunction most = allowed.mostWith(Vectors.negated(gradient));
        return Vectors.of(gradient.length, c -> tangent(pointObjective, along, most.applyAsDouble(c)));
    }

    /**
     * The run's bounds with this search's, which was among the run's comparison sets. Unless those are all sets, only the tangent at the best
     * point holds for every set.
     */
    public Bounds addTo(Run run, String name, double amongCompared) {
        if (run.comparesWithAll()) {
            return run.bounds().with(name, amongCompared);
        }
        double[] scores = new double[run.problem().trust().length];
        for (int c = 0; c < gradient.length; c++) {
            scores[function.candidates()[c]] = -gradient[c] * (1 + function.gradientError());
        }
        return run.bounds()
                .withLinear(
                        name,
                        pointObjective
                                - function.work().dot(gradient, point) * (1 - function.gradientError())
                                - Margins.OBJECTIVE * function.subtracted(),
                        scores);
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
