package influence.engines;

import influence.algebra.Accuracy;
import influence.algebra.inverse.Columns;
import influence.algebra.routing.Solving;
import influence.model.Problem;

/**
 * An engine's numbers at one set of followers, for a search that does its own updates on a few nodes. It is valid until the
 * engine changes, and its arrays must not be modified.
 */
public final class Snapshot {
    private final Problem problem;
    private final State state;
    private final CostMeasure measure;
    private final Solving solving;
    private final double[] gains;

    Snapshot(Problem problem, State state, Solving solving, double[] gains) {
        this.problem = problem;
        this.state = state;
        this.solving = solving;
        this.gains = gains;
        measure = (CostMeasure) state.measure;
    }

    public Problem problem() {
        return problem;
    }

    public double objective() {
        return measure.value();
    }

    /** Upper bounds. */
    public double[] gains() {
        return gains;
    }

    /** The candidate's entry of {@code x = P c}. */
    public double cost(int node) {
        return measure.costs.values[problem.site(node)];
    }

    /** The candidate's entry of {@code u = P' b}. */
    public double sway(int node) {
        return measure.sways.values[problem.site(node)];
    }

    /** A lower bound on the candidate's diagonal entry of P. */
    public double diagonal(int node) {
        return state.diagonal.entries.values[problem.site(node)];
    }

    /** {@code 1 / A_vv}, which bounds that entry from below whoever else follows. */
    public double leastDiagonal(int node) {
        return state.diagonal.least(problem.site(node));
    }

    /** Columns and rows as accurate as the engine's own. */
    public Columns columns() {
        return columns(Accuracy.estimated(state.tolerance()));
    }

    public Columns columns(Accuracy accuracy) {
        return new Columns(problem.graph(), solving.solver(), state.inverse.leak(), accuracy, solving.work());
    }
}
