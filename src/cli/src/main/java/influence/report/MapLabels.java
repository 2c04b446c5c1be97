package influence.report;

import influence.runtime.Text;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;

/** Puts each pick's name where it covers no other name and no pick, and as few people as it can. A name without such a place is left out. */
final class MapLabels {
    /** As in the style sheet. */
    private static final double FONT_SIZE = 12;

    private static final double LINE_HEIGHT = 15;
    private static final int LINE_LENGTH = 18;
    private static final int DIRECTIONS = 16;
    private static final double[] GAPS = {3, 14, 28, 46};

    /** {@code leader} is the path of a line from the pick to its name. */
    record Label(long left, long top, long width, long height, String colour, String leader, List<Line> lines) {}

    record Line(long x, long y, String text) {}

    private MapLabels() {}

    static List<Label> place(List<NetworkMap.Territory> picks, MapLayout layout) {
        double side = 2 * MapLayout.PICK_RADIUS + 4;
        List<Rectangle2D> taken = picks.stream()
                .map(pick -> new Rectangle2D.Double(pick.x() - side / 2, pick.y() - side / 2, side, side))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Line2D> leaders = new ArrayList<>();
        Rectangle2D canvas = new Rectangle2D.Double(1, 1, MapLayout.WIDTH - 2, layout.height() - 2);
        List<Label> labels = new ArrayList<>();
        for (NetworkMap.Territory pick : picks) {
            List<String> lines = WordUtils.wrap(pick.name(), LINE_LENGTH, "\n", false)
                    .lines()
                    .toList();
            Rectangle2D own = taken.get(pick.rank() - 1);
            candidates(pick, lines).stream()
                    .filter(box -> canvas.contains(box)
                            && taken.stream().noneMatch(box::intersects)
                            && leaders.stream().noneMatch(box::intersectsLine))
                    .filter(box ->
                            taken.stream().noneMatch(other -> other != own && other.intersectsLine(leader(pick, box))))
                    .min(Comparator.comparingDouble(box -> layout.people().stream()
                                    .map(layout::at)
                                    .filter(box::contains)
                                    .count()
                            + leader(pick, box).getP2().distance(pick.x(), pick.y()) / 8))
                    .ifPresent(box -> {
                        taken.add(new Rectangle2D.Double(
                                box.getX() - 2, box.getY() - 2, box.getWidth() + 4, box.getHeight() + 4));
                        leaders.add(leader(pick, box));
                        labels.add(label(pick, lines, box));
                    });
        }
        return labels;
    }

    private static List<Rectangle2D> candidates(NetworkMap.Territory pick, List<String> lines) {
        double width = 6
                + lines.stream()
                        .mapToDouble(line -> FONT_SIZE
                                * line.codePoints()
                                        .mapToDouble(MapLabels::width)
                                        .sum())
                        .max()
                        .orElse(0);
        double height = 3 + LINE_HEIGHT * lines.size();
        List<Rectangle2D> boxes = new ArrayList<>();
        for (double gap : GAPS) {
            for (int direction = 0; direction < DIRECTIONS; direction++) {
                // Around a square, so that the box touches it from every side.
                double x = Math.cos(2 * Math.PI * direction / DIRECTIONS);
                double y = Math.sin(2 * Math.PI * direction / DIRECTIONS);
                double outwards = 1 / Math.max(Math.abs(x), Math.abs(y));
                double clear = MapLayout.PICK_RADIUS + gap;
                boxes.add(new Rectangle2D.Double(
                        pick.x() + outwards * x * (clear + width / 2) - width / 2,
                        pick.y() + outwards * y * (clear + height / 2) - height / 2,
                        width,
                        height));
            }
        }
        return boxes;
    }

    /** In units of the font's size. The reader's font is unknown, so this is generous. */
    private static double width(int letter) {
        if (Character.getType(letter) == Character.NON_SPACING_MARK) {
            return 0;
        }
        return switch (Character.UnicodeScript.of(letter)) {
            case LATIN ->
                "mwMW".indexOf(letter) >= 0
                        ? 1
                        : Character.isUpperCase(letter) ? 0.8 : "iljtfr".indexOf(letter) >= 0 ? 0.42 : 0.65;
            case CYRILLIC, GREEK, HEBREW, ARABIC, THAI -> Character.isUpperCase(letter) ? 1 : 0.75;
            case COMMON -> " .,'-()".indexOf(letter) >= 0 ? 0.42 : Character.isDigit(letter) ? 0.65 : 1.3;
            default -> 1.05;
        };
    }

    /** To the nearest point of the box. */
    private static Line2D leader(NetworkMap.Territory pick, Rectangle2D box) {
        return new Line2D.Double(
                pick.x(),
                pick.y(),
                Math.max(box.getMinX(), Math.min(box.getMaxX(), pick.x())),
                Math.max(box.getMinY(), Math.min(box.getMaxY(), pick.y())));
    }

    private static Label label(NetworkMap.Territory pick, List<String> lines, Rectangle2D box) {
        Point2D end = leader(pick, box).getP2();
        return new Label(
                Math.round(box.getX()),
                Math.round(box.getY()),
                Math.round(box.getWidth()),
                Math.round(box.getHeight()),
                pick.colour(),
                Text.format("M%d %dL%.0f %.0f", pick.x(), pick.y(), end.getX(), end.getY()),
                IntStream.range(0, lines.size())
                        .mapToObj(i -> new Line(
                                Math.round(box.getCenterX()),
                                Math.round(box.getY() + 13 + i * LINE_HEIGHT),
                                lines.get(i)))
                        .toList());
    }
}
