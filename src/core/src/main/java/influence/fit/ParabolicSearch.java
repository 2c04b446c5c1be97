package influence.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Finds the lowest point of a smooth function from 0 to 1 by successive parabolas, for a function that is expensive to evaluate and nearly quadratic. */
final class ParabolicSearch {
    /** Three or four steps are usual. This only ends a search among the solver's noise. */
    private static final int MAX_STEPS = 25;

    /** How far the first points lie from the guess. */
    private static final double STRIDE = 0.05;

    /** Points this close give a parabola only noise. */
    private static final double CLOSEST = 1e-6;

    record Point(double x, double y) {}

    private ParabolicSearch() {}

    /** Stops when the next parabola promises less than this share of the lowest value. */
    static Point lowest(DoubleUnaryOperator function, double guess, double negligible) {
        double middle = Math.max(STRIDE, Math.min(1 - STRIDE, guess));
        List<Point> points = new ArrayList<>();
        DoubleConsumer evaluate = x -> points.add(new Point(x, function.applyAsDouble(x)));
        DoubleStream.of(middle - STRIDE, middle, middle + STRIDE).forEach(evaluate);
        for (int step = 0; ; step++) {
            points.sort(Comparator.comparingDouble(Point::x));
            Point best = Collections.min(points, Comparator.comparingDouble(Point::y));
            int centre = Math.max(1, Math.min(points.size() - 2, points.indexOf(best)));
            Point next = bottom(points.get(centre - 1), points.get(centre), points.get(centre + 1));
            if (step == MAX_STEPS
                    || best.y - next.y <= negligible * best.y
                    || points.stream().anyMatch(point -> Math.abs(point.x - next.x) < CLOSEST)) {
                return best;
            }
            evaluate.accept(next.x);
        }
    }

    /** The lowest point from 0 to 1 of the parabola through these. */
    private static Point bottom(Point left, Point centre, Point right) {
        double slope = (centre.y - left.y) / (centre.x - left.x);
        double bend = ((right.y - centre.y) / (right.x - centre.x) - slope) / (right.x - left.x);
        double vertex = bend > 0 ? (left.x + centre.x - slope / bend) / 2 : left.y <= right.y ? 0 : 1;
        double x = Math.max(0, Math.min(1, vertex));
        return new Point(x, left.y + (x - left.x) * (slope + bend * (x - centre.x)));
    }
}
