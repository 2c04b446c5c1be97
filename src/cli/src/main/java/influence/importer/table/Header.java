package influence.importer.table;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.Separator;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What stands before a table's edges.
 *
 * @param names the columns' names, perhaps from a comment; empty where they have none
 * @param skipped whether the first row is no edge; null if only a later mention of its names can tell
 */
record Header(List<String> names, @Nullable Boolean skipped) {
    private static final String SUFFIX = "(node|user|vertex|col)?(id|name)?";
    static final Pattern SOURCE = Pattern.compile(
            "(id|user|node)?(source|src|from|start|followers?|followedby|subscriber|fan|trust[eo]r|rater|voter|listener|send(er)?|ego|respondent|nominator|node1|user1|vertex1)"
                    + SUFFIX);
    static final Pattern TARGET = Pattern.compile(
            "(id|user|node)?(target|tgt|dst|dest|destination|to|end|followee|followed|following|trustee|ratee|receiver?|recipient|alter|nominee|node2|user2|vertex2)"
                    + SUFFIX);
    private static final Pattern ADMIN_END = Pattern.compile("(?i).*:(START|END)_ID\\b.*");
    private static final Pattern ADMIN_TYPE =
            Pattern.compile("(?i):(int|long|float|double|short|byte|string|boolean|char|\\w*date\\w*|\\w*time)\\b.*");

