package influence.bounds.relaxation;

import java.util.Arrays;

/**
 * The paper's projected gradient method (Section III-B), with the spectral step and the non-monotone line search of
 * Birgin, Martinez and Raydan (2000). The step is scaled by an estimate of the Hessian's diagonal, since a hub curves
 * the objective far more than a leaf does.
 */
final class ProjectedGradient {
    /** The line search accepts any value below the highest of this many, which lets the long spectral steps through. */
    private static final int MEMORY = 8;
    /** A held group's fraction jumps from 0 to 1 over a millionth of its charge, so the charges need most digits. */
    private static final double PRECISION = 1e-15;

    /** Armijo's usual share: a larger one refuses good steps. */
    private static final double SUFFICIENT_DECREASE = 1e-4;
    /** A step that has shrunk to this share moves only rounding. */
    private static final double SMALLEST_SHARE = 1e-10;
    /** f has a pole where a closed group loses its last follower, so one step must leave the group this much. */
    private static final double GROUP_SHARE = 0.1;

    private final RelaxationRun search;
    private final RelaxedObjective function;
    private final int size;
    /** The step of each variable for a unit of gradient. */
    private final double[] mobility;

    ProjectedGradient(RelaxationRun search) {
        this.search = search;
        function = search.function;
        size = function.size();
        mobility = new double[size];
    }

    void run(double[] start) {
        double[] y = function.keepsGroups(start, start, 0) ? start.clone() : search.uniform(1);
        double[] gradient = new double[size];
        double[] trial = new double[size];
        double[] trialGradient = new double[size];
        double[] recent = new double[MEMORY];
        double value = search.evaluate(y, gradient);
        Arrays.fill(recent, value);
        double step = 1;
        while (search.proceed()) {
            scale(gradient);
            project(y, gradient, step, trial);
            double ceiling = Arrays.stream(recent).max().orElse(value);
            value = backtrack(y, gradient, trial, trialGradient, ceiling);
            if (Double.isNaN(value)) {
                return;
            }
            recent[search.iterations() % MEMORY] = value;
            double length = 0;
            double bend = 0;
            for (int c = 0; c < size; c++) {
                double moved = trial[c] - y[c];
                length += moved * moved / mobility[c];
                bend += moved * (trialGradient[c] - gradient[c]);
            }
            step = Math.max(1e-10, Math.min(1e6, bend > 0 ? length / bend : 10 * step));
            System.arraycopy(trial, 0, y, 0, size);
            System.arraycopy(trialGradient, 0, gradient, 0, size);
        }
    }

    private void scale(double[] gradient) {
        double least = Math.max(
                Double.MIN_NORMAL * 1e100,
                -1e-12 * Arrays.stream(gradient).min().orElse(0));
        Arrays.setAll(
                mobility, c -> 1 / (Math.max(least, -gradient[c]) * Math.max(1e-6, function.relativeCurvature(c))));
    }

    /** Shortens the step to {@code trial} until it descends enough. Returns the value there, or NaN if none does. */
    private double backtrack(double[] y, double[] gradient, double[] trial, double[] trialGradient, double ceiling) {
        double slope = 0;
        for (int c = 0; c < size; c++) {
            slope += (gradient[c] + search.gamma) * (trial[c] - y[c]);
        }
        for (double share = 1; slope < 0 && share > SMALLEST_SHARE; share /= 3) {
            if (function.keepsGroups(y, trial, GROUP_SHARE)) {
                double value = search.evaluate(trial, trialGradient);
                if (value <= ceiling + SUFFICIENT_DECREASE * share * slope) {
                    return value;
                }
            }
            Arrays.setAll(trial, c -> y[c] + (trial[c] - y[c]) / 3);
        }
        return Double.NaN;
    }

    /** {@code y - step mobility (gradient + charge)}, with the charges that keep it within the limits. */
    private void project(double[] y, double[] gradient, double step, double[] result) {
        double highest = 0;
        for (int c = 0; c < size; c++) {
            highest = Math.max(highest, y[c] / (step * mobility[c]) - gradient[c]);
        }
        function.work().checkpoint();
        search.feasible.fill(
                (c, charge) -> fraction(y[c], gradient[c] + search.gamma + charge, step * mobility[c]),
                2 * highest,
                PRECISION,
                result);
    }

    private static double fraction(double y, double slope, double stride) {
        double moved = y - stride * slope;
        return moved <= 0 ? 0 : Math.min(1, moved);
    }
}
