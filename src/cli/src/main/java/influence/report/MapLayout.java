package influence.report;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.drawing.IndexedFRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Pseudograph;

/**
 * Places the people of the map. Each connected component gets a cell of its own, in which Fruchterman and Reingold's forces lay it out. In
 * one common layout, the components would push each other to the margins.
 */
final class MapLayout {
    static final int WIDTH = 720;
    static final double PICK_RADIUS = 12;

    private static final double AREA = WIDTH * 470;

    /** A pick and its name need the room of this many other people. */
    private static final int PICK_ROOM = 6;

    private static final double PICK_DISTANCE = 52;
    private static final double MARGIN = 10;
    private static final double PICK_MARGIN = 26;
    private static final int ITERATIONS = 150;

    final double dotRadius;
    private final Set<Integer> picks;
    private final Map<Integer, Point2D.Double> points = new LinkedHashMap<>();
    private double height;

    /** {@code spokes} gives for each pick those whose main voice it is, who are drawn near it. */
    MapLayout(Set<Integer> people, List<List<Integer>> ties, Map<Integer, List<Integer>> spokes) {
        picks = spokes.keySet();
        dotRadius = Math.max(3.5, Math.min(7, 65 / Math.sqrt(people.size())));
        Graph<Integer, DefaultEdge> graph = new Pseudograph<>(DefaultEdge.class);
        people.forEach(graph::addVertex);
        ties.forEach(tie -> graph.addEdge(tie.get(0), tie.get(1)));
        spokes.forEach((pick, audience) -> audience.forEach(person ->
                IntStream.rangeClosed(0, graph.degreeOf(person) / 4).forEach(copy -> graph.addEdge(pick, person))));
        List<Set<Integer>> components = new ArrayList<>(new ConnectivityInspector<>(graph).connectedSets());
        components.sort(Comparator.comparingDouble(component -> -room(component)));
        List<Rectangle2D.Double> cells = cells(components, room(people));
        for (int i = 0; i < cells.size(); i++) {
            // The order of a hash set would be that of the input.
            List<Integer> members =
                    people.stream().filter(components.get(i)::contains).toList();
            place(members, new AsSubgraph<>(graph, new LinkedHashSet<>(members)), cells.get(i));
        }
    }

    Point2D.Double at(Integer person) {
        return Objects.requireNonNull(points.get(person));
    }

    Set<Integer> people() {
        return points.keySet();
    }

    double height() {
        return height;
    }

    private double room(Set<Integer> people) {
        return people.size()
                + PICK_ROOM * people.stream().filter(picks::contains).count();
    }

    /** In rows, the largest first, with areas in proportion to the room that they need. */
    private List<Rectangle2D.Double> cells(List<Set<Integer>> components, double allRoom) {
        List<Rectangle2D.Double> cells = new ArrayList<>();
        int first = 0;
        double used = 0;
        for (Set<Integer> component : components) {
            double area = Math.max(
                    AREA * room(component) / allRoom, component.stream().anyMatch(picks::contains) ? 7000 : 1400);
            double width = Math.min(WIDTH, Math.sqrt(1.5 * area));
            if (used + width > 1.1 * WIDTH && first < cells.size()) {
                closeRow(cells.subList(first, cells.size()), used);
                first = cells.size();
                used = 0;
            }
            cells.add(new Rectangle2D.Double(0, 0, width, area / width));
            used += width;
        }
        closeRow(cells.subList(first, cells.size()), used);
        return cells;
    }

    /** Stretches the row to the map's width, or centres it if it is far too short. */
    private void closeRow(List<Rectangle2D.Double> row, double used) {
        double stretch = Math.min(1.4, WIDTH / used);
        double x = (WIDTH - stretch * used) / 2;
        double tallest = row.get(0).height;
        for (Rectangle2D.Double cell : row) {
            cell.setRect(x, height + (tallest - cell.height) / 2, stretch * cell.width, cell.height);
            x += cell.width;
        }
        height += tallest;
    }

