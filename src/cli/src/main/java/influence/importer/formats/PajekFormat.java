package influence.importer.formats;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.NetworkFormat;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.TextFile;
import influence.importer.network.TextLines;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Pajek's .net: numbered vertices with labels, then sections of arcs, which are directed, and edges, which are not. */
public final class PajekFormat implements NetworkFormat {

    private static final Pattern SECTION_LINE =
            Pattern.compile("(?im)\\A\\*network\\b|^[ \\t]*+\\*(vertices|arcs|edges)([ \\t]|$)");
    private static final Pattern SECTION = Pattern.compile("(\\*\\w*) ?(?:: ?(\\d+) ?)?(.*)");

    /** What a project file holds in addition to networks. Each has a list of vertices of its own. */
    private static final String OTHER_DATA = "\\*(partition|vector|permutation|cluster|hierarchy)";

    @Override
    public boolean recognises(TextFile file, String start) {
        return SECTION_LINE.matcher(start).find();
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        try (TextLines lines = file.lines()) {
            skipToNetwork(lines);
            Sections reading = new Sections(options, network);
            for (Row row = Row.next(lines, "%#"); row != null; row = Row.next(lines, "%#")) {
                if (!row.field(0).startsWith("*")) {
                    reading.add(withoutTimes(row, network));
                } else if (!reading.startSection(row)) {
                    network.note(Text.format(
                            "Only the first network was read: the rest, from line %d on, was not.", row.line()));
                    break;
                }
            }
            reading.filter.finish();
        }
    }

    /** A line may end with the times at which it holds, as in [1-3, 6-*]. A vertex's label may look like one time. */
    private static Row withoutTimes(Row row, NetworkBuilder network) {
        List<String> fields = row.fields();
        for (int from = 1; from < fields.size() && fields.get(fields.size() - 1).endsWith("]"); from++) {
            String rest = fields.get(from).startsWith("[") ? String.join(" ", fields.subList(from, fields.size())) : "";
            if (rest.matches("\\[[\\d*, -]++]") && (from > 1 || !rest.matches("\\[\\d+]"))) {
                network.noteTimes();
                return new Row(row.line(), fields.subList(0, from), false, null);
            }
        }
        return row;
    }

    /** Passes titles, comments and other data. */
    private static void skipToNetwork(TextLines lines) throws IOException {
        boolean inOtherData = false;
        for (String line = lines.peek(); line != null; lines.next(), line = lines.peek()) {
            String word = line.strip().toLowerCase(Locale.ROOT).split("[\\s:]", 2)[0];
            if (word.matches("\\*(arcs|edges)(list)?|\\*matrix") || (word.equals("*vertices") && !inOtherData)) {
                return;
            }
            inOtherData = word.startsWith("*") ? word.matches(OTHER_DATA) : inOtherData;
        }
    }

    private static final class Sections {
        private final boolean weighted;
        private final EdgeFilter filter;
        private final NetworkBuilder network;

        /** Each relation's name, by its number. */
        private final Map<String, String> relations = new LinkedHashMap<>();

        private String section = "";

        /** The number of the section's relation; empty if it has none. */
        private String relation = "";

        private int most = Row.MAX_NODES;
        private int matrixRow;

        Sections(ReadOptions options, NetworkBuilder network) {
            weighted = options.weighted();
            filter = new EdgeFilter(options);
            this.network = network;
        }

        /** Returns false if the network has ended. */
        boolean startSection(Row row) {
            MatchResult title = SECTION.matcher(String.join(" ", row.fields()))
                    .results()
                    .findFirst()
                    .orElseThrow();
            boolean first = section.isEmpty();
            section = title.group(1).toLowerCase(Locale.ROOT);
            matrixRow = 0;
            relation = Objects.requireNonNullElse(title.group(2), "");
            if (!relation.isEmpty() && !title.group(3).isEmpty()) {
                relations.putIfAbsent(relation, title.group(3));
            }
            if (first && section.equals("*vertices") && row.fields().size() > 1) {
                if (Weights.looksNumeric(row.field(2))) {
                    throw new InfluenceException(
                            "Line %d marks the network as bipartite (two-mode). Use a network of one kind of node.",
                            row.line());
                }
                most = row.whole(1, Row.MAX_NODES);
                IntStream.rangeClosed(1, most).forEach(node -> network.node(String.valueOf(node)));
            }
            return first || !section.matches("\\*network|\\*vertices|" + OTHER_DATA);
        }

        void add(Row row) {
            switch (section) {
                case "*vertices" -> describe(row);
                case "*arcs", "*edges" -> link(row);
                case "*arcslist", "*edgeslist" -> {
                    for (int column = 1; column < row.fields().size(); column++) {
                        edge(relation, node(row, 0), node(row, column), Double.NaN);
                    }
                }
                case "*matrix" -> matrixRow(row);
                default ->
                    throw new InfluenceException(
                            "Line %d is in the section %s, which is not read. Remove that section.",
                            row.line(), section);
            }
        }

        private int node(Row row, int column) {
            return network.node(String.valueOf(row.node(column, most) + 1));
        }

        /** After the label come up to three coordinates, a shape, and pairs of a name and a value. */
        private void describe(Row row) {
            int node = node(row, 0);
            network.label(node, row.field(1));
            int column = 2;
            for (; column < 5 && Weights.looksNumeric(row.field(column)); column++) {
                network.attribute(
                        node, "xyz".substring(column - 2, column - 1), NetworkBuilder.typed(row.field(column)));
            }
            for (column += (row.fields().size() - column) % 2;
                    column + 1 < row.fields().size();
                    column += 2) {
                network.attribute(node, row.field(column), NetworkBuilder.typed(row.field(column + 1)));
            }
        }

        /** A relation goes by its name, or else by its number. */
        private void edge(String number, int source, int target, double weight) {
            if (filter.keeps(Map.of("relation", relations.getOrDefault(number, number)))) {
                network.edge(source, target, weight, section.startsWith("*edges"));
            }
        }

        /** A line may start with the number of its relation and a colon. */
        private void link(Row line) {
            boolean numbered = line.field(0).endsWith(":");
            Row row = numbered
                    ? new Row(
                            line.line(), line.fields().subList(1, line.fields().size()), false, null)
                    : line;
            boolean hasWeight = weighted && row.field(2).matches("[-+.\\d].*|(?i)nan|inf.*");
            edge(
                    numbered ? line.field(0).replace(":", "") : relation,
                    node(row, 0),
                    node(row, 1),
                    hasWeight ? Weights.plain(row.field(2), "Line " + row.line()) : Double.NaN);
            if (row.fields().size() > (hasWeight ? 3 : 2)) {
                network.unused("the relationships' further fields");
            }
        }

        private void matrixRow(Row row) {
            most = most == Row.MAX_NODES ? row.fields().size() : most;
            if (row.fields().size() != most || ++matrixRow > most) {
                throw new InfluenceException(
                        "Line %d does not fit a matrix of %d by %2$d. Write each row on one line.", row.line(), most);
            }
            int source = network.node(String.valueOf(matrixRow));
            for (int target = 1; target <= most; target++) {
                double weight = Weights.plain(row.field(target - 1), "Line " + row.line());
                if (weight != 0) {
                    edge(relation, source, network.node(String.valueOf(target)), weighted ? weight : Double.NaN);
                }
            }
        }
    }
}
