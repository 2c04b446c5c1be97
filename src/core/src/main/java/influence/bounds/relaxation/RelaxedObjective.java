package influence.bounds.relaxation;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.algebra.inverse.Columns;
import influence.algebra.routing.Solvers;
import influence.bounds.Run;
import influence.graph.Sets;
import influence.model.Finite;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The function that the relaxations minimise. With finite trusts it is the paper's
 * {@code F(y) = b' (L_beta + diag(a(y)))^-1 c}, where {@code a(y)} are the trusts of candidates who follow to the
 * fractions y. It is convex (Theorem 2), and its gradient {@code -u_v x_v da_v/dy_v} takes two solves (Remark 3).
 *
 * <p>No fraction stands for an infinite trust. So a pinned follower is replaced by one that passes on the share d of
 * each walk, and a closed group that any follower wins whole counts with its first gain. The result is still convex,
 * and at most the objective on every set:
 *
 * <pre>f(y) = (F(y) - d F(0)) / (1 - d) - sum over such groups' candidates of y_v gain_v</pre>
 *
 * <p>Vectors are indexed like {@link #candidates}.
 */
public final class RelaxedObjective {
    /** The vectors of the gradient method and its line search, by candidate. */
    private static final int SOLVER_VECTORS = 11;

    /** A lone node has a zero diagonal entry. Any positive stand-in keeps f convex, and a small one keeps it tight. */
    private static final double LONE_DIAGONAL = 1e-3;
    /** The share d. A lower one loses more to fractions, a higher one more to walks that meet several followers. */
    private static final double PASSED_ON = 0.25;
    /** Pins need a finite F(0). Where it is infinite, an extra leak caps each cost at this many times a good objective. */
    private static final double COST_CAP = 10;

    /** The gradient has half the digits of the value, so the value gets four more than asked for. */
    private static final double GRADIENT_DIGITS = 1e-4;

    private final Problem problem;
    private final Solvers solvers;
    private final boolean geometric;
    private final Work work;

    private final int[] candidates;
    private final double[] baseLeak;
    private final double[] leak;
    private final double[] costs;
    private final double[] adjoints;

    /** Each candidate's finite trust when it follows in full; 0 for a held one. */
    private final double[] trusts;
    /** The derivative of each candidate's trust at the latest point. */
    private final double[] slopes;
    /** The gain of each held candidate, and 0 for the others. */
    private final double[] heldGains;

    private final BitSet groupsToCover;
    private final double passedOn;
    private final boolean holdsGroups;
    private double unfollowed = Double.NaN;
    private boolean solved;
    private double gradientError;

    /**
     * @param fixed these follow fully, and the other {@code candidates} are the variables
     * @param scale the objective of a good set
     */
    public RelaxedObjective(
            Problem problem,
            Solvers solvers,
            boolean geometric,
            int[] fixed,
            int[] candidates,
            double scale,
            Memory memory) {
        int n = problem.graph().nodeCount();
        this.problem = problem;
        this.solvers = solvers;
        this.geometric = geometric;
        this.candidates = candidates;
        work = solvers.work();
        memory.announceVectors(SOLVER_VECTORS, candidates.length);
        baseLeak = problem.leaksWith(fixed, memory);
        groupsToCover = problem.groupsToCover(fixed);
        boolean pins = pins(problem, candidates);
        passedOn = !pins ? 0 : groupsToCover.isEmpty() ? PASSED_ON : PASSED_ON / COST_CAP;
        if (pins && !groupsToCover.isEmpty()) {
            double cap = COST_CAP * (scale > 0 ? scale : 1);
            Arrays.setAll(baseLeak, i -> baseLeak[i] + problem.source()[i] / cap);
            groupsToCover.clear();
        }
        holdsGroups = Arrays.stream(candidates).anyMatch(problem::held);
        trusts = memory.doubles(candidates.length, c -> finiteTrust(candidates[c]));
        leak = memory.copy(baseLeak);
        costs = memory.doubles(n);
        adjoints = memory.doubles(n);
        slopes = memory.doubles(candidates.length);
        heldGains = memory.doubles(candidates.length);
    }

    /** With all of a run's candidates as the variables. */
    public static RelaxedObjective around(Run run, boolean geometric, Solvers solvers, Memory memory) {
        return new RelaxedObjective(
                run.problem(), solvers, geometric, new int[0], run.candidates(), run.objective(), memory);
    }

    /** The point at which these follow in full. */
    public double[] indicator(int[] followers) {
        BitSet set = Sets.of(followers);
        return Arrays.stream(candidates)
                .mapToDouble(node -> set.get(node) ? 1 : 0)
                .toArray();
    }

    /** Whether any of these candidates would be pinned by an infinite leaderTrust. */
    public static boolean pins(Problem problem, int[] candidates) {
        return Arrays.stream(candidates)
                .anyMatch(node -> problem.trust()[node] == Double.POSITIVE_INFINITY && !problem.held(node));
    }

    private double finiteTrust(int node) {
        double trust = problem.trust()[node];
        if (problem.held(node)) {
            return 0;
        }
        return trust < Double.POSITIVE_INFINITY ? trust : entry(node) * (1 / passedOn - 1);
    }

    private double entry(int node) {
        return problem.graph().outflow()[node] + baseLeak[node];
    }

    private double ownDiagonal(int c) {
        return entry(candidates[c]) > 0 ? entry(candidates[c]) : LONE_DIAGONAL * trusts[c];
    }

    /** {@code ln(1 + alpha / d_v)}, for the geometric relaxation. */
    private double rate(int c) {
        return geometric && trusts[c] > 0 ? Math.log1p(trusts[c] / ownDiagonal(c)) : 0;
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

    /** Each point needs new factors, which can cost far more than its solves. */
    long entriesRead() {
        return solvers.effort().total();
    }

    /** The relative error that the latest gradient may have. */
    public double gradientError() {
        return gradientError;
    }

    /** Whether f's logarithm is convex too. */
    boolean logConvex() {
        return passedOn == 0 && !holdsGroups;
    }

    /** After an evaluation: what f's errors are relative to, in addition to f itself. It is 0 where nothing is subtracted. */
    double subtracted() {
        return logConvex() ? 0 : unfollowed;
    }

    /** Whether the step leaves each closed group that needs a follower at least this share of what it had. */
    boolean keepsGroups(double[] from, double[] to, double share) {
        if (groupsToCover.isEmpty()) {
            return true;
        }
        double[] surplus = new double[groupsToCover.length()];
        for (int c = 0; c < candidates.length; c++) {
            int group = problem.componentOf(candidates[c]);
            if (groupsToCover.get(group)) {
                surplus[group] += to[c] - share * from[c];
            }
        }
        return groupsToCover.stream().allMatch(group -> surplus[group] > 0);
    }

    /** Returns f, and sets the gradient. Where f is infinite the gradient is left as it was. */
    public double evaluate(double[] y, double[] gradient) {
        if (!keepsGroups(y, y, 0)) {
            return Double.POSITIVE_INFINITY;
        }
        if (!logConvex() && Double.isNaN(unfollowed)) {
            unfollowed = solve();
            for (int c = 0; c < candidates.length; c++) {
                int site = problem.site(candidates[c]);
                boolean open = problem.held(site) && baseLeak[site] < Double.POSITIVE_INFINITY;
                heldGains[c] = open ? Math.max(0, adjoints[site] * costs[site] * baseLeak[site]) : 0;
            }
        }
        work.forRanges(candidates.length, (from, to) -> {
            for (int c = from; c < to; c++) {
                double rate = rate(c);
                double trust = rate > 0 && y[c] > 0 ? ownDiagonal(c) * Math.expm1(y[c] * rate) : trusts[c] * y[c];
                leak[candidates[c]] = baseLeak[candidates[c]] + trust;
                slopes[c] = rate > 0 ? (ownDiagonal(c) + trust) * rate : trusts[c];
            }
        });
        double value = solve();
        Arrays.setAll(gradient, c -> -Math.max(0, gainNumerator(c) * slopes[c]) - heldGains[c]);
        return logConvex() ? value : (value - passedOn * unfollowed) / (1 - passedOn) - work.dot(heldGains, y);
    }

    private double gainNumerator(int c) {
        return adjoints[candidates[c]] * costs[candidates[c]] / (1 - passedOn);
    }

    private double solve() {
        Solvers.Pair pair = problem.pair(leak, costs, adjoints, solved);
        Solvers.Product product =
                solvers.product(solvers.sparse(), pair, Accuracy.product(GRADIENT_DIGITS * solvers.tolerance()));
        solved = true;
        gradientError = Margins.ESTIMATE * product.error();
        return Finite.require(problem.constant() + product.value());
    }

    /** At the latest point: a cheap estimate of the Hessian's diagonal entry, relative to the gradient's size. */
    double relativeCurvature(int c) {
        if (trusts[c] == 0) {
            return 0;
        }
        return geometric ? rate(c) : 2 * slopes[c] / (problem.graph().outflow()[candidates[c]] + leak[candidates[c]]);
    }

    /** Sets the exact Hessian at the latest point. */
    public void hessian(DMatrixRMaj hessian) {
        int size = candidates.length;
        int[] curved = IntStream.range(0, size).filter(c -> trusts[c] > 0).toArray();
        hessian.zero();
        new Columns(problem.graph(), solvers.sparse(), leak, Accuracy.estimated(solvers.tolerance()), work)
                .read(Arrays.stream(curved).map(c -> candidates[c]).toArray(), (index, row, column) -> {
                    int j = curved[index];
                    double right = slopes[j] * costs[candidates[j]] / (1 - passedOn);
                    for (int i : curved) {
                        hessian.unsafe_set(j, i, slopes[i] * adjoints[candidates[i]] * column[candidates[i]] * right);
                    }
                });
        for (int i = 0; i < size; i++) {
            work.checkpoint();
            for (int j = 0; j <= i; j++) {
                double bend = i == j ? slopes[i] * gainNumerator(i) * rate(i) : 0;
                double entry = hessian.unsafe_get(i, j) + hessian.unsafe_get(j, i) - bend;
                hessian.unsafe_set(i, j, entry);
                hessian.unsafe_set(j, i, entry);
            }
        }
    }
}