    private void place(List<Integer> members, Graph<Integer, DefaultEdge> component, Rectangle2D.Double cell) {
        // In so large a box, nobody is pressed against its sides.
        LayoutModel2D<Integer> model = new MapLayoutModel2D<>(Box2D.of(1000, 1000));
        new IndexedFRLayoutAlgorithm2D<Integer, DefaultEdge>(ITERATIONS, 0.8, 0.2, new Random(1))
                .layout(component, model);
        members.forEach(person -> points.put(
                person,
                new Point2D.Double(model.get(person).getX(), model.get(person).getY())));
        List<Point2D.Double> placed = members.stream().map(this::at).toList();
        spreadEvenly(placed);
        stretchOver(placed, cell);
        for (int round = 0; round < 60; round++) {
            pushApart(members);
            members.forEach(person -> keepInside(person, cell));
        }
    }

    /** The forces leave a dense core and a few far outliers. This moves everyone half way to the radius that an even disc would give them. */
    private static void spreadEvenly(List<Point2D.Double> placed) {
        Point2D.Double centre = new Point2D.Double(
                placed.stream().mapToDouble(point -> point.x).average().orElse(0),
                placed.stream().mapToDouble(point -> point.y).average().orElse(0));
        List<Point2D.Double> outwards = placed.stream()
                .sorted(Comparator.comparingDouble(centre::distance))
                .toList();
        double outermost = centre.distance(outwards.get(outwards.size() - 1));
        for (int rank = 0; rank < outwards.size(); rank++) {
            Point2D.Double point = outwards.get(rank);
            double factor = 0.3
                    + 0.7
                            * outermost
                            * Math.sqrt(rank / (double) outwards.size())
                            / Math.max(1e-9, centre.distance(point));
            point.setLocation(factor * (point.x - centre.x), factor * (point.y - centre.y));
        }
    }

    private static void stretchOver(List<Point2D.Double> placed, Rectangle2D.Double cell) {
        Rectangle2D.Double bounds = new Rectangle2D.Double(placed.get(0).x - 1e-6, placed.get(0).y - 1e-6, 2e-6, 2e-6);
        placed.forEach(bounds::add);
        double width = cell.width - 3 * MARGIN;
        double tall = cell.height - 2 * MARGIN;
        placed.forEach(point -> point.setLocation(
                cell.getCenterX() + width * (point.x - bounds.getCenterX()) / bounds.width,
                cell.getCenterY() + tall * (point.y - bounds.getCenterY()) / bounds.height));
    }

    /** Moves any two who are too near each other apart. A pick gives way only to another pick. */
    private void pushApart(List<Integer> members) {
        Point2D.Double[] placed = members.stream().map(this::at).toArray(Point2D.Double[]::new);
        int pickCount = (int) members.stream().filter(picks::contains).count();
        for (int i = 0; i < placed.length; i++) {
            for (int j = i + 1; j < placed.length; j++) {
                double least =
                        j < pickCount ? PICK_DISTANCE : (i < pickCount ? PICK_RADIUS + 3 : dotRadius) + dotRadius + 3;
                double distance = placed[i].distance(placed[j]);
                if (distance < least) {
                    double angle =
                            distance == 0 ? i + j : Math.atan2(placed[j].y - placed[i].y, placed[j].x - placed[i].x);
                    double own = i < pickCount && j >= pickCount ? 0 : 0.5;
                    move(placed[i], angle, -own * (least - distance));
                    move(placed[j], angle, (1 - own) * (least - distance));
                }
            }
        }
    }

    private static void move(Point2D.Double point, double angle, double distance) {
        point.setLocation(point.x + distance * Math.cos(angle), point.y + distance * Math.sin(angle));
    }

    private void keepInside(Integer person, Rectangle2D.Double cell) {
        double margin = picks.contains(person) ? PICK_MARGIN : MARGIN;
        Point2D.Double point = at(person);
        point.setLocation(
                Math.max(cell.x + margin, Math.min(cell.getMaxX() - margin, point.x)),
                Math.max(cell.y + margin, Math.min(cell.getMaxY() - margin, point.y)));
    }
}
