package influence.report;

import influence.client.LoadedNetwork;
import influence.client.Plan;
import influence.client.Request;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Voice;
import java.util.List;
import java.util.Map;

/**
 * Where the shares of a report come from: given, fitted or assumed.
 *
 * @param fit the row of influence.fit, or empty
 */
public record Shares(Plan plan, Map<String, Object> fit) {

    /** With the default shares written out, as the plugin resolves them, so that the page can show and vary them. */
    public Request request(LoadedNetwork network) {
        Request request = new Request(network, plan.selectionAt(fit));
        Map<?, ?> resolved = request.configuration();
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
        return !given(voice) && fit.get(voice.shareKey().name()) != null;
    }

    /** A stubborn share of the fit's row. */
    double fitted(String column) {
        return Plan.usable(Numbers.of(fit.get(column)));
    }

    String verdict() {
        return String.valueOf(fit.getOrDefault("verdict", ""));
    }

    /** Whether a fit found no sign that the ties matter. */
    boolean doubtful() {
        return !fit.isEmpty() && !verdict().startsWith("The ties explain");
    }
}
