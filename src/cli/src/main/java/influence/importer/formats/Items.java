package influence.importer.formats;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the nodes and edges of GraphML, GEXF and GML into a network, and finds the names and weights among their attributes. */
final class Items {
    static final int DEEPEST = 100;

    /** The attribute that holds the label that yEd draws. */
    static final String DRAWN = "drawn label";

    private final NetworkBuilder network;
    private final boolean weighted;
    private final EdgeFilter filter;

    /** An attribute as a file declares it. A type that is neither text nor boolean is judged by its values. */
    record Declared(String name, String type, String fallback) {
        Object parse(String text) {
            return type.equalsIgnoreCase("boolean")
                    ? (Object) text.strip().matches("(?i)true|1")
                    : type.equalsIgnoreCase("string") ? text : NetworkBuilder.typed(text);
        }
    }

    /** The attributes of one node or edge. One that changes over time has several values. */
    static final class Values {
        private final Map<String, Declared> declared = new LinkedHashMap<>();
        private final Map<String, List<String>> texts = new HashMap<>();

        /** A blank value is none. */
        void add(Declared attribute, String text) {
            if (!text.isBlank()) {
                declared.put(attribute.name, attribute);
                texts.computeIfAbsent(attribute.name, name -> new ArrayList<>()).add(text);
            }
        }

        void addText(String name, String text) {
            add(new Declared(name, "string", ""), text);
        }

        /** Fills in what is missing: the weight from the element's own tag, and then the declared defaults. */
        void addDefaults(String weight, Collection<Declared> attributes) {
            add(new Declared("weight", "", ""), declared.containsKey("weight") ? "" : weight);
            attributes.forEach(attribute -> add(
                    attribute, attribute.fallback.isEmpty() || find(attribute.name) != null ? "" : attribute.fallback));
        }

        /** Removes the attribute, and returns its first value; empty if there is none. */
        String take(String name) {
            return declared.remove(name) == null ? "" : all(name).get(0);
        }

        private @Nullable String find(String name) {
            return declared.containsKey(name)
                    ? name
                    : declared.keySet().stream()
                            .filter(name::equalsIgnoreCase)
                            .findFirst()
                            .orElse(null);
        }

        private List<String> all(String name) {
            return Objects.requireNonNull(texts.get(name));
        }
    }

    Items(NetworkBuilder network, ReadOptions options) {
        this.network = network;
        weighted = options.weighted();
        filter = new EdgeFilter(options);
    }

    /** The name is the label, else the attribute {@code name}, else what is drawn on the node. */
    void node(String id, Values values, int line) {
        if (id.isEmpty()) {
            throw new InfluenceException("Line %d has a node without an id. Export the file again.", line);
        }
        int node = network.node(id);
        Stream.of("label", "name")
                .forEach(wanted -> values.declared.keySet().stream()
                        .filter(wanted::equalsIgnoreCase)
                        .forEach(name -> network.label(node, values.all(name).get(0))));
        network.label(node, values.take(DRAWN));
        values.declared.forEach((name, attribute) -> {
            List<String> texts = values.all(name);
            if (!name.equalsIgnoreCase("label")) {
                network.attribute(node, name, attribute.parse(texts.get(texts.size() - 1)));
                if (texts.size() > 1) {
                    network.note(
                            "Where a person's %s has several values, as over time, the last is taken.",
                            "'" + name + "'");
                }
            }
        });
    }

    void edge(String source, String target, Values values, boolean bothWays, int line) {
        if (source.isEmpty() || target.isEmpty()) {
            throw new InfluenceException(
                    "Line %d has an edge without a source or a target. Export the file again.", line);
        }
        String name = weighted ? weightName(values) : null;
        Map<String, String> others = values.declared.keySet().stream()
                .filter(other -> !other.equals(name) && !other.equals("id") && !other.equals(DRAWN))
                .collect(Collectors.toMap(
                        other -> other,
                        other -> values.all(other).get(0).strip(),
                        (one, same) -> one,
                        LinkedHashMap::new));
        if (!filter.keeps(others)) {
            return;
        }
        double weight = Double.NaN;
        if (name != null) {
            List<String> texts = values.all(name);
            weight = texts.stream()
                    .mapToDouble(text -> Weights.plain(text.strip(), "Line " + line))
                    .average()
                    .orElseThrow();
            network.note("The weight is the edges' '" + name + "'.");
            if (texts.size() > 1) {
                network.note("Where a weight has several values, as over time, their mean is taken.");
            }
        }
        others.keySet().stream()
                .filter(other -> !filter.names(other))
                .forEach(other -> network.unused("the edges' '" + other + "'"));
        network.edge(network.node(source), network.node(target), weight, bothWays);
    }

    private static @Nullable String weightName(Values values) {
        String weight = values.find("weight");
        String value = values.find("value");
        return weight == null
                        && value != null
                        && Weights.looksNumeric(values.all(value).get(0).strip())
                ? value
                : weight;
    }

    /** Once all edges are read. */
    void finish() {
        filter.finish();
    }
}
