package influence.report;

import influence.config.Numbers;
import influence.config.Operation;
import influence.facade.Opinions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The effect by group, and the share of people who listen directly to a pick.
 *
 * @param rows the worst off first; empty without a column of groups
 */
record LeftBehind(
        String direct,
        String others,
        @Nullable String withoutTies,
        @Nullable String column,
        List<Row> rows,
        String withPick,
        String groupCount,
        boolean merged) {
    /** In a smaller group, a reader could tell who is meant. */
    static final int MIN_GROUP = 5;

    private static final int WORST_SHOWN = 7;
    private static final int BEST_SHOWN = 4;

    /** {@code bar} is the length of the bar, in per cent of the longest. */
    record Row(
            String name,
            String people,
            String picks,
            String effect,
            String each,
            long bar,
            String direct,
            String untied) {}

    private record Group(String name, List<Integer> members) {
        static Group of(String name, List<Group> parts) {
            return new Group(
                    name, parts.stream().flatMap(part -> part.members.stream()).toList());
        }
    }

    static LeftBehind of(Recommendation ours, @Nullable String column) {
        Network network = ours.network;
        Set<Integer> picks = Set.copyOf(ours.picks);
        Set<Integer> direct = picks.stream()
                .flatMap(pick -> network.listenersOf(pick).stream())
                .filter(person -> !picks.contains(person))
                .collect(Collectors.toSet());
        long others = network.size() - picks.size();
        long alone = network.people().filter(network::withoutTies).count();
        List<Group> all = column == null ? List.of() : groups(network, column);
        List<Group> groups = atLeastFiveEach(all);
        return new LeftBehind(
                share(direct.size(), others),
                Figures.whole(others),
                alone == 0 ? null : Figures.people(alone),
                column == null ? null : Network.shown(column),
                column == null ? List.of() : rows(ours, groups, picks, direct),
                Figures.whole(all.stream()
                        .filter(group ->
                                !group.name.isEmpty() && group.members.stream().anyMatch(picks::contains))
                        .count()),
                Figures.whole(
                        all.stream().filter(group -> !group.name.isEmpty()).count()),
                !groups.equals(all));
    }

    /** Those without a value form the group without a name. */
    private static List<Group> groups(Network network, String column) {
        return network
                .people()
                .collect(Collectors.groupingBy(
                        person -> Objects.requireNonNullElse(network.value(column, person), ""),
                        TreeMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(entry -> new Group(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingInt(group -> group.name.isEmpty() ? 0 : group.members.size()))
                .toList();
    }

    /** The groups are sorted by size. The small ones become one, with the next larger if they are still too few. */
    private static List<Group> atLeastFiveEach(List<Group> groups) {
        int small = 0;
        int members = 0;
        while (small < groups.size()
                && (groups.get(small).name.isEmpty()
                        || groups.get(small).members.size() < MIN_GROUP
                        || members > 0 && members < MIN_GROUP)) {
            members += groups.get(small++).members.size();
        }
        return small == 0
                ? groups
                : Stream.concat(
                                Stream.of(Group.of("All others", groups.subList(0, small))),
                                groups.stream().skip(small))
                        .toList();
    }

    private static List<Row> rows(Recommendation ours, List<Group> groups, Set<Integer> picks, Set<Integer> direct) {
        double[] before = ours.request.as(Operation.OPINIONS).opinions().costs();
        Opinions after = ours.won().as(Operation.OPINIONS).opinions();
        double perCost = Numbers.of(after.perUnit().people()) / before.length;
        ToDoubleFunction<Group> each = group -> perCost
                * group.members.stream()
                        .mapToDouble(person -> before[person] - after.costs()[person])
                        .average()
                        .orElse(0);
        List<Group> shown = new ArrayList<>(groups);
        shown.sort(Comparator.comparingDouble((Group group) -> Math.rint(1e6 * each.applyAsDouble(group)))
                .thenComparing(group -> -group.members.size()));
        if (shown.size() > WORST_SHOWN + 1 + BEST_SHOWN) {
            List<Group> between = shown.subList(WORST_SHOWN, shown.size() - BEST_SHOWN);
            Group together = Group.of(Figures.whole(between.size()) + " groups in between", between);
            between.clear();
            shown.add(WORST_SHOWN, together);
        }
        boolean points = ours.inPoints();
        double best = shown.stream().mapToDouble(each).max().orElse(0);
        return shown.stream()
                .map(group -> {
                    List<Integer> members = group.members;
                    long picked = members.stream().filter(picks::contains).count();
                    double mean = each.applyAsDouble(group);
                    return new Row(
                            group.name,
                            Figures.whole(members.size()),
                            Figures.whole(picked),
                            Figures.amount(mean * members.size()),
                            points ? Figures.amount(mean) : Figures.percent(mean),
                            Math.round(100 * mean / best),
                            share(members.stream().filter(direct::contains).count(), members.size() - picked),
                            Figures.whole(members.stream()
                                    .filter(ours.network::withoutTies)
                                    .count()));
                })
                .toList();
    }

    private static String share(long part, long whole) {
        return Figures.percent(part / (double) Math.max(1, whole));
    }
}
