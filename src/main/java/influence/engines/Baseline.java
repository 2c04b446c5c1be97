package influence.engines;

import influence.model.Problem;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;

/** A copy of x, u and the gains at one set of followers, which outlasts the engine's changes. The arrays must not be modified. */
public final class Baseline implements AutoCloseable {
    private final Problem problem;
    private final double objective;
    private final double tolerance;
    private final double[] leak;
    private final double[] costs;
    private final double[] sways;
    private final double[] gains;
    private final Lease lease;

    Baseline(Problem problem, State state, double[] gains, Work work) {
        CostMeasure measure = (CostMeasure) state.measure;
        boolean unchanged = Arrays.equals(problem.leak(), state.inverse.leak());
        lease = work.reserve(bytes(gains.length) + (unchanged ? 0L : Double.BYTES) * gains.length, "the first gains");
        this.problem = problem;
        this.gains = gains.clone();
        objective = measure.value();
        tolerance = state.direct() ? 0 : state.tolerance();
        leak = unchanged ? problem.leak() : state.inverse.leak().clone();
        costs = measure.costs.values.clone();
        sways = measure.sways.values.clone();
    }

    public static long bytes(long nodes) {
        return 3 * Double.BYTES * nodes;
    }

    public Problem problem() {
        return problem;
    }

    public double objective() {
        return objective;
    }

    /** The relative error of x and u; 0 from a direct solver. */
    public double tolerance() {
        return tolerance;
    }

    public double[] leak() {
        return leak;
    }

    public double[] costs() {
        return costs;
    }

    public double[] sways() {
        return sways;
    }

    /** Upper bounds. */
    public double[] gains() {
        return gains;
    }

    @Override
    public void close() {
        lease.close();
    }
}
