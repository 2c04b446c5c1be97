package influence.report;

import influence.config.Keys;
import influence.config.Numbers;
import influence.model.Attribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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
        List<Integer> reserves = Selected.greedy(ours.withoutLimits()
                        .without(Keys.BATCHED)
                        .plus(Keys.FOLLOWERS, ours.picks)
                        .with(Keys.K, RESERVES))
                .map(Selected::people)
                .orElse(List.of());
        Map<String, Long> namesakes = Stream.concat(ours.picks.stream(), reserves.stream())
                .collect(Collectors.groupingBy(network::name, Collectors.counting()));
        Function<Integer, String> name = person -> network.name(person)
                + (namesakes.getOrDefault(network.name(person), 0L) > 1
                        ? " (" + Network.shown(ours.request.idOf(person)) + ")"
                        : "");
        List<Row> rows = new ArrayList<>();
        for (int pick : ours.picks) {
            rows.add(new Row(
                    rows.size() + 1,
                    name.apply(pick),
                    groupColumn == null ? "" : Objects.requireNonNullElse(network.value(groupColumn, pick), ""),
                    network.namesNobody(pick),
                    Figures.plain(ours.byRank.get(rows.size()).price()),
                    Figures.whole(network.listenersOf(pick).size()),
                    voices == null ? "" : Figures.whole(voices.of(pick).mainVoiceOf()),
                    voices == null
                            ? ""
                            : Figures.amount(Numbers.of(voices.of(pick).lost().value())),
                    stability == null ? "" : Figures.percent(stability.stays().getOrDefault(pick, 0.0))));
        }
        return new PickList(
                rows,
                groupColumn == null ? null : Network.shown(groupColumn),
                ours.request.has(Keys.PRICE) ? Figures.plain(ours.totalPrice()) : null,
                voices != null,
                stability == null ? null : Figures.percent(stability.kept()),
                stability != null && stability.byTies(),
                reserves.stream().map(name).toList(),
                ours.request.has(Keys.PRICE, Keys.GROUP, Keys.FAIR_TO));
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
        return Figures.percent(Attribution.NOTICEABLE);
    }
}
