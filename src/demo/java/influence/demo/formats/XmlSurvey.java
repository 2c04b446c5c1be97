package influence.demo.formats;

import influence.demo.network.TextFile;
import influence.demo.network.TextLines;
import influence.demo.network.Weights;
import influence.runtime.InfluenceException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A first pass over an XML network. JGraphT's importers would follow a DOCTYPE to other files and hosts, set no limits, and do
 * not tell an edge's direction. This refuses the first two and finds out the third, before an importer sees the text.
 */
final class XmlSurvey {
    static final int DEEPEST = 100;

    /** The edges, by their place in the file, that are undirected. */
    final BitSet undirected = new BitSet();
    /** Labels that yEd draws on nodes, by node id. */
    final Map<String, String> drawnLabels = new HashMap<>();
    /** GEXF's default values of node attributes, by title. */
    final Map<String, String> defaults = new LinkedHashMap<>();

    final Set<String> nodes = new LinkedHashSet<>();
    int edges;

    private final XMLStreamReader xml;
    private final Deque<String> open = new ArrayDeque<>();
    /** The default of each graph that is open. Both formats make it undirected where a file does not say. */
    private final Deque<Boolean> undirectedByDefault = new ArrayDeque<>();

    private final StringBuilder text = new StringBuilder();
    private String node = "";
    private String attribute = "";
    private boolean nodeAttributes;
    private int topGraphs;

    private XmlSurvey(XMLStreamReader xml) {
        this.xml = xml;
    }

    static boolean hasRoot(String start, String name) {
        return start.startsWith("<")
                && Pattern.compile("<(\\w+:)?" + name + "[\\s>]").matcher(start).find();
    }

    static XmlSurvey of(TextFile file) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        try (Reader reader = guarded(file)) {
            XmlSurvey survey = new XmlSurvey(factory.createXMLStreamReader(reader));
            survey.run();
            return survey;
        } catch (XMLStreamException e) {
            throw new InfluenceException(
                    "Line %d is not well-formed XML: %s Fetch or export the file again.",
                    e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
                    String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        }
    }

    /** The text from its first tag on. It refuses bytes that were not decoded, and a long stretch without a tag. */
    static Reader guarded(TextFile file) throws IOException {
        PushbackReader text = new PushbackReader(file.open());
        int first = text.read();
        while (Character.isWhitespace(first)) {
            first = text.read();
        }
        text.unread(first);
        return new FilterReader(text) {
            private int line = 1;
            private int stretch;

            @Override
            public int read(char[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                for (int i = offset; i < offset + count; i++) {
                    line += into[i] == '\n' ? 1 : 0;
                    stretch = into[i] == '<' ? 0 : stretch + 1;
                    if (into[i] == '\uFFFD' || stretch > TextLines.LONGEST) {
                        throw stretch > TextLines.LONGEST ? TextLines.tooLong(line) : TextLines.undecodable(line);
                    }
                }
                return count;
            }
        };
    }

    private InfluenceException refusal(String what) {
        return new InfluenceException("Line %d %s.", xml.getLocation().getLineNumber(), what);
    }

    private void run() throws XMLStreamException {
        while (xml.hasNext()) {
            switch (xml.next()) {
                case XMLStreamConstants.DTD ->
                    throw refusal("has a DOCTYPE, which could fetch other files and is never followed. Delete it");
                case XMLStreamConstants.START_ELEMENT -> start(xml.getLocalName());
                case XMLStreamConstants.END_ELEMENT -> end(open.pop());
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
                    if (text.append(xml.getText()).length() > TextLines.LONGEST) {
                        throw TextLines.tooLong(xml.getLocation().getLineNumber());
                    }
                }
                default -> {}
            }
        }
    }

    private String value(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private void start(String name) {
        open.push(name);
        text.setLength(0);
        if (open.size() > DEEPEST) {
            throw refusal("is nested deeper than the limit of " + DEEPEST + " levels. Flatten the graph");
        }
        switch (name) {
            case "graph" -> startGraph();
            case "node" -> {
                node = value("id");
                nodes.add(node);
            }
            case "edge" -> startEdge();
            case "hyperedge" -> throw refusal("has a hyperedge, which has no source and target. Replace it by edges");
            case "attributes" -> nodeAttributes = value("class").equals("node");
            case "attribute" -> attribute = value("title");
            case "key" -> {
                if (value("attr.name").equalsIgnoreCase("weight")
                        && value("for").isEmpty()) {
                    throw refusal("declares the weight without saying for what. Add for=\"edge\"");
                }
            }
            default -> {}
        }
    }

    private void startGraph() {
        if (undirectedByDefault.isEmpty() && ++topGraphs > 1) {
            throw refusal("starts a second graph. Save each in a file of its own");
        }
        undirectedByDefault.push(!(value("edgedefault") + value("defaultedgetype")).equalsIgnoreCase("directed"));
    }

    private void startEdge() {
        String own = value("directed") + value("type");
        undirected.set(
                edges++,
                own.isEmpty()
                        ? !Boolean.FALSE.equals(undirectedByDefault.peek())
                        : !own.matches("(?i)true|1|directed"));
        if (!value("weight").isEmpty()) {
            Weights.plain(value("weight").strip(), "Line " + xml.getLocation().getLineNumber());
        }
    }

    private void end(String name) {
        if (name.equals("graph")) {
            undirectedByDefault.pop();
        } else if (name.equals("NodeLabel") && !text.toString().isBlank()) {
            drawnLabels.putIfAbsent(node, text.toString());
        } else if (name.equals("default") && nodeAttributes) {
            defaults.put(attribute, text.toString());
        }
        text.setLength(0);
    }
}