    /** A name without case, punctuation and the types and id spaces of neo4j-admin. */
    static String plain(String name) {
        Matcher end = ADMIN_END.matcher(name);
        String bare = end.matches()
                ? end.group(1)
                : name.matches("(?i).*:IGNORE")
                        ? "ignoredid"
                        : ADMIN_TYPE.matcher(name).replaceFirst("");
        return bare.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}0-9]", "");
    }

    static int find(List<String> names, Pattern pattern) {
        return IntStream.range(0, names.size())
                .filter(column -> pattern.matcher(plain(names.get(column))).matches())
                .findFirst()
                .orElse(-1);
    }

    /** Whether the first row is known to be no edge. */
    boolean present() {
        return Boolean.TRUE.equals(skipped);
    }

    /** Empty if the column has none. */
    String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    /** The table's first row that is no header. */
    Row firstDataRow(TableSurvey table) {
        return present() ? table.second : table.first;
    }

    int dataRowCount(TableSurvey table) {
        return table.rows + (present() ? 0 : 1);
    }

    /** Whether the row comes after the header, and after any counts above the table. */
    boolean isData(Row row, TableSurvey table) {
        return row.line() >= table.first.line() + (present() ? 1 : 0);
    }

    /** The name for a message, after a space; empty if the column has none. */
    String quoted(int column) {
        return name(column).isEmpty() ? "" : " '" + name(column) + "'";
    }

    static boolean namesEnds(List<String> names) {
        return find(names, SOURCE) >= 0 && find(names, TARGET) >= 0;
    }

    static boolean wordsAboveNumbers(TableSurvey table) {
        return table.rows > 0
                && table.first.fields().stream().noneMatch(Weights::looksNumeric)
                && IntStream.range(
                                0, Math.min(table.widest, table.first.fields().size()))
                        .anyMatch(column -> table.column(column).numbers());
    }

    static Header of(TableSurvey table, ReadOptions options, NetworkBuilder network) {
        Row first = table.first;
        table.counts.forEach(count -> skipCount(count, table, network));
        Boolean skipped = stated(options, first);
        if (skipped == null
                && (namesEnds(first.fields())
                        || wordsAboveNumbers(table)
                        || (first.field(0).isEmpty() && table.rows > 0))) {
            skipped = true;
        } else if (skipped == null && first.fields().stream().anyMatch(Weights::looksNumeric)) {
            skipped = numbersColumns(table, network) || isCounts(table, network);
        } else if (skipped == null && (rowNames(table) || namesColumns(table))) {
            skipped = true;
        }
        if (Boolean.TRUE.equals(skipped)) {
            boolean numbers = first.fields().stream().allMatch(Weights::looksNumeric);
            return new Header(
                    numbers
                            ? List.of()
                            : rowNames(table)
                                    ? Stream.concat(Stream.of(""), first.fields().stream())
                                            .toList()
                                    : first.fields(),
                    true);
        }
        List<String> commented = table.leadingComments.stream()
                .filter(names ->
                        namesEnds(names) && names.size() <= first.fields().size())
                .reduce((earlier, later) -> later)
                .orElse(List.of());
        return new Header(commented, commented.isEmpty() ? skipped : Boolean.FALSE);
    }

    /** Whether the options say that there is a header; null if they leave it open. */
    private static @Nullable Boolean stated(ReadOptions options, Row first) {
        return options.headerRow > 0 || (options.header == null && ColumnOptions.namesAny(options, first.fields()))
                ? Boolean.TRUE
                : options.header;
    }

    /** Two words for columns, such as V1 and V2, or a word above dates. They are not among the ids below, and do not resemble them. */
    private static boolean namesColumns(TableSurvey table) {
        List<String> fields = table.first.fields();
        long known = table.columns()
                .limit(fields.size())
                .filter(column -> {
                    String name = fields.get(column);
                    String stem = Names.stem(name);
                    return name.length() > 1
                            && (Names.person(name) || Names.attribute(name) || Names.generic(name))
                            && (stem.isEmpty()
                                    || table.column(column).values.stream()
                                            .noneMatch(id -> Names.stem(id).equals(stem)));
                })
                .count();
        boolean aboveOthers = table.columns()
                .limit(fields.size())
                .anyMatch(column -> fields.get(column).matches("[\\p{L}_ ]+")
                        && (table.column(column).dates() || table.column(column).entities()));
        return (known >= 2 || aboveOthers) && !table.knows(fields.get(0)) && !table.knows(fields.get(1));
    }

    /** R's write.table gives the row names no name. */
    private static boolean rowNames(TableSurvey table) {
        boolean oneMore =
                table.widest == table.first.fields().size() + 1 && table.narrowest == table.widest && table.rows > 1;
        return oneMore && (table.second.quoted() || (table.column(0).rising && table.separator != Separator.COMMA));
    }

    private static void skipCount(Row count, TableSurvey table, NetworkBuilder network) {
        long value = Row.digits(count.field(0));
        double highest = Math.max(table.column(0).highest, table.column(1).highest);
        if (value != table.rows + 1 && !(value >= highest && value > 0)) {
            throw new InfluenceException(
                    "Line %d lacks a source or a target, and is no count of the nodes or edges: %s. Remove it.",
                    count.line(), count.shown());
        }
        network.note(Text.format("Line %d was skipped as a count.", count.line()));
    }

    /** Whether the first row is the 0,1,2 that pandas writes above columns without names. */
    private static boolean numbersColumns(TableSurvey table, NetworkBuilder network) {
        Row first = table.first;
        int width = first.fields().size();
        if (table.rows == 0
                || !IntStream.range(0, width)
                        .allMatch(column -> first.field(column).equals(String.valueOf(column)))) {
            return false;
        }
        if (table.column(0).numeric == 0 && table.column(1).numeric == 0) {
            network.note(Text.format("Line %d was skipped as pandas' header of column numbers.", first.line()));
            return true;
        }
        boolean unknown = !table.column(0).zero
                && !table.column(1).zero
                && !(table.column(0).counts() && table.column(1).rising);
        boolean commas = table.separator == Separator.COMMA;
        if (width > 2
                ? commas || (unknown && table.separator != Separator.SPACES)
                : commas && (unknown || table.firstRepeats)) {
            throw table.doubt("Line %d may be pandas' header of column numbers, or an edge from 0 to 1.", first.line());
        }
        if (commas) {
            network.note(
                    Text.format("Line %d was read as an edge. If it is pandas' header, say --header.", first.line()));
        }
        return false;
    }

    /** Whether the first row gives the numbers of nodes and edges: n m, or n n m. */
    private static boolean isCounts(TableSurvey table, NetworkBuilder network) {
        Row first = table.first;
        int width = first.fields().size();
        long nodes = Row.digits(first.field(0));
        long edges = Row.digits(first.field(width == 3 && first.field(0).equals(first.field(1)) ? 2 : 1));
        double highest = Math.max(table.column(0).highest, table.column(1).highest);
        long people = Stream.of(0, 1)
                .flatMap(column -> table.column(column).values.stream())
                .distinct()
                .count();
        boolean fits = table.rows > 1 && nodes > 0 && (nodes >= highest || nodes == people) && width <= 3;
        if (!fits || (edges != table.rows && (2 * edges != table.rows || edges <= highest))) {
            return false;
        }
        if (width == table.narrowest && (edges <= highest + 1 || (nodes != people && nodes > highest + 1))) {
            throw table.doubt(
                    "Line %d may be a count of the nodes and edges, which --header skips, or an edge.", first.line());
        }
        network.note(Text.format("Line %d was skipped as a count of the nodes and edges.", first.line()));
        return true;
    }

    /**
     * Refuses a header that goes on in the next row, as where a question stands above the names of its columns. The first row then
     * leaves columns without a name, and the second has words in all of them. {@code wayOut} is a format that takes both lines' numbers.
     */
    void requireOneRow(TableSurvey table, String wayOut) {
        Row next = table.second;
        int[] unnamed = IntStream.range(1, Math.min(next.fields().size(), TableSurvey.MAX_PROFILED))
                .filter(column -> name(column).isEmpty())
                .toArray();
        boolean words = next.fields().stream().noneMatch(Weights::looksNumeric)
                || next.field(0).isEmpty();
        boolean named = IntStream.range(0, Math.min(next.fields().size(), TableSurvey.MAX_PROFILED))
                .anyMatch(column -> next.field(column).isEmpty()
                        ? column == 0
                        : Names.person(next.field(column))
                                || Names.attribute(next.field(column))
                                || table.column(column).numeric == table.rows - 1);
        if (present()
                && table.rows > 1
                && unnamed.length > 0
                && Arrays.stream(unnamed).noneMatch(column -> next.field(column).isEmpty())
                && words
                && named
                && table.sample.stream().skip(1).noneMatch(row -> row.field(0).equals(next.field(0)))) {
            throw table.doubt(
                    "Lines %d and %d are both headers. %s",
                    table.first.line(), next.line(), Text.format(wayOut, table.first.line(), next.line()));
        }
    }
}
