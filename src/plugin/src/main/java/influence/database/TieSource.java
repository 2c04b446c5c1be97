package influence.database;

import influence.config.Config;
import influence.config.Keys;
import influence.config.Lists;
import influence.config.Numbers;
import influence.config.TypeOptions;
import influence.projection.source.NodeIndex;
import influence.projection.source.RelationshipSink;
import influence.runtime.InfluenceException;
import influence.runtime.Memory;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** Reads ties that a query gave. Labels and node properties come from the database. */
public final class TieSource implements DatabaseSource {
    /** Ids that were handed over lately are not handed over again, which spares the index most of its sorting. */
    private static final int RECENT_IDS = 1 << 17;

    private final Database database;
    private final Scope scope;
    private final StoreSource store;
    private final Work work;
    private final TypeOptions reading;
    private final TieRows rows;

    private boolean weighted;

    /** The listed relationships by id, if it is relationships that are listed. */
    private final @Nullable NodeIndex listed;

    public TieSource(Object given, Database database, Scope scope, Config config, Work work) {
        if (config.has(Keys.GRAPH_NAME)) {
            throw new InfluenceException(
                    "graphName and the ties in relationshipTypes are two networks. Remove graphName, or name the graph's types.");
        }
        this.database = database;
        this.scope = scope;
        this.work = work;
        store = new StoreSource(database, scope, List.of(), work);
        List<?> items = Lists.of(given);
        if (items.stream().filter(Objects::nonNull).findFirst().orElse(null) instanceof Relationship) {
            reading = scope.readings(config).get(0);
            rows = reader -> readRelationships(items, reader);
            listed = NodeIndex.collect(
                    ids -> items.stream()
                            .filter(Relationship.class::isInstance)
                            .forEach(item -> ids.accept(Database.id((Relationship) item))),
                    work);
            return;
        }
        if (config.has(Keys.WEIGHT_PROPERTY)) {
            throw new InfluenceException(
                    "relationshipWeightProperty would be ignored: these ties carry their own weights, as in influence.ties(a, b, r.weight) "
                            + "or {source: a, target: b, weight: r.weight}. Remove it.");
        }
        reading = TypeOptions.of(null, config).alwaysWeighed();
        listed = null;
        if (given instanceof Map<?, ?> value && PackedTies.resembles(value)) {
            PackedTies packed = PackedTies.of(value, database);
            // Cypher keeps the value, and has made a copy for us.
            work.reserve(2 * packed.bytes(), "the ties");
            rows = packed;
        } else {
            rows = TiePacker.ofMaps(items, config.has(Keys.DEFAULT_WEIGHT) ? null : 1.0, database, work);
        }
    }

    private void readRelationships(List<?> items, TieRows.Reader reader) {
        long row = 0;
        for (Object item : items) {
            row++;
            if (item instanceof Relationship relationship) {
                if (Database.isVirtual(relationship)) {
                    throw Database.virtual(Text.format("relationshipTypes: row %,d", row), relationship);
                }
                if (!database.exists(relationship)) {
                    throw new InfluenceException(
                            "relationshipTypes: the relationship in row %,d has been deleted. Leave it out.", row);
                }
                reader.read(row, Database.startId(relationship), Database.endId(relationship), relationship);
            } else if (item != null) {
                throw mixed(row, item);
            }
        }
    }

    static InfluenceException mixed(long row, Object item) {
        boolean packed = item instanceof Map<?, ?> map && PackedTies.resembles(map);
        return new InfluenceException(
                "relationshipTypes: row %,d is %s, but a list must hold only types, only relationships or only {source, target} maps. "
                        + "To join several kinds, give the rows of a UNION to one influence.ties.",
                row, packed ? "a value of influence.ties" : Database.describe(item));
    }

    @Override
    public Database database() {
        return database;
    }

    @Override
    public void readNodes(LongConsumer ids) {
        if (!scope.anyNode()) {
            store.readNodes(ids);
            return;
        }
        try (Memory memory = work.memory("reading the nodes")) {
            readEnds(memory.longs(RECENT_IDS), ids);
        }
    }

