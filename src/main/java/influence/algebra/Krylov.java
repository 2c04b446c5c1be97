package influence.algebra;

import influence.runtime.Work;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * BiCGSTAB (van der Vorst) on the Gauss-Seidel fixed point, with its workspace. A breakdown restarts it with another
 * shadow vector. A solve always ends on a real sweep, whose change bounds the true residual.
 *
 * <p>Sizes are the largest entry for columns and the diagonal-weighted sum for rows: the norms in which the length of
 * the longest walk turns a residual into an error bound.
 */
final class Krylov {
    private static final int MAX_IDLE_RESTARTS = 4;
    private static final int MAX_IDLE_ITERATIONS = 300;

    final double[] rightSide;
    final double[] solution;
    private final double[] residual;
    private double[] search = new double[0];
    private double[] searchImage = search;
    private double[] residualImage = search;
    private final SweepMatrix.Diagonal diagonal;
    private final Work work;
    private int sweeps;

    /** A solve is done at a residual of {@code absolute} plus {@code relative} times the solution's size. */
    record Goal(double absolute, double relative, int maxSweeps) {}

    Krylov(SweepMatrix.Diagonal diagonal, Work work) {
        int n = diagonal.entries().length;
        this.diagonal = diagonal;
        this.work = work;
        rightSide = new double[n];
        solution = new double[n];
        residual = new double[n];
    }

    /** Lets go of the vectors that only iterations need, until there is one again. */
    void shrink() {
        search = new double[0];
        searchImage = search;
        residualImage = search;
    }

    /** How many sweeps the latest solve took. */
    int sweeps() {
        return sweeps;
    }

    /** Improves {@code vector} towards the solution for {@link #rightSide}; returns 0 at the goal, else the residual. */
    double solve(SweepMatrix matrix, double[] vector, Goal goal) {
        sweeps = 0;
        double best = Double.POSITIVE_INFINITY;
        for (int restart = 0, idle = 0; ; restart++) {
            System.arraycopy(vector, 0, residual, 0, vector.length);
            sweep(matrix, rightSide, vector);
            for (int i = 0; i < vector.length; i++) {
                residual[i] = vector[i] - residual[i];
            }
            double change = size(matrix, residual);
            double size = size(matrix, vector);
            if (!Double.isFinite(size)) {
                Arrays.fill(vector, 0);
                return Double.POSITIVE_INFINITY;
            }
            if (change <= goal.absolute + goal.relative * size) {
                return 0;
            }
            idle = change < best / 2 ? 0 : idle + 1;
            best = Math.min(best, change);
            if (idle > MAX_IDLE_RESTARTS || sweeps >= goal.maxSweeps) {
                return change / size;
            }
            for (int i = 0; i < vector.length; i++) {
                vector[i] -= residual[i];
                residual[i] /= change;
            }
            iterate(matrix, vector, goal, change, restart);
        }
    }

    /** Works on the residual divided by {@code scale}, so that no square of it can overflow. */
    private void iterate(SweepMatrix matrix, double[] vector, Goal goal, double scale, int seed) {
        if (search.length != vector.length) {
            search = new double[vector.length];
            searchImage = new double[vector.length];
            residualImage = new double[vector.length];
        }
        System.arraycopy(residual, 0, search, 0, vector.length);
        double rho = shadowProduct(matrix, residual, seed);
        double best = 1;
        for (int idle = 0; idle < MAX_IDLE_ITERATIONS + sweeps / 8 && sweeps < goal.maxSweeps; idle++) {
            apply(matrix, search, searchImage);
            double alpha = rho / shadowProduct(matrix, searchImage, seed);
            if (!Double.isFinite(alpha) || alpha == 0) {
                return;
            }
            advance(vector, scale, alpha, search, searchImage);
            apply(matrix, residual, residualImage);
            double omega = smoothingStep(matrix);
            if (!Double.isFinite(omega)) {
                return;
            }
            advance(vector, scale, omega, residual, residualImage);
            double left = size(matrix, residual);
            if (!(2 * scale * left > goal.absolute + goal.relative * size(matrix, vector))) {
                return;
            }
            if (left < best) {
                best = left;
                idle = 0;
            }
            double nextRho = shadowProduct(matrix, residual, seed);
            double beta = nextRho / rho * (alpha / omega);
            rho = nextRho;
            for (int i = 0; i < vector.length; i++) {
                search[i] = residual[i] + beta * (search[i] - omega * searchImage[i]);
            }
        }
    }

    private void advance(double[] vector, double scale, double length, double[] direction, double[] image) {
        double stride = scale * length;
        for (int i = 0; i < vector.length; i++) {
            vector[i] += stride * direction[i];
            residual[i] -= length * image[i];
        }
    }

    /** The step that minimises the residual, kept away from 0 as Sleijpen and van der Vorst advise. */
    private double smoothingStep(SweepMatrix matrix) {
        double mixed = 0;
        double images = 0;
        double residuals = 0;
        for (int i = 0; i < residual.length; i++) {
            double weight = matrix.transposed ? diagonal.entries()[i] : 1;
            double image = weight * residualImage[i];
            double rest = weight * residual[i];
            mixed += image * rest;
            images += image * image;
            residuals += rest * rest;
        }
        double least = 0.2 * Math.sqrt(residuals / images);
        return Math.abs(mixed / images) < least ? Math.copySign(least, mixed) : mixed / images;
    }

    /** The shadow vector is dense and pseudo-random: the usual choice breaks down on a unit right side. */
    private double shadowProduct(SweepMatrix matrix, double[] vector, int seed) {
        double sum = 0;
        for (int i = 0; i < vector.length; i++) {
            int hash = (i + seed * 7919 + 1) * 0x9E3779B1;
            double entry = ((hash ^ hash >>> 15) * 0x85EBCA6B >>> 8) * vector[i];
            sum += matrix.transposed ? entry * diagonal.entries()[i] : entry;
        }
        return sum;
    }

    private void apply(SweepMatrix matrix, double[] vector, double[] image) {
        System.arraycopy(vector, 0, image, 0, vector.length);
        sweep(matrix, null, image);
        for (int i = 0; i < vector.length; i++) {
            image[i] = vector[i] - image[i];
        }
    }

    private void sweep(SweepMatrix matrix, double @Nullable [] source, double[] vector) {
        sweeps++;
        for (int from = 0; from < vector.length; from += Work.CHUNK) {
            work.checkpoint();
            matrix.sweep(from, Math.min(vector.length, from + Work.CHUNK), diagonal.reciprocal(), source, vector);
        }
    }

    private double size(SweepMatrix matrix, double[] vector) {
        double sum = 0;
        double largest = 0;
        for (int i = 0; i < vector.length; i++) {
            double entry = Math.abs(vector[i]);
            sum += entry * diagonal.entries()[i];
            largest = entry > largest ? entry : largest;
        }
        return matrix.transposed || Double.isNaN(sum) ? sum : largest;
    }
}
