package influence.engines;

import influence.algebra.Inverse;
import influence.algebra.Spread;
import influence.model.Problem;
import influence.runtime.Work;
import java.util.Arrays;

/** The objective {@code b' P c}, through the costs {@code x = P c} and the weights {@code u = P' b}. */
final class CostMeasure implements Measure {
    final Tracked costs;
    final Tracked weights;
    private final Problem problem;
    private final Inverse inverse;
    private final Work work;
    private double value;

    CostMeasure(Problem problem, Inverse inverse, Work work) {
        this.problem = problem;
        this.inverse = inverse;
        this.work = work;
        costs = new Tracked(problem.graph().nodeCount());
        weights = new Tracked(problem.graph().nodeCount());
    }

    @Override
    public void recompute(double fall) {
        // A start from zero leaves exact zeros where nothing can arrive.
        Arrays.fill(costs.values, 0);
        Arrays.fill(weights.values, 0);
        value = problem.constant()
                + inverse.solveObjective(
                        problem.preference(),
                        new Inverse.Equation(problem.source(), costs.values),
                        new Inverse.Equation(problem.preference(), weights.values),
                        work);
        work.parallel(2, which -> (which == 0 ? costs : weights).restart(fall));
    }

    @Override
    public void update(Spread spread, double weight, boolean nowPinned) {
        int node = spread.node();
        boolean wasPinned = spread.diagonal() == 0;
        double costShare = wasPinned
                ? weight * work.dot(spread.row(), problem.source())
                : weight / spread.diagonal() * costs.values[node];
        double weightShare = wasPinned
                ? weight * work.dot(spread.column(), problem.preference())
                : weight / spread.diagonal() * weights.values[node];
        double[] column = spread.column();
        double[] row = spread.row();
        double[] preference = problem.preference();
        value = problem.constant()
                + work.sum(column.length, (from, to) -> {
                    double sum = 0;
                    for (int i = from; i < to; i++) {
                        costs.set(i, costs.values[i] + costShare * column[i]);
                        weights.set(i, weights.values[i] + weightShare * row[i]);
                        sum += preference[i] * costs.values[i];
                    }
                    return sum;
                });
        if (nowPinned) {
            costs.clear(node);
            weights.clear(node);
        }
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double reach(int node) {
        return weights.upper(node) * costs.upper(node);
    }

    @Override
    public boolean stale(int node) {
        return weights.stale(node) || costs.stale(node);
    }

    @Override
    public Handover handover(Spread ground) {
        double[] stationary = ground.row();
        double arriving = work.dot(ground.column(), problem.preference());
        double circling = work.dot(stationary, problem.source());
        return new Handover() {
            @Override
            public double rebate(int node) {
                return arriving * costs.values[node] + circling / stationary[node] * weights.values[node];
            }

            @Override
            public double slope(int node) {
                return arriving * circling / stationary[node];
            }

            @Override
            public double diagonalFloor(int node) {
                return arriving > 0 ? weights.values[node] / arriving : 0;
            }
        };
    }
}
