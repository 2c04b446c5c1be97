package influence.importer.table;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.Separator;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The second pass over a table of ties, once its columns are settled. */
final class TieReader {
    private static final Pattern ID_SPACE = Pattern.compile("\\(([^()]*)\\)");
    /** A key of a Python dictionary, and its value if that is plain, perhaps within NumPy's name for its type. */
    private static final Pattern ENTRY =
            Pattern.compile("['\"]([^'\"]*+)['\"]:\\s*+(?:np\\.\\w++\\()?(\\{[^{}]*+}|'[^']*+'|\"[^\"]*+\"|[^,)]*+)");

    /** A whole node as Neo4j Browser exports it. Its name is in quotation marks, or else ends before the next key. */
    private static final Pattern NODE = Pattern.compile(
            "\\(?[:\\w ]*+\\{(?:.*?[,{])??\\s*\"?name\"?:\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|(.*?)(?=,\\s*\"?\\w++\"?:|}\\)?$)).*");

    private static final Pattern RELATIONSHIP =
            Pattern.compile("(?:\\[:\\w++ )?\\{(?:.*?,)?\\s*\"?weight\"?:([^,}]++).*");

    private final TableColumns columns;
    private final TableSurvey table;
    private final Header header;
    private final ColumnRoles roles;
    private final ReadOptions options;
    private final NetworkBuilder network;
    private final Weights weights = new Weights("the weight");
    private final int[] ends;
    private final List<Cells> cells;

    /** APOC's export holds the nodes too, with their id in this column. */
    private final int nodeId;

    /** What keeps apart the ids of neo4j-admin's two id spaces. */
    private final String[] prefixes = {"", ""};

    /** What stood where a person belongs, and names nobody. */
    private final Set<String> nobody = new TreeSet<>();

    private final TieCheck check;
    private final UnusedColumns unused;
    private final Codes codes;
    private final Scopes scopes;

    /** Ids that name one person each, whatever they look like. */
    private final Set<String> literal;

    /** Whether each row should be one respondent's answers. */
    private final boolean survey;

    private boolean dictionaries;

    TieReader(TableColumns columns, ColumnRoles roles, Recoding recoding, ReadOptions options, NetworkBuilder network) {
        this.columns = columns;
        this.roles = roles;
        this.options = options;
        this.network = network;
        table = columns.table();
        header = columns.header();
        ends = roles.ends();
        codes = new Codes(recoding);
        literal = Stream.concat(network.people.literal.stream(), recoding.confirmed())
                .collect(Collectors.toSet());
        check = new TieCheck(columns, roles);
        scopes = new Scopes(columns, roles.given().within(), network);
        cells = IntStream.range(0, ends.length).mapToObj(this::cellsOf).toList();
        survey = (ends.length > 2 || cells.get(1).mark != null) && !Header.namesEnds(header.names());
        nodeId = header.name(ends[0]).equals("_start") ? header.names().indexOf("_id") : -1;
        unused = new UnusedColumns(columns, roles, survey ? Integer.MAX_VALUE : nodeId >= 0 ? ends[0] : 0);
        if (!space(ends[0]).equals(space(ends[1]))) {
            prefixes[0] = space(ends[0]);
            prefixes[1] = space(ends[1]);
        }
    }

    private Cells cellsOf(int end) {
        Cells.End kind = end == 0 ? Cells.End.LISTENER : ends.length > 2 ? Cells.End.NOMINEE : Cells.End.SPEAKER;
        return new Cells(
                table.column(ends[end]),
                table.column(ends[end == 0 ? 1 : 0]),
                kind,
                literal,
                roles.given().joins(end));
    }

    private String space(int column) {
        Matcher space = ID_SPACE.matcher(header.name(column));
        return header.name(column).contains("_ID") && space.find() ? space.group(1) + ":" : "";
    }

