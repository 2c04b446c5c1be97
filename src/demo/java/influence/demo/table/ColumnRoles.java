package influence.demo.table;

import influence.demo.network.ReadOptions;
import influence.demo.network.Row;
import influence.demo.network.Separator;
import influence.runtime.InfluenceException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which column holds what, from 0.
 *
 * @param weight -1 if there is none
 * @param direction Gephi's Type, or -1
 * @param width the most fields that a row may have
 */
record ColumnRoles(int source, int target, int weight, int direction, int width) {
    static final Pattern DIRECTION = Pattern.compile("(?i)(un)?directed|mutual|mixed");

    private static final Pattern WEIGHT = Pattern.compile(".*(weight|trust(value|level)?|rating|score|strength|value)");
    private static final Pattern NOT_A_WEIGHT =
            Pattern.compile(".*(time|timestamp|date|year|id|type|label)|since|ts|unixts|key");
    private static final Pattern ROW_NAME =
            Pattern.compile("|x|unnamed0|(edge|row|rel|relationship|link)?(id|no|nr|num|number|index|names?)|row|edge");

    static ColumnRoles of(TableSurvey table, Header header, ReadOptions options) {
        List<String> names = header.names();
        boolean named = Boolean.TRUE.equals(header.skipped()) && !names.isEmpty();
        int width = named
                ? names.size()
                : Boolean.TRUE.equals(header.skipped())
                        ? table.second.fields().size()
                        : table.first.fields().size();
        int[] ends = ends(table, names, options);
        Integer given = options.weightColumn;
        int weight = given == null ? weight(table, header, ends, width) : given - 1;
        int type = Header.find(names, Pattern.compile("type"));
        boolean directions = type >= 0
                && table.column(type).filled > 0
                && (table.column(type).values.stream().allMatch(DIRECTION.asMatchPredicate())
                        || table.column(type).values.stream()
                                .anyMatch(value -> value.matches("(?i)\\W*(un)?directed\\W*")));
        return new ColumnRoles(
                ends[0],
                ends[1],
                weight,
                directions ? type : -1,
                named || (given == null && options.columns == null) ? width : Integer.MAX_VALUE);
    }

    private static int[] ends(TableSurvey table, List<String> names, ReadOptions options) {
        int[] given = options.columns;
        if (given != null) {
            if (given.length != 2 || given[0] < 1 || given[1] < 1 || given[0] == given[1]) {
                throw new InfluenceException(
                        "--columns takes the source's and the target's column, from 1, as in --columns 2,3.");
            }
            return new int[] {given[0] - 1, given[1] - 1};
        }
        // Marked columns come before those that only have a telling name, such as a property called "source".
        int[] marked = Stream.of("(?i)_start|.*:START_ID.*", "(?i)_end|.*:END_ID.*")
                .mapToInt(mark -> IntStream.range(0, names.size())
                        .filter(column -> names.get(column).matches(mark))
                        .findFirst()
                        .orElse(-1))
                .toArray();
        int[] named = marked[0] >= 0 && marked[1] >= 0
                ? marked
                : new int[] {Header.find(names, Header.SOURCE), Header.find(names, Header.TARGET)};
        if (named[0] >= 0 && named[1] >= 0) {
            return named;
        }
        int first = Objects.equals(options.weightColumn, 3) ? 0 : numbersRows(table, names) ? 1 : 0;
        return new int[] {first, first + 1};
    }

    /** Whether the first column is a row number or an edge's id. */
    private static boolean numbersRows(TableSurvey table, List<String> names) {
        ColumnProfile second = table.column(1);
        ColumnProfile third = table.column(2);
        String name = names.isEmpty() ? "?" : Header.plain(names.get(0));
        if (third.filled == 0
                || (names.size() > 2
                        && WEIGHT.matcher(Header.plain(names.get(2))).matches())) {
            return false;
        }
        boolean alike = second.numbers() == third.numbers() && second.wholeNumbers() == third.wholeNumbers();
        if (ROW_NAME.matcher(name).matches() && (name.isEmpty() || (alike && namesEachRow(table, name)))) {
            return true;
        }
        if (!table.column(0).rising || !alike || table.rows < 2) {
            return false;
        }
        if (second.numeric == 0) {
            return table.column(0).overlap(second) == 0 && (table.column(0).numbers() || second.overlap(third) > 0);
        }
        refuseIfBothArePeople(table, second, third);
        return false;
    }

    private static void refuseIfBothArePeople(TableSurvey table, ColumnProfile second, ColumnProfile third) {
        if (table.rows > 3
                && second.overlap(third) >= TableShapes.SAME_PEOPLE
                && third.values.size() > 2
                && table.rows >= Math.max(second.values.size(), third.values.size()) + 1) {
            throw new InfluenceException(
                    "Line %d, %s, may be a row number, a source and a target, or a source, a target and a weight. Say which with --columns 2,3 or --columns 1,2.",
                    table.second.line(), table.second.shown());
        }
    }

    /** A header such as "id" may also stand over the sources, which the targets then resemble. */
    private static boolean namesEachRow(TableSurvey table, String name) {
        ColumnProfile first = table.column(0);
        ColumnProfile second = table.column(1);
        boolean distinct = first.rising || first.values.size() == table.rows;
        return distinct && (!name.matches("id|name|x") || second.overlap(table.column(2)) > first.overlap(second));
    }

    private static int weight(TableSurvey table, Header header, int[] ends, int width) {
        List<String> names = header.names();
        int named = Header.find(names, Pattern.compile("weight"));
        named = named >= 0 ? named : Header.find(names, WEIGHT);
        if (named == ends[0] || named == ends[1]) {
            throw new InfluenceException(
                    "Line %d, %s, does not name both a source and a target beside the weight. Call those columns source and target.",
                    table.first.line(), names);
        }
        if (named >= 0) {
            return table.column(named).numeric > 0 || table.rows == 0 ? named : -1;
        }
        int next = Math.max(ends[0], ends[1]) + 1;
        boolean adjacent = Math.abs(ends[0] - ends[1]) == 1;
        int column = adjacent ? next : next - 2;
        if (column >= width
                || (column < names.size()
                        && NOT_A_WEIGHT.matcher(Header.plain(names.get(column))).matches())) {
            return -1;
        }
        return holdsWeights(table, header, column, width) ? column : -1;
    }

    /** For a column whose name, if it has one, does not tell. */
    private static boolean holdsWeights(TableSurvey table, Header header, int column, int width) {
        ColumnProfile values = table.column(column);
        Row example = Boolean.TRUE.equals(header.skipped()) ? table.second : table.first;
        if (!Boolean.TRUE.equals(header.skipped())) {
            values.add(example.field(column));
        }
        if (values.numeric == 0 || values.times()) {
            return false;
        }
        if (values.years()) {
            throw new InfluenceException(
                    "Line %d has %s in column %d, which may be a time or a weight. Say which with --weight-column 0 or --weight-column %3$d.",
                    example.line(), example.field(column), column + 1);
        }
        if (header.names().isEmpty()
                && table.separator == Separator.COMMA
                && width == 4
                && column == 2
                && table.decimalCommas
                && TableSurvey.splitAtDecimalComma(example)) {
            throw new InfluenceException(
                    "Line %d ends in %s,%s, which may be two columns or one weight with a decimal comma. Separate the columns "
                            + "with semicolons, or say --weight-column 3.",
                    example.line(), example.field(2), example.field(3));
        }
        return true;
    }

    boolean uses(int column) {
        return column == source || column == target || column == weight || column == direction;
    }
}
