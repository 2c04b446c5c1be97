package influence.importer.formats;

import influence.importer.network.TextFile;
import influence.importer.network.TextLines;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** One streaming pass over an XML file, element by element. It fetches no entity or schema, and holds to the limits of all formats. */
public final class Xml {
    private final XMLStreamReader xml;
    private final Guard guard;
    private int depth;

    /** Reads the element at which the cursor stands. */
    public interface Visitor {
        void visit(String name) throws XMLStreamException;
    }

    private Xml(Guard guard) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // Writers forget to declare the prefixes of what they draw.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // Newer JDKs count each &amp; against these. Without a DOCTYPE nothing expands, and the depth has a limit of
        // its own here.
        for (String limit : List.of("maxGeneralEntitySizeLimit", "totalEntitySizeLimit", "maxElementDepth")) {
            factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
        }
        this.guard = guard;
        xml = factory.createXMLStreamReader(guard);
    }

    /** Visits the root. */
    public static void read(TextFile file, Function<Xml, Visitor> format) throws IOException {
        try (Guard guard = new Guard(file.open())) {
            Xml xml = new Xml(guard);
            xml.children(format.apply(xml));
        } catch (XMLStreamException e) {
            throw new InfluenceException(
                    "Line %d is not well-formed XML: %s Fetch or export the file again.",
                    e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
                    String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        }
    }

    /** Reads to the end of the current element. A child that the visitor does not read is skipped. */
    public void children(Visitor visitor) throws XMLStreamException {
        read(visitor, null);
    }

    /** Reads to the end of the current element like {@link #children}, and returns the element's own text. */
    public String text(Visitor visitor) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        read(visitor, text);
        return text.toString();
    }

    private void read(Visitor visitor, @Nullable StringBuilder text) throws XMLStreamException {
        for (int level = depth; depth >= level && xml.hasNext(); ) {
            guard.unreported = 0;
            int event = xml.next();
            if (event == XMLStreamConstants.DTD) {
                throw refusal("has a DOCTYPE, which could fetch other files and is never followed. Delete it");
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                if (++depth > Items.DEEPEST) {
                    throw refusal("is nested deeper than the limit of " + Items.DEEPEST + " levels. Flatten the graph");
                }
                if (depth == level + 1) {
                    visitor.visit(
                            xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1));
                }
            } else if (text != null
                    && depth == level
                    && xml.isCharacters()
                    && text.append(xml.getText()).length() > TextLines.LONGEST) {
                throw TextLines.tooLong(line());
            }
        }
    }

    /** The first of these that the current element has; empty if it has none. */
    public String attribute(String... names) {
        return Arrays.stream(names)
                .map(name -> xml.getAttributeValue(null, name))
                .filter(value -> value != null && !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    int line() {
        return xml.getLocation().getLineNumber();
    }

    InfluenceException refusal(String what) {
        return new InfluenceException("Line %d %s.", line(), what);
    }

    /** The text from its first tag on. It refuses undecoded bytes, and an endless tag or comment, which the parser would hold whole. */
    private static final class Guard extends PushbackReader {
        private int line = 1;
        private int unreported;

        Guard(Reader text) throws IOException {
            super(text);
            int first = read();
            while (Character.isWhitespace(first)) {
                first = read();
            }
            unread(first);
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            for (int i = offset; i < offset + count; i++) {
                line += into[i] == '\n' ? 1 : 0;
                if (into[i] == TextFile.UNDECODED) {
                    throw TextLines.undecodable(line);
                }
                if (++unreported > TextLines.LONGEST) {
                    throw new InfluenceException(
                            "Line %d is in a tag or comment longer than the limit of %,d characters. Remove or close it.",
                            line, TextLines.LONGEST);
                }
            }
            return count;
        }
    }
}