    void read() throws IOException {
        if (ends.length > 2) {
            check.requireNoRoster();
        }
        boolean rowEach = survey && Respondents.requireOneRowEach(columns, ends[0], roles.given(), scopes);
        columns.forEachRow(this::add).forEach(network::note);
        unused.finish();
        boolean declared = Ends.marked(columns).length == 2 || Ends.declared(table);
        check.finish(declared || options.weightColumn != null, options, network);
        weights.requireOneMark(table.separator, options.decimal);
        codes.requireNoneAmongWeights(table);
        if (!declared) {
            codes.requireNoneAmongSpeakers(table, network.people, check.sources, check.targets);
        }
        noteReading();
        if (ends.length > 2 || cells.get(1).mark != null) {
            network.noteSilentNominees();
        }
        if (rowEach
                && ends.length > 2
                && !header.names().isEmpty()
                && (table.widest <= header.names().size() || !table.delimited())) {
            new PeopleTable(columns, ends[0], scopes, options, id -> !Cells.missing(id) || literal.contains(id))
                    .addTo(network, roles::uses);
        } else {
            noteUnused();
        }
    }

    private void add(Row row) {
        if (row.fields().size() > roles.width()) {
            throw table.doubt(
                    "Line %d has %d fields, but line %d has %d. Fill in what is missing, quote a name or number that holds the separator, or start a comment with #.",
                    row.line(), row.fields().size(), table.first.line(), roles.width());
        }
        if (nodeId >= 0 && !row.field(nodeId).isEmpty()) {
            addNode(row);
            return;
        }
        if (ends.length > 2 || scopes.exist() || row.field(ends[1]).isEmpty()) {
            Cells.refuseFooter(row, ends[0]);
        }
        int[] sources = nodes(row, 0);
        for (int end = 1; end < ends.length; end++) {
            for (int target : nodes(row, end)) {
                for (int source : sources) {
                    addTie(row, source, target);
                }
            }
        }
    }

    private void addTie(Row row, int source, int target) {
        check.see(row, source, target);
        unused.see(row, source, target);
        String cell = roles.weight() >= 0 ? row.field(roles.weight()) : "";
        double tick = cell.isEmpty() || Character.isDigit(cell.charAt(0)) ? Double.NaN : Cells.tick(cell);
        if (tick == 0) {
            return;
        }
        double weight = tick == 1 ? 1 : roles.weight() >= 0 ? weights.read(cell, row.line()) : dictionaryWeight(row);
        codes.see(weight, row.line());
        Directions.Way way = roles.directions().of(row, table.undirected);
        boolean back = way == Directions.Way.BACKWARD;
        network.edge(back ? target : source, back ? source : target, weight, way == Directions.Way.BOTH);
    }

    /** Under a header, an empty target is someone who named nobody. */
    private int[] nodes(Row row, int end) {
        String cell = row.field(ends[end]);
        if (cell.isEmpty() && (end == 0 || (ends.length == 2 && header.names().isEmpty()))) {
            throw new InfluenceException(
                    "Line %d lacks a source or a target: %s. Complete it, or start it with # if it is a comment.",
                    row.line(), row.shown());
        }
        List<String> people = cells.get(end).people(row, ends[end]);
        if (table.delimited()
                && people.size() == 1
                && cell.indexOf('\n') >= 0
                && cell.indexOf(table.separator.mark) >= 0
                && table.separator != Separator.SPACES) {
            throw new InfluenceException(
                    "Line %d has a quotation mark that takes several lines into one id. Close or remove it.",
                    row.line());
        }
        if (people.isEmpty() && (ends.length == 2 || !cell.isEmpty()) && !cell.equals(Recoding.NO_ANSWER)) {
            nobody.add(cell.isEmpty() ? "an empty cell" : "'" + cell + "'");
        }
        int[] nodes = new int[people.size()];
        for (int place = 0; place < nodes.length; place++) {
            String id = people.get(place);
            nodes[place] = scopes.person(row, prefixes[Math.min(1, end)], id, end == 0);
            network.label(nodes[place], exportedName(id));
        }
        return nodes;
    }

