package influence.bounds;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.algebra.routing.Solving;
import influence.model.Problem;
import influence.runtime.Lease;
import influence.runtime.Work;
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
            Problem problem, Solving solving, double @Nullable [] firstGains, IntPredicate allowed) {
        Work work = solving.work();
        int n = problem.graph().nodeCount();
        Lease lease = work.reserve(bytes(n), "the bound from all candidates");
        double[] leak = problem.leak().clone();
        double[] costs = new double[n];
        double[] sways = new double[n];
        for (int node = 0; node < n; node++) {
            if (problem.isCandidate(node) && allowed.test(node)) {
                leak[problem.site(node)] = problem.leakWith(node);
            }
        }
        Solving.Product product;
        if (problem.variance()) {
            solving.solver().diagonal(leak, costs, new boolean[n]);
            product = new Solving.Product(work.dot(problem.preference(), costs), 0, 0);
        } else {
            Solving.Pair pair = new Solving.Pair(leak, problem.source(), problem.preference(), costs, sways, false);
            product = solving.product(solving.sparse(), pair, Accuracy.product(solving.tolerance()));
        }
        double leastShare = firstGains == null ? 0 : 1;
        for (int i = 0; firstGains != null && i < n; i++) {
            if (firstGains[i] > 0) {
                leastShare = Math.min(leastShare, lastGain(problem, i, costs, sways) / firstGains[i]);
            }
        }
        lease.close();
        return new AllCandidates(
                problem.constant() + product.value(),
                1 - Math.max(0, leastShare - Margins.UNCHECKED * product.error()));
    }

    public static long bytes(long nodes) {
        long leakCostsAndSways = 3 * Double.BYTES;
        return leakCostsAndSways * nodes;
    }

    /** A lower bound, which ignores that walks return to the node and, for a pinned one, that they come from others. */
    private static double lastGain(Problem problem, int candidate, double[] costs, double[] sways) {
        int node = problem.site(candidate);
        double own = problem.graph().outflow()[node] + problem.leak()[node];
        double trust = problem.trust()[candidate];
        double preference = problem.preference()[node];
        if (problem.variance()) {
            return preference / own / (1 + own / trust);
        }
        if (trust == Double.POSITIVE_INFINITY) {
            return preference * (problem.source()[node] + problem.graph().heardFromOthers(node, costs)) / own;
        }
        return sways[node] * trust * costs[node] * (1 + trust / own);
    }

    /** The share of the best improvement that k greedy picks are sure to reach (Conforti and Cornuejols 1984). */
    public double greedyRatio(int k) {
        return curvature < 1e-12 || k == 1 ? 1 : -Math.expm1(k * Math.log1p(-curvature / k)) / curvature;
    }

    /** The same from the best single pick on, where the objective without followers is infinite. */
    public static double singularGreedyRatio(int k) {
        return 1 - Math.pow(1 - 1.0 / k, k - 1.0);
    }
}
