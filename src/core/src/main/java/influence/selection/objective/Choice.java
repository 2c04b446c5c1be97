package influence.selection.objective;

import influence.bounds.Goal;
import influence.engines.scoring.Pick;
import influence.limits.Limits;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The candidates for one greedy pick, and how they are ranked.
 *
 * @param remaining what the limits still allow
 * @param perPrice whether they are ranked by gain per price, the free ones first, or else by gain
 * @param picksToCome about how many picks the run will still make, so that they can share solves
 * @param previous the same run's pick before this one, if there was one
 */
public record Choice(
        Limits remaining,
        Goal goal,
        IntPredicate allowed,
        boolean perPrice,
        int picksToCome,
        @Nullable Pick previous) {}
