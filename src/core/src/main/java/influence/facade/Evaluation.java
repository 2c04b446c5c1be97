package influence.facade;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the given followers achieve.
 *
 * @param baseline the objective without any follower
 * @param distance the true value of what the objective bounds; null if it could not be found
 */
public record Evaluation(
        double objective,
        double baseline,
        double meanOpinion,
        int followerCount,
        @Nullable Double distance,
        Effect effect,
        Map<String, @Nullable Object> configuration,
        List<String> warnings) {}
