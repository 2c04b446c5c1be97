package influence.limits;

import influence.algebra.Vectors;
import influence.graph.Top;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The linear relaxation of a knapsack problem under a matroid constraint: the highest sum of scores that fractions of
 * nodes can have within the limits. The bounds need it where the paper takes the k largest scores.
 *
 * <p>It is solved by Lagrangian duality. With a multiplier, the rate, on each unit of price, only the matroid remains,
 * and taking the best nodes first solves that. Every rate gives a valid bound, and intersecting tangents finds the best
 * one in a few passes.
 */
final class Knapsack {
    /** Every round gives a valid bound, so stopping early only loosens it. */
    private static final int MAX_ROUNDS = 40;
    /** A round that gains less than this share gains only rounding. */
    private static final double CONVERGED = 1e-13;

    private final Limits limits;
    private final Limits matroid;
    private final double[] scores;
    private final IntUnaryOperator nodes;
    private int[] items;

    /** The best choice at one rate. */
    private record Vertex(double rate, double score, double price) {
        double surplusAt(double other) {
            return score - other * price;
        }
    }

    Knapsack(Limits limits, double[] scores, IntUnaryOperator nodes, IntPredicate eligible) {
        this.limits = limits;
        matroid = limits.withBudget(Double.POSITIVE_INFINITY);
        this.scores = scores;
        this.nodes = nodes;
        items = IntStream.range(0, scores.length)
                .filter(i -> scores[i] > 0 && eligible.test(i) && limits.admits(nodes.applyAsInt(i)))
                .toArray();
    }

    /** {@code rate budget + max (score - rate price)}. */
    double most() {
        Vertex best = crossing(vertex -> vertex.price > limits.budget());
        return best.rate == 0 ? best.score : best.score + best.rate * (limits.budget() - best.price);
    }

    /** {@code (needed - max (score - rate price)) / rate}. */
    double leastPrice(double needed) {
        Vertex best = crossing(vertex -> vertex.score >= needed);
        if (best.rate == 0) {
            return best.score < needed ? Double.POSITIVE_INFINITY : 0;
        }
        return Math.max(0, best.price + (needed - best.score) / best.rate);
    }

    /** The best choice at the rate at which it stops being {@code large}. */
    private Vertex crossing(Predicate<Vertex> large) {
        Vertex low = vertexAt(0);
        if (!large.test(low) || low.price == 0) {
            return low;
        }
        Vertex high = vertexAt(2
                * Arrays.stream(items)
                        .mapToDouble(i -> price(i) > 0 ? scores[i] / price(i) : 0)
                        .max()
                        .orElse(0));
        Vertex middle = high;
        for (int round = 0; round < MAX_ROUNDS && !large.test(high) && low.price > high.price; round++) {
            double rate = Math.max(low.rate, (low.score - high.score) / (low.price - high.price));
            middle = vertexAt(rate);
            if (middle.surplusAt(rate) <= low.surplusAt(rate) + CONVERGED * low.score) {
                break;
            }
            if (large.test(middle)) {
                low = middle;
                items = Arrays.stream(items)
                        .filter(i -> scores[i] > rate * price(i))
                        .toArray();
            } else {
                high = middle;
            }
        }
        return middle;
    }

    private double price(int item) {
        return limits.price(nodes.applyAsInt(item));
    }

    private Vertex vertexAt(double rate) {
        double[] surplus = Vectors.of(items.length, i -> scores[items[i]] - rate * price(items[i]));
        int[] paying =
                IntStream.range(0, items.length).filter(i -> surplus[i] > 0).toArray();
        // If all that pay are allowed together, their order does not matter.
        int[] taken = paying.length <= limits.places() ? firstThatFit(paying) : new int[0];
        // Full groups may hide the next best, so the look at the top widens until it suffices.
        for (long width = limits.places(), seen = 0;
                taken.length < Math.min(paying.length, limits.places()) && seen < paying.length;
                width *= 4) {
            seen = Math.min(width, paying.length);
            taken = firstThatFit(Top.of(surplus, (int) seen, 0, i -> true));
        }
        double score = 0;
        double price = 0;
        for (int i : taken) {
            score += scores[items[i]];
            price += price(items[i]);
        }
        return new Vertex(rate, score, price);
    }

    private int[] firstThatFit(int[] order) {
        limits.checkpoint();
        return matroid.firstThatFit(order, i -> nodes.applyAsInt(items[i]));
    }
}
