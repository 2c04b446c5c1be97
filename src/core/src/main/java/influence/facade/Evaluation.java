package influence.facade;

import influence.model.FairGroups;
import influence.projection.PlanCheck;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the given followers achieve.
 *
 * @param baseline the objective without any follower
 * @param othersMoved the people moved, without the followers themselves
 * @param listeners how many others listen directly to a follower
 * @param worstGroup null without fairTo
 * @param distance the true value of what the objective bounds; null if it could not be found
 */
public record Evaluation(
        double objective,
        double baseline,
        double meanOpinion,
        int followerCount,
        @Nullable Double distance,
        Effect effect,
        @Nullable Double othersMoved,
        int listeners,
        PlanCheck plan,
        FairGroups.@Nullable Name worstGroup,
        Map<String, @Nullable Object> configuration,
        List<String> warnings) {}
