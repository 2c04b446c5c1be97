package influence.engines.exact;

import influence.algebra.Vectors;
import influence.algebra.inverse.Ground;
import influence.algebra.inverse.RowAndColumn;
import influence.algebra.inverse.UpdatedInverse;
import influence.algebra.routing.Solvers;
import influence.engines.scoring.Handover;
import influence.engines.scoring.Measure;
import influence.engines.scoring.Tracked;
import influence.model.Finite;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;

/**
 * The objective {@code sum_i b_i P_ii} under rank-1 updates. It assumes a symmetric P that the dense solver holds
 * whole. The numerator of v's gain is {@code sum_j b_j P_vj^2}, and updating all of them costs one product with P.
 */
final class VarianceMeasure implements Measure {
    private final double[] preference;
    private final UpdatedInverse inverse;
    private final double[] diagonal;

    /** The gains' numerators over the square of {@link #unit}. */
    private final Tracked squares;

    private final double unit;
    private final Work work;

    /** {@code diagonal} is kept current by its owner. */
    VarianceMeasure(
            Problem problem, double[] leak, double[] diagonal, UpdatedInverse inverse, Solvers solvers, Memory memory) {
        this.inverse = inverse;
        this.diagonal = diagonal;
        preference = problem.preference();
        work = solvers.work();
        unit = 1 / problem.graph().unit();
        squares = Tracked.exact(memory.doubles(leak.length), memory);
        solvers.dense().weightedRowSquares(leak, preference, unit, squares.values);
        Finite.requireAndClamp(squares.values);
    }

    @Override
    public double value() {
        return work.dot(preference, diagonal);
    }

    @Override
    public double gainNumerator(int node) {
        return squares.upper(node) * unit * unit;
    }

    @Override
    public boolean illConditioned(int node) {
        return squares.illConditioned(node);
    }

    /** With {@code s = weight h_i}, node i's numerator grows by {@code 2 s (P B h)_i + s^2 h'B h}. */
    @Override
    public void update(RowAndColumn rowAndColumn, double weight, boolean nowPinned) {
        double[] column = rowAndColumn.column();
        double[] weighted = Vectors.of(column.length, i -> preference[i] * column[i]);
        double[] product = inverse.times(weighted);
        double square = work.dot(weighted, column);
        for (int i = 0; i < column.length; i++) {
            double step = weight / unit * column[i];
            squares.add(i, step * (2 * product[i] / unit + step * square), 0);
        }
        if (nowPinned) {
            squares.set(rowAndColumn.node(), 0, 0);
        }
    }

    @Override
    public Handover handover(Ground ground) {
        double mass = work.dot(ground.rowAndColumn().column(), preference);
        double[] weights = inverse.times(preference);
        return new Handover(mass, 0, node -> 2 * weights[node], node -> 1, node -> 0);
    }
}
