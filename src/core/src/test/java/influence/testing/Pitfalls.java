package influence.testing;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Generated questions on which estimates mislead: audiences that are shared from afar, and costs and prices of mixed scales. */
public final class Pitfalls {
    private final SplittableRandom random;
    private final Instance instance;

    private Pitfalls(long seed, int mostNodes) {
        random = new SplittableRandom(seed);
        instance = new Instance(random.nextInt(mostNodes / 3, mostNodes));
    }

    /** Parts of one shape or of several, apart or weakly tied, with a k from 1 to a third of the nodes. */
    public static Instance instance(long seed, int mostNodes) {
        Pitfalls pitfalls = new Pitfalls(seed, mostNodes);
        pitfalls.addParts();
        pitfalls.addPeople();
        return pitfalls.instance;
    }

    private double among(double... values) {
        return values[random.nextInt(values.length)];
    }

    private void addParts() {
        int shape = random.nextInt(9);
        int usual = (int) among(6, 20, 60, instance.n);
        double bridge = among(0, 0, 1e-3, 1);
        boolean mixedCosts = random.nextInt(3) == 0;
        for (int first = 0, size; first < instance.n; first += size) {
            size = Math.min(instance.n - first, random.nextInt(usual, usual * 5 / 3));
            addPart(shape < 7 ? shape : random.nextInt(7), first, size);
            if (first > 0 && bridge > 0) {
                instance.link(first, random.nextInt(first), bridge);
            }
            Arrays.fill(instance.initial, first, first + size, mixedCosts ? among(0, 0.9, 0.999, 0.99999) : 0);
        }
    }

    private void addPart(int shape, int first, int size) {
        int width = (int) Math.ceil(Math.sqrt(size));
        for (int i = 0; i < size; i++) {
            int node = first + i;
            int next = first + (i + 1) % size;
            switch (shape) {
                case 0 -> instance.link(node, Math.max(first, node - 1), 1); // a path
                case 1 -> instance.link(node, next, 1); // a ring
                case 2 -> instance.edges.add(new double[] {node, next, 1}); // a directed ring
                case 3 -> listen(node, first + i / 30 * 30, Math.min(30, size - i / 30 * 30)); // cliques
                case 4 ->
                    listen(node, i < 5 ? first : first + 4, i < 5 ? Math.min(size, 4) : 1); // twins, a relay, fans
                case 5 -> { // a grid
                    instance.link(node, i % width > 0 ? node - 1 : node, 1);
                    instance.link(node, i >= width ? node - width : node, 1);
                }
                default -> random.ints(2, 0, size).forEach(other -> listen(node, first + other * other / size, 1));
            }
        }
    }

    private void listen(int node, int first, int count) {
        for (int other = first; other < first + count; other++) {
            instance.edges.add(new double[] {node, other, 1});
        }
    }

    private void addPeople() {
        int n = instance.n;
        Arrays.fill(instance.stubbornness, among(1e-5, 1e-4, 1e-3, 0.01, 0.05, 0.5));
        Arrays.fill(instance.alpha, among(0.05, 1, 1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
        if (random.nextInt(4) == 0) {
            random.ints(n / 20, 0, n).forEach(node -> instance.beta[node] = 1);
        }
        if (random.nextInt(4) == 0) {
            Arrays.setAll(instance.preference, node -> Math.pow(1000, random.nextDouble()));
        }
        instance.k = (int) Math.pow(n / 3.0, Math.sqrt(random.nextDouble()));
        if (random.nextBoolean()) {
            double range = among(3, 10, 1000);
            instance.tenths = random.doubles(n)
                    .mapToInt(share -> (int) (10 * Math.pow(range, share)))
                    .toArray();
            instance.budgetTenths =
                    Arrays.stream(instance.tenths).min().orElseThrow() + instance.k * (int) among(15, 50);
            instance.k = n;
        }
        if (random.nextInt(5) == 0) {
            instance.groups = random.ints(n, 3, 13).toArray();
            instance.maxPerGroup = 1 + random.nextInt(n / 30);
        }
    }
}
