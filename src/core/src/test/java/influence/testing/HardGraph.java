package influence.testing;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Generated graphs on which an iteration looks converged long before it is, and whose candidates nearly tie. */
public enum HardGraph {
    WEAKLY_TIED_CLIQUES,
    DIRECTED_COMMUNITIES,
    HEAVY_TAILED_WEIGHTS,
    LONG_WALKS;

    /** From 500 to {@code mostNodes} nodes, with a question under which walks are long. */
    public Instance instance(long seed, int mostNodes) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = 10 + 5 * random.nextInt(4);
        int n = size * random.nextInt((499 + size) / size, mostNodes / size + 1);
        double weak = Math.pow(10, -2 - 3 * random.nextDouble());
        Instance instance = switch (this) {
            case WEAKLY_TIED_CLIQUES -> cliques(n, size, weak);
            case DIRECTED_COMMUNITIES -> communities(n, size, weak, random);
            case HEAVY_TAILED_WEIGHTS -> heavyTailed(n, random);
            case LONG_WALKS -> thickRing(n, random);
        };
        switch (random.nextInt(4)) {
            case 0 -> instance.discount = 0.9999;
            case 1 -> random.ints(3, 0, n).forEach(node -> instance.beta[node] = 1);
            case 2 -> Arrays.fill(instance.stubbornness, weak);
            default -> instance.discount = this == WEAKLY_TIED_CLIQUES ? 0.99999 : 1;
        }
        Arrays.fill(instance.alpha, new double[] {0.01, 1, 1, Double.POSITIVE_INFINITY}[random.nextInt(4)]);
        instance.k = 10;
        return instance;
    }

    /** Undirected cliques with the weight 1. Every third node also has one weak tie. */
    public static Instance cliques(int n, int size, double weak) {
        Instance instance = new Instance(n);
        for (int i = 0; i < n; i++) {
            for (int j = i / size * size; j < i; j++) {
                instance.link(i, j, 1);
            }
            if (i % 3 == 0) {
                instance.link(i, (i * i + 7) % n, weak);
            }
        }
        return instance;
    }

    private static Instance communities(int n, int size, double weak, SplittableRandom random) {
        Instance instance = new Instance(n);
        for (int i = 0; i < n; i++) {
            int first = i / size * size;
            instance.edges.add(new double[] {i, first + (i + 1) % size, 1});
            for (int r = 0; r < 4; r++) {
                instance.edges.add(new double[] {i, first + random.nextInt(size), 1});
            }
            if (i % 5 == 0) {
                instance.edges.add(new double[] {i, i == first ? (i + size) % n : random.nextInt(n), weak});
            }
        }
        return instance;
    }

    private static Instance heavyTailed(int n, SplittableRandom random) {
        Instance instance = new Instance(n);
        boolean symmetric = random.nextBoolean();
        Shape.REGULAR.generate(n, (from, to, one) -> {
            double weight = Math.pow(1 - random.nextDouble(), -1.5) / 100;
            if (!symmetric) {
                instance.edges.add(new double[] {from, to, weight});
            } else if (from < to) {
                instance.link(from, to, weight);
            }
        });
        return instance;
    }

    /** Each node hears the next five and, as much or less, the five before it. */
    private static Instance thickRing(int n, SplittableRandom random) {
        Instance instance = new Instance(n);
        double back = random.nextBoolean() ? 1 : 0.9;
        for (int i = 0; i < n; i++) {
            for (int step = 1; step <= 5; step++) {
                double weight = 1 + 0.01 * random.nextDouble();
                instance.edges.add(new double[] {i, (i + step) % n, weight});
                instance.edges.add(new double[] {(i + step) % n, i, back * weight});
            }
        }
        return instance;
    }
}
