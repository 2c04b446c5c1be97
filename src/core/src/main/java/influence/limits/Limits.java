package influence.limits;

import influence.algebra.Vectors;
import influence.graph.Top;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which sets of new followers are allowed: the paper's {@code |K| <= k}, and beyond it a budget, and quotas and
 * minimums for groups. {@link #after} gives the limits that remain once some followers are chosen. It is immutable.
 *
 * <p>The count, the quotas and the minimums form a matroid, and the budget is a knapsack constraint in addition to it. A set
 * counts as allowed if it can still be completed to meet the minimums. More followers never raise the objective, so a
 * method may leave that completion to its end.
 */
public final class Limits {
    public static final int NO_COUNT = Integer.MAX_VALUE;
    public static final int NO_GROUP = -1;
    /** Prices that add up to the budget in decimals may pass it by this share in binary: 0.1 + 0.2 against 0.3. */
    private static final double PRICE_ROUNDING = 1e-12;
    /** A least price this little above a whole number of followers asks for no further one. */
    private static final double COUNT_ROUNDING = 1e-10;

    /** A place counts for this little compared with the prices, so that it only ranks the nearly free. */
    private static final double PLACES_PER_PRICE = 100;

    private final Terms terms;
    private final int places;
    private final double budget;
    private final Map<Integer, Integer> taken;
    private final Reserve reserve;
    private final Runnable checkpoint;
    private final BitSet fullGroups = new BitSet();

    /**
     * What does not change as followers are chosen.
     *
     * @param prices each node's price
     * @param uniform whether all candidates have the same price
     * @param groups each node's group, from 0, or {@link #NO_GROUP}; null without quotas
     * @param quotas the most followers of each group, at least 1
     */
    private record Terms(
            IntToDoubleFunction prices, boolean uniform, int @Nullable [] groups, IntUnaryOperator quotas) {}

    private Limits(
            Terms terms, int places, double budget, Map<Integer, Integer> taken, Reserve reserve, Runnable checkpoint) {
        this.terms = terms;
        this.places = places;
        this.budget = budget;
        this.taken = taken;
        this.reserve = reserve;
        this.checkpoint = checkpoint;
        taken.forEach((group, count) -> fullGroups.set(group, count >= terms.quotas.applyAsInt(group)));
    }

    private Limits with(Terms newTerms, int newPlaces, double newBudget, Map<Integer, Integer> newTaken) {
        return new Limits(newTerms, newPlaces, newBudget, newTaken, reserve, checkpoint);
    }

    private Limits with(Reserve newReserve) {
        return new Limits(terms, places, budget, taken, newReserve, checkpoint);
    }

    /** At most k followers, each at the price 1. */
    public static Limits count(int k) {
        return new Limits(
                new Terms(node -> 1, true, null, group -> NO_COUNT),
                k,
                Double.POSITIVE_INFINITY,
                Map.of(),
                Reserve.NONE,
                () -> {});
    }

    /** A copy of these limits, whose searches end when the call has to stop. */
    public Limits stoppedBy(Work work) {
        return new Limits(terms, places, budget, taken, reserve, work::checkpoint);
    }

    void checkpoint() {
        checkpoint.run();
    }

    public Limits withCount(int k) {
        return new Limits(terms, k, budget, taken, reserve.within(k), checkpoint);
    }

    /** The parts of allowed sets that have at most this many nodes. Unlike a lower count, it takes no place from the minimums. */
    public Limits partsOfAtMost(int count) {
        return with(terms, count, budget, taken);
    }

    public Limits withPrices(IntToDoubleFunction prices) {
        return with(new Terms(prices, false, terms.groups, terms.quotas), places, budget, taken);
    }

    public Limits withBudget(double most) {
        return with(terms, places, most * (1 + PRICE_ROUNDING), taken);
    }

    public Limits withQuota(int[] groups, IntUnaryOperator quotas) {
        return with(new Terms(terms.prices, terms.uniform, groups, quotas), places, budget, taken);
    }

    /** After the prices and the groups. Each group has at least as many of the candidates as its minimum. */
    public Limits withMinimums(int[] minimums, IntStream candidates) {
        return with(Reserve.of(minimums, candidates, this).within(places));
    }

    /** These limits for these candidates, with no more places than can be filled. Among equal prices a budget is a count. */
    public Limits among(int[] useful) {
        int[] candidates = owed() == 0
                ? useful
                : IntStream.concat(
                                Arrays.stream(useful).filter(node -> !reserve.holds(node)), Arrays.stream(reserved()))
                        .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(candidates).mapToDouble(this::price).summaryStatistics();
        boolean uniform = range.getMin() >= range.getMax();
        int affordable = candidates.length;
        if (affordable > 0 && range.getSum() > budget) {
            double[] prices =
                    Arrays.stream(candidates).mapToDouble(this::price).sorted().toArray();
            affordable = 0;
            for (double total = prices[0]; total <= budget && affordable + 1 < prices.length; ) {
                total += prices[++affordable];
            }
        }
        return with(
                        new Terms(terms.prices, uniform, terms.groups, terms.quotas),
                        places,
                        uniform || range.getSum() <= budget ? Double.POSITIVE_INFINITY : budget,
                        taken)
                .withCount(Math.min(places, affordable));
    }

    /** The sets that cost no more than this one, or if {@code strictly} less. */
    public Limits costingAtMost(int[] followers, boolean strictly) {
        double total = fullPrice(followers);
        if (terms.uniform || (strictly && total == 0)) {
            return withCount(strictly && total == 0 ? 0 : fullCount(followers) - (strictly ? 1 : 0));
        }
        return withBudget(strictly ? total * (1 - 4 * PRICE_ROUNDING) : total);
    }

    /** What is left once these follow. */
    public Limits after(int... followers) {
        Map<Integer, Integer> more = taken;
        if (terms.groups != null) {
            more = new HashMap<>(taken);
            for (int node : followers) {
                if (group(node) != NO_GROUP) {
                    more.merge(group(node), 1, Integer::sum);
                }
            }
        }
        return new Limits(
                terms,
                places - followers.length,
                budget - totalPrice(followers),
                more,
                reserveAfter(followers),
                checkpoint);
    }

    private Reserve reserveAfter(int[] followers) {
        Reserve rest = reserve.copy();
        for (int node : followers) {
            rest.take(node, group(node));
        }
        return rest;
    }

    Reserve reserve() {
        return reserve;
    }

    /** How many followers the minimums still ask for. */
    public int owed() {
        return reserve.count();
    }

    /** The cheapest such followers. */
    public int[] reserved() {
        return reserve.nodes();
    }

    public boolean reserves(int node) {
        return reserve.holds(node);
    }

    /** With a place for the owed followers alone, if there are any. */
    public Limits onlyOwed() {
        return owed() == 0 ? this : withCount(owed());
    }

    /** The price of these nodes and of the cheapest that the minimums then still ask for. */
    public double fullPrice(int... nodes) {
        return totalPrice(nodes) + reserveAfter(nodes).price();
    }

    public int fullCount(int... nodes) {
        return nodes.length + reserveAfter(nodes).count();
    }

    /** Whether this node may be the next follower. */
    public boolean admits(int node) {
        return places > 0
                && reserve.admits(group(node), price(node), budget)
                && (group(node) == NO_GROUP || !fullGroups.get(group(node)));
    }

    public boolean allows(int... followers) {
        Limits rest = after(followers);
        return rest.places >= 0
                && rest.reserve.spare() >= 0
                && rest.budget >= rest.reserve.price()
                && rest.taken.keySet().stream().allMatch(group -> rest.placesIn(group) >= 0);
    }

    /** Up to {@link #places} of these nodes in their order, skipping what no longer fits. */
    public int[] firstThatFit(int[] nodes) {
        return firstThatFit(nodes, node -> node);
    }

    /** The indices of an allowed set with high scores, which are indexed like {@code nodes}. */
    public int[] likelyBest(double[] scores, IntUnaryOperator nodes) {
        return firstThatFit(
                Top.of(efficiencies(scores, nodes), onlyCounts() ? places : scores.length, 0, i -> true), nodes);
    }

    int[] firstThatFit(int[] indices, IntUnaryOperator nodes) {
        Tally tally = new Tally();
        return Arrays.stream(indices)
                .filter(index -> tally.takes(nodes.applyAsInt(index)))
                .toArray();
    }

    /** Fills these limits node by node, without the copy that each {@link #after} makes. */
    public final class Tally {
        private final Map<Integer, Integer> counts = new HashMap<>();
        private final Reserve held = reserve.copy();
        private double rest = budget;
        private int count;

        public boolean fits(int node) {
            int group = group(node);
            return count < places
                    && held.admits(group, price(node), rest)
                    && (!capped(group) || counts.getOrDefault(group, 0) < placesIn(group));
        }

        /** Counts the node in if it fits. */
        public boolean takes(int node) {
            if (!fits(node)) {
                return false;
            }
            if (capped(group(node))) {
                counts.merge(group(node), 1, Integer::sum);
            }
            held.take(node, group(node));
            rest -= price(node);
            count++;
            return true;
        }
    }

    /** Of nodes that all have the same effect, those worth keeping: the cheapest of each group, the first among equals. */
    public int[] undominated(IntStream nodes) {
        Map<Integer, Integer> cheapest = new HashMap<>();
        nodes.forEach(node ->
                cheapest.merge(group(node), node, (first, other) -> price(other) < price(first) ? other : first));
        return cheapest.values().stream().mapToInt(node -> node).sorted().toArray();
    }

    /** The most further followers. */
    public int places() {
        return places;
    }

    /** Whether any {@link #places} candidates are allowed. */
    public boolean onlyCounts() {
        return !budgeted() && terms.groups == null;
    }

    public boolean budgeted() {
        return budget < Double.POSITIVE_INFINITY;
    }

    public double budget() {
        return budget;
    }

    public boolean pricesDiffer() {
        return !terms.uniform;
    }

    public double price(int node) {
        return terms.prices.applyAsDouble(node);
    }

    public double totalPrice(int... nodes) {
        return Arrays.stream(nodes).mapToDouble(this::price).sum();
    }

    /** What to rank by: the scores themselves, or under a budget each over the price of its node and of a place. */
    public double[] efficiencies(double[] scores, IntUnaryOperator nodes) {
        return !budgeted()
                ? scores
                : Vectors.of(
                        scores.length,
                        i -> scores[i]
                                / (price(nodes.applyAsInt(i)) + budget / Math.max(1, places) / PLACES_PER_PRICE));
    }

    public int group(int node) {
        return terms.groups == null ? NO_GROUP : terms.groups[node];
    }

    private boolean capped(int group) {
        return group != NO_GROUP && terms.quotas.applyAsInt(group) != NO_COUNT;
    }

    /** The places left in a group. */
    int placesIn(int group) {
        return group == NO_GROUP ? NO_COUNT : terms.quotas.applyAsInt(group) - taken.getOrDefault(group, 0);
    }

    /** An upper bound on the sum of the scores of any allowed set of eligible nodes. The scores are by node. */
    public double most(double[] scores, IntPredicate eligible) {
        return most(scores, index -> index, eligible);
    }

    /** The highest allowed sum of scores that are indexed like {@code nodes}; {@code eligible} takes an index too. */
    public double most(double[] scores, IntUnaryOperator nodes, IntPredicate eligible) {
        return onlyCounts() ? Top.sum(scores, places, eligible) : new Knapsack(this, scores, nodes, eligible).most();
    }

    /** A lower bound on the price of any allowed set whose scores, by node, sum to {@code needed}. */
    public double leastPrice(double[] scores, double needed) {
        double least = needed <= 0 ? 0 : new Knapsack(this, scores, index -> index, index -> true).leastPrice(needed);
        int[] any = Top.of(scores, 1, 0, node -> true);
        double unit = terms.uniform && any.length > 0 ? price(any[0]) : 0;
        return Math.max(reserve.price(), unit > 0 ? unit * Math.ceil(least / unit - COUNT_ROUNDING) : least);
    }

    /** The allowed fractional choices among these nodes, without regard to the minimums. */
    public Polytope polytope(int[] nodes) {
        return new Polytope(with(Reserve.NONE), nodes);
    }
}
