package influence.database.gds;

import influence.config.Numbers;
import influence.config.TypeOptions;
import influence.database.Database;
import influence.projection.source.NodeIndex;
import influence.projection.source.RelationshipSink;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;

/** Reads one relationship type of a named graph as the database holds it, and warns where GDS no longer knows. */
final class GdsRelationships {
    private final GdsCatalog catalog;
    private final Database database;
    private final TypeOptions reading;
    private final String type;
    private final NodeIndex nodes;
    private final RelationshipSink sink;
    private final @Nullable String property;
    private final GdsCatalog.Aggregation aggregation;
    private final boolean undirected;
    private final Set<List<Object>> unpairedLoops = new HashSet<>();
    private long relationships;
    private long zeros;

    GdsRelationships(
            GdsCatalog catalog, Database database, TypeOptions reading, NodeIndex nodes, RelationshipSink sink) {
        this.catalog = catalog;
        this.database = database;
        this.reading = reading;
        type = Objects.requireNonNull(reading.type());
        this.nodes = nodes;
        this.sink = sink;
        property = catalog.relationshipProperties(type).contains(String.valueOf(reading.weightProperty()))
                ? reading.weightProperty()
                : null;
        aggregation = catalog.aggregation(type, property);
        undirected = catalog.undirected(type);
    }

    /** Returns how many join two of the nodes. */
    long read(Work work) {
        work.progress("reading the GDS graph", 0, 0);
        catalog.relationships(type, property, this::accept);
        if (property == null && reading.weights().implied()) {
            catalog.relationshipProperties(type)
                    .forEach(key -> catalog.sample(type, key, value -> sink.inspect(key, value)));
        }
        if (zeros > 0 && aggregation.adds()) {
            sink.warn(Text.format(
                    "Left out %s of type %s with the weight 0. Under aggregation: '%s' GDS gives that to a missing '%s' too, so "
                            + "defaultWeight cannot apply: project with a defaultValue, or without aggregation.",
                    Text.count(zeros, "relationship"), type, aggregation, property));
        }
        if (aggregation != GdsCatalog.Aggregation.NONE && storedRelationships(work) > relationships) {
            sink.warn(Text.format(
                    "GDS has merged parallel relationships of type %s under aggregation: '%s', or the database has more of them. "
                            + "A merged one counts once in the mean weight, which is the default of a call in weights, and its missing weights are lost. "
                            + "Project without aggregation for the database's result.",
                    type, aggregation));
        }
        return relationships;
    }

    private void accept(Result.ResultRow row) {
        int start = nodes.indexOf(GdsCatalog.id(row, "sourceNodeId"));
        int end = nodes.indexOf(GdsCatalog.id(row, "targetNodeId"));
        if (start < 0 || end < 0) {
            return;
        }
        Object stored = property == null ? null : GdsCatalog.value(row);
        double weight = weight(aggregation.isEmpty(stored) ? null : stored, start, end);
        if (undirected && start == end) {
            // GDS holds an undirected self-loop twice, or merged with itself, and the model counts it once.
            if (unpairedLoops.remove(List.<Object>of(start, weight))) {
                return;
            }
            unpairedLoops.add(List.of(start, weight));
            weight /= stored != null && aggregation.adds() ? 2 : 1;
        }
        if (!undirected || start <= end) {
            relationships++;
            zeros += Numbers.of(stored) == 0 ? 1 : 0;
        }
        if (undirected) {
            sink.addOneWay(start, end, weight);
        } else {
            sink.add(reading, start, end, weight);
        }
    }

    private double weight(@Nullable Object stored, int start, int end) {
        double weight = sink.weight(reading, stored);
        if (Double.isNaN(weight)) {
            throw sink.refusal(
                    reading,
                    stored,
                    Text.format(
                            "Relationship of type %s from node %s to node %s in the GDS graph '%s'",
                            type, database.nameOf(nodes.id(start)), database.nameOf(nodes.id(end)), catalog.name()));
        }
        return weight;
    }

    /** By degrees, which is cheap, and so includes relationships to nodes outside the projection. */
    private long storedRelationships(Work work) {
        String stored = catalog.storedType(type);
        long count = 0;
        for (int i = 0; i < nodes.size(); i++) {
            work.checkpoint(i);
            Node node = database.find(nodes.id(i));
            if (node != null) {
                count += stored.equals("*")
                        ? node.getDegree(Direction.OUTGOING)
                        : node.getDegree(RelationshipType.withName(stored), Direction.OUTGOING);
            }
        }
        return count;
    }
}
