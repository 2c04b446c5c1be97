package influence.bounds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Follower lists as sets. */
public final class Sets {
    public static final int[] EMPTY = {};

    private Sets() {}

    public static BitSet of(int[] nodes) {
        BitSet set = new BitSet();
        Arrays.stream(nodes).forEach(set::set);
        return set;
    }

    public static int[] inside(int[] nodes, BitSet set) {
        return Arrays.stream(nodes).filter(set::get).toArray();
    }

    public static int[] outside(int[] nodes, BitSet set) {
        return Arrays.stream(nodes).filter(node -> !set.get(node)).toArray();
    }

    public static int[] with(int[] nodes, int... more) {
        return IntStream.concat(Arrays.stream(nodes), Arrays.stream(more)).toArray();
    }

    public static int[] without(int[] nodes, int node) {
        return Arrays.stream(nodes).filter(other -> other != node).toArray();
    }

    /** Up to {@code count} of these nodes, without repeats, in random order. */
    public static int[] sample(int[] nodes, int count, SplittableRandom random) {
        int[] pool = nodes.clone();
        int[] drawn = new int[Math.min(count, pool.length)];
        for (int i = 0; i < drawn.length; i++) {
            int at = i + random.nextInt(pool.length - i);
            drawn[i] = pool[at];
            pool[at] = pool[i];
        }
        return drawn;
    }
}
