package influence.report;

import influence.config.Key;
import influence.config.Keys;
import influence.config.Operation;
import influence.config.Voice;
import influence.facade.FittedShares;
import influence.plan.Plan;
import influence.plan.Request;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the shares of a report come from: given, fitted or assumed.
 *
 * @param fitted null without a fit
 */
public record ShareOrigins(Plan plan, @Nullable FittedShares fitted) {

    /** With the default shares written out, so that the page can show and vary them. */
    public Request writtenOut(Request given) {
        Request request = given;
        Map<String, @Nullable Object> resolved = given.as(Operation.EXPLAIN).configuration();
        for (Key<?> key : List.of(Keys.LEADER_SHARE, Keys.STUBBORN_SHARE)) {
            if (!request.has(key) && resolved.get(key.name()) instanceof Double share) {
                request = request.with(key, share);
            }
        }
        return request;
    }

    boolean given(Voice voice) {
        return !plan.leavesOpen(voice);
    }

    boolean isFitted(Voice voice) {
        return !given(voice) && fitted != null && (voice == Voice.FIRST_OPINION || fitted.leaderShare() != null);
    }

    /** Whether a fit found no sign that the ties matter. */
    boolean doubtful() {
        return fitted != null && !fitted.fit().tiesExplain();
    }
}
