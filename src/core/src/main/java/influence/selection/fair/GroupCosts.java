package influence.selection.fair;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The mean costs that one set of followers leaves.
 *
 * @param byGroup each group's mean cost
 * @param everyone the objective without fairTo
 */
record GroupCosts(double[] byGroup, double everyone) {
    double worst() {
        return Vectors.largest(byGroup);
    }

    int worstGroup() {
        return worstAmong(group -> true);
    }

    /** The first of those that tie; -1 if there is none. */
    int worstAmong(IntPredicate open) {
        double highest = IntStream.range(0, byGroup.length)
                .filter(open)
                .mapToDouble(group -> byGroup[group])
                .max()
                .orElse(0);
        return IntStream.range(0, byGroup.length)
                .filter(group -> open.test(group) && byGroup[group] >= highest * (1 - Margins.EQUAL))
                .findFirst()
                .orElse(-1);
    }

    /** Whether the worst-off group is better off here, or on a tie the next one, and so on. */
    boolean fairerThan(GroupCosts other) {
        double[] own = Arrays.stream(byGroup).sorted().toArray();
        double[] theirs = Arrays.stream(other.byGroup).sorted().toArray();
        for (int rank = own.length - 1; rank >= 0; rank--) {
            if (Math.abs(own[rank] - theirs[rank]) > Margins.EQUAL * theirs[rank]) {
                return own[rank] < theirs[rank];
            }
        }
        return false;
    }
}