    /** The name within a whole node; empty for any other id. */
    private static String exportedName(String id) {
        Matcher node = id.indexOf('{') < 0 ? null : NODE.matcher(id);
        return node != null && node.matches()
                ? Objects.requireNonNullElse(node.group(1), node.group(2)).replace("\\\"", "\"")
                : "";
    }

    private void addNode(Row row) {
        int node = network.node(row.field(nodeId));
        for (int column = 0; column < row.fields().size(); column++) {
            if (header.name(column).matches("(?i)name|label")) {
                network.label(node, row.field(column));
            }
            if (!header.name(column).startsWith("_")) {
                network.attribute(node, header.name(column), NetworkBuilder.typed(row.field(column)));
            }
        }
    }

    private double dictionaryWeight(Row row) {
        double weight = Double.NaN;
        if (row.dictionary() == null) {
            return exportedWeight(row);
        }
        for (Matcher entry = ENTRY.matcher(row.dictionary()); entry.find(); ) {
            if (entry.group(1).equalsIgnoreCase("weight") && options.weighted()) {
                weight = Weights.plain(entry.group(2).replaceAll("['\"]", "").strip(), "Line " + row.line());
                dictionaries = true;
            } else {
                network.unused("the attribute '" + entry.group(1) + "'");
            }
        }
        return weight;
    }

    /** The weight of a whole relationship between two ends, as Neo4j Browser exports it; NaN if there is none. */
    private double exportedWeight(Row row) {
        Matcher weight =
                ends[1] == ends[0] + 2 && options.weighted() ? RELATIONSHIP.matcher(row.field(ends[0] + 1)) : null;
        if (weight == null || !weight.matches()) {
            return Double.NaN;
        }
        dictionaries = true;
        return Weights.plain(weight.group(1).strip(), "Line " + row.line());
    }

    private void noteReading() {
        network.note(Text.format(
                "Column %d listens to column%s %s%s, %s.",
                ends[0] + 1,
                ends.length > 2 ? "s" : "",
                ends.length > 4 && IntStream.range(2, ends.length).allMatch(end -> ends[end] == ends[end - 1] + 1)
                        ? (ends[1] + 1) + " to " + (ends[ends.length - 1] + 1)
                        : Text.some(
                                Arrays.stream(ends)
                                        .skip(1)
                                        .mapToObj(column -> String.valueOf(column + 1))
                                        .toList(),
                                10),
                roles.directions().column() >= 0
                        ? " or both ways, as column " + (roles.directions().column() + 1) + " says"
                        : table.undirected ? " and the other way round" : "",
                roles.weight() >= 0
                        ? "with the weight in column " + (roles.weight() + 1)
                        : dictionaries ? "with the attribute 'weight'" : "without weights"));
        cells.stream()
                .filter(column -> column.mark != null)
                .forEach(column -> network.note(
                        "Cells that hold several people, with %s between them, are split.",
                        "'" + String.valueOf(column.mark).replace("\n", "\\n") + "'"));
        network.noteNobody(nobody);
    }

    private void noteUnused() {
        int width = table.width();
        if (width > TableSurvey.MAX_PROFILED) {
            network.unused("any other column after the first " + TableSurvey.MAX_PROFILED);
        }
        IntStream.range(0, Math.min(width, TableSurvey.MAX_PROFILED))
                .filter(column -> !roles.uses(column)
                        && column != nodeId
                        && !(dictionaries && table.column(column).entities()))
                .forEach(column -> network.unused(
                        "column " + (column + 1) + header.quoted(column) + remarkOn(table.column(column))));
    }

    /** Why an unused column may matter after all. */
    private String remarkOn(ColumnProfile values) {
        if (values.times()) {
            return " (a time)";
        }
        if (values.numbers() && roles.weight() < 0 && options.weighted() && !options.columns.isEmpty()) {
            network.note("--weight-column makes a column of numbers the weight.");
            return "";
        }
        return UnusedColumns.namesKinds(values) && values.values.size() > 1 ? " (" + values.shown() + ")" : "";
    }
}
