package influence.limits;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest set within the limits that has one node of each given list, such as a follower for each closed
 * group. It is a minimum-cost flow, solved by successive shortest paths. Each node is an arc from its list to its quota
 * group, and the flow starts as the cheapest way to meet the minimums. The lists can then be settled one by one, each
 * for one more shortest path.
 */
public final class Assignment {
    /** A path has to be cheaper by this share of a price to count, so that rounding makes no cycle. */
    private static final double NEGLIGIBLE = 1e-13;

    private final Limits limits;
    private final Reserve reserve;
    private final Map<Integer, Vertex> groups = new HashMap<>();

    /** The arcs of the nodes, but for those that are {@linkplain #take taken}. */
    private final Map<Integer, Arc> nodes = new LinkedHashMap<>();

    private final List<Vertex> lists = new ArrayList<>();

    /** Every augmenting path ends here: it gives up a node that no list needs, or takes one of the spare {@link #places}. */
    private final Vertex end = new Vertex();

    private final Vertex places = new Vertex();
    private boolean feasible;
    private int searches;

    /** The first arc of a group leads to the places. */
    private static final class Vertex {
        final List<Arc> arcs = new ArrayList<>();

        /** The cheapest way here in the search with this number. */
        @Nullable
        Step best;

        int search;
    }

    private static final class Arc {
        final Vertex from;
        final Vertex to;
        final double price;
        int capacity;
        int flow;

        Arc(Vertex from, Vertex to, double price, int capacity, int flow) {
            this.from = from;
            this.to = to;
            this.price = price;
            this.capacity = capacity;
            this.flow = flow;
            from.arcs.add(this);
            to.arcs.add(this);
        }
    }

    /** Reaches a vertex along or against an arc, for a total of {@code price} more. */
    private record Step(
            Vertex vertex, double price, Arc arc, @Nullable Step before) {}

    public Assignment(Limits limits, List<int[]> choices) {
        this.limits = limits;
        reserve = limits.reserve();
        new Arc(places, end, 0, reserve.spare(), 0);
        for (int[] choice : choices) {
            Vertex list = new Vertex();
            lists.add(list);
            new Arc(
                    list,
                    end,
                    0,
                    (int) Arrays.stream(choice).filter(reserve::holds).count(),
                    0);
            Arrays.stream(choice).forEach(node -> connect(list, node));
        }
        Arrays.stream(reserve.nodes()).filter(node -> !nodes.containsKey(node)).forEach(node -> connect(end, node));
        feasible = reserve.spare() >= 0 && lists.stream().allMatch(list -> push(shortestPath(list, end)));
    }

    private Vertex groupOf(int node) {
        return groups.computeIfAbsent(limits.group(node), number -> {
            Vertex vertex = new Vertex();
            new Arc(vertex, places, 0, limits.placesIn(number) - reserve.owed(number), 0);
            return vertex;
        });
    }

    private void connect(Vertex from, int node) {
        nodes.put(node, new Arc(from, groupOf(node), limits.price(node), 1, reserve.holds(node) ? 1 : 0));
    }

    /** With what the minimums ask for, and without the nodes that are taken. Infinite if the limits allow no such set. */
    public double price() {
        return feasible
                ? nodes.values().stream()
                        .mapToDouble(arc -> arc.flow * arc.price)
                        .sum()
                : Double.POSITIVE_INFINITY;
    }

    /**
     * For a list that is not settled: the least {@link #price} of a set in which a given node stands for it. The node need not be on the
     * list, unless the minimums hold it. The function is valid until the next {@link #take}.
     */
    public IntToDoubleFunction pricesFor(int list) {
        double least = price();
        Map<Integer, Double> detours = new HashMap<>();
        return node -> !feasible || inUse(node)
                ? least
                : least
                        + limits.price(node)
                        + detours.computeIfAbsent(limits.group(node), group -> {
                            Step path = shortestPath(groupOf(node), lists.get(list));
                            return path == null ? Double.POSITIVE_INFINITY : path.price;
                        });
    }

    /** Settles a list with this node. */
    public void take(int list, int node) {
        feasible = feasible && (inUse(node) || push(shortestPath(groupOf(node), lists.get(list))));
        Arc arc = nodes.remove(node);
        if (arc != null) {
            arc.capacity = 0;
            arc.flow = 0;
        }
    }

    private boolean inUse(int node) {
        Arc arc = nodes.get(node);
        return arc != null && arc.flow > 0;
    }

    private static boolean push(@Nullable Step path) {
        for (Step step = path; step != null; step = step.before) {
            step.arc.flow += step.arc.to == step.vertex ? 1 : -1;
        }
        return path != null;
    }

    /** By Bellman and Ford's method with a queue. Null if there is none. */
    private @Nullable Step shortestPath(Vertex start, Vertex goal) {
        limits.checkpoint();
        int search = ++searches;
        Deque<Step> open = new ArrayDeque<>();
        Consumer<Step> offer = step -> {
            Step known = step.vertex.search == search ? step.vertex.best : null;
            double slack = NEGLIGIBLE * (Math.abs(step.price) + step.arc.price);
            if (step.vertex != start && (known == null || step.price < known.price - slack)) {
                step.vertex.best = step;
                step.vertex.search = search;
                open.add(step);
            }
        };
        // Without minimums nothing is held back that a detour could free, so a free place ends an augmenting path.
        boolean direct = goal == end && reserve.count() == 0;
        stepsFrom(start, null, direct, offer);
        while (!open.isEmpty()) {
            Step step = open.remove();
            if (step.vertex != goal && step == step.vertex.best) {
                stepsFrom(step.vertex, step, direct, offer);
            }
        }
        return goal.search == search ? goal.best : null;
    }

    private void stepsFrom(Vertex vertex, @Nullable Step before, boolean direct, Consumer<Step> offer) {
        double price = before == null ? 0 : before.price;
        for (Arc arc : vertex.arcs) {
            if (arc.from == vertex && arc.flow < arc.capacity) {
                offer.accept(new Step(arc.to, price + arc.price, arc, before));
                if (direct && (arc.to == places || vertex == places)) {
                    return;
                }
            } else if (arc.to == vertex && arc.flow > 0) {
                offer.accept(new Step(arc.from, price - arc.price, arc, before));
            }
        }
    }
}
