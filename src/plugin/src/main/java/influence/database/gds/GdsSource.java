package influence.database.gds;

import influence.config.Choices;
import influence.config.Config;
import influence.config.Keys;
import influence.config.TypeOptions;
import influence.config.WeightProperty;
import influence.database.Database;
import influence.database.DatabaseSource;
import influence.database.Provenance;
import influence.database.Scope;
import influence.database.StoreSource;
import influence.database.TypeHints;
import influence.projection.source.NodeIndex;
import influence.projection.source.RelationshipSink;
import influence.runtime.InfluenceException;
import influence.runtime.Suggestions;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Reads a named graph of GDS. Labels and node properties that it lacks come from the database. */
public final class GdsSource implements DatabaseSource {
    private final GdsCatalog catalog;
    private final Database database;
    private final StoreSource store;
    private final Scope scope;
    private final Work work;

    private final GdsOrigin origin;
    private final List<TypeOptions> readings;
    private final boolean returnsNodes;
    private final boolean oriented;
    private boolean foreignIds;

    public GdsSource(String graphName, Database database, Scope scope, Config config, Work work) {
        returnsNodes = config.operation().returnsNodes();
        oriented = config.has(Keys.ORIENTATION);
        List<TypeOptions> given = scope.readings(config);
        this.database = database;
        this.scope = scope;
        this.work = work;
        catalog = new GdsCatalog(database, graphName, work);
        origin = catalog.origin();
        store = new StoreSource(database, scope, List.of(), work);
        readings = scope.types().isEmpty()
                ? catalog.types().stream().map(given.get(0)::ofType).toList()
                : given;
    }

    @Override
    public Database database() {
        return database;
    }

    @Override
    public void readNodes(LongConsumer ids) {
        LongConsumer existing = id -> {
            Node node = database.find(id);
            checkOrigin(id, node);
            if (node == null) {
                throw new InfluenceException(
                        origin.kind() == GdsOrigin.Kind.UNKNOWN
                                ? "No node of the database has the id %d, which the GDS graph '%s' holds. Its ids may not be the database's: project the nodes themselves."
                                : "The node with id %d has been deleted since the GDS graph '%s' was projected. Drop the graph and project it again.",
                        id,
                        catalog.name());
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

    /** A property that equals id(n) on every node is as good as id(n). */
    private void checkOrigin(long id, @Nullable Node node) {
        foreignIds |= origin.refutedBy(id, node);
        if (foreignIds && (returnsNodes || node == null)) {
            throw new InfluenceException(
                    "The ids of the GDS graph '%s' are not the database's (%s), so results would go to unrelated nodes. Project the "
                            + "nodes themselves, as in gds.graph.project('name', source, target), or store the graph with gds.graph.export.",
                    catalog.name(), origin.refutation());
        }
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
        List<String> types = types();
        for (String type : types) {
            if (!catalog.types().contains(type)) {
                throw new InfluenceException(
                        "relationshipTypes: the GDS graph '%s' has no type '%s'. %s '*' reads all that it has.",
                        catalog.name(), type, TypeHints.unknown(type, catalog.types()));
            }
        }
        if (foreignIds || origin.kind() == GdsOrigin.Kind.UNKNOWN) {
            String doubt = Text.format(
                    "The ids of the GDS graph '%s' may not be the database's (%s). Unless they are, labels, properties and results belong to unrelated nodes.",
                    catalog.name(), foreignIds ? origin.refutation() : origin.evidence());
            if (returnsNodes) {
                throw new InfluenceException(
                        "%s Project the nodes themselves, as a MATCH binds them, or give the query's rows to influence.ties.",
                        doubt);
            }
            sink.warn(doubt);
        }
        readings.stream()
                .filter(reading -> !reading.weights().implied())
                .map(TypeOptions::weightProperty)
                .filter(Objects::nonNull)
                .forEach(this::requireProperty);
        checkOrientations(sink);
        for (TypeOptions reading : readings) {
            // Type by type, since GDS silently drops a type that lacks the property from a stream of several.
            if (new GdsRelationships(catalog, database, reading, nodes, sink).read(work) == 0
                    && (readings.size() == 1 || !scope.types().isEmpty())) {
                String stored = catalog.storedType(Objects.requireNonNull(reading.type()));
                sink.explainNoTies(database.whyNothingJoins(stored.matches("\\*|__ALL__") ? null : stored));
            }
        }
    }

    /** GDS no longer knows which way an undirected relationship was stored. If there are directed types too, the call's orientation is for those. */
    private void checkOrientations(RelationshipSink sink) {
        boolean allUndirected = types().stream().allMatch(catalog::undirected);
        for (TypeOptions reading : readings) {
            String type = Objects.requireNonNull(reading.type());
            if (catalog.undirected(type)
                    && reading.orientation() != Choices.Orientation.UNDIRECTED
                    && (scope.sets(type, Keys.ORIENTATION) || (oriented && allUndirected))) {
                throw new InfluenceException(
                        "orientation: '%s' cannot apply, since the GDS graph '%s' holds %s undirected. Project it directed, or remove orientation.",
                        reading.orientation(), catalog.name(), type);
            }
        }
        if (allUndirected) {
            sink.resolve(Keys.ORIENTATION, Choices.Orientation.UNDIRECTED);
        }
    }

    private void requireProperty(String property) {
        List<String> known = types().stream()
                .flatMap(type -> catalog.relationshipProperties(type).stream())
                .distinct()
                .toList();
        if (!known.contains(property)) {
            throw new InfluenceException(
                    "The GDS graph '%s' has no relationship property '%s'. Project it with relationshipProperties. %s",
                    catalog.name(), property, Suggestions.forName(property, known));
        }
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
    public Provenance provenance() {
        return GdsProvenance.of(
                catalog,
                readings.stream()
                        .map(reading -> reading.weights().implied() && !hasUsualWeight(reading)
                                ? reading.weighedBy(null, null)
                                : reading)
                        .toList());
    }

    private boolean hasUsualWeight(TypeOptions reading) {
        return catalog.relationshipProperties(String.valueOf(reading.type())).contains(WeightProperty.USUAL);
    }

    private List<String> types() {
        return readings.stream()
                .map(reading -> Objects.requireNonNull(reading.type()))
                .toList();
    }

    @Override
    public NodeIndex written(NodeIndex named) {
        return NodeIndex.collect(
                ids -> {
                    IntStream.range(0, named.size()).mapToLong(named::id).forEach(ids);
                    scope.labels().forEach(label -> database.forLabel(label, ids));
                    scope.members().forEach(member -> ids.accept(database.idOf(member, "nodes")));
                },
                work);
    }

    @Override
    public boolean namesOnlyItsOwn() {
        return scope.members().isEmpty() && scope.labels().stream().noneMatch(database::hasLabel);
    }

    @Override
    public Collection<String> propertyNames() {
        Set<String> names = new HashSet<>(store.propertyNames());
        catalog.labels().forEach(label -> names.addAll(catalog.nodeProperties(label)));
        catalog.types().forEach(type -> names.addAll(catalog.relationshipProperties(type)));
        return names;
    }
}
