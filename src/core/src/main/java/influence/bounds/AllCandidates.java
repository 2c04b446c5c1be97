package influence.bounds;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.algebra.routing.Solvers;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The two bounds that one solve with every candidate as a follower gives. No set does better than that objective, the
 * paper's {@code J(V_alpha)}. And by supermodularity, no candidate ever gains less than it would as the last to join.
 * That bounds the curvature sigma, and so greedy's approximation ratio {@code (1 - (1 - sigma / k)^k) / sigma} (Mai and
 * Abed, Theorems 4 and 5).
 *
 * @param objective a lower bound on the optimum for any k
 * @param curvature an upper bound on the paper's sigma
 */
public record AllCandidates(double objective, double curvature) {
    private static final String PURPOSE = "the bound from all candidates";

    /** With the curvature's bound, whose ratios hold for exact greedy picks under a count, up to ties. */
    public Bounds addTo(Run run) {
        int k = run.limits().places();
        Bounds bounds = run.bounds().with(Bounds.ALL_CANDIDATES, objective);
        boolean greedy = run.greedyStart().exact() && run.limits().onlyCounts() && run.shortfall() == 0;
        if (!greedy || run.covering() > 1 || (run.covering() == 1 && k == 1)) {
            return bounds;
        }
        // From the best single pick on, where the objective without followers is infinite.
        double ratio = run.covering() == 0 ? greedyRatio(k) : 1 - Math.pow(1 - 1.0 / k, k - 1.0);
        double reachable = (run.baseline() - run.objective()) / ratio * (1 + 2 * Margins.EQUAL);
        return bounds.with(
                Bounds.CURVATURE, Bounds.less(run.baseline(), reachable + 2 * bounds.error() * run.baseline()));
    }

    /** {@code firstGains} bounds the gains without followers from above; it is empty if they are infinite, or of no interest. */
    public static AllCandidates ofMeanCost(
            Problem problem, Solvers solvers, double[] firstGains, IntPredicate allowed) {
        try (Memory memory = solvers.work().memory(PURPOSE)) {
            double[] leak = problem.leaksWith(problem.candidates(allowed), memory);
            double[] costs = memory.doubles(leak.length);
            double[] adjoints = memory.doubles(leak.length);
            Solvers.Product product = solvers.product(
                    solvers.sparse(leak),
                    problem.pair(leak, costs, adjoints, false),
                    Accuracy.product(solvers.tolerance()));
            return new AllCandidates(
                    problem.constant() + product.value(),
                    curvature(firstGains, node -> lastGain(problem, node, costs, adjoints), product.error()));
        }
    }

    public static AllCandidates ofVariance(
            Problem problem, Solvers solvers, double[] firstGains, IntPredicate allowed) {
        IntToDoubleFunction lastGain = node -> {
            double own = problem.graph().outflow()[node] + problem.leak()[node];
            return problem.preference()[node] / own / (1 + own / problem.trust()[node]);
        };
        try (Memory memory = solvers.work().memory(PURPOSE)) {
            double[] leak = problem.leaksWith(problem.candidates(allowed), memory);
            return new AllCandidates(
                    problem.constant() + problem.objectiveAfter(leak, same -> {}, solvers),
                    curvature(firstGains, lastGain, 0));
        }
    }

    /** 1 less the smallest share of its first gain that a candidate keeps as the last to join. */
    private static double curvature(double[] firstGains, IntToDoubleFunction lastGain, double error) {
        double kept = IntStream.range(0, firstGains.length)
                .filter(node -> firstGains[node] > 0)
                .mapToDouble(node -> lastGain.applyAsDouble(node) / firstGains[node])
                .reduce(firstGains.length == 0 ? 0 : 1, Math::min);
        return 1 - Math.max(0, kept - Margins.UNCHECKED * error);
    }

    /** A lower bound, which ignores that walks return to the node and, for a pinned one, that they come from others. */
    private static double lastGain(Problem problem, int candidate, double[] costs, double[] adjoints) {
        int node = problem.site(candidate);
        double own = problem.graph().outflow()[node] + problem.leak()[node];
        double trust = problem.trust()[candidate];
        double preference = problem.preference()[node];

        if (trust == Double.POSITIVE_INFINITY) {
            return preference * (problem.source()[node] + problem.graph().heardFromOthers(node, costs)) / own;
        }
        return adjoints[node] * trust * costs[node] * (1 + trust / own);
    }

    /** The share of the best improvement that k greedy picks are sure to reach (Conforti and Cornuejols 1984). */
    private double greedyRatio(int k) {
        return curvature < 1e-12 || k == 1 ? 1 : -Math.expm1(k * Math.log1p(-curvature / k)) / curvature;
    }
}
