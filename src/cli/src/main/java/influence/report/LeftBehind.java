package influence.report;

import influence.algebra.Vectors;
import influence.config.Keys;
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
 * The whole programme by group: how far each is moved, or against a competitor how far that holds it.
 *
 * @param rows the worst off first; empty without a column of groups
 */
record LeftBehind(
        @Nullable String withoutTies,
        @Nullable String column,
        List<Row> rows,
        String withPick,
        String groupCount,
        boolean merged,
        boolean contested) {
    /** In a smaller group, a reader could tell who is meant. */
    static final int MIN_GROUP = 5;

    private static final int WORST_SHOWN = 7;
    private static final int BEST_SHOWN = 4;

    /** {@code before} is the competitor's hold without the plan. {@code bar} is the length of the bar, in per cent of the longest. */
    record Row(
            String name,
            String people,
            String picks,
            String before,
            String each,
            long bar,
            String direct,
            String untied) {}

    private record Group(String name, List<Integer> members) {
        double mean(double[] values) {
            return members.stream()
                    .mapToDouble(person -> values[person])
                    .average()
                    .orElse(0);
        }

        static Group of(String name, List<Group> parts) {
            return new Group(
                    name, parts.stream().flatMap(part -> part.members.stream()).toList());
        }
    }

    static LeftBehind of(Recommendation ours, @Nullable String column, @Nullable Hold hold) {
        Network network = ours.network;
        Set<Integer> picks = ours.members();
        long alone = network.people()
                .filter(person -> network.withoutTies(person) && !picks.contains(person))
                .count();
        List<Group> all = column == null ? List.of() : groups(network, column);
        List<Group> groups = atLeastFiveEach(all);
        return new LeftBehind(
                alone == 0 ? null : Figures.people(alone),
                column == null ? null : Network.shown(column),
                column == null ? List.of() : rows(ours, groups, hold),
                Figures.whole(all.stream()
                        .filter(group ->
                                !group.name.isEmpty() && group.members.stream().anyMatch(picks::contains))
                        .count()),
                Figures.whole(
                        all.stream().filter(group -> !group.name.isEmpty()).count()),
                !groups.equals(all),
                hold != null);
    }

    /** People without a value form the group without a name. */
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

    /** By person: how far the whole programme moves them. */
    private static double[] moves(Recommendation ours) {
        double[] before = ours.request
                .without(Keys.FOLLOWERS)
                .as(Operation.OPINIONS)
                .opinions()
                .costs();
        Opinions after = ours.won().as(Operation.OPINIONS).opinions();
        double perCost = Numbers.of(after.perUnit().people()) / before.length;
        return Vectors.of(before.length, person -> perCost * (before[person] - after.costs()[person]));
    }

    private static List<Row> rows(Recommendation ours, List<Group> groups, @Nullable Hold hold) {
        Set<Integer> picks = ours.members();
        Set<Integer> direct = picks.stream()
                .flatMap(pick -> ours.network.listenersOf(pick).stream())
                .filter(person -> !picks.contains(person))
                .collect(Collectors.toSet());
        double[] values = hold == null ? moves(ours) : hold.opposed();
        ToDoubleFunction<Group> each = group -> group.mean(values);
        List<Group> shown = new ArrayList<>(groups);
        shown.sort(Comparator.comparingDouble(
                        (Group group) -> Math.rint((hold == null ? 1e6 : -1e6) * each.applyAsDouble(group)))
                .thenComparing(group -> -group.members.size()));
        if (shown.size() > WORST_SHOWN + 1 + BEST_SHOWN) {
            List<Group> between = shown.subList(WORST_SHOWN, shown.size() - BEST_SHOWN);
            Group together = Group.of(Figures.whole(between.size()) + " groups in between", between);
            between.clear();
            shown.add(WORST_SHOWN, together);
        }
        boolean points = ours.inPoints() && hold == null;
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
                            hold == null ? "" : Figures.percent(group.mean(hold.alone())),
                            points ? Figures.amount(mean) : Figures.percent(mean),
                            Math.round(100 * mean / best),
                            share(members.stream().filter(direct::contains).count(), members.size() - picked),
                            Figures.whole(members.stream()
                                    .filter(person -> ours.network.withoutTies(person) && !picks.contains(person))
                                    .count()));
                })
                .toList();
    }

    private static String share(long part, long whole) {
        return whole == 0 ? Figures.NONE : Figures.percent(part / (double) whole);
    }
}
