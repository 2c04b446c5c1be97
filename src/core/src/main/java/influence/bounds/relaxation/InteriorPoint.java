package influence.bounds.relaxation;

import influence.algebra.Vectors;
import influence.algebra.dense.Cholesky;
import influence.limits.Polytope;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The paper's interior-point method (Section III-B), in primal-dual form, with the exact Hessian and a line search on
 * the barrier function. Each iteration takes a Cholesky decomposition with a row for each candidate, so it suits a few
 * thousand nodes at most.
 */
final class InteriorPoint {
    /** A step that goes nearer to the boundary converges faster, and leaves a worse matrix. */
    private static final double TO_BOUNDARY = 0.995;
    /** A shorter step moves only rounding. */
    private static final double SMALLEST_STEP = 1e-10;

    private final RelaxationRun search;
    private final int size;
    private final List<Polytope.Constraint> constraints;
    private double[] y;
    private double[] gradient;
    /** The constraints are y >= 0, then y <= 1, then those of the limits. */
    private final double[] duals;

    private double value;

    InteriorPoint(RelaxationRun search) {
        this.search = search;
        size = search.function.size();
        constraints = search.feasible.constraints();
        y = search.uniform(0.5);
        Vectors.scale(y, 0.9);
        gradient = new double[size];
        duals = new double[2 * size + constraints.size()];
    }

    static long bytes(long size) {
        return 8 * size * size + Cholesky.bytes(size) + 128 * size;
    }

    void run(Memory memory) {
        memory.announce(bytes(size));
        DMatrixRMaj hessian = new DMatrixRMaj(size, size);
        value = search.evaluate(y, gradient);
        double[] first = slacks(y, 1);
        double barrier = search.gap() * search.scale() / duals.length;
        Arrays.setAll(duals, i -> barrier / first[i]);
        double shrink = 0.2;
        while (search.proceed()) {
            double[] slack = slacks(y, 1);
            double target = shrink * search.function.work().dot(slack, duals) / duals.length;
            double step = newtonStep(hessian, slack, target);
            if (step == 0) {
                break;
            }
            shrink = step > 0.7 ? 0.05 : step > 0.3 ? 0.2 : 0.5;
        }
    }

    /** The constraints' slacks at a point; with {@code constants} 0, their change along a direction. */
    private double[] slacks(double[] point, double constants) {
        double[] slack = new double[duals.length];
        for (int c = 0; c < size; c++) {
            slack[c] = point[c];
            slack[size + c] = constants - point[c];
        }
        for (int r = 0; r < constraints.size(); r++) {
            Polytope.Constraint constraint = constraints.get(r);
            slack[2 * size + r] =
                    constants * constraint.bound() - search.function.work().dot(constraint.coefficients(), point);
        }
        return slack;
    }

    /** Moves towards the central point for this barrier weight. Returns the share of the step taken. */
    private double newtonStep(DMatrixRMaj hessian, double[] slack, double barrier) {
        Work work = search.function.work();
        search.function.hessian(hessian);
        double[] descent = new double[size];
        for (int c = 0; c < size; c++) {
            hessian.add(c, c, duals[c] / slack[c] + duals[size + c] / slack[size + c]);
            descent[c] = barrier * (1 / slack[c] - 1 / slack[size + c]) - gradient[c] - search.gamma;
        }
        for (int r = 0; r < constraints.size(); r++) {
            Vectors.addScaled(
                    descent, -barrier / slack[2 * size + r], constraints.get(r).coefficients());
        }
        Cholesky cholesky = Cholesky.of(hessian, work);
        if (cholesky == null) {
            return 0;
        }
        double[] direction = cholesky.solve(descent);
        if (!addConstraints(cholesky, slack, direction)) {
            return 0;
        }
        double[] slackChange = slacks(direction, 0);
        double[] dualChange =
                Vectors.of(duals.length, i -> (barrier - duals[i] * (slack[i] + slackChange[i])) / slack[i]);
        double dualStep = longestStep(duals, dualChange);
        Arrays.setAll(duals, i -> duals[i] + dualStep * dualChange[i]);
        return backtrack(direction, longestStep(slack, slackChange), barrier, work.dot(descent, direction));
    }

    /**
     * Each constraint adds a rank-1 term that is huge near the end, and safer outside the factorisation: Woodbury's formula
     * corrects the direction. Returns false if rounding defeats it.
     */
    private boolean addConstraints(Cholesky cholesky, double[] slack, double[] direction) {
        Work work = search.function.work();
        int count = constraints.size();
        double[][] solved = new double[count][];
        double[] along = new double[count];
        DMatrixRMaj schur = new DMatrixRMaj(count, count);
        for (int r = 0; r < count; r++) {
            solved[r] = cholesky.solve(constraints.get(r).coefficients());
            along[r] = work.dot(constraints.get(r).coefficients(), direction);
            for (int s = 0; s < count; s++) {
                schur.set(r, s, work.dot(constraints.get(s).coefficients(), solved[r]));
            }
            schur.add(r, r, slack[2 * size + r] / duals[2 * size + r]);
        }
        Cholesky small = Cholesky.of(schur, work);
        if (small == null) {
            return false;
        }
        double[] shares = small.solve(along);
        for (int r = 0; r < count; r++) {
            Vectors.addScaled(direction, -shares[r], solved[r]);
        }
        return true;
    }

    private static double longestStep(double[] positive, double[] change) {
        double step = 1;
        for (int i = 0; i < positive.length; i++) {
            step = change[i] < 0 ? Math.min(step, -TO_BOUNDARY * positive[i] / change[i]) : step;
        }
        return step;
    }

    private double backtrack(double[] direction, double longest, double barrier, double decrease) {
        double merit = merit(value, y, barrier);
        double[] trial = new double[size];
        double[] trialGradient = new double[size];
        for (double step = longest; step > SMALLEST_STEP; step /= 2) {
            for (int c = 0; c < size; c++) {
                trial[c] = y[c] + step * direction[c];
            }
            double trialValue = search.evaluate(trial, trialGradient);
            if (merit(trialValue, trial, barrier) <= merit - 1e-4 * step * decrease + 1e-13 * search.scale()) {
                y = trial;
                gradient = trialGradient;
                value = trialValue;
                return step;
            }
        }
        return 0;
    }

    private double merit(double priced, double[] point, double barrier) {
        return priced - barrier * Arrays.stream(slacks(point, 1)).map(Math::log).sum();
    }
}
