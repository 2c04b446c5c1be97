package influence.projection;

import influence.config.Choices;
import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Lists;
import influence.config.Operation;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.projection.gds.GdsSource;
import influence.projection.source.Database;
import influence.projection.source.NodeIndex;
import influence.projection.source.RelationshipSink;
import influence.projection.source.Scope;
import influence.projection.source.Source;
import influence.projection.source.StoreSource;
import influence.projection.source.TieSource;
import influence.runtime.InfluenceException;
import influence.runtime.Memory;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/** The graph that a call names, in memory, with the way back from its nodes to the database's. */
public final class Projection {
    /** A node in a list, with the wrapper in which Neo4j hands it on. */
    public static final long LISTED_NODE_BYTES = 96;

    /** From this share of nodes without a tie on, the network is probably incomplete. */
    private static final double NOTABLY_ISOLATED = 0.1;

    private final Database database;
    private final Work work;
    private final Source source;
    private final NodeIndex named;
    private final NodeIndex nodes;
    private final Graph graph;
    private final BitSet undirected;
    private final Map<Key<?>, Object> resolved;
    private final List<String> warnings = new ArrayList<>();

    /** By their index in {@link #named}, the non-respondents whose ties are assumed. */
    private final BitSet completed;

    /** The size of a projection before {@code component} applies. */
    public record Counts(long nodes, long relationships) {}

    public Projection(Database database, Scope scope, Config config, Work work) {
        this.database = database;
        this.work = work;
        source = source(database, scope, config, work);
        named = readNodes(source, work);
        GraphBuilder builder = new GraphBuilder(named.size(), work);
        GraphBuilder bothWays = new GraphBuilder(named.size(), work);
        boolean cuts = config.operation() == Operation.CUT;
        try (Memory memory = work.memory("the non-respondents")) {
            NonRespondents silent = new NonRespondents(
                    config, new NodeSetReader(source, database, named, named, work), warnings::add, memory);
            RelationshipSink sink = new RelationshipSink(config, source, (from, to, weight, mutual) -> {
                builder.add(from, to, weight);
                silent.see(from, to);
                if (mutual && cuts) {
                    bothWays.add(from, to, weight);
                }
            });
            source.readRelationships(named, sink);
            warnings.addAll(sink.finish());
            resolved = sink.resolved();
            completed = silent.completed();
        }
        builder.reciprocate(completed);
        Memory wholeMemory = work.memory("the projected graph");
        Graph whole = builder.build(wholeMemory);
        if (config.get(Keys.COMPONENT) == Choices.Component.LARGEST
                && whole.components(work).count() > 1) {
            int[] kept = whole.components(work).largest();
            if (kept.length == 1) {
                throw new InfluenceException(
                        "component: 'LARGEST' keeps a single node, since no two people hear each other, however indirectly. Remove it.");
            }
            nodes = named.subset(kept, work);
            graph = whole.induced(kept, work);
            undirected = cuts ? graph.placesOf(bothWays.build(wholeMemory).induced(kept, work)) : new BitSet();
            wholeMemory.close();
            if (2L * kept.length < named.size()) {
                warnings.add(Text.format(
                        "component: 'LARGEST' keeps only %,d of %,d nodes and %,d of %,d relationships: those in the largest "
                                + "group in which everyone hears everyone. Remove it to keep them all.",
                        kept.length, named.size(), graph.relationshipCount(), whole.relationshipCount()));
            }
        } else {
            nodes = named;
            graph = whole;
            try (Memory memory = work.memory("the undirected relationships")) {
                undirected = cuts ? graph.placesOf(bothWays.build(memory)) : new BitSet();
            }
        }
        int isolated = graph.isolatedCount(work);
        if ((double) isolated / nodes.size() >= NOTABLY_ISOLATED) {
            warnings.add(Text.format(
                    "%,d of %,d nodes have no tie, so only winning them directly moves them. If their ties are missing, as "
                            + "when people did not answer, collect those, or give only the others as nodes.",
                    isolated, nodes.size()));
        }
    }

