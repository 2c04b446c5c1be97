package influence.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Follower lists as sets. */
public final class Sets {
    public static final int[] EMPTY = {};

    private Sets() {}

    public static BitSet of(int[] nodes) {
        return of(Arrays.stream(nodes));
    }

    public static BitSet of(IntStream nodes) {
        return nodes.collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** In a stable order by ascending key. */
    public static int[] sorted(int[] nodes, ToDoubleFunction<Integer> key) {
        return Arrays.stream(nodes)
                .boxed()
                .sorted(Comparator.comparingDouble(key))
                .mapToInt(node -> node)
                .toArray();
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
