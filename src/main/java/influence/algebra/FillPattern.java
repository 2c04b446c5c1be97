package influence.algebra;

import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;

/**
 * Where a factorisation has entries. Positions below {@link #eliminated} are pivots; the others form the core.
 *
 * @param nodes the node at each position
 * @param positions the position of each node
 * @param offsets pivot k's entries are those from {@code offsets[k]} up to {@code offsets[k + 1]}
 * @param later for each entry, ascending within a pivot, the later position that it links the pivot to
 */
record FillPattern(int[] nodes, int[] positions, int[] offsets, int[] later, Lease lease) {
    static FillPattern of(int[] order, int eliminated, int[][] cliques, Work work) {
        int n = order.length;
        int[] offsets = new int[eliminated + 1];
        for (int k = 0; k < eliminated; k++) {
            offsets[k + 1] = Math.addExact(offsets[k], cliques[order[k]].length);
        }
        Lease lease = work.reserve(12L * n + 4L * offsets[eliminated], "the pattern of the factorisation");
        int[] positions = new int[n];
        Arrays.fill(positions, -1);
        for (int k = 0; k < eliminated; k++) {
            positions[order[k]] = k;
        }
        int[] nodes = new int[n];
        for (int node = 0, core = eliminated; node < n; node++) {
            positions[node] = positions[node] < 0 ? core++ : positions[node];
            nodes[positions[node]] = node;
        }
        int[] later = new int[offsets[eliminated]];
        work.forRanges(eliminated, (from, to) -> {
            for (int k = from; k < to; k++) {
                int[] clique = cliques[order[k]];
                for (int a = 0; a < clique.length; a++) {
                    later[offsets[k] + a] = positions[clique[a]];
                }
                Arrays.sort(later, offsets[k], offsets[k + 1]);
            }
        });
        return new FillPattern(nodes, positions, offsets, later, lease);
    }

    int eliminated() {
        return offsets.length - 1;
    }

    int coreSize() {
        return nodes.length - eliminated();
    }

    /** The entry that links a pivot to a later position. */
    int entry(int pivot, int position) {
        return Arrays.binarySearch(later, offsets[pivot], offsets[pivot + 1], position);
    }
}
