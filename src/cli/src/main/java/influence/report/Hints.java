package influence.report;

import influence.config.Keys;
import influence.runtime.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the analyst should know about a page, and the client need not. It goes to the terminal. */
final class Hints {

    private Hints() {}

    static List<String> of(
            Recommendation ours,
            @Nullable ClientList client,
            Page.Options options,
            PickList list,
            @Nullable NetworkMap map) {
        List<String> hints = new ArrayList<>();
        List<Integer> unnamed = ours.picks.stream()
                .filter(pick -> ours.network.listenersOf(pick).isEmpty())
                .toList();
        if (!unnamed.isEmpty()) {
            hints.add(Text.format(
                    "Nobody names %,d of the picks, who move only themselves. To leave such people out, %s.",
                    unnamed.size(),
                    unnamed.stream()
                                    .allMatch(pick -> ours.request
                                                    .influence()
                                                    .projection()
                                                    .graph()
                                                    .outflow()[pick]
                                            == 0)
                            ? "add --config pickNonListeners=false, or mark them in a column and add --config exclude=COLUMN"
                            : "mark them in a column and add --config exclude=COLUMN"));
        }

        if (client != null
                && client.list().keepsLimits()
                && client.beats(ours)
                && !ours.request.has(Keys.FAIR_TO)
                && !ours.request.targeted()) {
            hints.add("The client's list is better than greedy's. --config restarts=20 searches further, by swaps.");
        }
        if (map == null && options.withMap()) {
            hints.add(
                    list.explained()
                            ? "The page has no map, since it cannot show so many picks apart."
                            : "With batched picks the page has no map, and does not say what each pick brings.");
        }
        if (!list.tried()) {
            hints.add("The page does not say how often each pick stays when answers are dropped: "
                    + (ours.large() ? "that would take too long here." : "too little of the network is then left."));
        }
        if (options.by() == null && !ours.request.edges().attributes().isEmpty()) {
            hints.add("--by COLUMN adds the effect by group.");
        }
        return hints;
    }
}
