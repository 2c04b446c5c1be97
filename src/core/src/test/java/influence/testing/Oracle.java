package influence.testing;

import influence.model.Objective;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The model from the update rule alone, in 170 digits. It knows nothing of closed groups: a limit is the mean over all
 * rounds under a discount of 1 - 1e-110, and a sum that only this discount keeps finite is infinite.
 */
public final class Oracle {
    private static final MathContext DIGITS = new MathContext(170);
    private static final BigDecimal VANISHING = new BigDecimal("1e-110");
    private static final BigDecimal ALMOST_ONE = BigDecimal.ONE.subtract(VANISHING);

    private final Instance instance;
    private final int n;
    private final BigDecimal[][] weights;
    private final double discount;
    private final Map<BitSet, double[]> knownCosts = new HashMap<>();
    private Double optimum;

    public Oracle(Instance instance, double discount) {
        this.instance = instance;
        this.discount = discount;
        n = instance.n;
        weights = new BigDecimal[n][n];
        Arrays.stream(weights).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
        for (double[] edge : instance.edges) {
            weights[(int) edge[0]][(int) edge[1]] = weights[(int) edge[0]][(int) edge[1]].add(exact(edge[2]));
        }
        double unit =
                instance.edges.stream().mapToDouble(edge -> edge[2]).average().orElse(1);
        for (int i = 0; i < n; i++) {
            if (sum(weights[i]).signum() == 0) {
                weights[i][i] = exact(unit);
            }
        }
    }

    private static BigDecimal exact(double value) {
        return new BigDecimal(value);
    }

