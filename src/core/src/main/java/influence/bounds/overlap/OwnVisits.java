package influence.bounds.overlap;

import influence.engines.scoring.Solution;
import influence.graph.Graph;
import influence.model.Problem;
import influence.runtime.Work;
import java.util.Arrays;

/**
 * The diagonal that {@link FlowBound} splits off: for each candidate, a part {@code h_v} of {@code P_vv} that overlaps
 * with no other candidate. docs/mathematics.md calls it eta. It follows from the flows {@code f_vj = u_v w_vj x_j},
 * which balance at each node.
 *
 * <p>Two neighbours may divide their flows between them in any way, and here do so in proportion to their gains. On an
 * undirected graph a strong candidate among weak ones then gets nearly {@code 1 / A_vv}, and one among equals half of
 * that.
 */
final class OwnVisits {
    private OwnVisits() {}

    /** The pool's sites differ, and their costs, adjoints and {@code efficiencies}, which is by node, are above 0. */
    static double[] of(Solution start, int[] pool, double[] efficiencies, Work work) {
        Problem problem = start.problem();
        double[] claims = new double[efficiencies.length];
        Arrays.stream(pool).forEach(node -> claims[problem.site(node)] = efficiencies[node]);
        boolean symmetric = problem.graph().symmetric(work);
        double[] visits = new double[pool.length];
        work.forRanges(pool.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                int site = problem.site(pool[i]);
                double cost = start.costs()[site];
                double source = problem.source()[site];
                double ending = source > 0
                        ? source / (1 + problem.preference()[site] / start.adjoints()[site] * (cost / source))
                        : 0;
                // A held group moves as one, so nothing flows within it.
                double onward = problem.held(pool[i]) ? 0 : onward(start, site, claims, symmetric);
                visits[i] = ending + onward > 0 ? cost / (2 * (ending + onward)) : 0;
            }
        });
        return visits;
    }

    /** The sum over the node's contacts of {@code f_vj^2 / (its part of f_vj + f_jv)}, over {@code u_v}. */
    private static double onward(Solution start, int node, double[] claims, boolean symmetric) {
        Graph graph = start.problem().graph();
        double[] costs = start.costs();
        double sum = 0;
        for (int e = graph.offsets()[node], end = graph.offsets()[node + 1]; e < end; ) {
            int other = graph.targets()[e];
            double weight = 0;
            while (e < end && graph.targets()[e] == other) {
                weight += graph.weights()[e++];
            }
            double there = weight * costs[other];
            if (other != node && there > 0) {
                double back = start.adjoints()[other]
                        / start.adjoints()[node]
                        * (symmetric ? weight : graph.weight(other, node))
                        * costs[node];
                sum += there / (there + back) * (there + claims[other] / claims[node] * back);
            }
        }
        return sum;
    }
}
