package influence.bounds.overlap;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.dense.Cholesky;
import influence.limits.Polytope;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the joint gain of any allowed set from a shortlist of candidates. Unlike the sum of their single gains, it
 * allows for two candidates reaching the same people.
 *
 * <p>Let r be the square roots of the single gains, and H the symmetric part of the candidates' block of
 * {@code P + diag(1 / alpha)}, scaled to a unit diagonal. A set T gains at most the maximum of {@code 2 r't - t'H t}
 * over the non-negative t that are 0 outside T. Split H into a diagonal E and a positive semidefinite R. Then for any
 * vector z, that maximum is at most {@code z'R z} plus the scores {@code max(0, r - R z)_v^2 / E_v} of T's members. A
 * good z comes from the perspective relaxation (Frangioni and Gentile 2006). The split costs {@code m^3} steps for m
 * candidates.
 */
public final class OverlapBound {
    /** The most candidates for which the split's m^3 is affordable. */
    public static final int MAX_LISTED = 1200;

    /** The share of a Newton step that a fraction takes: whole steps make overlapping candidates swing together. */
    private static final double DAMPING = 0.8;

    /** Keeps a candidate that overlaps with nobody from jumping between 0 and 1. */
    private static final double LONGEST_STRIDE = 5;
    /** Of the charges on the fractions. Any fractions give a valid bound. */
    private static final double PRECISION = 1e-4;

    private final double[][] overlaps;
    /** E: the share of each candidate's audience that counts as its own. */
    private final double[] own;

    private final double[] roots;
    private final Polytope allowed;
    private final Work work;
    private final boolean[] excluded;
    private final double[] fractions;
    private double[] scores;
    private double base;

    private OverlapBound(double[][] overlaps, double[] own, double[] gains, Polytope allowed, Work work) {
        this.overlaps = overlaps;
        this.own = own;
        this.allowed = allowed;
        this.work = work;
        roots = Arrays.stream(gains).map(Math::sqrt).toArray();
        excluded = new boolean[own.length];
        fractions = new double[own.length];
        scores = Vectors.of(own.length, v -> gains[v] / own[v]);
    }

    /**
     * Null if the overlaps are too close to singular to be split.
     *
     * @param block the candidates' block of P, or a lower bound on each entry; it is used up, and its diagonal ignored
     * @param gains {@code adjoints costs / (1 / alpha + diagonal)}, all above 0
     */
    public static @Nullable OverlapBound of(
            double[][] block,
            double[] costs,
            double[] adjoints,
            double[] gains,
            Polytope allowed,
            Memory memory,
            Work work) {
        memory.announce(bytes(gains.length) - (long) Double.BYTES * gains.length * gains.length);
        double[] left = new double[gains.length];
        double[] right = new double[gains.length];
        for (int i = 0; i < gains.length; i++) {
            left[i] = Math.sqrt(gains[i]) / costs[i];
            right[i] = Math.sqrt(gains[i]) / adjoints[i];
            for (int j = 0; j < i; j++) {
                block[i][j] = (left[i] * block[i][j] * right[j] + left[j] * block[j][i] * right[i]) / 2;
                block[j][i] = block[i][j];
            }
            block[i][i] = 1;
        }
        double[] own = DiagonalPart.of(block, work);
        return own == null ? null : new OverlapBound(block, own, gains, allowed, work);
    }

    /** The heap of a bound with its overlaps and workspaces. */
    public static long bytes(long size) {
        long overlapsAndTheirCopy = 2 * Double.BYTES * size * (size + 20);
        return overlapsAndTheirCopy + Cholesky.bytes(size);
    }

    /** A set without excluded candidates gains at most this plus its scores. */
    public double base() {
        return base;
    }

    public double score(int candidate) {
        return scores[candidate];
    }

    /** How much it would tell to decide on this candidate: much if it is chosen, gains much and overlaps with others. */
    public double urgency(int candidate) {
        return Math.sqrt(fractions[candidate]) * roots[candidate] * roots[candidate] / own[candidate];
    }

    public void exclude(int candidate) {
        excluded[candidate] = true;
        fractions[candidate] = 0;
        scores[candidate] = 0;
    }

    /** Lowers the bound by up to this many steps on the fractions, until it is {@code enough}. */
    public void tighten(int steps, double enough) {
        double best = base + allowed.most(scores);
        if (base == 0) {
            allowed.fill((v, charge) -> scores[v] > charge ? 1 : 0, Vectors.largest(scores), PRECISION, fractions);
        }
        for (int step = 0; step < steps && best > enough; step++) {
            double[] trial = new double[own.length];
            double trialBase = certify(trial);
            double total = trialBase + allowed.most(trial);
            if (total < best) {
                best = total;
                base = trialBase;
                scores = trial;
            }
            move(trial, DAMPING / (1 + step / 8.0));
        }
    }

    /** Fills in the scores for the z that the fractions lead to, and returns the base that goes with them. */
    private double certify(double[] into) {
        int[] support =
                IntStream.range(0, own.length).filter(v -> fractions[v] > 1e-6).toArray();
        DMatrixRMaj matrix = new DMatrixRMaj(support.length, support.length);
        for (int i = 0; i < support.length; i++) {
            for (int j = 0; j < support.length; j++) {
                matrix.unsafe_set(i, j, overlaps[support[i]][support[j]]);
            }
            matrix.unsafe_set(i, i, 1 + own[support[i]] * (1 / fractions[support[i]] - 1));
        }
        Cholesky cholesky = Cholesky.of(matrix, work); // (R + E / fractions) z = r
        double[] z = cholesky == null ? new double[support.length] : cholesky.solve(Vectors.at(roots, support));
        double length = 0;
        for (int i = 0; i < support.length; i++) {
            Vectors.addScaled(into, z[i], overlaps[support[i]]); // into = R z
            into[support[i]] -= z[i] * own[support[i]];
            length += Math.abs(z[i]);
        }
        double quadratic = Margins.OVERLAP_PRODUCT * length * length;
        for (int i = 0; i < support.length; i++) {
            quadratic += z[i] * into[support[i]];
        }
        for (int v = 0; v < into.length; v++) {
            double rest = Math.max(0, roots[v] - into[v]) + Margins.OVERLAP_PRODUCT * length;
            into[v] = excluded[v] ? 0 : rest * rest / own[v];
        }
        return quadratic;
    }

    /**
     * The scores are the relaxation's gradient. A damped Newton step towards {@code score = charge} is
     * {@code fraction += stride (sqrt(score / charge) - 1)}.
     */
    private void move(double[] gradient, double damping) {
        double[] slopes = new double[own.length];
        double[] offsets = new double[own.length];
        double highest = 0;
        for (int v = 0; v < own.length; v++) {
            double stride = excluded[v] ? 0 : damping * Math.min(LONGEST_STRIDE, own[v] / (1 - own[v]) + fractions[v]);
            slopes[v] = stride * Math.sqrt(gradient[v]);
            offsets[v] = fractions[v] - stride;
            highest = Math.max(highest, gradient[v]);
        }
        double ceiling = 4 * highest;
        allowed.fill(
                (v, charge) -> {
                    double fraction =
                            slopes[v] == 0 || charge >= ceiling ? 0 : offsets[v] + slopes[v] / Math.sqrt(charge);
                    return fraction <= 0 ? 0 : fraction < 1 ? fraction : 1;
                },
                ceiling,
                PRECISION,
                fractions);
    }
}
