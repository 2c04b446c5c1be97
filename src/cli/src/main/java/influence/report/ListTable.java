package influence.report;

import influence.config.Keys;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The plan compared with the other lists.
 *
 * @param leftOut how many of the client's list cannot be picked; null if none
 */
record ListTable(List<Row> rows, boolean priced, @Nullable String leftOut) {

    record Row(
            String name,
            boolean main,
            boolean breaks,
            String people,
            String price,
            String listeners,
            String effect,
            String onOthers) {}

    static ListTable of(Recommendation ours, Answer.Rivals rivals) {
        List<Row> rows = new ArrayList<>(
                List.of(row("This plan", ours.list, ours), row("Most nominated", rivals.nominated(), ours)));
        ClientList client = rivals.client();
        if (client != null) {
            rows.add(row("Your own list", client.list(), ours));
        }
        return new ListTable(
                rows,
                ours.request.has(Keys.PRICE) && Double.isFinite(ours.list.price()),
                client == null || client.leftOut() == 0 ? null : Figures.people(client.leftOut()));
    }

    private static Row row(String name, ScoredList list, Recommendation ours) {
        return new Row(
                name,
                list == ours.list,
                !list.keepsLimits(),
                Figures.whole(ours.accepted.size() + list.people().size()),
                Double.isFinite(list.price()) ? Figures.plain(list.price()) : Figures.NONE,
                Figures.whole(list.listeners()),
                Figures.amount(list.effect()),
                Figures.amount(list.onOthers()));
    }
}
