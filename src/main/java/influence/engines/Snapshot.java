package influence.engines;

import influence.algebra.Spread;
import influence.model.Problem;
import java.util.function.Supplier;

/** Read access to an engine's vectors, for a search that does its own updates on a few nodes. */
public final class Snapshot {
    private final Problem problem;
    private final State state;
    private final CostMeasure measure;
    private final double[] gains;

    Snapshot(Problem problem, State state, CostMeasure measure, double[] gains) {
        this.problem = problem;
        this.state = state;
        this.measure = measure;
        this.gains = gains;
    }

    public Problem problem() {
        return problem;
    }

    public double objective() {
        return measure.value();
    }

    public double[] gains() {
        return gains;
    }

    /** The node's entry of {@code P c}. */
    public double cost(int node) {
        return measure.costs.values[node];
    }

    /** The node's entry of {@code P' b}. */
    public double weight(int node) {
        return measure.weights.values[node];
    }

    /** A lower bound on the node's diagonal entry of P. */
    public double diagonal(int node) {
        return state.diagonal.values[node];
    }

    /** Valid until the next spread. */
    public Spread spread(int node, Supplier<int[]> likelyNext) {
        return state.spread(node, likelyNext);
    }
}
