package influence.demo.formats;

import influence.demo.network.NetworkBuilder;
import influence.demo.network.ReadOptions;
import influence.demo.network.TextFile;
import influence.demo.network.Weights;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jgrapht.alg.util.Triple;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.AttributeType;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.ImportException;
import org.jspecify.annotations.Nullable;

/** Takes the events of one of JGraphT's importers into a network. */
final class ImportedGraph {
    /** The attributes that hold a weight or a name, most telling first. */
    private static final List<String> WEIGHTS = List.of("weight", "value");

    private static final List<String> NAMES = List.of("label", "name");

    private final NetworkBuilder network;
    private final boolean weighted;
    private final IntPredicate bothWays;
    private final Map<Integer, String> fallbackNames = new HashMap<>();
    private final Map<String, String> edgeAttributes = new LinkedHashMap<>();
    private final Set<String> weightNames = new TreeSet<>();
    private @Nullable Triple<?, ?, Double> edge;
    private int edges;

    /** {@code bothWays} tells for each edge, by its place in the file, whether it is undirected. */
    ImportedGraph(NetworkBuilder network, ReadOptions options, IntPredicate bothWays) {
        this.network = network;
        this.bothWays = bothWays;
        weighted = options.weighted();
    }

    static void readXml(
            String format,
            EventDrivenImporter<String, Triple<String, String, Double>> importer,
            TextFile file,
            XmlSurvey survey,
            ReadOptions options,
            NetworkBuilder network)
            throws IOException {
        ImportedGraph graph = new ImportedGraph(network, options, survey.undirected::get);
        graph.listenTo(importer, text -> text);
        try (Reader reader = XmlSurvey.guarded(file)) {
            run(format, () -> importer.importInput(reader));
        }
        graph.finish(survey.edges);
    }

    <V> void listenTo(EventDrivenImporter<V, Triple<V, V, Double>> importer, UnaryOperator<String> decoding) {
        importer.addVertexConsumer(id -> network.node(id.toString()));
        importer.addVertexAttributeConsumer(
                (pair, value) -> describe(network.node(pair.getFirst().toString()), pair.getSecond(), value, decoding));
        importer.addEdgeConsumer(next -> {
            flush();
            edge = next;
        });
        importer.addEdgeAttributeConsumer((pair, value) -> edgeAttributes.put(pair.getSecond(), value.getValue()));
    }

    private void describe(int node, String name, Attribute attribute, UnaryOperator<String> decoding) {
        String text = decoding.apply(attribute.getValue());
        int rank = NAMES.indexOf(name.toLowerCase(Locale.ROOT));
        if (rank == 0) {
            network.label(node, text);
            return;
        }
        if (rank > 0) {
            fallbackNames.put(node, text);
        }
        Object value = attribute.getType() == AttributeType.BOOLEAN
                ? (Object) text.strip().matches("(?i)true|1")
                : attribute.getType() == AttributeType.STRING ? text : NetworkBuilder.typed(text);
        network.attribute(node, name, value);
    }

    private void flush() {
        if (edge == null) {
            return;
        }
        String name = WEIGHTS.stream()
                .flatMap(wanted -> edgeAttributes.keySet().stream().filter(wanted::equalsIgnoreCase))
                .filter(found -> weighted
                        && (found.equalsIgnoreCase("weight")
                                || Weights.looksNumeric(
                                        edgeAttributes.getOrDefault(found, "").strip())))
                .findFirst()
                .orElse(null);
        double weight = Double.NaN;
        if (name != null) {
            weightNames.add(name);
            weight = Weights.plain(
                    String.valueOf(edgeAttributes.remove(name)).strip(),
                    "The edge from " + edge.getFirst() + " to " + edge.getSecond());
        }
        edgeAttributes.keySet().stream()
                .filter(other -> !other.matches("id|source|target|type"))
                .forEach(other -> network.unused("the edges' '" + other + "'"));
        edgeAttributes.clear();
        network.edge(
                network.node(edge.getFirst().toString()),
                network.node(edge.getSecond().toString()),
                weight,
                bothWays.test(edges++));
        edge = null;
    }

    /** Runs an import, and words its failure. */
    static void run(String format, Runnable importing) {
        try {
            importing.run();
        } catch (ImportException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            if (cause instanceof InfluenceException refusal) {
                throw refusal;
            }
            String what = cause instanceof NullPointerException
                    ? "it uses an attribute that it does not declare"
                    : cause.getMessage();
            throw new InfluenceException("This %s cannot be read: %s. Export it again.", format, what);
        }
    }

    /** The importers pass over an edge that they cannot read, so the file's own count is checked. */
    void finish(int expectedEdges) {
        flush();
        if (edges != expectedEdges) {
            throw new InfluenceException(
                    "Only %,d of its %,d edges have a source and a target that can be read. Export it again.",
                    edges, expectedEdges);
        }
        fallbackNames.forEach(network::label);
        weightNames.forEach(name -> network.note("The weight is the edges' '" + name + "'."));
    }
}
