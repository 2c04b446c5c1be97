package influence.limits;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way to take one node of each list within the quotas: a minimum-cost matching of lists to groups, by shortest
 * augmenting paths. Without quotas each list simply takes its cheapest node.
 */
final class Assignment {
    /** A path has to be cheaper by this share of a price to count, so that rounding makes no cycle. */
    private static final double NEGLIGIBLE = 1e-13;

    private final Limits limits;
    private final List<int[]> choices;
    /** The node that each list has taken. */
    private final int[] taken;

    private final Map<Integer, Set<Integer>> listsByGroup = new HashMap<>();

    /** Reaches a group by having {@code list} take {@code node}, for a total of {@code price} more. */
    private record Step(
            double price, int list, int node, @Nullable Step before) {}

    private Assignment(Limits limits, List<int[]> choices) {
        this.limits = limits;
        this.choices = choices;
        taken = new int[choices.size()];
    }

    static double leastPrice(Limits limits, List<int[]> choices) {
        Assignment assignment = new Assignment(limits, choices);
        for (int list = 0; list < choices.size(); list++) {
            if (!assignment.augment(list)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return limits.totalPrice(assignment.taken);
    }

    private boolean augment(int newcomer) {
        Map<Integer, Step> best = new HashMap<>();
        Deque<Step> open = new ArrayDeque<>();
        offer(newcomer, 0, null, best, open);
        while (!open.isEmpty()) {
            limits.checkpoint();
            Step step = open.remove();
            int group = limits.group(step.node);
            for (int list : hasRoom(group) ? Set.<Integer>of() : listsIn(group)) {
                offer(list, step.price - limits.price(taken[list]), step, best, open);
            }
        }
        Step end = best.values().stream()
                .filter(step -> hasRoom(limits.group(step.node)))
                .min(Comparator.comparingDouble(Step::price))
                .orElse(null);
        for (Step step = end; step != null; step = step.before) {
            if (step.list != newcomer) {
                listsIn(limits.group(taken[step.list])).remove(step.list);
            }
            taken[step.list] = step.node;
            listsIn(limits.group(step.node)).add(step.list);
        }
        return end != null;
    }

    private void offer(int list, double price, @Nullable Step before, Map<Integer, Step> best, Deque<Step> open) {
        for (int node : choices.get(list)) {
            Step known = best.get(limits.group(node));
            double total = price + limits.price(node);
            if (known == null || total < known.price - NEGLIGIBLE * (Math.abs(price) + limits.price(node))) {
                Step step = new Step(total, list, node, before);
                best.put(limits.group(node), step);
                open.add(step);
            }
        }
    }

    private Set<Integer> listsIn(int group) {
        return listsByGroup.computeIfAbsent(group, key -> new TreeSet<>());
    }

    private boolean hasRoom(int group) {
        return listsIn(group).size() < limits.room(group);
    }
}
