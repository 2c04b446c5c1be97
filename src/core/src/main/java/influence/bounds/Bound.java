package influence.bounds;

import influence.algebra.routing.Solvers;
import influence.runtime.Deadline;

/** One method for a lower bound on the optimum. It reads a finished run and may solve, but changes nothing. */
public interface Bound {
    /**
     * When a bound that could go on has to stop.
     *
     * @param wanted enough of {@link Run#proven}
     * @param end the solver's effort, in matrix entries read
     */
    record Allowance(double wanted, double end, Deadline deadline) {
        public static final Allowance UNLIMITED = new Allowance(1, Double.POSITIVE_INFINITY, Deadline.NEVER);

        public boolean spent(Solvers solvers) {
            return solvers.effort().total() >= end || deadline.passed();
        }

        /** A lower bound from which the wanted share of the run's improvement is about proven. */
        public double enoughFor(Run run) {
            return run.objective() - (1 - wanted) * (run.baseline() - run.objective());
        }
    }

    /** Matrix entries that any bound may read for the last digits, after it has enough. */
    double SPARE_READS = 1e7;

    /** The run's bounds with this one, if it applies. */
    Bounds raise(Run run, Allowance allowance, Solvers solvers);
}
