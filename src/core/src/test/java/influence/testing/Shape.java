package influence.testing;

import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.projection.source.EdgeList;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Generated graphs, each with its own difficulty. The same size always gives the same graph. */
public enum Shape {
    /** Each node has 10 relationships with uniform weights, to the nodes floor(n r^3) for uniform r. */
    HEAVY_TAILED,
    /** Square and undirected, as are all that follow; the size is rounded down to a square. */
    GRID,
    RING,
    PATH,
    /** Each node is attached to a uniformly chosen earlier one. */
    TREE,
    /** Degree 10: the union of five random cycles. */
    REGULAR,
    /** Cubic, with uniform weights; the size is rounded to a cube. */
    LATTICE,
    /** Five links a node within communities of heavy-tailed sizes and degrees, and for every tenth node one to anywhere. */
    COMMUNITIES;

    private static final int DEGREE = 10;
    private static final int SMALLEST_COMMUNITY = 20;
    private static final int LARGEST_COMMUNITY = 5000;

    /** Receives the relationships. */
    public interface Sink {
        void add(int source, int target, double weight);
    }

    public int nodes(int size) {
        return this == GRID ? (int) Math.pow(side(size), 2) : this == LATTICE ? (int) Math.pow(side(size), 3) : size;
    }

    private int side(int size) {
        return this == LATTICE ? (int) Math.round(Math.cbrt(size)) : (int) Math.sqrt(size);
    }

    public Graph graph(int size, Work work) {
        GraphBuilder builder = new GraphBuilder(nodes(size), work);
        generate(size, builder::add);
        return builder.build();
    }

    public EdgeList edgeList(int size) {
        IntStream.Builder sources = IntStream.builder();
        IntStream.Builder targets = IntStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        generate(size, (source, target, weight) -> {
            sources.add(source);
            targets.add(target);
            weights.add(weight);
        });
        List<Object> ids =
                LongStream.range(0, nodes(size)).<Object>mapToObj(Long::valueOf).toList();
        return new EdgeList(
                ids,
                sources.build().toArray(),
                targets.build().toArray(),
                weights.build().toArray(),
                false,
                List.of());
    }

    public void generate(int size, Sink sink) {
        int n = nodes(size);
        int side = side(n);
        SplittableRandom random = new SplittableRandom(n);
        if (this == COMMUNITIES) {
            communities(n, random, sink);
            return;
        }
        int[][] cycles = new int[this == REGULAR ? DEGREE / 2 : 0][];
        Arrays.setAll(cycles, cycle -> shuffled(n, random));
        for (int i = 0; i < n; i++) {
            switch (this) {
                case HEAVY_TAILED -> {
                    for (int r = 0; r < DEGREE; r++) {
                        sink.add(i, (int) (n * Math.pow(random.nextDouble(), 3)), 1 - random.nextDouble());
                    }
                }
                case GRID -> {
                    link(sink, i, i % side == 0 ? -1 : i - 1);
                    link(sink, i, i - side);
                }
                case RING -> link(sink, i, (i + 1) % n);
                case PATH -> link(sink, i, i - 1);
                case TREE -> link(sink, i, i == 0 ? -1 : random.nextInt(i));
                case LATTICE -> {
                    for (int stride = 1; stride < n; stride *= side) {
                        link(sink, i, i / stride % side == 0 ? -1 : i - stride, 1 - random.nextDouble());
                    }
                }
                default -> {
                    for (int[] cycle : cycles) {
                        link(sink, cycle[i], cycle[(i + 1) % n]);
                    }
                }
            }
        }
    }

    /**
     * This many copies of a graph, with shuffled ids. Each relationship leads from every copy to the one a random number further, which
     * keeps the degrees and the slow mixing. A tenth of them are dropped, or the copies of each node would tie exactly.
     */
    public static Graph lift(Graph graph, int copies, Work work) {
        int n = graph.nodeCount();
        SplittableRandom random = new SplittableRandom(n);
        int[] ids = shuffled(n * copies, random);
        GraphBuilder builder = new GraphBuilder(ids.length, work);
        for (int node = 0; node < n; node++) {
            for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
                for (int copy = 0, shift = random.nextInt(copies); copy < copies; copy++) {
                    if (random.nextInt(10) > 0) {
                        builder.add(
                                ids[copy * n + node],
                                ids[(copy + shift) % copies * n + graph.targets()[e]],
                                graph.weights()[e]);
                    }
                }
            }
        }
        return builder.build();
    }

    /** Ids are shuffled, as they would be in a database, so that memory order says nothing about the communities. */
    private static void communities(int n, SplittableRandom random, Sink sink) {
        int[] ids = shuffled(n, random);
        for (int start = 0, size; start < n; start += size) {
            size = (int) Math.min(
                    Math.min(LARGEST_COMMUNITY, n - start),
                    SMALLEST_COMMUNITY / Math.pow(1 - random.nextDouble(), 0.7));
            link(sink, ids[start], start == 0 ? -1 : ids[random.nextInt(start)]);
            for (int member = 1; member < size; member++) {
                for (int r = 0; r < DEGREE / 2; r++) {
                    link(sink, ids[start + member], ids[start + (int) (member * Math.pow(random.nextDouble(), 2))]);
                }
                link(sink, ids[start + member], member % DEGREE == 0 ? random.nextInt(n) : -1);
            }
        }
    }

    private static void link(Sink sink, int node, int other) {
        link(sink, node, other, 1);
    }

    private static void link(Sink sink, int node, int other, double weight) {
        if (other >= 0 && other != node) {
            sink.add(node, other, weight);
            sink.add(other, node, weight);
        }
    }

    private static int[] shuffled(int n, SplittableRandom random) {
        int[] nodes = new int[n];
        for (int i = 0; i < n; i++) {
            int j = random.nextInt(i + 1);
            nodes[i] = nodes[j];
            nodes[j] = i;
        }
        return nodes;
    }
}
