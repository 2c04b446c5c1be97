package influence.importer.table;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** One column of a table of people. It has one type, so that the classes 1 and 2A are both text. */
record PropertyColumn(TableSurvey table, int column, String name, Collection<Row> rows) {
    /** What a spreadsheet saves for a formula that failed, in any language, as #DIV/0! or #WERT!. */
    private static final Pattern ERROR = Pattern.compile("#(N/[AD]|NV|[\\p{Lu}/0\\u00A1]+[!?])");

    /** By row, with empty text for an unknown value. Empty if the column's numbers can be read in two ways. */
    List<Object> values(ReadOptions options, NetworkBuilder network) {
        first(ERROR.asMatchPredicate())
                .ifPresent(row -> network.note("A spreadsheet's error counts as unknown: %s.", place(row)));
        List<String> known = rows.stream()
                .map(row -> row.field(column))
                .filter(text -> !missing(text))
                .toList();
        long numbers = known.stream().filter(Weights::looksNumeric).count();
        if (!known.isEmpty() && known.stream().allMatch(text -> text.matches("(?i)true|false"))) {
            return each(row -> Boolean.valueOf(row.field(column)));
        }
        if (numbers == 0
                || numbers < known.size()
                || known.stream().anyMatch(text -> text.matches("0\\d+|\\d{19,}|.*[eE].?\\d{3,}"))) {
            first(text -> 2 * numbers > known.size() && !missing(text) && !Weights.looksNumeric(text))
                    .ifPresent(row -> network.note(
                            "A column with a word among its numbers is text, and can give no price or opinion: %s.",
                            place(row)));
            return rows.stream()
                    .map(row -> row.field(column))
                    .<Object>map(
                            text -> Cells.unknown(text) || ERROR.matcher(text).matches() ? "" : text)
                    .toList();
        }
        if (known.stream().allMatch(text -> text.matches("-?\\d+"))) {
            return each(row -> NetworkBuilder.typed(row.field(column)));
        }
        try {
            Weights fractions = new Weights("the " + name);
            List<Object> values = each(row -> fractions.read(row.field(column), row.line()));
            fractions.requireOneMark(table.separator, options.decimal);
            return values;
        } catch (InfluenceException ambiguous) {
            network.note(
                    "A column whose numbers can be read in two ways is no property: %s. Use one decimal mark and no thousands separators, or say --decimal.",
                    first(text -> text.indexOf(',') >= 0)
                            .or(() -> first(text -> text.indexOf('.') >= 0))
                            .map(this::place)
                            .orElse(name));
            return List.of();
        }
    }

    private static boolean missing(String text) {
        return Cells.missing(text) || ERROR.matcher(text).matches();
    }

    private List<Object> each(Function<Row, Object> value) {
        return rows.stream()
                .map(row -> missing(row.field(column)) ? "" : value.apply(row))
                .toList();
    }

    private Optional<Row> first(Predicate<String> cell) {
        return rows.stream().filter(row -> cell.test(row.field(column))).findFirst();
    }

    private String place(Row row) {
        return Text.format("'%s' has '%.40s' on line %d", name, row.field(column), row.line());
    }
}
