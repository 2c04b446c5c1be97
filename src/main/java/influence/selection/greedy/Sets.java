package influence.selection.greedy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Follower lists as sets. */
public final class Sets {
    private Sets() {}

    public static BitSet of(int[] nodes) {
        BitSet set = new BitSet();
        Arrays.stream(nodes).forEach(set::set);
        return set;
    }

    public static int[] with(int[] nodes, int... more) {
        return IntStream.concat(Arrays.stream(nodes), Arrays.stream(more)).toArray();
    }

    static int[] without(int[] nodes, int node) {
        return Arrays.stream(nodes).filter(other -> other != node).toArray();
    }
}
