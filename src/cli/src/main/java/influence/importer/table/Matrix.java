package influence.importer.table;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table with a column for each speaker. Each row listens to the columns in which it has a number other than 0, or a cross. */
record Matrix(TableSurvey table, Header header, ReadOptions options, NetworkBuilder network) {
    /** Forms put the question before each name, as in "Whom do you ask? [Ada]". */
    private static final Pattern QUESTION = Pattern.compile("(?s).*\\[(.+)]|.* - (.+)");

    private static final Pattern MARK = Pattern.compile("(?i)x|true|false");
    private static final Pattern CROSS = Pattern.compile("(?i)x|true");

    /** A name as R's read.csv leaves it. */
    private static String loose(String name) {
        return Cells.id(name)
                .replaceFirst("^X(?=\\d)", "")
                .replaceAll("[^\\p{L}\\p{N}]", "")
                .toLowerCase(Locale.ROOT);
    }

    private static boolean isEntry(String cell) {
        return Cells.missing(cell)
                || Weights.looksNumeric(cell)
                || MARK.matcher(cell).matches();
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
        Set<String> above = names.stream().skip(1).map(Matrix::loose).collect(Collectors.toSet());
        boolean labelled = table.rows == names.size() - 1
                && above.size() == table.rows
                && above.equals(
                        table.column(0).values.stream().map(Matrix::loose).collect(Collectors.toSet()));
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

    void read(ColumnOptions given) throws IOException {
        int rows = header.dataRowCount(table);
        int width = Math.max(table.width(), header.names().size());
        ColumnProfile first = table.column(0);
        boolean bare = rows == width
                && first.values.stream().allMatch(Matrix::isEntry)
                && !(header.present() && header.name(0).isEmpty());
        int[] ends = given.ends().isEmpty()
                ? IntStream.range(bare ? -1 : 0, width)
                        .filter(column -> column <= 0 || !given.takes(column))
                        .toArray()
                : given.firsts();
        int[] columns = Arrays.copyOfRange(ends, 1, ends.length);
        List<String> listeners = new ArrayList<>();
        forEachRow(row -> listeners.add(
                ends[0] >= 0
                        ? Cells.whole(row, ends[0])
                        : header.present()
                                ? Cells.id(header.name(listeners.size()))
                                : String.valueOf(listeners.size() + 1)));
        int[] speakers = speakers(columns, listeners).stream()
                .mapToInt(name -> network.people.person("", name, false))
                .toArray();
        Iterator<String> names = listeners.iterator();
        Weights weights = new Weights("the weight");
        Set<Integer> sides = new HashSet<>();
        forEachRow(row -> {
            String name = names.next();
            if (name.isEmpty()) {
                throw new InfluenceException(
                        "Line %d has no name in column %d. Complete it, or remove the row.", row.line(), ends[0] + 1);
            }
            Cells.refuseFooter(row, Math.max(0, ends[0]));
            int source = network.people.person("", name, true);
            for (int i = 0; i < columns.length; i++) {
                double weight = entry(row, columns[i], source == speakers[i], weights);
                if (weight != 0) {
                    network.edge(source, speakers[i], options.weighted() ? weight : Double.NaN, false);
                    sides.add(Integer.signum(speakers[i] - source));
                }
            }
        });
        weights.requireOneMark(table.separator, options.decimal);
        network.note(
                "This is a matrix: each row listens to the columns in which it has an entry. An empty cell or NA is no tie.");
        if (!sides.containsAll(List.of(-1, 1))) {
            network.note(
                    "Only one half of the matrix is filled. If its ties are mutual, say --orientation undirected.");
        }
        network.noteSilentNominees();
        if (!given.ends().isEmpty() && header.present() && Set.copyOf(listeners).size() == rows) {
            new PeopleTable(table, header, ends[0], options, id -> true).addTo(network, given::takes);
        }
    }

    private void forEachRow(Consumer<Row> action) throws IOException {
        table.forEach(row -> {
            if (header.isData(row, table)) {
                action.accept(row);
            }
        });
    }

    /** A column stands for the person whom its header names. If no header names anybody, the columns are the rows in their order. */
    private List<String> speakers(int[] columns, List<String> listeners) {
        Map<String, String> known = new HashMap<>();
        listeners.forEach(name -> known.put(loose(name), name));
        listeners.forEach(name -> known.put(name, name));
        UnaryOperator<String> person =
                name -> known.getOrDefault(Cells.id(name), known.getOrDefault(loose(name), Cells.id(name)));
        List<String> speakers = Arrays.stream(columns)
                .mapToObj(header::name)
                .map(name -> known.containsKey(loose(name))
                        ? name
                        : QUESTION.matcher(name).replaceFirst("$1$2").strip())
                .map(person)
                .toList();
        Set<String> named = new HashSet<>(speakers);
        if (listeners.stream().noneMatch(named::contains)) {
            if (columns.length != listeners.size()) {
                throw table.doubt(
                        "The matrix's headers name nobody, and its %,d columns are not one for each of its %,d rows.",
                        columns.length, listeners.size());
            }
            network.note(Text.format(
                    "The headers name nobody, so the columns stand for the rows in their order: column %d is %s.",
                    columns[0] + 1, listeners.get(0)));
            return listeners;
        }
        String unmatched = Stream.concat(
                        speakers.stream()
                                .filter(name -> !name.equals(known.get(name)))
                                .limit(1)
                                .map(name -> "the column '" + name + "' has no row"),
                        listeners.stream()
                                .filter(name -> !named.contains(name))
                                .limit(1)
                                .map(name -> "the row '" + name + "' has no column"))
                .collect(Collectors.joining(", and "));
        if (named.contains("") || named.size() < speakers.size() || (!options.matrix && !unmatched.isEmpty())) {
            throw table.doubt(
                    "In the matrix, %s. Give each person a row and a column under one name, and move other columns to --people.",
                    unmatched.isEmpty() ? "two columns have the same name" : unmatched);
        }
        if (!unmatched.isEmpty()) {
            network.note("In the matrix, " + unmatched + ". Check the spelling.");
        }
        return speakers;
    }

    /** A cross is a tie, but on the diagonal it strikes the cell out. */
    private double entry(Row row, int column, boolean diagonal, Weights weights) {
        String cell = row.field(column);
        if (!isEntry(cell)) {
            throw new InfluenceException(
                    "Line %d has '%.100s' in column %d, '%.100s'. A matrix holds numbers, crosses or empty cells. Correct it.",
                    row.line(), cell, column + 1, header.name(column));
        }
        return Weights.looksNumeric(cell)
                ? weights.read(cell, row.line())
                : CROSS.matcher(cell).matches() && !diagonal ? 1 : 0;
    }
}