    private void readEnds(long[] recent, LongConsumer ids) {
        Arrays.fill(recent, -1);
        rows.forEach((row, source, target, payload) -> {
            work.checkpoint(row);
            for (long id : new long[] {source, target}) {
                int slot = (int) (id % RECENT_IDS);
                if (recent[slot] != id) {
                    recent[slot] = id;
                    requireNode(id, row);
                    ids.accept(id);
                }
            }
        });
        if (Arrays.stream(recent).allMatch(id -> id < 0)) {
            throw noTies();
        }
    }

    private static InfluenceException noTies() {
        return new InfluenceException(
                "relationshipTypes holds no tie: the query gave no row with both ends. Check its MATCH, and the direction of the arrows.");
    }

    private void requireNode(long id, long row) {
        if (database.find(id) == null) {
            throw new InfluenceException(
                    "relationshipTypes: row %,d has the node with id %d, which has been deleted. Leave its ties out.",
                    row, id);
        }
    }

    @Override
    public void readRelationships(NodeIndex nodes, RelationshipSink sink) {
        work.progress("reading the ties", 0, 0);
        StoredWeights weights = new StoredWeights(this, sink);
        long[] insideAndOutside = new long[2];
        rows.forEach((row, source, target, payload) -> {
            work.checkpoint(row);
            int start = nodes.indexOf(source);
            int end = nodes.indexOf(target);
            insideAndOutside[start >= 0 && end >= 0 ? 0 : 1]++;
            if (start < 0 || end < 0) {
                requireNode(source, row);
                requireNode(target, row);
            } else {
                offer(row, start, end, payload, nodes, weights, sink);
            }
        });
        long count = insideAndOutside[0] + insideAndOutside[1];
        if (count == 0) {
            throw noTies();
        }
        if (insideAndOutside[1] > 0) {
            sink.explainNoTies(Text.format(
                    "Left out %,d of %s, which have an end outside nodes. '*' as nodes takes all that the ties touch.",
                    insideAndOutside[1], Text.count(count, "tie")));
        }
        if (listed == null && !weighted && reading.defaultWeight() != null) {
            sink.warn("defaultWeight is not used: it stands for a null weight, and every tie weighs 1. "
                    + "Give the weight in the query, as in influence.ties(a, b, r.weight).");
        }
        if (listed != null && listed.size() < count) {
            sink.warn(Text.format(
                    "The list repeats a relationship %s, and each repeat adds to its weight. collect(DISTINCT r) avoids that.",
                    Text.count(count - listed.size(), "time")));
        }
    }

    private void offer(
            long row,
            int start,
            int end,
            @Nullable Object payload,
            NodeIndex nodes,
            StoredWeights weights,
            RelationshipSink sink) {
        Object stored = payload instanceof Relationship relationship ? weights.of(reading, relationship) : payload;
        weighted |= Numbers.of(stored) != 1;
        double weight = sink.weight(reading, stored);
        if (!Double.isNaN(weight)) {
            sink.add(reading, start, end, weight);
        } else if (payload instanceof Relationship relationship) {
            throw sink.refusal(
                    reading, stored, Text.format("Relationship %s in row %,d", relationship.getElementId(), row));
        } else {
            String tie = Text.format(
                    "The tie in row %,d, from node %s to node %s,",
                    row, database.nameOf(nodes.id(start)), database.nameOf(nodes.id(end)));
            throw stored == null && reading.defaultWeight() == null
                    ? new InfluenceException("%s has the weight null. Use coalesce, or give defaultWeight.", tie)
                    : sink.refusal(reading, stored, tie);
        }
    }

    @Override
    public Provenance provenance() {
        NodeIndex ids = listed;
        return ids == null
                ? Provenance.UNKNOWN
                : new Provenance(
                        List.of(reading),
                        relationship -> ids.indexOf(Database.id(relationship)) >= 0,
                        Provenance.Part.ALL);
    }

    @Override
    public boolean namesOnlyItsOwn() {
        return scope.anyNode();
    }

    @Override
    public void readProperty(String property, NodeIndex nodes, PropertySink sink) {
        store.readProperty(property, nodes, sink);
    }

    @Override
    public void readLabel(String label, String key, LongConsumer ids) {
        store.readLabel(label, key, ids);
    }

    @Override
    public Collection<String> propertyNames() {
        return store.propertyNames();
    }
}
