package influence.engines;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.dense.DenseSolver;
import influence.algebra.inverse.RowAndColumn;
import influence.algebra.inverse.UpdatedInverse;
import influence.algebra.routing.Solving;
import influence.model.Problem;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.List;

/**
 * The objective {@code sum_i b_i P_ii}, for a symmetric P that the dense solver holds whole. A node's reach is
 * {@code sum_j b_j P_vj^2}. An update costs one product with P.
 */
final class VarianceMeasure implements Measure {
    private final Problem problem;
    private final Solving solving;
    private final UpdatedInverse inverse;
    private final Tracked diagonal;
    /** The reaches over the square of {@link #unit}. */
    private final Tracked squares;

    private final double unit;
    private final Work work;

    /** {@code diagonal} is current whenever this measure's value is asked for. */
    VarianceMeasure(Problem problem, Solving solving, UpdatedInverse inverse, Tracked diagonal) {
        this.problem = problem;
        this.solving = solving;
        this.inverse = inverse;
        this.diagonal = diagonal;
        work = solving.work();
        unit = 1 / problem.graph().unit();
        squares = new Tracked(diagonal.values.length);
    }

    @Override
    public double recompute(double[] leak) {
        ((DenseSolver) solving.solver()).weightedRowSquares(leak, problem.preference(), unit, squares.values);
        squares.restart(true);
        return solving.tolerance();
    }

    @Override
    public double valueAt(double[] leak) {
        double[] entries = new double[leak.length];
        solving.solver().diagonal(leak, entries, new boolean[leak.length]);
        return work.dot(problem.preference(), entries);
    }

    @Override
    public boolean untouched(int node) {
        return squares.untouched(node);
    }

    /** With {@code s = weight h_i}, node i's reach gains {@code 2 s (P B h)_i + s^2 h'B h}. */
    @Override
    public void update(RowAndColumn cross, double weight, boolean nowPinned) {
        double[] column = cross.column();
        double[] weighted = new double[column.length];
        Arrays.setAll(weighted, i -> problem.preference()[i] * column[i]);
        double[] product = solved(weighted);
        double square = work.dot(weighted, column);
        for (int i = 0; i < column.length; i++) {
            double step = weight / unit * column[i];
            squares.add(i, step * (2 * product[i] / unit + step * square), 0);
        }
        if (nowPinned) {
            squares.clear(cross.node());
        }
    }

    private double[] solved(double[] rightSide) {
        double[] solution = new double[rightSide.length];
        inverse.solve(List.of(Equation.of(rightSide, solution, true)), Accuracy.proven(solving.tolerance()));
        return solution;
    }

    @Override
    public double value() {
        return work.dot(problem.preference(), diagonal.values);
    }

    @Override
    public double reach(int node) {
        return squares.upper(node) * unit * unit;
    }

    @Override
    public boolean stale(int node) {
        return squares.stale(node);
    }

    @Override
    public Handover handover(RowAndColumn ground) {
        double mass = work.dot(ground.column(), problem.preference());
        double[] weights = solved(problem.preference());
        return new Handover() {
            @Override
            public double rebate(int node) {
                return 2 * weights[node];
            }

            @Override
            public double slope(int node) {
                return mass;
            }

            @Override
            public double diagonalFloor(int node) {
                return 0;
            }
        };
    }
}
