package influence.projection;

import influence.config.Choices;
import influence.config.Config;
import influence.config.Key;
import influence.config.Keys;
import influence.config.Operation;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.projection.source.GraphSource;
import influence.projection.source.NodeIndex;
import influence.projection.source.RelationshipSink;
import influence.runtime.InfluenceException;
import influence.runtime.Memory;
import influence.runtime.Terms;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** The graph that a source gives under a call's keys, in memory. */
public final class Projection {

    /** From this share of nodes without a tie on, the network is probably incomplete. */
    private static final double NOTABLY_ISOLATED = 0.1;

    private final GraphSource source;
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

    public Projection(GraphSource source, Config config, Work work) {
        this.source = source;
        Terms terms = work.terms();
        named = readNodes(source, work);
        GraphBuilder builder = new GraphBuilder(named.size(), work);
        GraphBuilder bothWays = new GraphBuilder(named.size(), work);
        boolean cuts = config.operation() == Operation.CUT;
        try (Memory memory = work.memory("the non-respondents")) {
            NonRespondents silent =
                    new NonRespondents(config, new NodeSetReader(source, named, named, work), warnings::add, memory);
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
                throw terms.refusal(
                        "component: 'LARGEST' keeps a single <node>, since no two people hear each other, however indirectly. Remove it.");
            }
            nodes = named.subset(kept, work);
            graph = whole.induced(kept, work);
            undirected = cuts ? graph.placesOf(bothWays.build(wholeMemory).induced(kept, work)) : new BitSet();
            wholeMemory.close();
            if (2L * kept.length < named.size()) {
                warnings.add(terms.format(
                        "component: 'LARGEST' keeps only %,d of %,d <nodes> and %,d of %,d relationships: those in the largest "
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
            warnings.add(terms.format(
                    "%,d of %,d <nodes> have no tie, so only winning them directly moves them. If their ties are missing, as "
                            + "when people did not answer, collect those, or give only the others as <nodes>.",
                    isolated, nodes.size()));
        }
    }

    /** Counts without storing the relationships. */
    public static Counts count(GraphSource source, Config config, Work work) {
        NodeIndex nodes = readNodes(source, work);
        AtomicLong relationships = new AtomicLong();
        try (Memory memory = work.memory("the non-respondents")) {
            NonRespondents silent =
                    new NonRespondents(config, new NodeSetReader(source, nodes, nodes, work), warning -> {}, memory);
            RelationshipSink sink = new RelationshipSink(config, source, (from, to, weight, mutual) -> {
                relationships.incrementAndGet();
                silent.see(from, to);
            });
            source.readRelationships(nodes, sink);
            sink.finish();
            return new Counts(nodes.size(), relationships.get() + silent.assumedCount());
        }
    }

    private static NodeIndex readNodes(GraphSource source, Work work) {
        work.progress("reading nodes", 0, 0);
        NodeIndex nodes = NodeIndex.collect(source::readNodes, work);
        if (nodes.size() == 0) {
            throw new InfluenceException(
                    "The projection is empty: nodes matches no node. Load a graph, or name other nodes.");
        }
        return nodes;
    }

    public GraphSource source() {
        return source;
    }

    /** The source's nodes that the {@code nodes} argument names, whatever the component. */
    public NodeIndex named() {
        return named;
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
    public boolean hasAssumedTies(int node) {
        return completed.get(named.indexOf(nodes.id(node)));
    }

    /** The values of the keys whose default depends on the source. */
    Map<Key<?>, Object> resolved() {
        return resolved;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public String nameOf(int index) {
        return source.nameOf(nodes.id(index));
    }

    /** The others who listen directly to one of these people. A tie that is only assumed does not count. */
    public BitSet listenersOf(BitSet people, Work work) {
        BitSet listeners = new BitSet();
        for (int node = 0; node < graph.nodeCount(); node++) {
            work.checkpoint(node);
            for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
                if (people.get(graph.targets()[e]) && !people.get(node) && !hasAssumedTies(node)) {
                    listeners.set(node);
                }
            }
        }
        return listeners;
    }
}
