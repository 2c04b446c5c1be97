package influence.algebra.iterative;

import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;

/**
 * The stopping rule of one run of a Krylov method. The preconditioned residual {@code M^-1 (c - A x)} estimates the
 * error of x, and a vector is done when that is at most {@code target} times the norm of x. The run ends when all are
 * done, when it stalls, or when it has used up its steps.
 */
final class Convergence {
    /** BiCGSTAB's residual wanders, so a run may go this long without a new low before it restarts. */
    private static final int MAX_IDLE_STEPS = 60;

    private final ComponentMatrix matrix;
    private final boolean transposed;
    private final double target;
    private final double[] leastSizes;
    private final int mostSteps;
    private final boolean[] done;
    private double[] sizes;
    private double lowest = Double.POSITIVE_INFINITY;
    private int idle;
    private int steps;

    Convergence(ComponentMatrix matrix, boolean transposed, double target, double[] leastSizes, int mostSteps) {
        this.matrix = matrix;
        this.transposed = transposed;
        this.target = target;
        this.leastSizes = leastSizes;
        this.mostSteps = mostSteps;
        done = new boolean[leastSizes.length];
        sizes = leastSizes;
    }

    /** Counts a step, and says whether it was the last. */
    boolean stopsAt(Block x, Block error) {
        double[] errors = matrix.norms(transposed, error);
        // The solution's norm settles early, so it is measured at ever longer intervals.
        if (Integer.bitCount(++steps) == 1) {
            sizes = matrix.norms(transposed, x);
        }
        double worst = 0;
        for (int lane = 0; lane < done.length; lane++) {
            double relative = errors[lane] == 0 ? 0 : errors[lane] / Math.max(sizes[lane], leastSizes[lane]);
            done[lane] |= !(relative > target);
            worst = done[lane] ? worst : Math.max(worst, relative);
        }
        idle = worst < lowest ? 0 : idle + 1;
        lowest = Math.min(lowest, worst);
        return worst == 0 || idle > MAX_IDLE_STEPS || steps >= mostSteps;
    }

    /** Counts the step if it is the last that is allowed, which then needs no estimate. */
    boolean lastStep() {
        steps += steps + 1 == mostSteps ? 1 : 0;
        return steps == mostSteps;
    }

    int steps() {
        return steps;
    }

    /** Each lane's quotient; 0 for a lane that is done or has broken down, which leaves it as it is. */
    double[] ratios(double[] above, double[] below) {
        double[] ratios = new double[done.length];
        for (int lane = 0; lane < done.length; lane++) {
            double ratio = above[lane] / below[lane];
            ratios[lane] = done[lane] || !Double.isFinite(ratio) ? 0 : ratio;
        }
        return ratios;
    }
}