    private static BigDecimal sum(BigDecimal[] values) {
        return Arrays.stream(values).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private BitSet withExisting(int[] added) {
        BitSet set = (BitSet) instance.followers.clone();
        Arrays.stream(added).forEach(set::set);
        return set;
    }

    private double[] trusts(int i, BitSet set) {
        return new double[] {set.get(i) ? instance.alpha[i] : 0, instance.beta[i], instance.stubbornness[i]};
    }

    /** The rule's denominator, or null for a pinned node. */
    private BigDecimal total(int i, BitSet set) {
        double[] trusts = trusts(i, set);
        return Arrays.stream(trusts).anyMatch(Double::isInfinite)
                ? null
                : Arrays.stream(trusts).mapToObj(Oracle::exact).reduce(sum(weights[i]), BigDecimal::add);
    }

    /** Solves {@code x = factor * A x + constant}, where A is the rule's weights on the neighbours. */
    private double[] fixedPoint(BitSet set, BigDecimal factor, IntFunction<BigDecimal> constant) {
        return fixedPoints(set, factor, 1, (i, column) -> constant.apply(i));
    }

    /** Solves for one constant, or for n of them, each of whose solutions is read at its own node. */
    private double[] fixedPoints(
            BitSet set, BigDecimal factor, int count, BiFunction<Integer, Integer, BigDecimal> constants) {
        BigDecimal[][] rows = new BigDecimal[n][n + count];
        for (int i = 0; i < n; i++) {
            BigDecimal total = total(i, set);
            for (int j = 0; j < n; j++) {
                BigDecimal share = total == null || weights[i][j].signum() == 0
                        ? BigDecimal.ZERO
                        : weights[i][j].multiply(factor).divide(total, DIGITS);
                rows[i][j] = (i == j ? BigDecimal.ONE : BigDecimal.ZERO).subtract(share);
            }
            for (int column = 0; column < count; column++) {
                rows[i][n + column] = constants.apply(i, column);
            }
        }
        for (int p = 0; p < n; p++) {
            for (int i = 0; i < n; i++) {
                if (i == p || rows[i][p].signum() == 0) {
                    continue;
                }
                BigDecimal ratio = rows[i][p].divide(rows[p][p], DIGITS);
                for (int j = p + 1; j < n + count; j++) {
                    if (rows[p][j].signum() != 0) {
                        rows[i][j] = rows[i][j].subtract(ratio.multiply(rows[p][j]), DIGITS);
                    }
                }
            }
        }
        return IntStream.range(0, n)
                .mapToDouble(i -> rows[i][n + i % count]
                        .divide(rows[i][i], MathContext.DECIMAL128)
                        .doubleValue())
                .map(value -> value > 1e72 ? Double.POSITIVE_INFINITY : Math.abs(value) < 1e-72 ? 0 : value)
                .toArray();
    }

    private double[] limit(BitSet set, DoubleUnaryOperator reading) {
        return fixedPoint(set, ALMOST_ONE, i -> {
            double[] trusts = trusts(i, set);
            double[] sources = {0, instance.competitor - instance.leader, instance.initial[i] - instance.leader};
            BigDecimal total = total(i, set);
            BigDecimal pull = BigDecimal.ZERO;
            for (int s = 0; s < trusts.length; s++) {
                BigDecimal source = exact(reading.applyAsDouble(sources[s]));
                if (total != null) {
                    pull = pull.add(exact(trusts[s]).multiply(source).divide(total, DIGITS));
                } else if (Double.isInfinite(trusts[s])) {
                    pull = source;
                }
            }
            return pull.multiply(ALMOST_ONE).add(VANISHING.multiply(exact(reading.applyAsDouble(sources[2]))));
        });
    }

    public double[] opinions(int... added) {
        return Arrays.stream(limit(withExisting(added), offset -> offset))
                .map(offset -> offset + instance.leader)
                .toArray();
    }

    public double[] costs(int... added) {
        return knownCosts.computeIfAbsent(withExisting(added), this::solveCosts);
    }

    private double[] solveCosts(BitSet set) {
        if (instance.objective == Objective.VARIANCE) {
            return fixedPoints(
                    set, ALMOST_ONE, n, (i, v) -> i.equals(v) ? overTotal(BigDecimal.ONE, i, set) : BigDecimal.ZERO);
        }
        if (instance.objective == Objective.STEADY_STATE || !instance.unopposed()) {
            return limit(set, Math::abs);
        }
        return fixedPoint(set, ALMOST_ONE.multiply(exact(discount)), i -> {
            BigDecimal[] heard = new BigDecimal[n];
            Arrays.setAll(heard, j -> weights[i][j].multiply(exact(instance.initial[j] - instance.leader)));
            return overTotal(sum(heard).abs(), i, set);
        });
    }

    private BigDecimal overTotal(BigDecimal value, int i, BitSet set) {
        BigDecimal total = total(i, set);
        return total == null ? BigDecimal.ZERO : value.divide(total, DIGITS);
    }

    public double objective(int... added) {

        double[] costs = costs(added);
        double[] shares = instance.preference;
        // An endless cost counts even where the preference is 0, as the matrix is then singular.
        return IntStream.range(0, n)
                        .mapToDouble(i -> Double.isInfinite(costs[i]) ? costs[i] : shares[i] * costs[i])
                        .sum()
                / Arrays.stream(shares).sum();
    }

    /** The least objective within the limits, by trying every set to which nobody can be added. */
    public double optimum() {
        optimum = optimum == null ? leastObjective() : optimum;
        return optimum;
    }

    private double leastObjective() {
        return allowedSets()
                .filter(set -> Arrays.stream(instance.eligible())
                        .filter(node -> Arrays.binarySearch(set, node) < 0)
                        .noneMatch(node -> instance.allows(IntStream.concat(Arrays.stream(set), IntStream.of(node))
                                .toArray())))
                .mapToDouble(this::objective)
                .min()
                .orElseThrow();
    }

    public Stream<int[]> allowedSets() {
        int[] eligible = instance.eligible();
        return IntStream.rangeClosed(0, Math.min(instance.k, eligible.length))
                .boxed()
                .flatMap(size -> subsets(eligible, size))
                .filter(instance::allows);
    }

    public static Stream<int[]> subsets(int[] items, int size) {
        return IntStream.range(0, 1 << items.length)
                .filter(mask -> Integer.bitCount(mask) == size)
                .mapToObj(mask -> IntStream.range(0, items.length)
                        .filter(bit -> (mask >> bit & 1) == 1)
                        .map(bit -> items[bit])
                        .toArray());
    }
}
