package influence.report;

import influence.client.Request;
import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who is picked, and why.
 *
 * @param explained whether the rows say whom each pick moves
 * @param kept see {@link Stability}; null if there were no trials
 */
record PickList(
        List<String> ids,
        List<Row> rows,
        @Nullable String groupColumn,
        @Nullable String totalPrice,
        boolean explained,
        @Nullable String kept,
        boolean byTies,
        List<String> reserves,
        boolean limited) {
    private static final int RESERVES = 3;

    record Row(
            int rank,
            String name,
            String group,
            boolean silent,
            String price,
            String namedBy,
            String mainVoiceOf,
            String loss,
            String stays) {}

    static PickList of(
            Recommendation ours, @Nullable String groupColumn, @Nullable Voices voices, @Nullable Stability stability) {
        Network network = ours.network;
        Map<String, List<String>> audiences = voices == null ? Map.of() : voices.audiences(Comparator.naturalOrder());
        Map<String, Double> losses = voices == null ? Map.of() : losses(ours.won());
        List<String> reserves = Selected.greedy(ours.withoutLimits()
                        .without(Keys.BATCHED)
                        .plus(Keys.FOLLOWERS, ours.picks)
                        .with(Keys.K, RESERVES))
                .map(Selected::people)
                .orElse(List.of());
        Map<String, Long> namesakes = Stream.concat(ours.picks.stream(), reserves.stream())
                .collect(Collectors.groupingBy(network::name, Collectors.counting()));
        UnaryOperator<String> name = person -> network.name(person)
                + (namesakes.getOrDefault(network.name(person), 0L) > 1
                        ? " (" + Network.shown(network.id(person)) + ")"
                        : "");
        List<Row> rows = new ArrayList<>();
        for (String pick : ours.picks) {
            rows.add(new Row(
                    rows.size() + 1,
                    name.apply(pick),
                    groupColumn == null ? "" : Objects.requireNonNullElse(network.value(groupColumn, pick), ""),
                    network.namesNobody(pick),
                    Figures.plain(Numbers.of(ours.rows.get(rows.size()).get("price"))),
                    Figures.whole(network.listenersOf(pick).size()),
                    Figures.whole(audiences.getOrDefault(pick, List.of()).size()),
                    Figures.amount(losses.getOrDefault(pick, 0.0)),
                    stability == null ? "" : Figures.percent(stability.stays().getOrDefault(pick, 0.0))));
        }
        return new PickList(
                ours.picks,
                rows,
                groupColumn == null ? null : Network.shown(groupColumn),
                ours.request.has(Keys.PRICE) ? Figures.plain(ours.totalPrice()) : null,
                voices != null,
                stability == null ? null : Figures.percent(stability.kept()),
                stability != null && stability.byTies(),
                reserves.stream().map(name).toList(),
                ours.request.has(Keys.PRICE, Keys.GROUP, Keys.FAIR_TO));
    }

    private static Map<String, Double> losses(Request won) {
        double perUnit = Request.perUnit(won.evaluate(), "valueMoved");
        return won.call(Operation.EXPLAIN, "", "YIELD node, loss RETURN elementId(node) AS id, loss").stream()
                .collect(Collectors.toMap(
                        row -> String.valueOf(row.get("id")), row -> perUnit * Numbers.of(row.get("loss"))));
    }

    boolean anySilent() {
        return rows.stream().anyMatch(Row::silent);
    }

    boolean anyReserves() {
        return !reserves.isEmpty();
    }

    int trials() {
        return Stability.TRIALS;
    }

    String noticeable() {
        return Figures.percent(Request.NOTICEABLE);
    }
}
