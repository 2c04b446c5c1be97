package influence.engines;

import influence.algebra.DenseInverse;
import influence.algebra.Inverse;
import influence.algebra.Spread;
import influence.model.Problem;
import influence.runtime.Work;

/** The objective {@code sum of b[i] P[i][i]}, for a symmetric P that is held whole. */
final class VarianceMeasure implements Measure {
    private final Problem problem;
    private final DenseInverse inverse;
    private final Tracked diagonal;
    private final Tracked norms;
    private final double[] scratch;
    private final Work work;

    /** {@code diagonal} is current whenever this measure is recomputed or updated. */
    VarianceMeasure(Problem problem, DenseInverse inverse, Tracked diagonal, Work work) {
        this.problem = problem;
        this.inverse = inverse;
        this.diagonal = diagonal;
        this.work = work;
        norms = new Tracked(diagonal.values.length);
        scratch = new double[diagonal.values.length];
    }

    @Override
    public void recompute(double fall) {
        inverse.weightedRowNorms(problem.preference(), norms.values);
        norms.restart(fall);
    }

    @Override
    public void update(Spread spread, double weight, boolean nowPinned) {
        inverse.weightedRowNorms(problem.preference(), scratch);
        for (int i = 0; i < scratch.length; i++) {
            norms.set(i, scratch[i]);
        }
        if (nowPinned) {
            norms.clear(spread.node());
        }
    }

    @Override
    public double value() {
        return work.dot(problem.preference(), diagonal.values);
    }

    @Override
    public double reach(int node) {
        return norms.upper(node) * norms.upper(node);
    }

    @Override
    public boolean stale(int node) {
        return norms.stale(node);
    }

    @Override
    public Handover handover(Spread ground) {
        double mass = work.dot(ground.column(), problem.preference());
        inverse.solve(new Inverse.Equation(problem.preference(), scratch), null);
        return new Handover() {
            @Override
            public double rebate(int node) {
                return 2 * scratch[node];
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
