package influence.report;

import influence.config.Key;
import influence.config.Keys;
import influence.config.Numbers;
import influence.projection.PlanCheck;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each limit as asked and as met, by the plan and by the client's list. */
record LimitTable(List<Row> rows, boolean withClient) {

    /** {@code group} is null unless the limit is about one group that the page may name. */
    record Row(String name, @Nullable String group, String asked, List<Cell> cells) {}

    record Cell(String actual, boolean met) {}

    /** Null where the number of people is the only limit. */
    static @Nullable LimitTable of(Recommendation ours, @Nullable ClientList client, @Nullable String column) {
        if (!ours.request.has(Keys.BUDGET, Keys.GROUP)) {
            return null;
        }
        List<ScoredList> lists = client == null ? List.of(ours.list) : List.of(ours.list, client.list());
        boolean named = column != null && column.equals(ours.request.get(Keys.GROUP));
        List<Row> rows = new ArrayList<>();
        for (Key<?> key : List.of(Keys.K, Keys.BUDGET, Keys.MIN_PER_GROUP, Keys.MAX_PER_GROUP)) {
            List<List<PlanCheck.Limit>> byList = lists.stream()
                    .map(list -> list.limits().stream()
                            .filter(limit -> limit.key() == key)
                            .toList())
                    .toList();
            List<PlanCheck.Limit> own = byList.get(0);
            if (own.size() > 1 && Double.isFinite(Numbers.of(ours.request.get(key)))) {
                rows.add(forEachGroup(key, byList));
                continue;
            }
            for (int i = 0; i < own.size(); i++) {
                int place = i;
                Object group = own.get(i).group();
                rows.add(new Row(
                        label(key) + (group == null ? "" : named ? " from" : " from one group"),
                        group != null && named ? Network.shown(group) : null,
                        shown(own.get(i).asked()),
                        byList.stream()
                                .map(limits -> new Cell(
                                        shown(limits.get(place).actual()),
                                        limits.get(place).met()))
                                .toList()));
            }
        }
        return new LimitTable(rows, client != null);
    }

    /** One number for all groups takes one row, with the group that comes closest to breaking it. */
    private static Row forEachGroup(Key<?> key, List<List<PlanCheck.Limit>> byList) {
        Comparator<PlanCheck.Limit> order =
                Comparator.comparingDouble(limit -> limit.actual().doubleValue());
        return new Row(
                label(key) + " from any group",
                null,
                shown(byList.get(0).get(0).asked()),
                byList.stream()
                        .map(limits -> key == Keys.MAX_PER_GROUP
                                ? Collections.max(limits, order)
                                : Collections.min(limits, order))
                        .map(limit -> new Cell(shown(limit.actual()), limit.met()))
                        .toList());
    }

    private static String label(Key<?> key) {
        return key == Keys.K
                ? "Most people"
                : key == Keys.BUDGET ? "Budget" : key == Keys.MAX_PER_GROUP ? "Most" : "Fewest";
    }

    private static String shown(Number number) {
        return Figures.plain(number.doubleValue());
    }

    /** What a list breaks, for a sentence. */
    static String broken(ScoredList list) {
        return Figures.list(
                list.limits().stream()
                        .filter(limit -> !limit.met())
                        .map(limit -> limit.key() == Keys.K
                                ? "the limit on the number of people"
                                : limit.key() == Keys.BUDGET
                                        ? "the budget"
                                        : limit.key() == Keys.MAX_PER_GROUP ? "a group's maximum" : "a group's minimum")
                        .distinct()
                        .toList(),
                "and");
    }
}
