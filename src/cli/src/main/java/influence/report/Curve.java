package influence.report;

import influence.config.Key;
import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Operation;
import influence.facade.Picks;
import influence.plan.Request;
import influence.selection.Heuristic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How many are needed: the effect of smaller and larger plans within the other limits, by four ways of choosing them.
 *
 * @param sizeName what a size is: a budget, or a count
 */
record Curve(List<Point> points, String sizeName, int randomLists, CurveChart chart) {

    private static final double[] SIZES = {0.25, 0.5, 1, 1.5, 2, 3};
    private static final double[] FEW_SIZES = {0.5, 1, 3};
    private static final int PAGERANK = 2;
    private static final int RANDOM_LISTS = 5;
    private static final int FEW_RANDOM_LISTS = 2;

    /** The effects are those of our method, degree, PageRank and random lists. */
    record Point(double limit, boolean main, List<Double> values) {
        String size() {
            return Figures.plain(limit);
        }

        List<String> effects() {
            return values.stream().map(Figures::amount).toList();
        }
    }

    /** Null where the other limits allow no other size. */
    static @Nullable Curve of(Recommendation ours, ScoredList nominated) {
        Request base = ours.sameLimits();
        boolean byBudget = base.has(Keys.BUDGET)
                && (!base.has(Keys.K)
                        || ours.counted() + ours.picks.size() < base.checked().k());
        Key<?> key = byBudget ? Keys.BUDGET : Keys.K;
        double own = Numbers.of(base.get(key));
        double spent = byBudget ? ours.list.price() - ours.chosen.totalPrice() : ours.counted();
        double[] limits = Arrays.stream(ours.large() ? FEW_SIZES : SIZES)
                .map(factor -> factor == 1
                        ? own
                        : spent + (byBudget ? factor * (own - spent) : Math.ceil(factor * (own - spent))))
                .distinct()
                .toArray();
        int draws = ours.large() ? FEW_RANDOM_LISTS : RANDOM_LISTS;
        DoubleFunction<Optional<Selected>> lists = ourLists(base, key, limits[limits.length - 1], ours.counted());
        List<Point> points = new ArrayList<>();
        for (double limit : limits) {
            // A size that the other limits refuse, or do not let a list reach, is no point of the curve.
            Optional<Double> effect = limit == own
                    ? Optional.of(ours.list.effect())
                    : lists.apply(limit)
                            .filter(list -> byBudget
                                    ? limit < own || list.totalPrice() > own - spent
                                    : spent + list.people().size() == limit)
                            .filter(list -> !list.people().isEmpty())
                            .map(list -> ours.earlierEffect + list.effect());
            effect.ifPresent(value -> points.add(
                    point(ours, base.with(key, limit), limit, value, limit == own ? nominated : null, draws)));
        }
        String sizeName = byBudget ? "Budget" : ours.counted() < ours.accepted.size() ? "New people" : "People";
        return points.size() < 2 ? null : new Curve(points, sizeName, draws, CurveChart.of(points));
    }

    /** {@code nominated} is given for the plan's own size, so that the page has one number for that list. */
    private static Point point(
            Recommendation ours,
            Request sized,
            double limit,
            double effect,
            @Nullable ScoredList nominated,
            int draws) {
        List<Heuristic> heuristics = new ArrayList<>(List.of(Heuristic.DEGREE, Heuristic.PAGERANK));
        heuristics.addAll(Collections.nCopies(draws, Heuristic.RANDOM));
        double[] others = Selected.by(sized, heuristics).stream()
                .mapToDouble(list -> ours.earlierEffect + list.effect())
                .toArray();
        double random =
                Arrays.stream(others, others.length - draws, others.length).sum() / draws;
        return new Point(
                limit,
                nominated != null,
                List.of(effect, nominated == null ? others[0] : nominated.effect(), others[1], random));
    }

    /** By limit. Greedy's exact picks under a count begin with those under any smaller count, so there one run serves them all. */
    private static DoubleFunction<Optional<Selected>> ourLists(Request base, Key<?> key, double largest, int counted) {
        if (base.selection() != Operation.GREEDY
                || base.batched()
                || base.has(Keys.BUDGET, Keys.MIN_PER_GROUP, Keys.FAIR_TO)) {
            return limit -> Selected.unlessRefused(() -> Selected.best(base.with(key, limit)));
        }
        List<Picks.Pick> all = base.with(key, Math.min(largest, Keys.MAX_K))
                .as(Operation.GREEDY)
                .select()
                .byRank();
        return limit -> {
            List<Picks.Pick> picks = all.stream().limit((long) limit - counted).toList();
            return Optional.of(new Selected(
                    picks.stream().map(Picks.Pick::node).toList(),
                    picks.stream()
                            .mapToDouble(pick -> Numbers.of(pick.effect().value()))
                            .sum(),
                    picks.stream().mapToDouble(Picks.Pick::price).sum()));
        };
    }

    /** Whether PageRank's list of the page's size comes within a hundredth of ours, or beats it. */
    boolean pageRankAsGood() {
        return points.stream()
                .anyMatch(point -> point.main && point.values.get(PAGERANK) >= 0.99 * point.values.get(0));
    }
}