    /** Counts without storing the relationships. */
    public static Counts count(Database database, Scope scope, Config config, Work work) {
        Source source = source(database, scope, config, work);
        NodeIndex nodes = readNodes(source, work);
        AtomicLong relationships = new AtomicLong();
        try (Memory memory = work.memory("the non-respondents")) {
            NonRespondents silent = new NonRespondents(
                    config, new NodeSetReader(source, database, nodes, nodes, work), warning -> {}, memory);
            RelationshipSink sink = new RelationshipSink(config, source, (from, to, weight, mutual) -> {
                relationships.incrementAndGet();
                silent.see(from, to);
            });
            source.readRelationships(nodes, sink);
            sink.finish();
            return new Counts(nodes.size(), relationships.get() + silent.assumedCount());
        }
    }

    private static Source source(Database database, Scope scope, Config config, Work work) {
        long copies = Lists.bytes(scope.members()) + Lists.bytes(scope.rows()) + config.bytes();
        // Neo4j counts nothing of its copy, and only a part of the original.
        work.reserve(copies + copies / 2, "the lists in the arguments (influence.ties and node properties need none)");
        String graphName = config.find(Keys.GRAPH_NAME);
        Object rows = scope.rows();
        if (rows != null) {
            return new TieSource(rows, database, scope, config, work);
        }
        return graphName == null
                ? new StoreSource(database, scope, scope.readings(config), work)
                : new GdsSource(graphName, database, scope, config, work);
    }

    private static NodeIndex readNodes(Source source, Work work) {
        work.progress("reading nodes", 0, 0);
        NodeIndex nodes = NodeIndex.collect(source::readNodes, work);
        if (nodes.size() == 0) {
            throw new InfluenceException(
                    "The projection is empty: nodes matches no node. Load a graph, or name other nodes.");
        }
        return nodes;
    }

    public Database database() {
        return database;
    }

    Source source() {
        return source;
    }

    /** The source's nodes that the {@code nodes} argument names, whatever the component. */
    NodeIndex named() {
        return named;
    }

    /** Those and the database's other nodes that it names: all from which a run removes older results. */
    public NodeIndex written() {
        return !(source instanceof GdsSource)
                ? named
                : NodeIndex.collect(
                        ids -> {
                            IntStream.range(0, named.size())
                                    .mapToLong(named::id)
                                    .forEach(ids);
                            source.readNamedOutside(ids);
                        },
                        work);
    }

    /** Whether {@code nodes} reads like all that matter, and yet leaves out nodes of the database. */
    public boolean namesOnlyItsOwn() {
        return source.namesOnlyItsOwn();
    }

    public NodeIndex nodes() {
        return nodes;
    }

    public Graph graph() {
        return graph;
    }

    /** For influence.cut: the places in the graph's rows of the relationships that were read both ways. */
    public BitSet undirected() {
        return undirected;
    }

    /** Whether the node's ties to others are not stored, but come from {@code nonRespondents}. */
    boolean hasAssumedTies(int node) {
        return completed.get(named.indexOf(nodes.id(node)));
    }

    /** The values of the keys whose default depends on the source. */
    Map<Key<?>, Object> resolved() {
        return resolved;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** A value for each node, as it is read; none for one that others have deleted since. */
    public <R> Stream<R> rows(IntStream indices, BiFunction<Integer, Node, R> row) {
        return indices.mapToObj(index -> {
                    Node node = database.find(nodes.id(index));
                    return node == null ? null : row.apply(index, node);
                })
                .filter(Objects::nonNull);
    }

    /** For a list that is kept until the call ends. */
    public List<Node> toNodes(int[] indices) {
        work.reserve(LISTED_NODE_BYTES * indices.length, "the lists of followers");
        return toNodesOfOneRow(indices);
    }

    /** For a list that is dropped when its row has been read. */
    public List<Node> toNodesOfOneRow(int[] indices) {
        return Arrays.stream(indices)
                .mapToObj(index -> database.require(nodes.id(index)))
                .toList();
    }

    public String nameOf(int index) {
        return database.nameOf(nodes.id(index));
    }
}
