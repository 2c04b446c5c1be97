package influence.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Algorithms 1 and 2 of Mai and Abed, line by line, with a dense inverse for every value of J. {@link influence.selection.greedy.Greedy}
 * and {@link influence.selection.greedy.Swap} have to give the same sets.
 *
 * @param lBeta the paper's {@code L + diag(beta)}
 * @param alpha each node's trust in the leader, if it follows; 0 for one that is no candidate
 */
record PaperAlgorithms(DMatrixRMaj lBeta, double[] alpha, double[] b, double[] c) {
    /** {@code J(K) = b' (L_beta + diag(alpha_K))^-1 c} */
    double j(List<Integer> set) {
        DMatrixRMaj a = lBeta.copy();
        set.forEach(v -> a.add(v, v, alpha[v]));
        CommonOps_DDRM.invert(a);
        return CommonOps_DDRM.dot(new DMatrixRMaj(b), CommonOps_DDRM.mult(a, new DMatrixRMaj(c), null));
    }

    /** The candidate outside the set that gives the least J with it. */
    private int argmin(List<Integer> set) {
        return IntStream.range(0, alpha.length)
                .filter(v -> alpha[v] > 0 && !set.contains(v))
                .mapToObj(v -> Map.entry(v, j(union(set, List.of(v)))))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private static List<Integer> union(List<Integer> one, List<Integer> other) {
        return Stream.concat(one.stream(), other.stream()).toList();
    }

    /** Algorithm 1. */
    List<Integer> greedyAdding(int k) {
        List<Integer> set = new ArrayList<>();
        for (int i = 1; i <= k; i++) {
            int best = argmin(set);
            set.add(best);
        }
        return set;
    }

    /** Algorithm 2, for at most {@code cycles} cycles. The start may have fewer than k members. */
    List<Integer> greedySwapping(List<Integer> start, int k, int cycles) {
        List<Integer> set = start;
        for (int m = 1; m <= cycles; m++) {
            List<Integer> s = new ArrayList<>();
            List<Integer> t = new ArrayList<>(set);
            for (int i = 1; i <= k; i++) {
                if (!t.isEmpty()) {
                    t.remove(0);
                }
                int best = argmin(union(s, t));
                s.add(best);
            }
            boolean settled = Set.copyOf(s).equals(Set.copyOf(set));
            set = s;
            if (settled) {
                break;
            }
        }
        return set;
    }
}
