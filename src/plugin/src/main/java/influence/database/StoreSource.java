package influence.database;

import influence.config.TypeOptions;
import influence.projection.source.NodeIndex;
import influence.projection.source.RelationshipSink;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

/** Reads the database in the caller's transaction. What others delete meanwhile is skipped. */
public final class StoreSource implements DatabaseSource {
    /** More would judge the degrees better; only the speed of reading depends on it. */
    private static final int SAMPLED_NODES = 256;
    /** Scanning the store reads this many relationships in the time that following a node's chain reads one. */
    private static final int SCAN_ADVANTAGE = 4;

    private final Database database;
    private final Transaction tx;
    private final Scope scope;
    private final List<TypeOptions> readings;
    private final RelationshipType[] types;
    private final Work work;
    private final BitSet typesSeen = new BitSet();
    private long read;

    public StoreSource(Database database, Scope scope, List<TypeOptions> readings, Work work) {
        this.readings = readings;
        this.database = database;
        this.scope = scope;
        this.work = work;
        tx = database.tx();
        types = readings.stream()
                .map(TypeOptions::type)
                .filter(Objects::nonNull)
                .map(RelationshipType::withName)
                .toArray(RelationshipType[]::new);
    }

    @Override
    public Database database() {
        return database;
    }

    @Override
    public void readNodes(LongConsumer ids) {
        scope.labels().forEach(label -> readLabel(label, "nodes", ids));
        scope.members().forEach(member -> ids.accept(database.idOf(member, "nodes")));
        if (scope.anyNode()) {
            try (ResourceIterable<Node> nodes = tx.getAllNodes()) {
                nodes.forEach(node -> ids.accept(Database.id(node)));
            }
        }
    }

    @Override
    public void readLabel(String label, String key, LongConsumer ids) {
        database.forLabel(label, key, ids);
    }

    @Override
    public void readRelationships(NodeIndex nodes, RelationshipSink sink) {
        StoredWeights weights = new StoredWeights(this, sink);
        if (coversMuchOfTheStore(nodes)) {
            try (ResourceIterable<Relationship> all = tx.getAllRelationships()) {
                all.forEach(relationship -> offer(relationship, nodes, weights, sink));
            }
        } else {
            database.forEachNode(nodes, 1, work, (index, node) -> {
                try (ResourceIterable<Relationship> outgoing = outgoing(node)) {
                    outgoing.forEach(relationship -> offer(relationship, nodes, weights, sink));
                }
            });
        }
        for (int t = typesSeen.nextClearBit(0); t < readings.size(); t = typesSeen.nextClearBit(t + 1)) {
            String type = readings.get(t).type();
            if (type != null) {
                requireInUse(type);
            }
            sink.explainNoTies(database.whyNothingJoins(type));
        }
    }

    private ResourceIterable<Relationship> outgoing(Node node) {
        return types.length == 0
                ? node.getRelationships(Direction.OUTGOING)
                : node.getRelationships(Direction.OUTGOING, types);
    }

    private boolean coversMuchOfTheStore(NodeIndex nodes) {
        if (nodes.size() < 4 * SAMPLED_NODES) {
            return false;
        }
        int stride = nodes.size() / SAMPLED_NODES;
        AtomicLong sampled = new AtomicLong();
        database.forEachNode(
                nodes,
                stride,
                work,
                (index, node) -> sampled.addAndGet(
                        types.length == 0
                                ? node.getDegree(Direction.OUTGOING)
                                : Arrays.stream(types)
                                        .mapToLong(type -> node.getDegree(type, Direction.OUTGOING))
                                        .sum()));
        try (Result count = tx.execute("MATCH ()-[r]->() RETURN count(r) AS total")) {
            return sampled.get() * stride * SCAN_ADVANTAGE
                    >= count.<Long>columnAs("total").next();
        }
    }

    private void offer(Relationship relationship, NodeIndex nodes, StoredWeights weights, RelationshipSink sink) {
        if (read++ % 1024 == 0) {
            work.progress("reading relationships", 0, 0);
        }
        int start = nodes.indexOf(Database.startId(relationship));
        int end = nodes.indexOf(Database.endId(relationship));
        TypeOptions reading = start < 0 || end < 0 ? null : readingOf(relationship);
        if (reading == null) {
            return;
        }
        Object stored;
        try {
            stored = weights.of(reading, relationship);
        } catch (NotFoundException deleted) {
            return;
        }
        double weight = sink.weight(reading, stored);
        if (!Double.isNaN(weight)) {
            sink.add(reading, start, end, weight);
        } else if (database.exists(relationship)) {
            throw sink.refusal(
                    reading,
                    stored,
                    Text.format(
                            "Relationship %s of type %s",
                            relationship.getElementId(), relationship.getType().name()));
        }
    }

    /** Null for a type that is not wanted. */
    private @Nullable TypeOptions readingOf(Relationship relationship) {
        for (int t = 0; t < readings.size(); t++) {
            if (types.length == 0 || relationship.isType(types[t])) {
                typesSeen.set(t);
                return readings.get(t);
            }
        }
        return null;
    }

    private void requireInUse(String type) {
        if (!database.hasType(type)) {
            List<String> known = Database.names(tx.getAllRelationshipTypesInUse(), RelationshipType::name).stream()
                    .filter(database::hasType)
                    .toList();
            throw new InfluenceException(
                    "relationshipTypes: no relationship has the type '%s'. %s", type, TypeHints.unknown(type, known));
        }
    }

    @Override
    public void readProperty(String property, NodeIndex nodes, PropertySink sink) {
        database.forEachNode(nodes, 1, work, (index, node) -> {
            Object value = node.getProperty(property, null);
            if (value != null) {
                sink.accept(index, value);
            }
        });
    }

    @Override
    public Collection<String> propertyNames() {
        return Database.names(tx.getAllPropertyKeys(), name -> name);
    }

    @Override
    public Provenance provenance() {
        return Provenance.of(readings, Provenance.Part.ALL);
    }
}
