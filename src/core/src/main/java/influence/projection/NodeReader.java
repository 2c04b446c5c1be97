package influence.projection;

import influence.config.Gaps;
import influence.config.Grouping;
import influence.config.Lists;
import influence.config.Missing;
import influence.config.NodeSet;
import influence.config.NodeValue;
import influence.config.Numbers;
import influence.config.Quotas;
import influence.graph.Sets;
import influence.model.NodeValues;
import influence.projection.source.GraphSource;
import influence.runtime.Memory;
import influence.runtime.Terms;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads the node values and node sets that a configuration names, and collects the warnings about them. */
final class NodeReader {
    private final Projection projection;
    private final Work work;
    private final int size;
    private final NodeSetReader sets;
    private final List<String> warnings = new ArrayList<>();

    /**
     * A property's values by node.
     *
     * @param known the wanted nodes that have a value of their own
     * @param missing the wanted nodes that have none, and got no default
     */
    record Stored(double[] values, BitSet known, BitSet missing) {
        DoubleStream knownValues() {
            return known.stream().mapToDouble(node -> values[node]);
        }
    }

    NodeReader(Projection projection, Work work) {
        this.projection = projection;
        this.work = work;
        size = projection.nodes().size();
        sets = new NodeSetReader(projection.source(), projection.named(), projection.nodes(), work);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    Terms terms() {
        return work.terms();
    }

    String nameOf(int node) {
        return projection.nameOf(node);
    }

    BitSet everyone() {
        BitSet all = new BitSet();
        all.set(0, size);
        return all;
    }

    /** With a warning if a wanted node lacks its value. */
    NodeValues orZero(NodeValue given, BitSet wanted) {
        if (given.isConstant()) {
            return NodeValues.constant(given.constant());
        }
        return orZero(given, numbers(given, wanted, "0"));
    }

    private NodeValues orZero(NodeValue given, Stored stored) {
        if (!stored.missing().isEmpty() && !given.listsOnlyNodes()) {
            warn(Text.format(
                    "%s is 0 on %s %s. A defaultValue, as in %s, defaultValue: 0}, says what they get.",
                    given.key(), terms().count(stored.missing().cardinality()), given.lacking(), given.asMap()));
        }
        return NodeValues.of(stored.values());
    }

    /**
     * For a value whose 0 makes a person the best pick, so that a property may have no gaps. {@code check} gets the values that
     * are the nodes' own.
     */
    NodeValues withoutGaps(NodeValue given, Consumer<Supplier<DoubleStream>> check) {
        if (given.isConstant()) {
            return NodeValues.constant(given.constant());
        }
        Stored stored = numbers(given, everyone(), "unknown");
        check.accept(stored::knownValues);
        if (!stored.missing().isEmpty() && (given.property() != null || given.ranged())) {
            throw terms().refusal(
                            "%s is unknown on %s %s, such as <node> %s, who would look the easiest to move. Say what they get, as in %s, defaultValue: 'MEAN'}.",
                            given.key(),
                            terms().count(stored.missing().cardinality()),
                            given.lacking(),
                            projection.nameOf(stored.missing().nextSetBit(0)),
                            given.asMap());
        }
        return orZero(given, stored);
    }

    /** For a value that is no constant. {@code absence} says what a missing one means. */
    Stored numbers(NodeValue given, BitSet wanted, String absence) {
        double[] values = work.memory(given.key()).doubles(size);
        String property = given.property();
        BitSet missing = property == null
                ? readList(given, wanted, values)
                : readNumbers(given, property, wanted, absence, values);
        BitSet known = (BitSet) wanted.clone();
        known.andNot(missing);
        Stored stored = new Stored(values, known, missing);
        Gaps gaps = given.gaps();
        if (gaps != null && known.isEmpty() && !wanted.isEmpty()) {
            throw terms().refusal(
                            "%s is unknown on every <node> that it applies to. Check its range, and the values of '%s'.",
                            given.key(), property);
        }
        if (gaps != null && gaps.fills()) {
            double fallback = Objects.requireNonNullElseGet(
                    gaps.defaultValue(), () -> stored.knownValues().average().orElse(0));
            missing.stream().forEach(node -> values[node] = fallback);
            missing.clear();
        }
        return stored;
    }

    private BitSet readNumbers(NodeValue given, String property, BitSet wanted, String absence, double[] values) {
        BitSet unknown = new BitSet();
        BitSet missing = read(given.key(), property, wanted, (node, value) -> {
            if (given.unknown(value)) {
                unknown.set(node);
                return;
            }
            values[node] = given.range().read(value);
            if (!given.range().contains(values[node])) {
                throw terms().refusal(
                                "%s: <node> %s has %s = %s, which must be %s. Correct it, or remove it to mean %s.",
                                given.key(),
                                projection.nameOf(node),
                                property,
                                Numbers.describe(value),
                                given.range().wording(),
                                absence);
            }
        });
        missing.or(unknown);
        return missing;
    }

    private BitSet readList(NodeValue given, BitSet wanted, double[] values) {
        BitSet seen = new BitSet();
        long outside = 0;
        long row = 0;
        for (Object item : Objects.requireNonNull(given.listed())) {
            work.checkpoint(row++);
            ListedValue listed = ListedValue.of(item, row, given, projection.source());
            if (listed == null) {
                continue;
            }
            int node = projection.nodes().indexOf(listed.id());
            if (node < 0) {
                outside++;
                continue;
            }
            if (seen.get(node) && values[node] != listed.number()) {
                throw terms().refusal(
                                "%s: row %,d gives <node> %s the value %s, and an earlier row gave it %s. Keep one, or add them up.",
                                given.key(), row, projection.nameOf(node), listed.number(), values[node]);
            }
            seen.set(node);
            values[node] = listed.number();
        }
        if (!seen.intersects(wanted) && !wanted.isEmpty()) {
            throw terms().refusal(
                            "%s: the list has a number for no <node> that it applies to. Check it, or leave the key out.",
                            given.key());
        }
        sets.warnOfOutsiders(outside, given.key(), this::warn);
        BitSet missing = (BitSet) wanted.clone();
        missing.andNot(seen);
        return missing;
    }

    /** Hands over the wanted nodes' groups as {@link Quotas#comparable} values, and returns those without the property. */
    BitSet readGroups(Grouping grouping, BitSet wanted, GraphSource.PropertySink sink) {
        String key = grouping.key();
        String property = grouping.name();
        BitSet blank = new BitSet();
        BitSet lists = new BitSet();
        GraphSource.PropertySink checked = (node, value) -> {
            if (Lists.isList(value)) {
                lists.set(node);
            }
            if (Missing.group(value)) {
                blank.set(node);
            } else {
                sink.accept(node, Quotas.comparable(value));
            }
        };
        BitSet missing = grouping.property() == null
                ? readPairs(grouping, wanted, checked)
                : read(key, property, wanted, checked);
        if (!blank.isEmpty()) {
            warn(Text.format(
                    "%s: '%s' is NaN or blank on %s, which is no group. Give them a value to make them one.",
                    key, property, terms().count(blank.cardinality())));
        }
        if (!lists.isEmpty()) {
            warn(Text.format(
                    "%s: '%s' is a list on %s. A list is one group as a whole, so ['a', 'b'] is neither 'a' nor 'b'. "
                            + "If its items are the groups, store each person's main one.",
                    key, property, terms().count(lists.cardinality())));
        }
        return missing;
    }

    /** In the order of the nodes, as a property would be read. A row without a node or without a value is left out. */
    private BitSet readPairs(Grouping grouping, BitSet wanted, GraphSource.PropertySink sink) {
        try (Memory memory = work.memory(grouping.key())) {
            memory.announceVectors(1, size);
            Object[] values = new Object[size];
            long outside = 0;
            long row = 0;
            for (Object item : grouping.pairs()) {
                work.checkpoint(row++);
                List<?> pair = ListedValue.pair(item, row, grouping.key(), projection.source());
                if (pair.isEmpty()) {
                    continue;
                }
                int node = projection
                        .nodes()
                        .indexOf(ListedValue.idOf(pair.get(0), row, grouping.key(), projection.source()));
                outside += node < 0 ? 1 : 0;
                if (node >= 0
                        && values[node] != null
                        && !Quotas.comparable(values[node]).equals(Quotas.comparable(pair.get(1)))) {
                    throw terms().refusal(
                                    "%s: row %,d puts <node> %s in %s, and an earlier row in %s. Keep one.",
                                    grouping.key(),
                                    row,
                                    nameOf(node),
                                    Numbers.describe(pair.get(1)),
                                    Numbers.describe(values[node]));
                }
                if (node >= 0) {
                    values[node] = pair.get(1);
                }
            }
            BitSet missing = Sets.of(wanted.stream().filter(node -> values[node] == null));
            if (missing.equals(wanted)) {
                throw terms().refusal(
                                "%s: the list has a group for no <node> that it applies to. Check it, or leave the key out.",
                                grouping.key());
            }
            sets.warnOfOutsiders(outside, grouping.key(), this::warn);
            wanted.stream().filter(node -> !missing.get(node)).forEach(node -> sink.accept(node, values[node]));
            return missing;
        }
    }

    /** Hands over the wanted nodes' values, and returns those that have none. Refuses a property that none of them has. */
    private BitSet read(String key, String property, BitSet wanted, GraphSource.PropertySink sink) {
        BitSet missing = (BitSet) wanted.clone();
        projection.source().readProperty(property, projection.nodes(), (node, value) -> {
            if (wanted.get(node)) {
                missing.clear(node);
                sink.accept(node, value);
            }
        });
        if (missing.equals(wanted) && !wanted.isEmpty()) {
            throw sets.noSuchProperty(key, property);
        }
        return missing;
    }

    /** The projected nodes of a set that may reach beyond the projection; everyone for null. */
    BitSet projectedPart(@Nullable NodeSet set) {
        return set == null ? everyone() : Sets.of(projectedMembers(set));
    }

    /** The set's projected nodes, with no warning about the others. This suits a set of nodes that are not wanted anyway. */
    BitSet anyProjected(NodeSet set) {
        return Sets.of(sets.members(set, id -> {}));
    }

    /** The set's projected nodes, in the order of {@link #members}. */
    int[] projectedMembers(NodeSet set) {
        return sets.membersInside(set, this::warn);
    }

    /** The nodes of a set that has to lie within the projection. */
    BitSet whole(NodeSet set) {
        return Sets.of(members(set));
    }

    /** The set's nodes as an array: a list's in its order, with repeats, a label's ascending. */
    int[] members(NodeSet set) {
        return sets.members(set, id -> {
            throw terms().refusal(
                            "%s holds <node> %s, which is outside the <projection>. Remove it, or widen %s.",
                            set.key(),
                            projection.source().nameOf(id),
                            projection.named().indexOf(id) < 0 ? "nodes" : "component to 'ALL'");
        });
    }
}
