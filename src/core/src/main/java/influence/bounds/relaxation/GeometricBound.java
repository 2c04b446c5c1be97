package influence.bounds.relaxation;

import influence.algebra.routing.Solvers;
import influence.bounds.Bound;
import influence.bounds.Bounds;
import influence.bounds.Run;
import influence.runtime.Memory;

/**
 * The geometric {@link Relaxation} as a bound on a run. Every set is a point of the relaxation, so its minimum is at
 * most the optimum. It is solved only as long as it can still improve on the run's other bounds.
 */
public final class GeometricBound {
    /** Ends the relaxation on a graph so small that its work never adds up. */
    private static final int MAX_ITERATIONS = 500;

    private GeometricBound() {}

    public static Bounds raise(Run run, Bound.Allowance allowance, Solvers solvers) {
        if (allowance.deadline().passed()) {
            return run.bounds();
        }
        double best = run.bounds().best();
        double useless = !run.comparesWithAll()
                ? Double.NEGATIVE_INFINITY
                : best >= allowance.enoughFor(run) ? Double.POSITIVE_INFINITY : best;
        double gap = (1 - allowance.wanted()) * Math.min(1, run.baseline() / run.objective() - 1);
        double entriesRead = allowance.end() - solvers.effort().total();
        RelaxationRun.Stop stop = RelaxationRun.Stop.atGap(gap, MAX_ITERATIONS)
                .withWork(Bound.SPARE_READS, entriesRead)
                .outside(useless, Double.POSITIVE_INFINITY)
                .until(allowance.deadline());
        try (Memory memory = solvers.work().memory("the relaxation")) {
            RelaxedObjective function = RelaxedObjective.around(run, true, solvers, memory);
            RelaxationRun search = new RelaxationRun(function, run.comparisonSets(), 0, stop);
            RelaxationSolver.GRADIENT.solve(search, function.indicator(run.followers()));
            return search.addTo(run, Bounds.GEOMETRIC, search.bound());
        }
    }
}
