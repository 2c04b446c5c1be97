package influence.bounds;

import influence.algebra.Inverse;
import influence.model.Finite;
import influence.model.Problem;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The objective as a function f of the degrees y to which the candidates follow. It is a sum over walks of log-convex
 * terms, so both f and its logarithm are convex. Vectors are indexed like {@link #candidates}.
 */
public final class RelaxedObjective implements AutoCloseable {
    /** A lone node has a zero diagonal entry. Any positive stand-in keeps f convex, and a small one keeps it tight. */
    private static final double LONE_DIAGONAL = 1e-3;

    private final Problem problem;
    private final Inverse inverse;
    private final boolean geometric;
    private final Work work;
    private final Lease lease;
    private final int[] candidates;
    private final double[] baseLeak;
    private final double[] leak;
    private final double[] costs;
    private final double[] weights;
    /** The derivative of each candidate's trust at the latest point. */
    private final double[] slopes;
    /** {@code ln(1 + alpha/d)}, for the geometric relaxation. */
    private final double[] rates;

    private final BitSet openGroups;

    /** {@code followers} follow fully; the allowed candidates beside them are the variables. */
    public RelaxedObjective(
            Problem problem, Inverse inverse, boolean geometric, int[] followers, IntPredicate allowed, Work work) {
        int n = problem.graph().nodeCount();
        this.problem = problem;
        this.inverse = inverse;
        this.geometric = geometric;
        this.work = work;
        lease = work.reserve(bytes(n), "the relaxation");
        baseLeak = problem.leak().clone();
        openGroups = problem.openGroups();
        BitSet fixed = new BitSet();
        for (int follower : followers) {
            baseLeak[follower] += problem.trust()[follower];
            openGroups.clear(problem.groupOf(follower));
            fixed.set(follower);
        }
        candidates = IntStream.range(0, n)
                .filter(i -> problem.trust()[i] > 0 && !fixed.get(i) && allowed.test(i))
                .toArray();
        leak = baseLeak.clone();
        costs = new double[n];
        weights = new double[n];
        slopes = new double[candidates.length];
        rates = new double[candidates.length];
        Arrays.setAll(
                rates, c -> geometric ? Math.log1p(problem.trust()[candidates[c]] / ownDiagonal(candidates[c])) : 0);
    }

    /** With a gradient solver's vectors. */
    public static long bytes(long nodes) {
        return 136 * nodes;
    }

    private double ownDiagonal(int node) {
        double entry = problem.graph().outflow()[node] + baseLeak[node];
        return entry > 0 ? entry : LONE_DIAGONAL * problem.trust()[node];
    }

    /** The nodes, ascending. Must not be modified. */
    public int[] candidates() {
        return candidates;
    }

    public int size() {
        return candidates.length;
    }

    Work work() {
        return work;
    }

    long visits() {
        return inverse.effort().visits();
    }

    /** Whether the step leaves each closed group that needs a follower at least this share of what it had. */
    boolean keepsGroups(double[] from, double[] to, double share) {
        if (openGroups.isEmpty()) {
            return true;
        }
        double[] surplus = new double[openGroups.length()];
        for (int c = 0; c < candidates.length; c++) {
            int group = problem.groupOf(candidates[c]);
            if (openGroups.get(group)) {
                surplus[group] += to[c] - share * from[c];
            }
        }
        return openGroups.stream().allMatch(group -> surplus[group] > 0);
    }

    /** Returns f, and sets the gradient. Where f is infinite the gradient is left as it was. */
    public double evaluate(double[] y, double[] gradient) {
        if (!keepsGroups(y, y, 0)) {
            return Double.POSITIVE_INFINITY;
        }
        work.forRanges(candidates.length, (from, to) -> {
            for (int c = from; c < to; c++) {
                int node = candidates[c];
                double trust = geometric && y[c] > 0
                        ? ownDiagonal(node) * Math.expm1(y[c] * rates[c])
                        : problem.trust()[node] * y[c];
                leak[node] = baseLeak[node] + trust;
                slopes[c] = geometric ? (ownDiagonal(node) + trust) * rates[c] : problem.trust()[node];
            }
        });
        inverse.reset(leak);
        double objective = inverse.solveObjective(
                problem.preference(),
                new Inverse.Equation(problem.source(), costs),
                new Inverse.Equation(problem.preference(), weights),
                work);
        Arrays.setAll(gradient, c -> -Math.max(0, slopes[c] * weights[candidates[c]] * costs[candidates[c]]));
        return Finite.require(problem.constant() + objective);
    }

    /** At the latest point: a cheap estimate of the Hessian's diagonal entry, relative to the gradient's size. */
    double relativeCurvature(int c) {
        int node = candidates[c];
        return geometric ? rates[c] : 2 * slopes[c] / (problem.graph().outflow()[node] + leak[node]);
    }

    /** Sets the exact Hessian at the latest point. */
    public void hessian(DMatrixRMaj hessian) {
        int size = candidates.length;
        inverse.columns(candidates, (j, column) -> {
            double right = slopes[j] * costs[candidates[j]];
            for (int i = 0; i < size; i++) {
                hessian.unsafe_set(
                        j, i, slopes[i] * weights[candidates[i]] * column.applyAsDouble(candidates[i]) * right);
            }
        });
        for (int i = 0; i < size; i++) {
            work.checkpoint();
            for (int j = 0; j <= i; j++) {
                double bend = i == j ? slopes[i] * weights[candidates[i]] * costs[candidates[i]] * rates[i] : 0;
                double entry = hessian.unsafe_get(i, j) + hessian.unsafe_get(j, i) - bend;
                hessian.unsafe_set(i, j, entry);
                hessian.unsafe_set(j, i, entry);
            }
        }
    }

    @Override
    public void close() {
        lease.close();
    }
}
