package influence.selection.greedy;

import influence.limits.Assignment;
import influence.limits.Limits;
import influence.model.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes sure that the limits leave a follower for each closed group that needs one. A closed group listens to nobody
 * outside itself. If nothing else leaks there, A is singular and the objective is infinite until a member follows.
 */
public final class Cover {
    /** The candidates of each such group, by group. */
    private final Map<Integer, int[]> members = new HashMap<>();

    public Cover(Problem problem) {
        BitSet open = problem.groupsToCover();
        Map<Integer, IntStream.Builder> builders = new HashMap<>();
        for (int node = 0; node < problem.trust().length && !open.isEmpty(); node++) {
            if (problem.isCandidate(node) && open.get(problem.componentOf(node))) {
                builders.computeIfAbsent(problem.componentOf(node), group -> IntStream.builder())
                        .add(node);
            }
        }
        builders.forEach((group, builder) -> members.put(group, builder.build().toArray()));
    }

    public IntStream members(int group) {
        return Arrays.stream(members.getOrDefault(group, new int[0]));
    }

    /** Of a group's members that are alike to the limits, only the cheapest and those that the minimums hold can matter. */
    private Assignment assignment(BitSet groups, IntPredicate allowed, Limits remaining) {
        return new Assignment(
                remaining,
                groups.stream()
                        .mapToObj(group -> IntStream.concat(
                                        Arrays.stream(remaining.undominated(
                                                members(group).filter(allowed))),
                                        members(group).filter(node -> remaining.reserves(node) && allowed.test(node)))
                                .distinct()
                                .toArray())
                        .toList());
    }

    /** Whether the allowed candidates can cover these groups within the remaining limits. */
    public boolean possible(BitSet groups, IntPredicate allowed, Limits remaining) {
        return groups.isEmpty()
                || (groups.cardinality() <= remaining.places()
                        && affordable(assignment(groups, allowed, remaining).price(), remaining));
    }

    private static boolean affordable(double price, Limits remaining) {
        return price < Double.POSITIVE_INFINITY && price <= remaining.budget();
    }

    /** For picks that cover these groups in ascending order. */
    public Progress start(BitSet groups, IntPredicate allowed, Limits remaining) {
        return new Progress(
                remaining.onlyCounts() || groups.cardinality() <= 1 ? null : assignment(groups, allowed, remaining),
                groups.cardinality());
    }

    /** The cheapest way to cover the groups that are left, which is kept up to date from pick to pick. */
    public static final class Progress {
        private final @Nullable Assignment assignment;
        private final int groups;
        private int covered;

        private Progress(@Nullable Assignment assignment, int groups) {
            this.assignment = assignment;
            this.groups = groups;
        }

        /** Whether a member of the next group, which the limits admit, leaves enough of it to cover the others. */
        public IntPredicate keeping(Limits remaining) {
            if (assignment == null || covered >= groups - 1) {
                return node -> true;
            }
            IntToDoubleFunction prices = assignment.pricesFor(covered);
            return node -> affordable(prices.applyAsDouble(node), remaining);
        }

        public void add(int node) {
            if (assignment != null && covered < groups) {
                assignment.take(covered, node);
            }
            covered++;
        }
    }
}
