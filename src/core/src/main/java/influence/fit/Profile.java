package influence.fit;

import influence.algebra.Margins;
import influence.model.NodeValues;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** The least squared error at each stubbornShare, in hundredths. Each costs solves, so only some are ever looked at. */
final class Profile {
    static final int TOP = 100;

    /** The first look, which would show a second valley. It falls, since a solver is set up anew for leaks that fall far. */
    private static final int[] FIRST_LOOK = {TOP, 99, 85, 70, 55, 40, 30, 20, 12, 6, 1};

    /** The 95% point of chi-squared with one degree of freedom. */
    private static final double CHI_SQUARED = 3.84;

    /** What the search for the leader's share may leave, as a part of the interval's allowance. */
    private static final double NEGLIGIBLE = 0.002;

    private final Regression regression;
    private final Observations seen;
    private final Work work;
    private final TreeMap<Integer, Point> known = new TreeMap<>();

    /** Squared errors this close are equal, up to the solver's error. */
    private final double noise;

    /** The leader's part of a follower's attention at the latest point. It changes little with the share. */
    private double attention = 0.5;

    /** @param leaderShare the fitted one; NaN if none is */
    record Point(int hundredths, double leaderShare, double squaredError) {
        double stubbornShare() {
            return hundredths / (double) TOP;
        }
    }

    Profile(Regression regression, Observations seen, Work work) {
        this.regression = regression;
        this.seen = seen;
        this.work = work;
        double mean = seen.meanAfter();
        noise = Margins.SUM
                * seen.counted().stream()
                        .mapToDouble(node -> Math.pow(seen.after()[node] - mean, 2))
                        .sum();
    }

    Point at(int hundredths) {
        return known.computeIfAbsent(hundredths, this::fit);
    }

    private Point fit(int hundredths) {
        work.progress("fitting the shares", 0, 0);
        double share = hundredths / (double) TOP;
        if (!seen.fitsLeader()) {
            return new Point(hundredths, Double.NaN, limit(share, Double.NaN).squaredError());
        }
        // The opinions are nearly linear in the leader's part of the attention, and so their error nearly a parabola.
        DoubleUnaryOperator leaderShare = part -> part / (1 - share * (1 - part));
        ParabolicSearch.Point best = ParabolicSearch.lowest(
                part -> limit(share, leaderShare.applyAsDouble(part)).squaredError(),
                attention,
                NEGLIGIBLE * CHI_SQUARED / seen.freedom());
        attention = best.x();
        return new Point(hundredths, leaderShare.applyAsDouble(attention), best.y());
    }

    /** {@code leaderShare} counts only if it is fitted. */
    Regression.Limit limit(double stubbornShare, double leaderShare) {
        return regression.at(
                stubbornShare,
                seen.fitsLeader()
                        ? NodeValues.constant(leaderShare)
                        : Objects.requireNonNullElse(seen.leaderShares(), NodeValues.ZERO));
    }

    /** Of equally good shares the highest, which promises least. A leader's share cannot be fitted where nobody listens at all. */
    Point best() {
        Arrays.stream(FIRST_LOOK)
                .filter(share -> share < TOP || !seen.fitsLeader())
                .forEach(this::at);
        while (true) {
            Point best = highestWithin(leastError() + noise);
            int below = best.hundredths - Objects.requireNonNullElse(known.lowerKey(best.hundredths), best.hundredths);
            int above = Objects.requireNonNullElse(known.higherKey(best.hundredths), best.hundredths) - best.hundredths;
            if (Math.max(below, above) <= 1) {
                return best;
            }
            at(best.hundredths + (above > below ? above / 2 : -below / 2));
        }
    }

    private double leastError() {
        return known.values().stream().mapToDouble(Point::squaredError).min().orElseThrow();
    }

    private Point highestWithin(double error) {
        return known.descendingMap().values().stream()
                .filter(point -> point.squaredError <= error)
                .findFirst()
                .orElseThrow();
    }

    /** The highest squared error within the interval around this point. */
    double allowedAbove(Point best, double designEffect) {
        return best.squaredError * (1 + designEffect * CHI_SQUARED / seen.freedom()) + noise;
    }

    /** The lowest or the highest share whose squared error is allowed. That of the {@link #best} point has to be. */
    Point end(double allowed, boolean highest) {
        NavigableMap<Integer, Point> outsideIn = highest ? known.descendingMap() : known;
        while (true) {
            Point inside = outsideIn.values().stream()
                    .filter(point -> point.squaredError <= allowed)
                    .findFirst()
                    .orElseThrow();
            Integer outside = outsideIn.lowerKey(inside.hundredths);
            if (outside == null || Math.abs(outside - inside.hundredths) == 1) {
                return inside;
            }
            at((outside + inside.hundredths) / 2);
        }
    }
}
