package influence.report;

import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Operation;
import influence.model.Attribution;
import influence.plan.Request;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who is in the plan, and why.
 *
 * @param accepted the rows of those who have accepted already, where they count against the limits
 * @param explained whether the rows say whom each moves
 * @param tried whether they say how often each stays
 * @param kept see {@link Stability}; null if there is no such ratio
 */
record PickList(
        List<Row> accepted,
        List<Row> picks,
        @Nullable String groupColumn,
        boolean priced,
        boolean explained,
        boolean tried,
        @Nullable String kept,
        boolean byTies,
        List<Reserve> reserves) {

    /** The most names that the first sentence holds. */
    private static final int MAX_NAMED = 25;

    record Row(
            String rank,
            String name,
            String group,
            boolean silent,
            String price,
            String namedBy,
            String mainVoiceOf,
            String loss,
            String stays) {}

    /** {@code instead} says whose place the person can take; null if anyone's. */
    record Reserve(String name, @Nullable String instead) {}

    static PickList of(
            Recommendation ours, @Nullable String groupColumn, @Nullable Voices voices, @Nullable Stability stability) {
        Network network = ours.network;
        List<Reserves.Reserve> reserves = Reserves.of(ours);
        List<Integer> accepted = ours.counted() > 0 ? ours.accepted : List.of();
        Function<Integer, String> name = network.namesAmong(Stream.of(
                        accepted,
                        ours.picks,
                        reserves.stream().map(Reserves.Reserve::person).toList())
                .flatMap(List::stream));
        BiFunction<Integer, Integer, Row> row = (rank, person) -> new Row(
                rank == 0 ? "\u2713" : Figures.whole(rank),
                name.apply(person),
                groupColumn == null ? "" : Objects.requireNonNullElse(network.value(groupColumn, person), ""),
                network.namesNobody(person),
                rank > 0 ? Figures.plain(ours.byRank.get(rank - 1).price()) : priceOf(person, ours.request),
                Figures.whole(network.listenersOf(person).size()),
                voices == null ? "" : Figures.whole(voices.of(person).mainVoiceOf()),
                voices == null
                        ? ""
                        : Figures.amount(Numbers.of(voices.of(person).lost().value())),
                stability == null || rank == 0
                        ? Figures.NONE
                        : Figures.percent(stability.stays().getOrDefault(person, 0.0)));
        return new PickList(
                accepted.stream().map(person -> row.apply(0, person)).toList(),
                IntStream.rangeClosed(1, ours.picks.size())
                        .mapToObj(rank -> row.apply(rank, ours.picks.get(rank - 1)))
                        .toList(),
                groupColumn == null ? null : Network.shown(groupColumn),
                ours.request.has(Keys.PRICE),
                voices != null,
                stability != null,
                stability == null || ours.list.effect() < 1 ? null : Figures.percent(stability.kept()),
                stability != null && stability.byTies(),
                reserves.stream()
                        .map(reserve -> new Reserve(
                                name.apply(reserve.person()),
                                reserve.ranks().size() == ours.picks.size()
                                        ? null
                                        : Figures.list(
                                                reserve.ranks().stream()
                                                        .map(Figures::whole)
                                                        .toList(),
                                                "or")))
                        .toList());
    }

    private static String priceOf(int person, Request request) {
        return Selected.unlessRefused(
                        () -> request.without(Keys.FOLLOWERS, Keys.GROUP, Keys.MAX_PER_GROUP, Keys.MIN_PER_GROUP)
                                .plus(Keys.FOLLOWERS, List.of(person))
                                .as(Operation.EVALUATE)
                                .checkPlan())
                .map(check -> Figures.plain(check.totalPrice()))
                .orElse(Figures.NONE);
    }

    List<Row> rows() {
        return Stream.concat(accepted.stream(), picks.stream()).toList();
    }

    /** The picks' names by rank. */
    List<String> names() {
        return picks.stream().map(Row::name).toList();
    }

    /** How many picks there are, where they are too many for a sentence; else null. */
    @Nullable
    String many() {
        return picks.size() > MAX_NAMED ? Figures.people(picks.size()) : null;
    }

    /** A comma within a name would read as the next one. */
    String separator() {
        return rows().stream().anyMatch(row -> row.name.contains(",")) ? ";" : ",";
    }

    boolean anyAccepted() {
        return !accepted.isEmpty();
    }

    boolean anySilent() {
        return rows().stream().anyMatch(Row::silent);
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
