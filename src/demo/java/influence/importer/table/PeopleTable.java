package influence.importer.table;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.TextFile;
import influence.importer.network.TextLines;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A row for each person beside the ties. The column that holds the ties' ids is the key, and the others become properties. */
public final class PeopleTable {
    private final TableSurvey table;
    private final Header header;
    private final Weights.@Nullable Mark decimal;

    PeopleTable(TableSurvey table, Header header, ReadOptions options) {
        this.table = table;
        this.header = header;
        decimal = options.decimal;
    }

    public static PeopleTable of(TextFile file, ReadOptions options) throws IOException {
        ReadOptions own = new ReadOptions();
        own.header = true;
        TableSurvey table = TableSurvey.of(withTwoColumns(file), own);
        return new PeopleTable(table, Header.of(table, own, new NetworkBuilder(line -> {})), options);
    }

    /** A mere list of people gets a second column without a name, or its lines would pass for titles. */
    private static TextFile withTwoColumns(TextFile file) throws IOException {
        try (TextLines lines = file.lines()) {
            String first = lines.peek();
            if (first == null || !first.strip().matches("\"?[\\p{L}_]+\"?")) {
                return file;
            }
            StringBuilder text = new StringBuilder();
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (line.strip().contains("\t")
                        || (file.separator == null
                                && line.replaceAll("\"[^\"]*\"", "").matches(".*[,;].*"))) {
                    return file;
                }
                text.append(line.isBlank() ? "" : line.strip() + "\t-").append('\n');
            }
            return new TextFile(text.toString());
        }
    }

    /** The column with most of these people; -1 if none has any. A name settles a tie with row numbers or ages. */
    private int key(Set<String> known) {
        ToDoubleFunction<Integer> fit = column -> table.column(column).shared(known)
                * (Names.attribute(header.name(column)) && !Names.key(header.name(column))
                        ? 0.1
                        : Names.person(header.name(column)) ? 2 : 1)
                * (table.column(column).distinct() ? 2 : 1);
        return IntStream.range(0, table.profiled())
                .boxed()
                .filter(column -> fit.applyAsDouble(column) > 0)
                .max(Comparator.comparingDouble(fit))
                .orElse(-1);
    }

    /** Whether it has a row each for most of the network's people. */
    public boolean describes(NetworkBuilder network) {
        Set<String> known = network.byName().keySet();
        int key = key(known);
        return key >= 0
                && eachOnce(key)
                && (table.column(key).overflows() || 2 * table.column(key).shared(known) > network.nodeCount());
    }

    boolean eachOnce(int column) {
        return table.column(column).distinct() || table.column(column).overflows();
    }

    public void addTo(NetworkBuilder network) throws IOException {
        Map<String, Integer> known = network.byName();
        int key = key(known.keySet());
        if (key < 0) {
            throw new InfluenceException(
                    "No column holds the people of the ties. Check that both use the same ids, in the same letter case.");
        }
        if (header.names().isEmpty() || known.containsKey(Cells.id(table.first.field(key)))) {
            throw new InfluenceException(
                    "Line %d, %s, is a person. Put a line with the columns' names above it.",
                    table.first.line(), table.first.shown());
        }
        int before = network.nodeCount();
        int listed = addTo(network, key, column -> false);
        int added = network.nodeCount() - before;
        network.note(Text.format(
                "The table of people has its ids in column %d, and adds %,d without a tie.", key + 1, added));
        if (listed < network.nodeCount()) {
            network.note(Text.format(
                    "It lacks %,d of the people in the ties, who get no properties from it.",
                    network.nodeCount() - listed));
        }
    }

    /** Returns how many people it has. */
    int addTo(NetworkBuilder network, int key, IntPredicate taken) throws IOException {
        Map<String, Integer> known = network.byName();
        Map<Integer, Row> seen = new HashMap<>();
        Map<Integer, Property> properties = new TreeMap<>();
        for (int column = 0; column < Math.min(header.names().size(), table.profiled()); column++) {
            if (column != key && !taken.test(column)) {
                properties.put(column, new Property(header.name(column), table.column(column)));
            }
        }
        if (header.names().size() > TableSurvey.MAX_PROFILED) {
            network.unused("any other column after the first " + TableSurvey.MAX_PROFILED);
        }
        Cells cells = new Cells(table.column(key), table.column(key), false);
        try (TableRows rows = table.rows()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                List<String> ids = row.line() > table.first.line() ? cells.people(row, key) : List.of();
                if (!ids.isEmpty()) {
                    Cells.refuseFooter(row, key);
                    int node = known.containsKey(ids.get(0))
                            ? known.getOrDefault(ids.get(0), 0)
                            : network.node(ids.get(0));
                    requireOneRow(row, seen.put(node, row), ids.get(0));
                    for (Map.Entry<Integer, Property> property : properties.entrySet()) {
                        network.attribute(
                                node,
                                property.getValue().name,
                                property.getValue().read(row.field(property.getKey()), row.line()));
                    }
                }
            }
        }
        properties.values().forEach(property -> property.numbers.requireOneMark(table.separator, decimal));
        return seen.size();
    }

    private void requireOneRow(Row row, @Nullable Row earlier, String id) {
        if (row.fields().size() > header.names().size()) {
            throw new InfluenceException(
                    "Line %d has %d fields, but line %d has %d. Name every column, and quote a name or number that holds the separator.",
                    row.line(),
                    row.fields().size(),
                    table.first.line(),
                    header.names().size());
        }
        if (earlier != null && !earlier.fields().equals(row.fields())) {
            throw new InfluenceException(
                    "Lines %d and %d both describe '%s'. Keep one row for each person.",
                    earlier.line(), row.line(), id);
        }
    }

    /** A column has one type, so that the classes 1 and 2A are both text. */
    private static final class Property {
        final String name;
        final Weights numbers;
        private final boolean numeric;
        private final boolean whole;
        private final boolean flags;

        Property(String name, ColumnProfile profile) {
            this.name = name;
            numbers = new Weights("the " + name);
            numeric = profile.numbers()
                    && profile.values.stream().noneMatch(value -> value.matches("0\\d+|\\d{19,}|.*[eE].?\\d{3,}"));
            whole = profile.values.stream().allMatch(value -> value.matches("-?\\d+"));
            flags = profile.values.stream().allMatch(value -> value.matches("(?i)true|false"));
        }

        /** Empty text for an unknown value. */
        Object read(String text, int line) {
            if (Cells.missing(text) && (numeric || flags || !text.equalsIgnoreCase("none"))) {
                return "";
            }
            if (numeric) {
                return whole ? NetworkBuilder.typed(text) : (Object) numbers.read(text, line);
            }
            return flags ? (Object) Boolean.valueOf(text) : text;
        }
    }
}
