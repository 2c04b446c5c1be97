package influence.selection.greedy;

import influence.limits.Limits;
import influence.model.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Keeps room for one follower in each closed group without which the objective is infinite. */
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

    private List<int[]> choices(IntStream groups, IntPredicate allowed, Limits room) {
        return groups.mapToObj(group -> room.undominated(members(group).filter(allowed)))
                .toList();
    }

    /** Whether the allowed candidates can cover these groups within the room. */
    public boolean possible(BitSet groups, IntPredicate allowed, Limits room) {
        return groups.isEmpty() || room.canTakeOneOfEach(choices(groups.stream(), allowed, room));
    }

    /** The allowed candidates that, as the follower of the first of these groups, leave room to cover the others. */
    public IntPredicate keeping(BitSet groups, IntPredicate allowed, Limits room) {
        if (room.onlyCounts() || groups.cardinality() <= 1) {
            return allowed;
        }
        List<int[]> others = choices(groups.stream().skip(1), allowed, room);
        Map<Integer, Double> restByKind = new HashMap<>();
        return node -> {
            if (!allowed.test(node)) {
                return false;
            }
            // The members of a group leave the same rest, but for those whose own price the minimums have set aside.
            int kind = room.budgeted() && room.reserves(node) ? Limits.NO_GROUP - 1 - node : room.group(node);
            double rest =
                    restByKind.computeIfAbsent(kind, same -> room.after(node).leastPriceOfOneEach(others));
            return rest < Double.POSITIVE_INFINITY && room.price(node) + rest <= room.budget();
        };
    }
}
