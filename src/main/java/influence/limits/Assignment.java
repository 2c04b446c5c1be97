package influence.limits;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest allowed set with one node of each list: a minimum-cost flow, by shortest augmenting paths. A node is an arc from its
 * list to its group. The flow starts as the cheapest way to meet the minimums. Without groups each list simply takes its cheapest node.
 */
final class Assignment {
    /** A path has to be cheaper by this share of a price to count, so that rounding makes no cycle. */
    private static final double NEGLIGIBLE = 1e-13;

    private final Limits limits;
    private final Reserve reserve;
    private final Map<Integer, Vertex> groups = new HashMap<>();
    private final List<Arc> nodes = new ArrayList<>();

    /** Every path ends here: it gives up a node that no list needs, or takes one of the spare {@link #places}. */
    private final Vertex end = new Vertex();

    private final Vertex places = new Vertex();

    /** The first arc of a group leads to the places. */
    private static final class Vertex {
        final List<Arc> arcs = new ArrayList<>();
    }

    private static final class Arc {
        final Vertex from;
        final Vertex to;
        final double price;
        final int capacity;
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

    private Assignment(Limits limits) {
        this.limits = limits;
        reserve = limits.reserve();
        new Arc(places, end, 0, reserve.spare(), 0);
    }

    /** With the price of what the minimums then still ask for. */
    static double leastPrice(Limits limits, List<int[]> choices) {
        Assignment assignment = new Assignment(limits);
        return assignment.reserve.spare() >= 0
                        && assignment.connect(choices).stream().allMatch(assignment::augment)
                ? assignment.nodes.stream()
                        .mapToDouble(arc -> arc.flow * arc.price)
                        .sum()
                : Double.POSITIVE_INFINITY;
    }

    private List<Vertex> connect(List<int[]> choices) {
        Set<Integer> listed = new HashSet<>();
        List<Vertex> lists = new ArrayList<>();
        for (int[] choice : choices) {
            Vertex list = new Vertex();
            lists.add(list);
            new Arc(
                    list,
                    end,
                    0,
                    (int) Arrays.stream(choice).filter(reserve::holds).count(),
                    0);
            for (int node : choice) {
                listed.add(node);
                connect(list, node);
            }
        }
        Arrays.stream(reserve.nodes()).filter(node -> !listed.contains(node)).forEach(node -> connect(end, node));
        return lists;
    }

    private void connect(Vertex from, int node) {
        Vertex group = groups.computeIfAbsent(limits.group(node), number -> {
            Vertex vertex = new Vertex();
            new Arc(vertex, places, 0, limits.room(number) - reserve.owed(number), 0);
            return vertex;
        });
        nodes.add(new Arc(from, group, limits.price(node), 1, reserve.holds(node) ? 1 : 0));
    }

    private boolean augment(Vertex list) {
        Map<Vertex, Step> best = new HashMap<>();
        Deque<Step> open = new ArrayDeque<>();
        Consumer<Step> offer = step -> {
            Step known = best.get(step.vertex);
            double slack = NEGLIGIBLE * (Math.abs(step.price) + step.arc.price);
            if (step.vertex != list && (known == null || step.price < known.price - slack)) {
                best.put(step.vertex, step);
                open.add(step);
            }
        };
        stepsFrom(list, 0, null, offer);
        while (!open.isEmpty()) {
            limits.checkpoint();
            Step step = open.remove();
            if (step.vertex != end) {
                stepsFrom(step.vertex, step.price, step, offer);
            }
        }
        for (Step step = best.get(end); step != null; step = step.before) {
            step.arc.flow += step.arc.to == step.vertex ? 1 : -1;
        }
        return best.containsKey(end);
    }

    private void stepsFrom(Vertex vertex, double price, @Nullable Step before, Consumer<Step> offer) {
        for (Arc arc : vertex.arcs) {
            if (arc.from == vertex && arc.flow < arc.capacity) {
                offer.accept(new Step(arc.to, price + arc.price, arc, before));
                if (reserve.count() == 0 && (arc.to == places || vertex == places)) {
                    // Nothing is held back that a detour could free.
                    return;
                }
            } else if (arc.to == vertex && arc.flow > 0) {
                offer.accept(new Step(arc.from, price - arc.price, arc, before));
            }
        }
    }
}
