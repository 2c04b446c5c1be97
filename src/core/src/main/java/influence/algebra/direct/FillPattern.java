package influence.algebra.direct;

import influence.runtime.Work;
import java.util.Arrays;

/**
 * The result of symbolic factorisation: the order of elimination, and where the factors have entries.
 *
 * @param members the component's member, by index, that is eliminated at each position
 * @param positions the position of each member
 * @param offsets pivot k's entries are those from {@code offsets[k]} up to {@code offsets[k + 1]}
 * @param later for each entry, ascending within a pivot, the later position that it links the pivot to
 */
record FillPattern(int[] members, int[] positions, int[] offsets, int[] later) {
    /** {@code cliques} holds each member's neighbours at the time of its elimination. */
    static FillPattern of(int[] order, int[][] cliques, Work work) {
        int n = order.length;
        int[] offsets = new int[n + 1];
        int[] positions = new int[n];
        for (int k = 0; k < n; k++) {
            offsets[k + 1] = Math.addExact(offsets[k], cliques[order[k]].length);
            positions[order[k]] = k;
        }
        int[] later = new int[offsets[n]];
        work.forRanges(n, (from, to) -> {
            for (int k = from; k < to; k++) {
                int[] clique = cliques[order[k]];
                for (int a = 0; a < clique.length; a++) {
                    later[offsets[k] + a] = positions[clique[a]];
                }
                Arrays.sort(later, offsets[k], offsets[k + 1]);
            }
        });
        return new FillPattern(order, positions, offsets, later);
    }

    /** The entry that links a pivot to a later position. */
    int entry(int pivot, int position) {
        return Arrays.binarySearch(later, offsets[pivot], offsets[pivot + 1], position);
    }
}
