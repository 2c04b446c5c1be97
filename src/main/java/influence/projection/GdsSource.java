package influence.projection;

import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a named graph of GDS. Labels and node properties that it lacks come from the database. */
final class GdsSource implements Source {
    private final GdsCatalog catalog;
    private final Database database;
    private final StoreSource store;
    private final Scope scope;
    private final Work work;

    GdsSource(String graphName, Database database, Scope scope, Work work) {
        this.database = database;
        this.scope = scope;
        this.work = work;
        catalog = new GdsCatalog(database.tx(), graphName, work);
        store = new StoreSource(database, scope, work);
    }

    @Override
    public void readNodes(LongConsumer ids) {
        LongConsumer existing = id -> {
            if (database.find(id) == null) {
                throw new InfluenceException(
                        "The node with id %d has been deleted since the GDS graph '%s' was projected. Drop the graph and project it again.",
                        id, catalog.name());
            }
            ids.accept(id);
        };
        if (scope.members().isEmpty() && catalog.labels().containsAll(scope.labels())) {
            catalog.nodes(scope.labels().isEmpty() ? catalog.labels() : scope.labels(), existing);
            return;
        }
        NodeIndex inGraph = NodeIndex.collect(all -> catalog.nodes(catalog.labels(), all), work);
        LongConsumer filtered = id -> {
            if (inGraph.indexOf(id) >= 0) {
                existing.accept(id);
            }
        };
        scope.labels().forEach(label -> readLabel(label, "nodes", filtered));
        scope.members().forEach(member -> filtered.accept(database.idOf(member, "nodes")));
    }

    @Override
    public void readLabel(String label, String key, LongConsumer ids) {
        if (catalog.labels().contains(label)) {
            catalog.nodes(List.of(label), ids);
        } else {
            store.readLabel(label, key, ids);
        }
    }

    @Override
    public void readRelationships(NodeIndex nodes, RelationshipSink sink) {
        List<String> types = scope.types().isEmpty() ? catalog.types() : scope.types();
        for (String type : types) {
            if (!catalog.types().contains(type)) {
                throw new InfluenceException(
                        "relationshipTypes: the GDS graph '%s' has no type '%s'. %s '*' reads all that it has.",
                        catalog.name(), type, Suggestions.forName(type, catalog.types()));
            }
        }
        String property = sink.property();
        List<String> known = types.stream()
                .flatMap(type -> catalog.relationshipProperties(type).stream())
                .distinct()
                .toList();
        if (property != null && !known.contains(property)) {
            throw new InfluenceException(
                    "The GDS graph '%s' has no relationship property '%s'. Project it with relationshipProperties. %s",
                    catalog.name(), property, Suggestions.forName(property, known));
        }
        // Type by type, since GDS silently drops a type that lacks the property from a stream of several.
        types.forEach(type -> readType(
                type,
                catalog.relationshipProperties(type).contains(String.valueOf(property)) ? property : null,
                nodes,
                sink));
    }

    private void readType(String type, @Nullable String property, NodeIndex nodes, RelationshipSink sink) {
        work.progress("reading the GDS graph", 0, 0);
        boolean undirected = catalog.undirected(type);
        Set<List<Object>> unpairedLoops = new HashSet<>();
        catalog.relationships(type, property, row -> {
            int start = nodes.indexOf(GdsCatalog.id(row, "sourceNodeId"));
            int end = nodes.indexOf(GdsCatalog.id(row, "targetNodeId"));
            if (start < 0 || end < 0) {
                return;
            }
            Object stored = property == null ? null : GdsCatalog.value(row);
            double weight = sink.weight(stored);
            if (Double.isNaN(weight)) {
                throw sink.refusal(
                        stored,
                        Text.format(
                                "of type %s from node %s to node %s in the GDS graph '%s'",
                                type,
                                database.nameOf(nodes.id(start)),
                                database.nameOf(nodes.id(end)),
                                catalog.name()));
            }
            if (!undirected) {
                sink.add(start, end, weight);
            } else if (start != end || !unpairedLoops.remove(List.<Object>of(start, weight))) {
                // GDS holds an undirected self-loop twice, and the model counts it once.
                sink.addOneWay(start, end, weight);
                if (start == end) {
                    unpairedLoops.add(List.of(start, weight));
                }
            }
        });
    }

    @Override
    public void readProperty(String property, NodeIndex nodes, PropertySink sink) {
        List<String> labels = catalog.labels().stream()
                .filter(label -> catalog.nodeProperties(label).contains(property))
                .toList();
        if (labels.isEmpty()) {
            store.readProperty(property, nodes, sink);
            return;
        }
        catalog.nodeProperty(property, labels, row -> {
            int node = nodes.indexOf(GdsCatalog.id(row, "nodeId"));
            Object value = GdsCatalog.value(row);
            if (node >= 0 && value != null) {
                sink.accept(node, value);
            }
        });
    }

    @Override
    public Collection<String> propertyNames() {
        Set<String> names = new HashSet<>(store.propertyNames());
        catalog.labels().forEach(label -> names.addAll(catalog.nodeProperties(label)));
        catalog.types().forEach(type -> names.addAll(catalog.relationshipProperties(type)));
        return names;
    }
}
