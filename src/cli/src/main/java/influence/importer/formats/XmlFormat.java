package influence.importer.formats;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.NetworkFormat;
import influence.importer.network.ReadOptions;
import influence.importer.network.TextFile;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/** GraphML and GEXF, which differ in little but their words. Nodes within nodes are nodes like the others. */
public final class XmlFormat implements NetworkFormat {
    private static final Pattern ROOT = Pattern.compile("<(\\w+:)?(graphml|gexf)[\\s>]");

    @Override
    public boolean recognises(TextFile file, String start) {
        return start.startsWith("<") && ROOT.matcher(start).find();
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        Items items = new Items(network, options);
        Xml.read(file, xml -> new Elements(xml, items, network)::element);
        items.finish();
    }

    private static final class Elements {
        private final Xml xml;
        private final Items items;
        private final NetworkBuilder network;
        private final Map<String, Items.Declared> ofNodes = new LinkedHashMap<>();
        private final Map<String, Items.Declared> ofEdges = new LinkedHashMap<>();

        /** For each graph that is open. Both formats make it undirected where a file does not say. */
        private final Deque<Boolean> directed = new ArrayDeque<>();

        private boolean gexf;
        private int graphs;

        Elements(Xml xml, Items items, NetworkBuilder network) {
            this.xml = xml;
            this.items = items;
            this.network = network;
        }

        void element(String name) throws XMLStreamException {
            gexf |= name.equals("gexf");
            switch (name) {
                case "graphml", "gexf", "nodes", "edges" -> xml.children(this::element);
                case "key" -> declare(xml.attribute("for"), false);
                case "attributes" -> {
                    String domain = xml.attribute("class");
                    boolean dynamic = xml.attribute("mode").equalsIgnoreCase("dynamic");
                    xml.children(child -> declare(domain, dynamic));
                }
                case "graph" -> graph();
                case "node" -> node();
                case "edge" -> edge();
                case "hyperedge" ->
                    throw xml.refusal("has a hyperedge, which has no source and target. Replace it by edges");
                default -> {}
            }
        }

        private void declare(String domain, boolean dynamic) throws XMLStreamException {
            String id = xml.attribute("id");
            String title = xml.attribute("attr.name", "title", "id");
            // Under this name a weight over time takes the place of the edge's own, which Gephi leaves at 1.
            String name = domain.equalsIgnoreCase("edge")
                            && dynamic
                            && Stream.of(id, title).anyMatch("weight"::equalsIgnoreCase)
                    ? "weight"
                    : title;
            String type = xml.attribute("attr.type", "type");
            StringBuilder fallback = new StringBuilder();
            xml.children(child ->
                    fallback.append(child.equals("default") && fallback.isEmpty() ? xml.text(inner -> {}) : ""));
            Items.Declared declared = new Items.Declared(name, type.isEmpty() ? "string" : type, fallback.toString());
            Map.of("node", ofNodes, "edge", ofEdges).forEach((kind, known) -> {
                if (domain.matches("(?i)|all|" + kind)) {
                    known.put(id, declared);
                }
            });
        }

        private void graph() throws XMLStreamException {
            if (directed.isEmpty() && ++graphs > 1) {
                throw xml.refusal("starts a second graph. Save each in a file of its own");
            }
            if (xml.attribute("mode").equalsIgnoreCase("dynamic")) {
                network.noteTimes();
            }
            directed.push(
                    xml.attribute("edgedefault", "defaultedgetype", "edges").matches("(?i)dir(ected)?"));
            xml.children(this::element);
            directed.pop();
        }

        private void node() throws XMLStreamException {
            String id = xml.attribute("id");
            int line = xml.line();
            Items.Values values = new Items.Values();
            if (gexf) {
                network.label(network.node(id), xml.attribute("label"));
                values.addText("pid", xml.attribute("pid"));
            }
            items.node(id, contents(ofNodes, values), line);
        }

        private void edge() throws XMLStreamException {
            String source = xml.attribute("source");
            String target = xml.attribute("target");
            String type = xml.attribute("directed", "type");
            int line = xml.line();
            // NetworkX writes any attribute that is called "type" in the direction's place.
            boolean own = type.matches(
                    gexf ? "(?i)(un)?directed|mutual|dir|sim|dou|simple|double" : "(?i)(un)?directed|true|false|0|1");
            boolean oneWay = own ? type.matches("(?i)dir(ected)?|true|1") : Boolean.TRUE.equals(directed.peek());
            Items.Values values = new Items.Values();
            values.addText("type", own ? "" : type);
            Stream.of("label", "kind").forEach(name -> values.addText(name, xml.attribute(name)));
            items.edge(source, target, contents(ofEdges, values), !oneWay, line);
        }

        private Items.Values contents(Map<String, Items.Declared> declared, Items.Values values)
                throws XMLStreamException {
            String weight = xml.attribute("weight", "cardinal");
            xml.children(name -> content(name, declared, values));
            values.addDefaults(weight, declared.values());
            return values;
        }

        private void content(String name, Map<String, Items.Declared> declared, Items.Values values)
                throws XMLStreamException {
            String id = xml.attribute("key", "for", "id");
            Items.Declared attribute = declared.getOrDefault(id, new Items.Declared(id, "", ""));
            switch (name) {
                case "attvalues" -> xml.children(inner -> content(inner, declared, values));
                case "attvalue" -> values.add(attribute, xml.attribute("value"));
                case "data" -> values.add(attribute, xml.text(inner -> drawing(inner, values)));
                default -> element(name);
            }
        }

        /** yEd writes a label as an element's text, and its web version as that or as an attribute. */
        private void drawing(String name, Items.Values values) throws XMLStreamException {
            if (name.matches("NodeLabel|Label(\\.Text)?")) {
                values.addText(Items.DRAWN, xml.attribute("Text"));
                values.addText(Items.DRAWN, xml.text(inner -> drawing(inner, values)));
            } else {
                xml.children(inner -> drawing(inner, values));
            }
        }
    }
}
