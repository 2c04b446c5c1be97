package influence.fit;

import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The design effect: how many times the fitted share's variance exceeds what independent, equal errors would give. What is not
 * observed of a first opinion travels along the ties, so the errors' covariance is taken as {@code a N N' + b I}, where N maps first
 * opinions to limiting ones. The residuals' square and their likeness along the ties give a and b, by the method of moments.
 */
final class DesignEffect {
    /**
     * Hutchinson's estimate of the traces takes random vectors with about this many entries in all, since a small graph's are noisier.
     * They do not depend on randomSeed.
     */
    private static final int PROBE_ENTRIES = 50_000;

    private static final int MIN_ROUNDS = 2;
    private static final int MAX_ROUNDS = 12;

    /** The vectors of a round share their passes. */
    private static final int LANES = 4;

    private final Graph graph;
    private final Observations seen;
    private final Regression.Limit limit;
    private final Memory memory;
    private final Work work;

    /** Of the prediction's derivatives by the other parameters. */
    private final Basis others;

    private DesignEffect(Graph graph, Observations seen, Regression.Limit limit, Memory memory, Work work) {
        this.graph = graph;
        this.seen = seen;
        this.limit = limit;
        this.memory = memory;
        this.work = work;
        others = new Basis(seen, memory, work);
    }

    /** At least 1. */
    static double of(Graph graph, Observations seen, Regression.Limit limit, Work work) {
        try (Memory memory = work.memory("the fit's interval")) {
            double effect = new DesignEffect(graph, seen, limit, memory, work).compute();
            // Without residuals, or where the share changes no prediction, it is 0 / 0.
            return effect > 1 ? effect : 1;
        }
    }

    private double compute() {
        int n = graph.nodeCount();
        double[] residuals = memory.doubles(n, node -> seen.counted().get(node) ? limit.residual(node) : 0);
        double[] gradient = gradient();
        double squares = work.dot(residuals, residuals);
        double gradientSquare = work.dot(gradient, gradient);
        double unequal = IntStream.range(0, n)
                .mapToDouble(node -> Math.pow(gradient[node] * residuals[node], 2))
                .sum();
        double[] carried = memory.copy(gradient);
        limit.propagate(List.of(carried), true);
        double correlated = variance(residuals, work.dot(carried, carried), gradientSquare);
        return Math.max(correlated * seen.freedom(), unequal * seen.counted().cardinality())
                / (squares * gradientSquare);
    }

    /** The prediction's derivative by the share, up to a factor, less what the other parameters explain. */
    private double[] gradient() {
        int n = graph.nodeCount();
        double[] offsets = memory.doubles(n, limit::offset);
        double[] byShare = memory.doubles(
                n,
                node -> graph.laplacian(node, offsets) / graph.contactWeight(node)
                        + (limit.pinned(node)
                                ? 0
                                : Math.pow(limit.sharedPart(node), 2) * limit.leaderOdds(node) * offsets[node]));
        double[] byLeader = memory.doubles(
                n,
                node -> seen.fitsLeader() && seen.followers().get(node) ? limit.sharedPart(node) * offsets[node] : 0);
        limit.propagate(seen.fitsLeader() ? List.of(byShare, byLeader) : List.of(byShare), false);
        limit.columns().forEach(column -> others.extend(node -> column[node]));
        others.extend(node -> byLeader[node]);
        others.reduceToResidual(byShare);
        return byShare;
    }

    /** {@code a |N'g|^2 + b |g|^2}, from those two squares. */
    private double variance(double[] residuals, double carriedSquare, double gradientSquare) {
        double travelledSquare = 0;
        double travelledLikeness = 0;
        SplittableRandom random = new SplittableRandom(0);
        List<double[]> probes = Stream.generate(() -> memory.doubles(residuals.length))
                .limit(LANES)
                .toList();
        int rounds = Math.max(MIN_ROUNDS, Math.min(MAX_ROUNDS, PROBE_ENTRIES / LANES / residuals.length));
        for (int round = 0; round < rounds; round++) {
            probes.forEach(probe -> Arrays.setAll(probe, node -> random.nextBoolean() ? 1 : -1));
            limit.propagate(probes, false);
            for (double[] probe : probes) {
                others.reduceToResidual(probe);
                travelledSquare += work.dot(probe, probe) / (rounds * LANES);
                travelledLikeness += likeness(probe) / (rounds * LANES);
            }
        }
        // Fitting the other parameters leaves even independent errors slightly unlike their neighbours.
        double noiseLikeness =
                -others.vectors().stream().mapToDouble(this::likeness).sum() / seen.freedom();
        double squares = work.dot(residuals, residuals);
        double excess = travelledLikeness - noiseLikeness * travelledSquare;
        double free = excess > 0 ? (likeness(residuals) - noiseLikeness * squares) / excess : 0;
        double a = free > 0 ? Math.min(free, squares / travelledSquare) : 0;
        double b = (squares - a * travelledSquare) / seen.freedom();
        return a * carriedSquare + b * gradientSquare;
    }

    /** {@code v' W v}, for the listening matrix W without its diagonal. */
    private double likeness(double[] vector) {
        return work.sum(vector.length, (from, to) -> {
            double sum = 0;
            for (int node = from; node < to; node++) {
                sum += vector[node] * graph.heardFromOthers(node, vector) / graph.contactWeight(node);
            }
            return sum;
        });
    }
}
