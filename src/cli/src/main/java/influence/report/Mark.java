package influence.report;

import influence.runtime.Text;
import java.awt.geom.Point2D;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The shapes of people on the map. A shape for non-respondents, or for the followers of a competitor, would give them away. */
enum Mark {
    CIRCLE,
    TRIANGLE(0, -1.4, 1.3, 1, -1.3, 1);

    /** x and y in turn, in units of the radius. */
    private final double[] corners;

    Mark(double... corners) {
        this.corners = corners;
    }

    /** As an SVG path. */
    String outline(Point2D.Double centre, double radius) {
        if (this == CIRCLE) {
            return Text.format("M%.1f %.1fa%3$.1f %3$.1f 0 1 0 .01 0z", centre.x, centre.y - radius, radius);
        }
        return IntStream.range(0, corners.length / 2)
                .mapToObj(i -> Text.format(
                        "%.1f %.1f", centre.x + radius * corners[2 * i], centre.y + radius * corners[2 * i + 1]))
                .collect(Collectors.joining("L", "M", "z"));
    }
}
