package influence.importer.table;

import influence.graph.Sets;
import influence.importer.network.Row;
import influence.importer.network.Spelling;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What can be said of each column of a table, from its name and its values together. */
record TableColumns(TableSurvey table, Header header) {
    private static final Pattern ROW_NAME =
            Pattern.compile("unnamed0|(edge|row|rel|relationship|link)(id|no|nr|num|number|index|names?)?|index");

    TableColumns {
        // The survey keeps the first row apart, so a column that only this row fills would seem empty.
        IntStream.range(0, header.present() ? 0 : Math.min(table.first.fields().size(), TableSurvey.MAX_PROFILED))
                .filter(column -> table.column(column).filled == 0)
                .forEach(column -> table.column(column).add(table.first.field(column)));
    }

    String name(int column) {
        return header.name(column);
    }

    ColumnProfile values(int column) {
        return table.column(column);
    }

    IntStream filled() {
        return IntStream.range(0, Math.min(table.width(), TableSurvey.MAX_PROFILED))
                .filter(column -> values(column).filled > 0);
    }

    /** Whether at least half of the values are numbers. A few words among them are mistakes, which reading them will point out. */
    boolean numeric(int column) {
        int first = !header.present() && Weights.looksNumeric(table.first.field(column)) ? 1 : 0;
        return 2 * (values(column).numeric + first) >= Math.max(1, values(column).filled + first);
    }

    boolean time(int column) {
        return Names.time(name(column))
                || values(column).times()
                || values(column).dates();
    }

    /** Whether it is the first column, and only numbers the rows. */
    boolean numbersRows(int column) {
        if (column > 0) {
            return false;
        }
        String name = Header.plain(name(0));
        if (header.present() && !header.names().isEmpty() && name.isEmpty()) {
            return true;
        }
        ColumnProfile first = values(0);
        boolean apart = !share(0, 1) && !share(0, 2) && (first.rising || name.endsWith("id"));
        return first.distinct()
                && (ROW_NAME.matcher(name).matches()
                        || (name.equals("x") && first.counts())
                        || (apart && !numeric(1) && share(1, 2)));
    }

    /** The people that the column may name, as {@link Spelling#ofPerson} gives them. */
    Set<String> ids(int column) {
        Set<String> ids = values(column).ids();
        return header.present() || Cells.missing(table.first.field(column))
                ? ids
                : Stream.concat(ids.stream(), Stream.of(Spelling.ofPerson(Cells.id(table.first.field(column)))))
                        .collect(Collectors.toSet());
    }

    /** How many ids of the column the other columns have too. */
    long shared(int column, int... others) {
        List<Set<String>> elsewhere = Arrays.stream(others).mapToObj(this::ids).toList();
        return ids(column).stream()
                .filter(id -> elsewhere.stream().anyMatch(ids -> ids.contains(id)))
                .count();
    }

    /** Whether they have an id in common, or too many ids to rule that out. */
    boolean share(int one, int other) {
        return shared(one, other) > 0
                || ((values(one).overflows() || values(other).overflows()) && sameKind(one, other));
    }

    /** Whether at least half of the column's ids are in the other columns too. */
    boolean mostlyAmong(int column, int... others) {
        return 2 * shared(column, others) >= Math.max(1, ids(column).size());
    }

    /** Whether both hold text, both whole numbers, or both fractions. */
    boolean sameKind(int one, int other) {
        return numeric(one) == numeric(other)
                && (values(one).whole == values(one).numeric) == (values(other).whole == values(other).numeric);
    }

    boolean copies(int one, int other) {
        return table.rows > 1
                && table.sample.stream().allMatch(row -> row.field(one).equals(row.field(other)));
    }

    /** Whether the speakers' cells hold lists of people. */
    boolean lists(int[] ends) {
        return new Cells(values(ends[1]), values(ends[0]), Cells.End.SPEAKER, Set.of(), false).mark != null;
    }

    /** As an option takes it: its name if that is one word, and else its number. */
    String inOption(int column) {
        return name(column).matches("\\p{L}\\w*") ? name(column) : String.valueOf(column + 1);
    }

    /** The refusal for a column that can be read in two ways. {@code reason} continues "Column 3". */
    InfluenceException doubt(int column, String reason, Object... arguments) {
        return new Overview(table)
                .ask("Column " + (column + 1) + header.quoted(column) + " " + Text.format(reason, arguments), column);
    }

    /** Another pass over the rows below the header. Files that were joined repeat it. Returns the pass's notes. */
    Set<String> forEachRow(Consumer<Row> action) throws IOException {
        boolean named = header.present() && !header.names().isEmpty();
        return table.forEach(row -> {
            if (header.isData(row, table) && !(named && row.fields().equals(table.first.fields()))) {
                action.accept(row);
            }
        });
    }

    /** The value of --within that adds this column to those that were given. */
    String withinToo(ColumnOptions given, int column) {
        return Arrays.stream(Sets.with(given.within(), column))
                .sorted()
                .mapToObj(this::inOption)
                .collect(Collectors.joining("+"));
    }
}
