package influence.bounds;

import influence.algebra.Inverse;
import influence.model.Problem;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What happens when every candidate follows. No k of them do better, and no candidate ever gains less than it would as the
 * last to join, which bounds the curvature of the objective.
 *
 * @param objective a lower bound on the optimum for any k
 * @param curvature an upper bound on the paper's sigma
 */
public record AllCandidates(double objective, double curvature) {

    /** {@code firstGains} bounds the gains without followers from above; null if they are infinite. */
    public static AllCandidates of(
            Problem problem, Inverse inverse, double @Nullable [] firstGains, IntPredicate allowed, Work work) {
        int n = problem.graph().nodeCount();
        Lease lease = work.reserve(bytes(n), "the bound from all candidates");
        double[] leak = new double[n];
        double[] costs = new double[n];
        double[] weights = new double[n];
        Arrays.setAll(leak, i -> problem.leak()[i] + (allowed.test(i) ? problem.trust()[i] : 0));
        inverse.reset(leak);
        if (problem.variance()) {
            inverse.boundDiagonal(costs, new boolean[n]);
        } else {
            inverse.solveObjective(
                    problem.preference(),
                    new Inverse.Equation(problem.source(), costs),
                    firstGains == null ? null : new Inverse.Equation(problem.preference(), weights),
                    work);
        }
        double leastShare = firstGains == null ? 0 : 1;
        for (int i = 0; firstGains != null && i < n; i++) {
            if (firstGains[i] > 0) {
                leastShare = Math.min(leastShare, lastGain(problem, i, costs, weights) / firstGains[i]);
            }
        }
        lease.close();
        return new AllCandidates(
                problem.constant() + work.dot(problem.preference(), costs), 1 - Math.max(0, leastShare));
    }

    public static long bytes(long nodes) {
        return 24 * nodes;
    }

    /** A lower bound, which ignores that walks return to the node and, for a pinned one, that they come from others. */
    private static double lastGain(Problem problem, int node, double[] costs, double[] weights) {
        double own = problem.graph().outflow()[node] + problem.leak()[node];
        double trust = problem.trust()[node];
        double preference = problem.preference()[node];
        if (problem.variance()) {
            return preference / own / (1 + own / trust);
        }
        if (trust == Double.POSITIVE_INFINITY) {
            return preference * (problem.source()[node] + problem.graph().heardFromOthers(node, costs)) / own;
        }
        return weights[node] * trust * costs[node] * (1 + trust / own);
    }

    /** The share of the best improvement that k greedy picks are sure to reach (Conforti and Cornuejols). */
    public double greedyRatio(int k) {
        return curvature < 1e-12 || k == 1 ? 1 : -Math.expm1(k * Math.log1p(-curvature / k)) / curvature;
    }

    /** The same from the best single pick on, where the objective without followers is infinite. */
    public static double singularGreedyRatio(int k) {
        return 1 - Math.pow(1 - 1.0 / k, k - 1.0);
    }
}
