package influence.writeback;

import influence.database.Database;
import influence.projection.source.NodeIndex;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Result;

/** Tells what earlier runs wrote from a user's own data of the same names, and refuses to change the latter. */
record Ownership(Database database, NodeIndex nodes, Work work) {
    void requireOurs(ResultProperties properties) {
        String[] names = properties.all().toArray(String[]::new);
        Map<String, Long> foreign = new TreeMap<>();
        AtomicLong sources = new AtomicLong();
        AtomicBoolean followerWithSource = new AtomicBoolean();
        forEachNode((index, node) -> {
            Map<String, Object> stored = node.getProperties(names);
            stored.keySet().stream()
                    .filter(name -> !properties.looksWritten(name, stored))
                    .forEach(name -> foreign.merge(name, 1L, Long::sum));
            if (properties.looksWritten(properties.source(), stored)) {
                sources.incrementAndGet();
                followerWithSource.compareAndSet(false, properties.holdsFollower(stored));
            }
        });
        // A source can stand alone on a node, but a run that writes sources gives its followers one too.
        if (sources.get() > 0 && !followerWithSource.get() && !anyFollowerHasSource(properties)) {
            foreign.merge(properties.source(), sources.get(), Long::sum);
        }
        if (!foreign.isEmpty()) {
            throw new InfluenceException(
                    "This call would change properties that no earlier run wrote: %s. Give another writePrefix, use .stream, which writes nothing, or remove them first.",
                    foreign.entrySet().stream()
                            .map(entry -> "'" + entry.getKey() + "' on " + Text.count(entry.getValue(), "node"))
                            .collect(Collectors.joining(", ")));
        }
    }

    /** In the whole database, since an earlier run may have had more nodes than this one. */
    private boolean anyFollowerHasSource(ResultProperties properties) {
        try (Result rows = database.tx()
                .execute(
                        "MATCH (n) WHERE n[$follower] = true AND n[$source] IS :: INTEGER NOT NULL RETURN 1 LIMIT 1",
                        Map.of("follower", properties.follower(), "source", properties.source()))) {
            return rows.hasNext();
        }
    }

    void requireOurs(FollowerLabel label) {
        BitSet unrecorded = new BitSet();
        forEachNode((index, node) -> unrecorded.set(index, label.isOn(node) && !label.isRecordedOn(node)));
        if (!unrecorded.isEmpty() && !areExactlyThePicks(unrecorded)) {
            throw new InfluenceException(
                    "followerLabel: '%s' is on %s that no earlier run gave it to, and would be removed from those who are not chosen. "
                            + "Use a label of its own, or remove this one first. If they follow you already, add followers: '%1$s'.",
                    label.name(), Text.count(unrecorded.cardinality(), "node"));
        }
    }

    /** Release 0.1.0 kept no record of its label, but left it on exactly the nodes that it ranked, under whatever prefix. */
    private boolean areExactlyThePicks(BitSet labelled) {
        Node first = database.find(nodes.id(labelled.nextSetBit(0)));
        return first != null
                && first.getAllProperties().keySet().stream()
                        .filter(name -> name.endsWith(ResultProperties.RANK))
                        .map(name -> name.substring(0, name.length() - ResultProperties.RANK.length()))
                        .anyMatch(prefix ->
                                picksWithoutRecord(ResultProperties.of(prefix)).equals(labelled));
    }

    private BitSet picksWithoutRecord(ResultProperties properties) {
        BitSet picks = new BitSet();
        forEachNode((index, node) -> picks.set(
                index, properties.holdsPick(node.getAllProperties()) && !node.hasProperty(FollowerLabel.RECORD)));
        return picks;
    }

    private void forEachNode(BiConsumer<Integer, Node> reader) {
        database.forEachNode(nodes, 1, work, reader);
    }
}
