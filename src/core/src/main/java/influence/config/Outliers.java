package influence.config;

import influence.runtime.Terms;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A few opinions that lie far outside the others, as a survey's codes for a missing answer do.
 *
 * @param counts how often each of them occurs
 */
public record Outliers(SortedMap<Double, Integer> counts) {
    private static final Outliers NONE = new Outliers(Collections.emptySortedMap());

    /** Fewer opinions show no scale. */
    private static final int MIN_OPINIONS = 10;

    private static final double MAX_SHARE = 0.25;

    /** At each end of the scale, as in 97, 98 and 99. */
    private static final int MAX_CODES = 3;

    /** A gap of this share of the others' range is far. This gap catches the codes 8 and 9 above a scale from 1 to 5. */
    private static final double FAR = 0.75;

    /** {@code onScale} are opinions that are known to be meant, such as the leader's. */
    public static Outliers among(Supplier<DoubleStream> opinions, double[] onScale) {
        DoubleSummaryStatistics range = opinions.get().summaryStatistics();
        if (range.getCount() < MIN_OPINIONS || (range.getMin() >= 0 && range.getMax() <= 1)) {
            return NONE;
        }
        double[] sorted = opinions.get().toArray();
        Arrays.sort(sorted);
        int[] lows = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
                .limit(MAX_CODES + 1)
                .toArray();
        int[] highs = IntStream.iterate(sorted.length - 1, i -> i >= 0, i -> i - 1)
                .filter(i -> i == sorted.length - 1 || sorted[i] < sorted[i + 1])
                .limit(MAX_CODES + 1)
                .toArray();
        int from = 0;
        int to = sorted.length - 1;
        for (int low : lows) {
            for (int high : highs) {
                if (high - low + 1 >= (1 - MAX_SHARE) * sorted.length
                        && high - low < to - from
                        && standApart(sorted, low, high, onScale)) {
                    from = low;
                    to = high;
                }
            }
        }
        SortedMap<Double, Integer> counts = new TreeMap<>();
        IntStream.concat(IntStream.range(0, from), IntStream.range(to + 1, sorted.length))
                .forEach(i -> counts.merge(sorted[i], 1, Integer::sum));
        // A single fraction is the tail of a skewed distribution, and no code.
        counts.entrySet().removeIf(entry -> entry.getValue() == 1 && entry.getKey() != Math.rint(entry.getKey()));
        return new Outliers(counts);
    }

    /** Whether the values before {@code low} and after {@code high} are far from the rest, and more than two steps of its scale. */
    private static boolean standApart(double[] sorted, int low, int high, double[] onScale) {
        boolean usualScale = sorted[low] >= 0 && sorted[high] <= 1;
        DoubleSummaryStatistics scale = DoubleStream.concat(
                        Arrays.stream(onScale),
                        usualScale ? DoubleStream.of(0, 1) : DoubleStream.of(sorted[low], sorted[high]))
                .summaryStatistics();
        double gap = Math.min(
                low == 0 ? Double.POSITIVE_INFINITY : scale.getMin() - sorted[low - 1],
                high == sorted.length - 1 ? Double.POSITIVE_INFINITY : sorted[high + 1] - scale.getMax());
        double width = scale.getMax() - scale.getMin();
        if (width == 0 || gap < FAR * width) {
            return false;
        }
        double step = IntStream.range(low, high)
                .mapToDouble(i -> sorted[i + 1] - sorted[i])
                .max()
                .orElse(0);
        return gap > 2 * (step > 0 ? step : width);
    }

    public boolean contains(double opinion) {
        return !counts.isEmpty() && counts.containsKey(opinion);
    }

    /** As in "99 on 3 nodes". */
    String wording(Terms terms) {
        return counts.entrySet().stream()
                .map(entry -> plain(entry.getKey()) + " on " + terms.count(entry.getValue()))
                .collect(Collectors.joining(" and "));
    }

    static String plain(double opinion) {
        return BigDecimal.valueOf(opinion).stripTrailingZeros().toPlainString();
    }
}
