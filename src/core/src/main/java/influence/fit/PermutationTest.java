package influence.fit;

import influence.algebra.Margins;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tests whether the ties explain anything. The statistic is the first step of listening: how well what a person's own values leave
 * unexplained goes with a signal of the contacts. That is never their later opinions, in which friends may agree for other reasons.
 */
final class PermutationTest {
    /** The least p is then 0.002, and one near 0.05 is known to about 0.01. */
    private static final int COUNT = 499;

    /** Each has its own arrays and random numbers. */
    private static final int TASKS = 2;

    /** The squared error that the signal would explain, with the sign of its effect. */
    interface Statistic {
        /** {@code order} is a permutation of the nodes, and {@code scratch} a vector to write in. */
        double of(int[] order, double[] scratch);
    }

    private PermutationTest() {}

    /** The share of the permutations, the real one among them, in which the ties explain at least as much. */
    static double pValue(Graph graph, Observations seen, long seed, Work work) {
        int n = graph.nodeCount();
        try (Memory memory = work.memory("the fit's test")) {
            Statistic statistic = seen.followers().isEmpty()
                    ? new ShuffledPeople(graph, seen, memory, work)
                    : new RedrawnFollowers(graph, seen, memory, work);
            memory.announce((long) TASKS * (Integer.BYTES + Double.BYTES) * n);
            double real = statistic.of(IntStream.range(0, n).toArray(), new double[n]);
            SplittableRandom root = new SplittableRandom(seed);
            List<SplittableRandom> randoms =
                    Stream.generate(root::split).limit(TASKS).toList();
            AtomicInteger asHigh = new AtomicInteger(1);
            work.progress("testing the ties", 0, 0);
            work.parallel(TASKS, task -> {
                int[] order = IntStream.range(0, n).toArray();
                double[] scratch = new double[n];
                for (int trial = task; trial < COUNT; trial += TASKS) {
                    shuffle(order, randoms.get(task));
                    asHigh.addAndGet(statistic.of(order, scratch) >= real - Margins.EQUAL * Math.abs(real) ? 1 : 0);
                }
            });
            return asHigh.get() / (COUNT + 1.0);
        }
    }

    private static void shuffle(int[] order, SplittableRandom random) {
        for (int place = order.length - 1; place > 0; place--) {
            int other = random.nextInt(place + 1);
            int node = order[other];
            order[other] = order[place];
            order[place] = node;
        }
    }
}
