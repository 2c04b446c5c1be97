package influence.report;

import java.text.NumberFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The curve's lines and axes, in the units of its SVG. */
record CurveChart(List<Line> lines, List<Tick> sizes, List<Tick> levels, long planX, long planY) {
    private static final double LEFT = 52;
    private static final double RIGHT = 356;
    private static final double TOP = 12;
    private static final double BOTTOM = 204;
    private static final int MAX_STEPS = 4;

    /** As the style sheet calls the lines, in the order of a point's effects. */
    private static final List<String> STYLES = List.of("ours", "nominated", "pagerank", "random");

    record Line(String style, String points) {}

    record Tick(long at, String text) {}

    static CurveChart of(List<Curve.Point> points) {
        double[] sizes = ticks(
                points.get(points.size() - 1).limit(),
                points.stream().allMatch(point -> point.limit() % 1 == 0) ? 1 : 0);
        double[] effects = ticks(
                points.stream().flatMap(point -> point.values().stream()).reduce(Double.MIN_NORMAL, Math::max), 0);
        DoubleToLongFunction x = size -> Math.round(LEFT + (RIGHT - LEFT) * size / sizes[sizes.length - 1]);
        DoubleToLongFunction y = effect -> Math.round(BOTTOM - (BOTTOM - TOP) * effect / effects[effects.length - 1]);
        Curve.Point plan = points.stream().filter(Curve.Point::main).findFirst().orElseThrow();
        // Ours comes last, so that it lies on top.
        List<Line> lines = IntStream.iterate(STYLES.size() - 1, line -> line >= 0, line -> line - 1)
                .mapToObj(line -> new Line(
                        STYLES.get(line),
                        points.stream()
                                .map(point -> x.applyAsLong(point.limit()) + ","
                                        + y.applyAsLong(point.values().get(line)))
                                .collect(Collectors.joining(" "))))
                .toList();
        return new CurveChart(
                lines,
                labelled(sizes, x),
                labelled(effects, y),
                x.applyAsLong(plan.limit()),
                y.applyAsLong(plan.values().get(0)));
    }

    /** From 0 to at least the largest value, in steps of 1, 2 or 5 times a power of ten. */
    private static double[] ticks(double largest, double leastStep) {
        double power = Math.pow(10, Math.floor(Math.log10(largest / MAX_STEPS)));
        double step = Math.max(
                leastStep,
                DoubleStream.of(1, 2, 5, 10)
                        .map(factor -> factor * power)
                        .filter(size -> size * MAX_STEPS >= largest)
                        .findFirst()
                        .orElse(10 * power));
        return IntStream.rangeClosed(0, (int) Math.ceil(largest / step))
                .mapToDouble(i -> i * step)
                .toArray();
    }

    private static List<Tick> labelled(double[] ticks, DoubleToLongFunction place) {
        NumberFormat compact = NumberFormat.getCompactNumberInstance(Locale.US, NumberFormat.Style.SHORT);
        compact.setMaximumFractionDigits(1);
        return Arrays.stream(ticks)
                .mapToObj(tick -> new Tick(
                        place.applyAsLong(tick),
                        ticks[ticks.length - 1] >= 1e5 ? compact.format(tick) : Figures.plain(tick)))
                .toList();
    }
}
