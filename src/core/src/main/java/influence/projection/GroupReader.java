package influence.projection;

import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Quotas;
import influence.limits.Limits;
import influence.model.Model;
import influence.runtime.InfluenceException;
import influence.runtime.Memory;
import influence.runtime.Suggestions;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the groups that have a quota or a minimum, and refuses minimums that no set can meet. */
final class GroupReader {
    /** A group's entry here, in addition to its name, and later in the few counts of followers that a selection keeps. */
    private static final long GROUP_BYTES = 200;

    /** A follower that a minimum holds back, and a candidate while they are sorted by price. */
    private static final long OWED_BYTES = 32;

    private static final long SORTED_BYTES = 32;
    private static final int MAX_NAMED = 5;

    /** A group's two entries in an evaluation, as maps. */
    private static final long JUDGED_BYTES = 1000;

    private static final Comparator<Group> BY_VALUE =
            Comparator.comparingDouble((Group group) -> Numbers.of(group.value)).thenComparing(Group::toString);

    /** The groups among which a misspelt one is looked for. */
    private static final int MAX_EXAMPLES = 1000;

    private final String property;
    private final Quotas most;
    private final Quotas fewest;
    private final boolean counting;
    private final Work work;
    private final int[] groupOf;
    private final Set<String> examples = new HashSet<>();
    private final List<Group> groups = new ArrayList<>();

    private static final class Group {
        final Object value;
        final int most;
        final int fewest;
        int following;

        Group(Object value, int most, int fewest) {
            this.value = value;
            this.most = most;
            this.fewest = fewest;
        }

        @Override
        public String toString() {
            return Numbers.describe(value);
        }
    }

    GroupReader(Config config, NodeReader reader, BitSet followers, Work work) {
        this.work = work;
        property = config.get(Keys.GROUP).name();
        most = Objects.requireNonNullElse(config.find(Keys.MAX_PER_GROUP), Quotas.NONE);
        fewest = Objects.requireNonNullElse(config.find(Keys.MIN_PER_GROUP), Quotas.NONE);
        counting = config.get(Keys.COUNT_FOLLOWERS);
        groupOf = work.memory("the groups").ints(reader.everyone().length());
        Arrays.fill(groupOf, Limits.NO_GROUP);
        Map<Object, Integer> numbers = new HashMap<>();
        reader.readGroups(config.get(Keys.GROUP), reader.everyone(), (node, value) -> {
            if (examples.size() <= MAX_EXAMPLES) {
                examples.add(value.toString());
            }
            if (most.of(value) != null || fewest.of(value) != null) {
                Object entry = Objects.requireNonNullElse(
                        most.entryFor(value), Objects.requireNonNullElse(fewest.entryFor(value), value));
                groupOf[node] = numbers.computeIfAbsent(entry, same -> add(value));
                groups.get(groupOf[node]).following += followers.get(node) ? 1 : 0;
            }
        });
        List<Object> unknown = unknown(most);
        if (!unknown.isEmpty()) {
            throw noSuch(Keys.MAX_PER_GROUP, unknown);
        }
        unknown = unknown(fewest).stream()
                .filter(entry -> fewest.listed().getOrDefault(entry, 0) > 0)
                .toList();
        if (!unknown.isEmpty()) {
            throw noSuch(Keys.MIN_PER_GROUP, unknown);
        }
    }

    private int add(Object value) {
        work.reserve(GROUP_BYTES + (long) Character.BYTES * value.toString().length(), "the groups");
        groups.add(new Group(
                value,
                Objects.requireNonNullElse(most.of(value), Limits.NO_COUNT),
                Objects.requireNonNullElse(fewest.of(value), 0)));
        return groups.size() - 1;
    }

    private List<Object> unknown(Quotas quotas) {
        Set<Object> entries = new LinkedHashSet<>(quotas.listed().keySet());
        groups.forEach(group -> entries.remove(quotas.entryFor(group.value)));
        return List.copyOf(entries);
    }

    private InfluenceException noSuch(Key<?> key, List<Object> entries) {
        return work.terms()
                .refusal(
                        "%s names %s that no <node> has as its '%s', such as %s. Check the spelling, the letter case and the type. %s",
                        key.name(),
                        Text.count(entries.size(), "group"),
                        property,
                        Numbers.describe(entries.get(0)),
                        Suggestions.forName(entries.get(0).toString(), examples));
    }

    private int placesIn(Group group) {
        return group.most - (counting ? group.following : 0);
    }

    private int owed(Group group) {
        return Math.max(0, group.fewest - (counting ? group.following : 0));
    }

