package influence.engines;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.algebra.inverse.RowAndColumn;
import influence.algebra.routing.Solving;
import influence.model.Problem;
import influence.runtime.Work;

/** The objective {@code b' P c}, through the costs {@code x = P c} and the sways {@code u = P' b}. */
final class CostMeasure implements Measure {

    final Tracked costs;
    final Tracked sways;
    private final Problem problem;
    private final Solving solving;
    private final Work work;
    private double value;

    CostMeasure(Problem problem, Solving solving) {
        this.problem = problem;
        this.solving = solving;
        work = solving.work();
        costs = new Tracked(problem.graph().nodeCount());
        sways = new Tracked(problem.graph().nodeCount());
    }

    @Override
    public double recompute(double[] leak) {
        Solving.Product product =
                solving.product(solving.solver(), pair(leak), Accuracy.estimated(solving.tolerance()));
        value = problem.constant() + product.value();

        work.parallel(2, which -> (which == 0 ? costs : sways).restart(product.error() == 0));
        return product.tolerance();
    }

    @Override
    public double valueAt(double[] leak) {
        Solving.Pair pair =
                new Solving.Pair(leak, problem.source(), problem.preference(), new double[leak.length], null, false);
        return problem.constant()
                + solving.product(solving.sparse(), pair, Accuracy.proven(solving.tolerance()))
                        .value();
    }

    private Solving.Pair pair(double[] leak) {
        return new Solving.Pair(leak, problem.source(), problem.preference(), costs.values, sways.values, false);
    }

    /** The objective without the errors of rough crosses. */
    double correctedValue(double[] leak) {
        return problem.constant() + solving.corrected(pair(leak));
    }

    Residuals residuals(double[] leak) {
        return new Residuals(problem, leak, costs.values, sways.values, work);
    }

    @Override
    public boolean untouched(int node) {
        return costs.untouched(node) && sways.untouched(node);
    }

    /** {@code x += weight column (row' c)} and {@code u += weight row (column' b)}. */
    @Override
    public void update(RowAndColumn cross, double weight, boolean nowPinned) {
        int node = cross.node();
        double[] column = cross.column();
        double[] row = cross.row();
        double[] preference = problem.preference();
        boolean wasPinned = cross.diagonal() == 0;
        double costShare =
                weight * (wasPinned ? work.dot(row, problem.source()) : costs.values[node] / cross.diagonal());
        double swayShare = weight * (wasPinned ? work.dot(column, preference) : sways.values[node] / cross.diagonal());
        // A column's error is a share of its largest entry, which is 1. A row's is spread like the row, and like u.
        double costError = Margins.COLUMN * cross.error() * Math.abs(costShare);
        double swayError = Margins.COLUMN * cross.error() * Math.abs(swayShare);
        double rowError = column == row ? 0 : Margins.ESTIMATE * cross.error();
        double moved = Math.abs(costShare / weight * swayShare);
        double shareOfU = moved < value - problem.constant() ? moved / (value - problem.constant()) : 1;
        value = problem.constant()
                + work.sum(column.length, (from, to) -> {
                    double sum = 0;
                    for (int i = from; i < to; i++) {
                        costs.add(i, costShare * column[i], costError);
                        double change = swayShare * row[i];
                        double spread = Math.abs(change) + shareOfU * sways.values[i];
                        sways.add(i, change, column == row ? swayError : rowError * spread);
                        sum += preference[i] * costs.values[i];
                    }
                    return sum;
                });
        if (nowPinned) {
            costs.clear(node);
            sways.clear(node);
        }
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double reach(int node) {
        return sways.upper(node) * costs.upper(node);
    }

    @Override
    public boolean stale(int node) {
        return sways.stale(node) || costs.stale(node);
    }

    @Override
    public Handover handover(RowAndColumn ground) {
        double[] stationary = ground.row().clone();
        double arriving = work.dot(ground.column(), problem.preference());
        double circling = work.dot(stationary, problem.source());
        return new Handover() {
            @Override
            public double rebate(int node) {
                return arriving * costs.values[node] + circling / stationary[node] * sways.values[node];
            }

            @Override
            public double slope(int node) {
                return arriving * circling / stationary[node];
            }

            @Override
            public double diagonalFloor(int node) {
                return arriving > 0 ? sways.values[node] / arriving : 0;
            }
        };
    }
}
