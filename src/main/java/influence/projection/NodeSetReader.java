package influence.projection;

import influence.config.NodeSet;
import influence.projection.source.Database;
import influence.projection.source.NodeIndex;
import influence.projection.source.Source;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** Finds the members of a node set among some of a source's nodes. */
record NodeSetReader(Source source, Database database, NodeIndex nodes, Work work) {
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
        set.members().forEach(member -> ids.accept(database.idOf(member, set.key())));
        return (label == null ? members.build() : members.build().sorted()).toArray();
    }

    /** The same with a warning about the others. A set that has only others is refused. */
    int[] membersInside(NodeSet set, Consumer<String> warnings) {
        AtomicLong outside = new AtomicLong();
        int[] inside = members(set, id -> outside.incrementAndGet());
        if (outside.get() > 0 && inside.length == 0) {
            throw new InfluenceException(
                    "%s has no node in the projection. Check it against nodes and component.", set.key());
        }
        warnOfOutsiders(outside.get(), set.key(), warnings);
        return inside;
    }

    static void warnOfOutsiders(long count, String key, Consumer<String> warnings) {
        if (count > 0) {
            warnings.accept(Text.format("Ignored %s of %s outside the projection.", Text.count(count, "node"), key));
        }
    }
}
