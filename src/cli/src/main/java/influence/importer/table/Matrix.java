package influence.importer.table;

import influence.config.Choices;
import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.Spelling;
import influence.importer.network.Weights;
import influence.runtime.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table with a column for each speaker. Each row listens to the columns in which it has a number other than 0, or a tick.
 *
 * @param ends the listeners' column, or -1 if the rows have no names, and then the speakers'
 */
record Matrix(TableColumns columns, int[] ends, ColumnOptions given, ReadOptions options, NetworkBuilder network) {
    private static boolean isEntry(String cell) {
        return Cells.missing(cell) || Weights.looksNumeric(cell) || !Double.isNaN(Cells.tick(cell));
    }

    private static boolean mostlyEntries(TableSurvey table) {
        return table.sample.stream()
                        .flatMap(row -> row.fields().stream().skip(1))
                        .mapToInt(cell -> isEntry(cell) ? 1 : -1)
                        .sum()
                > 0;
    }

    /** R gives the column of the rows' names no header. */
    private static List<String> names(TableSurvey table) {
        List<String> first = table.first.fields();
        return table.widest == first.size() + 1 && table.narrowest == table.widest
                ? Text.joined(List.of(""), first)
                : first;
    }

    /** Whether the same names stand above the columns and before the rows, or words above a square without self-loops. */
    static boolean recognises(TableSurvey table) {
        List<String> names = names(table);
        if (names.size() < 3
                || table.rows < 2
                || table.widest > names.size()
                || Weights.looksNumeric(names.get(0))
                || Header.namesEnds(names)
                || !mostlyEntries(table)) {
            return false;
        }
        Set<String> above = names.stream().skip(1).map(MatrixHeaders::loose).collect(Collectors.toSet());
        boolean labelled = table.rows == names.size() - 1
                && above.size() == table.rows
                && above.equals(table.column(0).values.stream()
                        .map(MatrixHeaders::loose)
                        .collect(Collectors.toSet()));
        return labelled
                || (table.rows == names.size()
                        && names.stream().noneMatch(name -> name.isEmpty() || Weights.looksNumeric(name))
                        && Set.copyOf(names).size() == names.size()
                        && IntStream.range(0, table.sample.size())
                                .allMatch(row -> table.sample.get(row).fields().stream()
                                                .allMatch(Matrix::isEntry)
                                        && !(Weights.valueOf(
                                                        table.sample.get(row).field(row))
                                                > 0)));
    }

    /** Whether it is a matrix but for some names, which {@link #read} will then point out. */
    static boolean isFlawed(TableSurvey table, Header header) {
        long both =
                header.names().stream().filter(table.column(0).values::contains).count();
        return both > 1 && 2 * both >= table.rows && !Header.namesEnds(header.names()) && mostlyEntries(table);
    }

    /** The first row, unless it is a row of entries in a square. */
    static Header header(TableSurvey table, ReadOptions options) {
        List<String> first = table.first.fields();
        boolean entries = options.columns.isEmpty()
                && table.rows + 1 == table.width()
                && first.stream().allMatch(Matrix::isEntry)
                && !first.get(0).isEmpty()
                && Set.copyOf(first).size() < first.size();
        boolean present = options.headerRow > 0 || Objects.requireNonNullElse(options.header, !entries);
        return new Header(present ? names(table) : List.of(), present);
    }

    /** See the component {@code ends}. */
    static int[] ends(TableColumns columns, ColumnOptions given) {
        if (!given.ends().isEmpty()) {
            return given.places();
        }
        Header header = columns.header();
        int width = Math.max(columns.table().width(), header.names().size());
        boolean bare = header.dataRowCount(columns.table()) == width
                && columns.values(0).values.stream().allMatch(Matrix::isEntry)
                && !(header.present() && header.name(0).isEmpty());
        return IntStream.range(bare ? -1 : 0, width)
                .filter(column -> column < 0 || !given.takes(column))
                .toArray();
    }

    void read(Recoding recoding) throws IOException {
        Scopes scopes = new Scopes(columns, given.within(), network);
        int[] places = Arrays.copyOfRange(ends, 1, ends.length);
        MatrixHeaders headers = new MatrixHeaders(columns, ends[0], places);
        boolean rowEach = ends[0] >= 0 && Respondents.requireOneRowEach(columns, ends[0], given, scopes);
        List<String> speakers = headers.speakers(options.matrix, network);
        MatrixTotals totals = new MatrixTotals(places.length);
        Weights weights = new Weights("the weight");
        Codes codes = new Codes(recoding);
        Set<Integer> sides = new HashSet<>();
        if (!scopes.exist()) {
            speakers.forEach(name -> network.people.person("", name, false));
        }
        Map<String, Integer> order = new HashMap<>();
        speakers.forEach(name -> order.put(name, order.size()));
        Iterator<String> listeners = headers.listeners.iterator();
        columns.forEachRow(row -> {
            String name = listeners.next();
            int source = scopes.person(row, "", name, true);
            int own = order.getOrDefault(name, -1);
            double[] entries = IntStream.range(0, places.length)
                    .mapToDouble(i -> entry(row, places[i], speakers.get(i), i == own, weights))
                    .toArray();
            totals.add(row, entries);
            for (int i = 0; i < places.length; i++) {
                if (entries[i] != 0) {
                    network.edge(
                            source,
                            scopes.person(row, "", speakers.get(i), false),
                            options.weighted() ? entries[i] : Double.NaN,
                            false);
                    codes.see(entries[i], row.line());
                    sides.addAll(own < 0 ? List.of(-1, 1) : List.of(Integer.signum(i - own)));
                }
            }
        });
        totals.requireNone(columns, places, speakers, headers.listeners);
        weights.requireOneMark(columns.table().separator, options.decimal);
        codes.requireNoneAmongWeights(columns.table());
        network.note(
                "This is a matrix: each row listens to the columns in which it has an entry. An empty cell or NA is no tie.");
        if (sides.contains(-1) != sides.contains(1)) {
            settleHalf();
        }
        network.noteSilentNominees();
        if (rowEach && !given.ends().isEmpty() && columns.header().present()) {
            new PeopleTable(columns, ends[0], scopes, options, id -> true).addTo(network, given::takes);
        }
    }

    /** Read one way, half a matrix makes the people at its end everyone's speakers. */
    private void settleHalf() {
        if (options.orientation == null) {
            throw columns.table()
                    .doubt(
                            "Only one half of the matrix is filled. If its ties are mutual, say --orientation undirected, and otherwise --orientation natural.");
        }
        if (options.orientation == Choices.Orientation.UNDIRECTED) {
            network.makeUndirected();
        }
    }

    /** A tick is a tie, and so is the speaker's own name. On the diagonal a tick strikes the cell out. */
    private double entry(Row row, int column, String speaker, boolean diagonal, Weights weights) {
        String cell = row.field(column);
        if (Weights.looksNumeric(cell)) {
            return weights.read(cell, row.line());
        }
        double tick = Cells.missing(cell) ? 0 : Spelling.matches(cell, speaker) ? 1 : Cells.tick(cell);
        if (Double.isNaN(tick)) {
            throw columns.table()
                    .doubt(
                            "Line %d has '%.100s' in column %d, '%.100s'. A matrix holds numbers, ticks or empty cells. Correct it, or say what it means, as in --recode \"%2$.100s=1\".",
                            row.line(), cell, column + 1, columns.name(column));
        }
        return diagonal ? 0 : tick;
    }
}