    /** Whether the node's group may have a new follower. */
    boolean hasRoom(int node) {
        return groupOf[node] == Limits.NO_GROUP || placesIn(groups.get(groupOf[node])) > 0;
    }

    /** For candidates that all have room. */
    Limits withQuotas(Limits limits) {
        int[] quotas = groups.stream().mapToInt(this::placesIn).toArray();
        return limits.withQuota(groupOf, group -> quotas[group]);
    }

    /** {@code limits} have their count, their budget and the quotas. */
    Limits withMinimums(Limits limits, Model model) {
        int[] owed = groups.stream().mapToInt(this::owed).toArray();
        int[] offered = new int[owed.length];
        long total = Arrays.stream(owed).asLongStream().sum();
        Supplier<IntStream> candidates = () -> IntStream.range(0, groupOf.length)
                .filter(node -> groupOf[node] != Limits.NO_GROUP && model.isCandidate(node));
        if (total == 0) {
            return limits;
        }
        candidates.get().forEach(node -> offered[groupOf[node]]++);
        for (int group = 0; group < owed.length; group++) {
            requirePossible(groups.get(group), offered[group]);
        }
        if (total > limits.places()) {
            throw beyond(Text.format("k leaves room for %,d", limits.places()), "k", total);
        }
        work.reserve(OWED_BYTES * total + (long) Integer.BYTES * groupOf.length, "the minimums");
        try (Memory memory = work.memory("the minimums")) {
            memory.announce(limits.pricesDiffer() ? SORTED_BYTES * groupOf.length : 0);
            Limits reserving = limits.withMinimums(owed, candidates.get());
            if (!reserving.allows()) {
                throw beyond(
                        Text.format(
                                "even the cheapest cost %s, which is more than budget leaves", reserving.fullPrice()),
                        "budget",
                        total);
            }
            return reserving;
        }
    }

    private void requirePossible(Group group, int candidates) {
        if (group.fewest > group.most) {
            throw new InfluenceException(
                    "minPerGroup asks for %,d with %s = %s, but maxPerGroup allows %,d. Change one of them.",
                    group.fewest, property, group, group.most);
        }
        if (owed(group) > candidates) {
            throw new InfluenceException(
                    "minPerGroup asks for %s with %s = %s, but that group has %s. Give it a lower minimum, with a map or pairs, or widen candidates.",
                    Text.count(owed(group), "new follower"), property, group, Text.count(candidates, "candidate"));
        }
    }

    private InfluenceException beyond(String obstacle, String key, long total) {
        List<Group> owing = groups.stream()
                .filter(group -> owed(group) > 0)
                .sorted(Comparator.comparingInt((Group group) -> -owed(group)).thenComparing(BY_VALUE))
                .toList();
        return new InfluenceException(
                "minPerGroup asks for %s (%s%s), but %s. Raise %s, or lower the minimums.",
                Text.count(total, "new follower"),
                owing.stream()
                        .limit(MAX_NAMED)
                        .map(group -> owed(group) + " from " + group)
                        .collect(Collectors.joining(", ")),
                owing.size() > MAX_NAMED
                        ? ", and others from " + Text.count(owing.size() - MAX_NAMED, "more group")
                        : "",
                obstacle,
                key);
    }

    /** Each group's minimum and quota after counting its followers, in the order of the groups' values. */
    List<PlanCheck.Limit> judgeFollowers() {
        work.reserve(JUDGED_BYTES * groups.size(), "the groups");
        List<PlanCheck.Limit> limits = new ArrayList<>();
        groups.stream().sorted(BY_VALUE).forEach(group -> {
            long actual = group.following;
            if (fewest.of(group.value) != null) {
                limits.add(new PlanCheck.Limit(
                        Keys.MIN_PER_GROUP, group.value, (long) group.fewest, actual, actual >= group.fewest));
            }
            if (most.of(group.value) != null) {
                limits.add(new PlanCheck.Limit(
                        Keys.MAX_PER_GROUP, group.value, (long) group.most, actual, actual <= group.most));
            }
        });
        return limits;
    }

    /** A warning if the picks are probably a re-plan that has forgotten the first plan's quotas. */
    List<String> noteOn(int[] picks) {
        return Arrays.stream(picks)
                .filter(node -> groupOf[node] != Limits.NO_GROUP)
                .mapToObj(node -> groups.get(groupOf[node]))
                .filter(group -> group.following >= group.most)
                .limit(1)
                .map(group -> Text.format(
                        "A pick has %s = %s, whose quota of %,d is already filled by followers: maxPerGroup counts only new ones. To count them all, add countFollowers: true.",
                        property, group, group.most))
                .toList();
    }
}
