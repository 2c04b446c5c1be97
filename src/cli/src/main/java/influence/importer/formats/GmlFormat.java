package influence.importer.formats;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.NetworkFormat;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.TextFile;
import influence.importer.network.TextLines;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** GML: nested lists of keys and values. Ids may be any text or number, and a backslash is no escape. */
public final class GmlFormat implements NetworkFormat {
    private static final Pattern START = Pattern.compile(
            "(?:#[^\\r\\n]*+\\s++|(?!graph\\b)\\w++[ \\t]++(?:\"[^\"]*+\"|[^\\s\\[]++)\\s++){0,50}+graph\\s*\\[");
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"?|[\\[\\]]|#.*|[^\\s\\[\\]\"]++");
    private static final Pattern KEY = Pattern.compile("(?U)\\w[\\w.-]*");

    @Override
    public boolean recognises(TextFile file, String start) {
        return START.matcher(start).lookingAt();
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        // The direction may stand anywhere, and is needed for the first edge.
        boolean directed = isTrue(new Scan((kind, values, line) -> {}).run(file).take("directed"));
        Items items = new Items(network, options);
        new Scan((kind, values, line) -> {
                    if (kind.equals("node")) {
                        String id = values.take("id");

                        items.node(id.isEmpty() ? "line " + line : id, values, line);
                    } else if (kind.equals("edge")) {
                        String own = values.take("directed");

                        items.edge(
                                values.take("source"),
                                values.take("target"),
                                values,
                                own.isEmpty() ? !directed : !isTrue(own),
                                line);
                    }
                })
                .run(file);
        items.finish();
    }

    private static boolean isTrue(String text) {
        return text.matches("(?i)1|true");
    }

    /** A quotation mark in a comment opens no string. */
    private static String withoutComment(String line) {
        for (Matcher token = TOKEN.matcher(line.indexOf('#') < 0 ? "" : line); token.find(); ) {
            if (token.group().startsWith("#")) {
                return line.substring(0, token.start());
            }
        }
        return line;
    }

    /** Receives each list directly within the graph. */
    private interface Sink {
        void accept(String kind, Items.Values values, int line);
    }

    /** One pass over the keys and values. */
    private static final class Scan {
        private final Sink sink;
        private final Deque<String> open = new ArrayDeque<>();
        private final Items.Values graph = new Items.Values();
        private Items.Values item = new Items.Values();
        private @Nullable String key;
        private int graphs;

        Scan(Sink sink) {
            this.sink = sink;
        }

        /** Returns the graph's own attributes. */
        Items.Values run(TextFile file) throws IOException {
            try (TextLines lines = file.lines()) {
                for (String line = lines.next(); line != null; line = lines.next()) {
                    int number = lines.number();
                    Matcher token = TOKEN.matcher(Row.closed(withoutComment(line), lines));
                    while (token.find() && !token.group().startsWith("#")) {
                        accept(token.group(), number);
                    }
                }
            }
            if (!open.isEmpty()) {
                throw new InfluenceException("It ends before its brackets are closed. Fetch or export it again.");
            }
            return graph;
        }

        private void accept(String token, int line) {
            if (token.equals("]") && key == null && !open.isEmpty()) {
                String kind = open.pop();
                if (open.size() == 1) {
                    sink.accept(kind, item, line);
                    item = new Items.Values();
                }
            } else if (key == null && KEY.matcher(token).matches()) {
                key = token.replace('.', '_').replace('-', '_');
            } else if (key == null || token.equals("]")) {
                throw new InfluenceException(
                        "Line %d has '%.100s' where GML has a key and its value. Export the file again.", line, token);
            } else {
                value(key, token, line);
                key = null;
            }
        }

        private void value(String name, String token, int line) {
            boolean quoted = token.startsWith("\"");
            String text = quoted ? StringEscapeUtils.unescapeHtml4(token.replace("\"", "")) : token;
            if (token.equals("[")) {
                if (open.size() >= Items.DEEPEST || (open.isEmpty() && ++graphs > 1)) {
                    throw new InfluenceException(
                            "Line %d starts a second graph, or is nested deeper than the limit of %d levels. Save one flat graph.",
                            line, Items.DEEPEST);
                }
                // An edge's list is named among what is not used, or refused as a weight.
                item.addText(name, open.size() == 2 && "edge".equals(open.peek()) ? "[...]" : "");
                open.push(name);
            } else if (open.size() == 1) {
                graph.addText(name, name.equals("directed") ? text : "");
            } else if (open.size() == 2) {
                boolean number = !quoted && name.matches("id|source|target") && Row.digits(text) >= 0;
                item.add(
                        new Items.Declared(name, quoted && !name.equals("weight") ? "string" : "", ""),
                        number ? String.valueOf(Row.digits(text)) : text);
            } else if (name.equals("text") && "LabelGraphics".equals(open.peek())) {
                item.addText(Items.DRAWN, text);
            }
        }
    }
}
