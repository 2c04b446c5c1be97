package influence.limits;

import influence.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The feasible region of a relaxation: the fractions y from 0 to 1, one for each of some nodes, that keep to the count,
 * the quotas and the budget. It offers linear maximisation over that region, and projection onto it.
 */
public final class Polytope {
    private final Limits limits;
    private final int[] nodes;
    private final double[] prices;
    /** The members, by index, of each group that has more of them than places. */
    private final List<int[]> crowdedGroups;

    /** {@code coefficients' y <= bound}. */
    public record Constraint(double[] coefficients, double bound) {}

    /** How much of an item is wanted at a charge on it. It falls as the charge rises, and is 0 in the end. */
    public interface Demand {
        double at(int index, double charge);
    }

    Polytope(Limits limits, int[] nodes) {
        this.limits = limits;
        this.nodes = nodes;
        prices = Arrays.stream(nodes).mapToDouble(limits::price).toArray();
        Map<Integer, List<Integer>> groups = new TreeMap<>();
        for (int index = 0; index < nodes.length; index++) {
            if (limits.group(nodes[index]) != Limits.NO_GROUP) {
                groups.computeIfAbsent(limits.group(nodes[index]), group -> new ArrayList<>())
                        .add(index);
            }
        }
        crowdedGroups = groups.values().stream()
                .map(members -> members.stream().mapToInt(index -> index).toArray())
                .filter(members -> members.length > placesIn(members))
                .toList();
    }

    private int placesIn(int[] group) {
        return limits.placesIn(limits.group(nodes[group[0]]));
    }

    /** An upper bound on {@code scores' y}. */
    public double most(double[] scores) {
        return limits.most(scores, index -> nodes[index], index -> true);
    }

    /** The highest sum for the choices that hold this item in full. */
    public IntToDoubleFunction mostWith(double[] scores) {
        double others = limits.withCount(limits.places() - 1).most(scores, index -> nodes[index], index -> true);
        double all = most(scores);
        return index -> Math.min(all, others + scores[index]);
    }

    /** The constraints that the unit box does not imply. */
    public List<Constraint> constraints() {
        List<Constraint> constraints = new ArrayList<>();
        if (nodes.length > limits.places()) {
            constraints.add(new Constraint(indicator(IntStream.range(0, nodes.length)), limits.places()));
        }
        if (Arrays.stream(prices).sum() > limits.budget()) {
            constraints.add(new Constraint(prices, limits.budget()));
        }
        crowdedGroups.forEach(
                group -> constraints.add(new Constraint(indicator(Arrays.stream(group)), placesIn(group))));
        return constraints;
    }

    private double[] indicator(IntStream indices) {
        double[] ones = new double[nodes.length];
        indices.forEach(index -> ones[index] = 1);
        return ones;
    }

    /** The largest factor up to 1 that brings these fractions within the limits. */
    public double fittingFactor(double[] y) {
        double factor = Math.min(
                1, limits.places() / Math.max(Double.MIN_VALUE, Arrays.stream(y).sum()));
        double spent = IntStream.range(0, y.length)
                .mapToDouble(index -> prices[index] * y[index])
                .sum();
        factor = spent > 0 ? Math.min(factor, limits.budget() / spent) : factor;
        for (int[] group : crowdedGroups) {
            factor = Math.min(factor, placesIn(group) / Vectors.sumAt(y, group));
        }
        return factor;
    }

    /**
     * Sets y to the demand at the lowest charges at which it fits. An item's charge is the budget's multiplier times its
     * price, plus the higher of the count's and its group's. With a linear demand that is the projection.
     *
     * @param highest a charge at which nothing is wanted
     * @param precision of the multipliers, relative to themselves
     */
    public void fill(Demand demand, double highest, double precision, double[] y) {
        double low = 0;
        double high =
                highest / Arrays.stream(prices).filter(price -> price > 0).min().orElse(1);
        if (spending(demand, 0, highest, precision, y) <= limits.budget()) {
            return;
        }
        for (double middle = high / 2;
                high - low > precision * high && low < middle && middle < high;
                middle = (low + high) / 2) {
            if (spending(demand, middle, highest, precision, y) <= limits.budget()) {
                high = middle;
            } else {
                low = middle;
            }
        }
        spending(demand, high, highest, precision, y);
    }

    /** Fills y for one multiplier of the budget, and returns its price. */
    private double spending(Demand demand, double rate, double highest, double precision, double[] y) {
        limits.checkpoint();
        double[] floors = new double[crowdedGroups.isEmpty() ? 0 : nodes.length];
        Demand priced = (index, charge) -> demand.at(index, rate * prices[index] + charge);
        for (int[] group : crowdedGroups) {
            double charge = clearingCharge(priced, group.clone(), placesIn(group), highest, precision);
            Arrays.stream(group).forEach(index -> floors[index] = charge);
        }
        Demand capped =
                floors.length == 0 ? priced : (index, charge) -> priced.at(index, Math.max(charge, floors[index]));
        double charge =
                clearingCharge(capped, IntStream.range(0, y.length).toArray(), limits.places(), highest, precision);
        double spent = 0;
        for (int index = 0; index < y.length; index++) {
            y[index] = capped.at(index, charge);
            spent += prices[index] * y[index];
        }
        return spent;
    }

    /** The lowest charge at which these items' demand is at most {@code supply}, by bisection. Uses the array up. */
    private static double clearingCharge(Demand demand, int[] items, double supply, double highest, double precision) {
        int count = items.length;
        double low = 0;
        double high = highest;
        for (double charge = 0; ; charge = (low + high) / 2) {
            double total = 0;
            int wanted = 0;
            for (int i = 0; i < count; i++) {
                int item = items[i];
                double amount = demand.at(item, charge);
                if (amount > 0) {
                    total += amount;
                    items[i] = items[wanted];
                    items[wanted++] = item;
                }
            }
            if (total <= supply) {
                high = charge;
            } else {
                low = charge;
                count = wanted;
            }
            if (high - low <= Math.max(precision * high, 2 * Math.ulp(high))) {
                return high;
            }
        }
    }
}
