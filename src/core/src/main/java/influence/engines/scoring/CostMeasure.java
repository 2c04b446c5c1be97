package influence.engines.scoring;

import influence.algebra.Margins;
import influence.algebra.inverse.Ground;
import influence.algebra.inverse.RowAndColumn;
import influence.model.Problem;
import influence.runtime.Work;
import java.util.function.Function;

/**
 * The objective {@code b' P c} under rank-1 updates. It keeps the costs {@code x = P c} and the adjoint
 * {@code u = P' b}. The numerator of v's gain is {@code u_v x_v}.
 */
public final class CostMeasure implements Measure {
    public final Tracked costs;
    public final Tracked adjoints;
    private final Solution start;
    private final Work work;
    private double value;

    /** Takes the solution's arrays over. {@code tracking} says how their errors are counted. */
    public CostMeasure(Solution start, Function<double[], Tracked> tracking, Work work) {
        this.start = start;
        this.work = work;
        costs = tracking.apply(start.costs());
        adjoints = tracking.apply(start.adjoints());
        value = start.objective();
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double gainNumerator(int node) {
        return adjoints.upper(node) * costs.upper(node);
    }

    @Override
    public boolean illConditioned(int node) {
        return adjoints.illConditioned(node) || costs.illConditioned(node);
    }

    /** {@code x += weight column (row' c)} and {@code u += weight row (column' b)}. */
    @Override
    public void update(RowAndColumn rowAndColumn, double weight, boolean nowPinned) {
        Problem problem = start.problem();
        double[] column = rowAndColumn.column();
        double[] row = rowAndColumn.row();
        double[] preference = problem.preference();
        double costShare = weight * rowAndColumn.rowTimes(problem.source(), costs.values, work);
        double adjointShare = weight * rowAndColumn.columnTimes(preference, adjoints.values, work);
        // A column's error is a share of its largest entry, which is 1. A row's is spread like the row, and like u.
        double costError = Margins.COLUMN * rowAndColumn.error() * Math.abs(costShare);
        double adjointError = Margins.COLUMN * rowAndColumn.error() * Math.abs(adjointShare);
        double rowError = Margins.ESTIMATE * rowAndColumn.error();
        double moved = Math.abs(costShare / weight * adjointShare);
        double shareOfU = moved < value - problem.constant() ? moved / (value - problem.constant()) : 1;
        value = problem.constant()
                + work.sum(column.length, (from, to) -> {
                    double sum = 0;
                    for (int i = from; i < to; i++) {
                        costs.add(i, costShare * column[i], costError);
                        double change = adjointShare * row[i];
                        adjoints.add(
                                i,
                                change,
                                column == row
                                        ? adjointError
                                        : rowError * (Math.abs(change) + shareOfU * adjoints.values[i]));
                        sum += preference[i] * costs.values[i];
                    }
                    return sum;
                });
        if (nowPinned) {
            costs.set(rowAndColumn.node(), 0, 0);
            adjoints.set(rowAndColumn.node(), 0, 0);
        }
    }

    @Override
    public Handover handover(Ground ground) {
        return Handover.ofCosts(start, ground, work);
    }
}
