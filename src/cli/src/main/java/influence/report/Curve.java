package influence.report;

import influence.config.Key;
import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Operation;
import influence.facade.Picks;
import influence.plan.Request;
import influence.runtime.Text;
import influence.selection.Heuristic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How many are needed: the effect of lists of up to three times the size, by four ways of choosing them.
 *
 * @param byBudget whether a size is a budget, and not a count
 * @param relaxed whether the page's list has limits that these lists do not
 */
record Curve(
        List<Point> points,
        boolean byBudget,
        boolean relaxed,
        int randomLists,
        @Nullable String chart,
        @Nullable String client) {
    private static final double[] SIZES = {0.25, 0.5, 1, 1.5, 2, 3};
    private static final double[] FEW_SIZES = {0.5, 1, 3};
    private static final int PAGERANK = 2;

    private static final int RANDOM_LISTS = 5;
    private static final int FEW_RANDOM_LISTS = 2;

    /** The effects are those of greedy, degree, PageRank and random lists. */
    record Point(double limit, boolean main, List<Double> values) {
        String size() {
            return Figures.plain(limit);
        }

        List<String> effects() {
            return values.stream().map(Figures::amount).toList();
        }
    }

    static Curve of(Recommendation ours, @Nullable ClientList client) {
        Request base = ours.resizable();
        boolean byBudget = base.has(Keys.BUDGET);
        Key<?> key = byBudget ? Keys.BUDGET : Keys.K;
        double own = Numbers.of(base.get(key));
        // With less than the cheapest pick's price, there may be nobody to pick.
        double least = byBudget
                ? ours.byRank.stream().mapToDouble(Picks.Pick::price).min().orElseThrow()
                : 1;
        double most = byBudget ? Double.POSITIVE_INFINITY : ours.network.size();
        double[] limits = Arrays.stream(ours.large() ? FEW_SIZES : SIZES)
                .map(factor -> Math.min(most, byBudget ? factor * own : Math.ceil(factor * own)))
                .filter(limit -> limit >= least)
                .distinct()
                .toArray();
        int draws = ours.large() ? FEW_RANDOM_LISTS : RANDOM_LISTS;
        List<Heuristic> heuristics = new ArrayList<>(List.of(Heuristic.DEGREE, Heuristic.PAGERANK));
        heuristics.addAll(Collections.nCopies(draws, Heuristic.RANDOM));
        DoubleUnaryOperator greedy = greedyEffects(base, key, limits[limits.length - 1]);
        List<Point> points = new ArrayList<>();
        for (double limit : limits) {
            double[] others = Selected.by(base.with(key, limit), heuristics).stream()
                    .mapToDouble(Selected::effect)
                    .toArray();
            double random =
                    Arrays.stream(others, others.length - draws, others.length).sum() / draws;
            points.add(
                    new Point(limit, limit == own, List.of(greedy.applyAsDouble(limit), others[0], others[1], random)));
        }
        boolean relaxed = ours.request.has(Keys.GROUP, Keys.FAIR_TO) || !byBudget && ours.request.has(Keys.BUDGET);
        return new Curve(
                points,
                byBudget,
                relaxed,
                draws,
                CurveChart.svg(points, byBudget, own, ours.effect, client),
                client == null
                        ? null
                        : Text.format(
                                "Your own list of %s has an effect of %s.",
                                Figures.whole(client.people().size()), Figures.amount(client.effect())));
    }

    /** By limit. Exact picks under a count begin with those under any smaller count, so one run serves them all. */
    private static DoubleUnaryOperator greedyEffects(Request base, Key<?> key, double largest) {
        if (key == Keys.BUDGET || base.batched()) {
            return limit -> Selected.of(
                            base.with(key, limit).as(Operation.GREEDY).select())
                    .effect();
        }
        List<Picks.Pick> picks =
                base.with(key, largest).as(Operation.GREEDY).select().byRank();
        return limit -> picks.stream()
                .limit((long) limit)
                .mapToDouble(pick -> Numbers.of(pick.effect().value()))
                .sum();
    }

    /** Whether PageRank's list of the page's size comes within a hundredth of ours. */
    boolean pageRankAsGood() {
        return points.stream()
                .anyMatch(point -> point.main && point.values.get(PAGERANK) >= 0.99 * point.values.get(0));
    }
}
