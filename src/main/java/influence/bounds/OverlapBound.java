package influence.bounds;

import influence.algebra.Vectors;
import influence.graph.Top;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Bounds what any few of a shortlist gain together, allowing for the overlap of their audiences.
 *
 * <p>With r the roots of the single gains and H the overlaps, a set T gains at most {@code r_T' H_TT^-1 r_T}. Split H
 * into a diagonal E and a positive semidefinite R. Then for any z that is at most {@code z' R z} plus the scores
 * {@code (r - R z)_v^2 / E_v} of T. A good z comes from the perspective relaxation, in which candidates are chosen to a
 * degree. docs/mathematics.md has the proof.
 */
public final class OverlapBound {
    private static final int STEPS = 6;
    private static final double DAMPING = 0.8;
    private static final double LONGEST_REACH = 5;
    private static final int BISECTIONS = 16;

    /** Covers the rounding of a product with R, whose entries are at most 1. */
    private static final double ROUNDING = 1e-13;

    private final double[][] overlaps;

    /** E: the share of each candidate's audience that counts as its own. */
    private final double[] own;

    private final double[] roots;
    private final Work work;
    private final boolean[] excluded;
    private final double[] degrees;
    private double[] scores;
    private double base;

    private OverlapBound(double[][] overlaps, double[] own, double[] gains, Work work) {
        this.overlaps = overlaps;
        this.own = own;
        this.work = work;
        roots = Arrays.stream(gains).map(Math::sqrt).toArray();
        excluded = new boolean[own.length];
        degrees = new double[own.length];
        scores = IntStream.range(0, own.length)
                .mapToDouble(v -> gains[v] / own[v])
                .toArray();
    }

    /** {@code overlaps} is symmetric with a unit diagonal. Null if it is too close to singular to be split. */
    public static @Nullable OverlapBound of(double[][] overlaps, double[] gains, Work work) {
        double[] own = DiagonalPart.of(overlaps, work);
        return own == null ? null : new OverlapBound(overlaps, own, gains, work);
    }

    /** The heap of a bound with its overlaps and workspaces. */
    public static long bytes(long size) {
        return 16 * size * (size + 8) + Cholesky.bytes(size) + DiagonalPart.bytes(size);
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
        return Math.sqrt(degrees[candidate]) * roots[candidate] * roots[candidate] / own[candidate];
    }

    public void exclude(int candidate) {
        excluded[candidate] = true;
        degrees[candidate] = 0;
    }

    /** Lowers the bound for sets of this size, by projected gradient steps on the degrees, until it is {@code enough}. */
    public void tighten(int places, double enough) {
        double best = total(base, scores, places);
        if (base == 0) {
            Arrays.stream(Top.of(scores, places, 0, v -> !excluded[v])).forEach(v -> degrees[v] = 1);
        }
        for (int step = 0; step < STEPS && best > enough; step++) {
            double[] trial = new double[own.length];
            double trialBase = certify(trial);
            double total = total(trialBase, trial, places);
            if (total < best) {
                best = total;
                base = trialBase;
                scores = trial;
            }
            move(trial, places);
        }
    }

    private double total(double constant, double[] values, int places) {
        return constant + Top.sum(values, places, v -> !excluded[v]);
    }

    /** Fills in the scores for the z that the degrees lead to, and returns the base that goes with them. */
    private double certify(double[] into) {
        int[] support =
                IntStream.range(0, own.length).filter(v -> degrees[v] > 1e-6).toArray();
        DMatrixRMaj matrix = new DMatrixRMaj(support.length, support.length);
        for (int i = 0; i < support.length; i++) {
            for (int j = 0; j < support.length; j++) {
                matrix.unsafe_set(i, j, overlaps[support[i]][support[j]]);
            }
            matrix.unsafe_set(i, i, 1 + own[support[i]] * (1 / degrees[support[i]] - 1));
        }
        Cholesky cholesky = Cholesky.of(matrix, work);
        double[] z = cholesky == null
                ? new double[support.length]
                : cholesky.solve(
                        Arrays.stream(support).mapToDouble(v -> roots[v]).toArray());
        double length = 0;
        for (int i = 0; i < support.length; i++) {
            double share = z[i];
            Vectors.addScaled(into, share, overlaps[support[i]]);
            into[support[i]] -= share * own[support[i]];
            length += Math.abs(share);
        }
        double quadratic = ROUNDING * length * length;
        for (int i = 0; i < support.length; i++) {
            quadratic += z[i] * into[support[i]];
        }
        for (int v = 0; v < into.length; v++) {
            double rest = Math.abs(roots[v] - into[v]) + ROUNDING * length;
            into[v] = rest * rest / own[v];
        }
        return quadratic;
    }

    /** The scores are the relaxation's gradient. Each degree takes a damped Newton step towards a common price. */
    private void move(double[] gradient, int places) {
        double[] slopes = new double[own.length];
        double[] offsets = new double[own.length];
        for (int v = 0; v < own.length; v++) {
            double reach = excluded[v] ? 0 : DAMPING * Math.min(LONGEST_REACH, own[v] / (1 - own[v]) + degrees[v]);
            slopes[v] = reach * Math.sqrt(gradient[v]);
            offsets[v] = degrees[v] - reach;
        }
        // The search is for the inverse root of the price. At its upper end, the best fill all places.
        double high = Arrays.stream(Top.of(gradient, places, 0, v -> !excluded[v]))
                .mapToDouble(v -> (1 - offsets[v]) / slopes[v])
                .max()
                .orElse(0);
        double low = 0;
        for (int round = 0; round < BISECTIONS; round++) {
            double middle = (low + high) / 2;
            double total = 0;
            for (int v = 0; v < own.length; v++) {
                double degree = offsets[v] + slopes[v] * middle;
                degrees[v] = degree <= 0 ? 0 : degree < 1 ? degree : 1;
                total += degrees[v];
            }
            if (total < places) {
                low = middle;
            } else {
                high = middle;
            }
        }
    }
}
