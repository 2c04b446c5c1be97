package influence.demo.table;

import influence.demo.network.NetworkBuilder;
import influence.demo.network.NetworkFormat;
import influence.demo.network.ReadOptions;
import influence.demo.network.Row;
import influence.demo.network.TextFile;
import influence.demo.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A line for each edge: SNAP and KONECT text, CSV and TSV, and the tables of R, pandas, Gephi, NetworkX and Neo4j's tools. */
public final class TableFormat implements NetworkFormat {

    private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(-?\\d++)[.,]0{1,2}");
    private static final Pattern ID_SPACE = Pattern.compile("\\(([^()]*)\\)");
    /** A key of a Python dictionary, and its value if that is plain, perhaps within NumPy's name for its type. */
    private static final Pattern ENTRY =
            Pattern.compile("['\"]([^'\"]*+)['\"]:\\s*+(?:np\\.\\w++\\()?(\\{[^{}]*+}|'[^']*+'|\"[^\"]*+\"|[^,)]*+)");

    @Override
    public boolean recognises(TextFile file, String start) {
        return true;
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        TableSurvey table = TableSurvey.of(file, options);
        if (table.first.fields().isEmpty()) {
            return;
        }
        if (options.columns == null) {
            TableShapes.refuseCytoscapeTable(table);
        }
        if (options.columns == null && options.weightColumn == null) {
            TableShapes.requireEdgeList(file, table);
        }
        Header header = Header.of(table, options, network);
        Reading reading = new Reading(table, header, ColumnRoles.of(table, header, options), options, network);
        try (TableRows rows = new TableRows(file, table.hashIds)) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                reading.add(row, rows.undirected);
            }
            rows.notes.forEach(network::note);
            reading.finish(rows.undirected);
        }
    }

    /** The second pass, once the columns are settled. */
    private static final class Reading {
        private final TableSurvey table;
        private final Header header;
        private final ColumnRoles columns;
        private final ReadOptions options;
        private final NetworkBuilder network;
        private final Weights weights = new Weights();
        /** APOC's export holds the nodes too, with their id in this column. */
        private final int nodeId;
        /** What keeps apart the ids of neo4j-admin's two id spaces. */
        private final String[] prefixes = {"", ""};

        private boolean firstSeenAgain;
        private boolean dictionaries;

        Reading(TableSurvey table, Header header, ColumnRoles columns, ReadOptions options, NetworkBuilder network) {
            this.table = table;
            this.header = header;
            this.columns = columns;
            this.options = options;
            this.network = network;
            nodeId = name(columns.source()).equals("_start") ? header.names().indexOf("_id") : -1;
            if (!space(columns.source()).equals(space(columns.target()))) {
                prefixes[0] = space(columns.source());
                prefixes[1] = space(columns.target());
            }
        }

        private String name(int column) {
            return column < header.names().size() ? header.names().get(column) : "";
        }

        private String space(int column) {
            Matcher space = ID_SPACE.matcher(name(column));
            return name(column).contains("_ID") && space.find() ? space.group(1) + ":" : "";
        }

        void add(Row row, boolean undirected) {
            boolean repeatsHeader = Boolean.TRUE.equals(header.skipped())
                    && !header.names().isEmpty()
                    && row.fields().equals(table.first.fields());
            if (row.line() < table.first.line() + (Boolean.TRUE.equals(header.skipped()) ? 1 : 0) || repeatsHeader) {
                return;
            }
            if (row.fields().size() > columns.width()) {
                throw new InfluenceException(
                        "Line %d has %d fields, but line %d has %d. Fill in what is missing, quote a name or number that holds the separator, and start a comment with #. "
                                + "If the further fields are not needed, say --columns %d,%d.",
                        row.line(),
                        row.fields().size(),
                        table.first.line(),
                        columns.width(),
                        columns.source() + 1,
                        columns.target() + 1);
            }
            if (nodeId >= 0 && !row.field(nodeId).isEmpty()) {
                addNode(row);
                return;
            }
            int source = node(row, columns.source(), prefixes[0]);
            int target = node(row, columns.target(), prefixes[1]);
            firstSeenAgain |= row.line() > table.first.line() && Math.min(source, target) <= 1;
            double weight = columns.weight() >= 0
                    ? weights.read(row.field(columns.weight()), row.line())
                    : dictionaryWeight(row);
            String direction = columns.direction() < 0 ? "" : row.field(columns.direction());
            if (!direction.isEmpty()
                    && !ColumnRoles.DIRECTION.matcher(direction).matches()) {
                throw new InfluenceException(
                        "Line %d has the type '%s'. Make it Directed or Undirected, or rename the column.",
                        row.line(), direction);
            }
            network.edge(
                    source,
                    target,
                    weight,
                    direction.isEmpty() ? undirected : direction.matches("(?i)undirected|mutual"));
        }

        private void addNode(Row row) {
            int node = network.node(row.field(nodeId));
            for (int column = 0; column < row.fields().size(); column++) {
                if (name(column).matches("(?i)name|label")) {
                    network.label(node, row.field(column));
                }
                if (!name(column).startsWith("_")) {
                    network.attribute(node, name(column), NetworkBuilder.typed(row.field(column)));
                }
            }
        }

        /** Data frames write the id 12 as 12.0, and often in one column only. */
        private int node(Row row, int column, String prefix) {
            String id = row.field(column);
            if (id.isEmpty()) {
                throw new InfluenceException(
                        "Line %d lacks a source or a target: %s. Complete it, or start it with # if it is a comment.",
                        row.line(), row.shown());
            }
            if (TableRows.damaged(id)) {
                throw new InfluenceException(
                        "Line %d has the id '%s', which a spreadsheet has damaged. Export the ids as text.",
                        row.line(), id);
            }
            if (id.indexOf('\n') >= 0
                    && !row.fields().stream()
                            .allMatch(field -> field.chars().noneMatch(c -> c == ',' || c == ';' || c == '\t'))) {
                throw new InfluenceException(
                        "Line %d has a quotation mark that takes several lines into one id. Close or remove it.",
                        row.line());
            }
            Matcher whole = id.endsWith("0") && Row.digits(id) < 0 ? WHOLE_WITH_DECIMALS.matcher(id) : null;
            return network.node(prefix.concat(whole != null && whole.matches() ? whole.group(1) : id));
        }

        private double dictionaryWeight(Row row) {
            double weight = Double.NaN;
            if (row.dictionary() == null) {
                return weight;
            }
            for (Matcher entry = ENTRY.matcher(row.dictionary()); entry.find(); ) {
                if (entry.group(1).equalsIgnoreCase("weight") && options.weighted()) {
                    weight =
                            Weights.plain(entry.group(2).replaceAll("['\"]", "").strip(), "Line " + row.line());
                    dictionaries = true;
                } else {
                    network.unused("the attribute '" + entry.group(1) + "'");
                }
            }
            return weight;
        }

        void finish(boolean undirected) {
            // A row of names is data if one of them turns up again.
            if (header.skipped() == null && !firstSeenAgain) {
                throw new InfluenceException(
                        "Line %d, %s, may be a header or an edge. Say which with --header or --no-header.",
                        table.first.line(), table.first.shown());
            }
            weights.requireOneMark(table.separator, options.decimal);
            network.note(Text.format(
                    "Column %d listens to column %d%s, %s.",
                    columns.source() + 1,
                    columns.target() + 1,
                    columns.direction() >= 0
                            ? " or both ways, as column " + (columns.direction() + 1) + " says"
                            : undirected ? " and the other way round" : "",
                    columns.weight() >= 0
                            ? "with the weight in column " + (columns.weight() + 1)
                            : dictionaries ? "with the attribute 'weight'" : "without weights"));
            int width = Math.max(
                    Math.max(table.widest, header.names().size()),
                    Boolean.TRUE.equals(header.skipped())
                            ? 0
                            : table.first.fields().size());
            if (width > TableSurvey.MOST_PROFILED) {
                network.unused("any other column after the first " + TableSurvey.MOST_PROFILED);
            }
            IntStream.range(0, Math.min(width, TableSurvey.MOST_PROFILED))
                    .filter(column -> !columns.uses(column) && column != nodeId)
                    .forEach(column -> network.unused(
                            "column " + (column + 1) + (name(column).isEmpty() ? "" : " '" + name(column) + "'")
                                    + (table.column(column).times() ? " (a time)" : "")));
        }
    }
}
