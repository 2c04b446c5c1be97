package influence.demo.formats;

import influence.demo.network.NetworkBuilder;
import influence.demo.network.NetworkFormat;
import influence.demo.network.ReadOptions;
import influence.demo.network.Row;
import influence.demo.network.TextFile;
import influence.demo.network.TextLines;
import influence.demo.network.Weights;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;
import org.jspecify.annotations.Nullable;

/**
 * GML, through JGraphT. Its importer ignores {@code directed}, knows no exponents, and holds a parse tree of all that it is
 * given. So the text is scanned here, and its nodes and edges are handed over in pieces.
 */
public final class GmlFormat implements NetworkFormat {
    private static final Pattern START = Pattern.compile(
            "(?:#[^\\r\\n]*+\\s++|(?!graph\\b)\\w++[ \\t]++(?:\"[^\"]*+\"|[^\\s\\[]++)\\s++){0,50}+graph\\s*\\[");
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"?|[\\[\\]]|#.*|[^\\s\\[\\]\"]++");
    private static final int PIECE = 1 << 18;

    @Override
    public boolean recognises(TextFile file, String start) {
        return START.matcher(start).lookingAt();
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        // The direction may stand anywhere, and is needed for the first edge.
        Scan survey = new Scan(piece -> {});
        survey.run(file);
        GmlEventDrivenImporter importer = new GmlEventDrivenImporter();
        ImportedGraph graph = new ImportedGraph(network, options, edge -> !survey.directed);
        graph.listenTo(importer, StringEscapeUtils::unescapeHtml4);
        new Scan(piece ->
                        ImportedGraph.run("GML", () -> importer.importInput(new StringReader("graph [" + piece + "]"))))
                .run(file);
        graph.finish(survey.edges);
    }

    /** One pass over the keys and values. */
    private static final class Scan {
        private final Consumer<CharSequence> pieces;
        private final StringBuilder piece = new StringBuilder();
        /** Ids may be any text or number, and the importer takes only small whole numbers. */
        private final Map<String, Integer> textIds = new HashMap<>();

        private @Nullable String key;
        private int depth;
        private int graphs;
        private int edges;
        private boolean directed;

        Scan(Consumer<CharSequence> pieces) {
            this.pieces = pieces;
        }

        void run(TextFile file) throws IOException {
            try (TextLines lines = file.lines()) {
                for (String line = lines.next(); line != null; line = lines.next()) {
                    int number = lines.number();
                    for (Matcher token =
                                    TOKEN.matcher(line.stripLeading().startsWith("#") ? "" : Row.closed(line, lines));
                            token.find(); ) {
                        accept(token.group(), number);
                    }
                }
                if (depth > 0) {
                    throw new InfluenceException("It ends before its brackets are closed. Fetch or export it again.");
                }
            }
            pieces.accept(piece);
        }

        private void accept(String token, int line) {
            if (token.equals("]") && key == null && depth > 0) {
                piece.append(--depth > 0 ? " ]" : "");
                if (depth == 1 && piece.length() > PIECE) {
                    pieces.accept(piece);
                    piece.setLength(0);
                }
            } else if (token.startsWith("#")) {
                return;
            } else if (key == null && token.matches("\\w[\\w.-]*")) {
                key = token.replaceAll("\\W", "_");
            } else if (key == null || token.equals("]")) {
                throw new InfluenceException(
                        "Line %d has '%s' where GML has a key and its value. Export the file again.", line, token);
            } else {
                value(key, token, line);
                key = null;
            }
        }

        private void value(String name, String token, int line) {
            if (token.equals("[")) {
                if (depth >= XmlSurvey.DEEPEST || (depth == 0 && ++graphs > 1)) {
                    throw new InfluenceException(
                            "Line %d starts a second graph, or is nested deeper than the limit of %d levels. Save one flat graph.",
                            line, XmlSurvey.DEEPEST);
                }
                edges += depth == 1 && name.equals("edge") ? 1 : 0;
                piece.append(depth++ > 0 ? " " + name + " [" : "");
            } else if (depth == 1 && name.equals("directed")) {
                directed = token.matches("\"?(1|true)\"?");
            } else if (depth == 2 && name.matches("id|source|target") && !token.matches("\\d{1,9}")) {
                int id = textIds.computeIfAbsent(token.replace("\"", ""), text -> -1 - textIds.size());
                piece.append(' ').append(name).append(' ').append(id);
            } else if (depth == 2) {
                piece.append(' ').append(name).append(' ').append(literal(name, token, line));
            }
        }

        private static String literal(String name, String token, int line) {
            String text = token.replace("\"", "");
            if (name.equals("weight")
                    || (!token.startsWith("\"") && token.matches("[-+]?[\\d.]+[eE][-+]?\\d{1,3}|\\+[\\d.]+"))) {
                return BigDecimal.valueOf(Weights.plain(text, "Line " + line)).toPlainString();
            }
            return token.matches("-?\\d+(\\.\\d*)?|-?\\.\\d+") ? token : '"' + text.replace("\\", "\\\\") + '"';
        }
    }
}
