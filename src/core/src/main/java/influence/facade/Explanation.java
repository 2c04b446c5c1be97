package influence.facade;

import influence.model.Attribution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each of the given followers brings.
 *
 * @param parts the largest share first
 */
public record Explanation(List<Part> parts, Attribution attribution, List<String> warnings) {

    /**
     * @param audience the people whose source the follower is
     * @param mainVoiceOf those of them whom it moves noticeably far
     * @param loss how much the objective would rise without the follower; null where it is infinite
     * @param lost the effect that would go with the follower
     */
    public record Part(
            int follower,
            double share,
            long audience,
            long mainVoiceOf,
            @Nullable Double loss,
            Effect lost) {}
}
