package influence.projection;

import influence.config.Marks;
import influence.config.Missing;
import influence.config.NodeSet;
import influence.config.Numbers;
import influence.projection.source.GraphSource;
import influence.projection.source.NodeIndex;
import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import influence.runtime.Work;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Finds the members of a node set among {@code nodes}, which are some of those that the call has {@code named}. */
record NodeSetReader(GraphSource source, NodeIndex named, NodeIndex nodes, Work work) {
    /** A list's in its order and with repeats, a label's ascending. {@code outside} gets the ids of the others. */
    int[] members(NodeSet set, LongConsumer outside) {
        IntStream.Builder members = IntStream.builder();
        AtomicLong count = new AtomicLong();
        LongConsumer ids = id -> {
            work.checkpoint(count.getAndIncrement());
            int index = nodes.indexOf(id);
            if (index < 0) {
                outside.accept(id);
            } else {
                members.add(index);
            }
        };
        String label = set.label();
        if (label != null) {
            source.readLabel(label, set.key(), ids);
        }
        String property = set.property();
        if (property != null) {
            readMarked(set.key(), property, ids);
        }
        set.members().forEach(member -> ids.accept(source.idOf(member, set.key())));
        return (label == null && property == null
                        ? members.build()
                        : members.build().sorted())
                .toArray();
    }

    private void readMarked(String key, String property, LongConsumer ids) {
        AtomicLong marks = new AtomicLong();
        source.readProperty(property, named, (node, value) -> {
            marks.incrementAndGet();
            if (Marks.isYes(value)) {
                ids.accept(named.id(node));
            } else if (!Marks.isNo(value) && !Missing.observation(value)) {
                throw work.terms()
                        .refusal(
                                "%s: <node> %s has %s = %s, which must be true or false. Correct it, or give a list of the <nodes>.",
                                key, source.nameOf(named.id(node)), property, Numbers.describe(value));
            }
        });
        if (marks.get() == 0) {
            throw noSuchProperty(key, property);
        }
    }

    InfluenceException noSuchProperty(String key, String property) {
        List<String> others = source.propertyNames().stream()
                .filter(name -> !name.equals(property))
                .toList();
        return work.terms()
                .refusal(
                        "%s: no <node> that it applies to has the <property> '%s'. %s",
                        key, property, Suggestions.forName(property, others));
    }

    /** The set's projected nodes, with a warning about the others. A set that has only others is refused. */
    int[] membersInside(NodeSet set, Consumer<String> warnings) {
        AtomicLong outside = new AtomicLong();
        int[] inside = members(set, id -> outside.incrementAndGet());
        if (outside.get() > 0 && inside.length == 0) {
            throw work.terms()
                    .refusal(
                            "%s has no <node> in the <projection>. Check it against <nodes> and component.", set.key());
        }
        warnOfOutsiders(outside.get(), set.key(), warnings);
        return inside;
    }

    void warnOfOutsiders(long count, String key, Consumer<String> warnings) {
        if (count > 0) {
            warnings.accept(work.terms()
                    .format(
                            "Ignored %s of %s outside the <projection>.",
                            work.terms().count(count), key));
        }
    }
}
