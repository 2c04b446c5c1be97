package influence.importer.table;

import influence.importer.network.Row;
import influence.importer.network.Separator;
import influence.runtime.InfluenceException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Which column holds what, from 0.
 *
 * @param ends the source's, and then the targets'
 * @param weight -1 if there is none
 * @param width the most fields that a row may have
 */
record ColumnRoles(int[] ends, int weight, Directions directions, int width, ColumnOptions given) {
    static final Pattern WEIGHT = Pattern.compile(".*(weight|trust(value|level)?|rating|score|strength|value)");
    private static final Pattern NOT_A_WEIGHT =
            Pattern.compile(".*(time|timestamp|date|year|id|type|label)|since|ts|unixts|key");

    /** Whole numbers under these names stand for kinds, not amounts. */
    private static final Pattern CODE = Pattern.compile(
            ".*(code|kind|category|group)|rel|relation(ship)?|layer|network|wave|round|class|role|mode|team|age|sex|gender|question|school|village|direction|dir");

    static ColumnRoles of(TableSurvey table, Header header, int[] ends, Directions directions, ColumnOptions given) {
        List<String> names = header.names();
        boolean named = header.present() && !names.isEmpty();
        boolean chosen = !given.ends().isEmpty();
        int width = named ? names.size() : header.firstDataRow(table).fields().size();
        // Beside chosen columns nothing is guessed, but a column that is called weight says what it is.
        int called = Header.find(names, Pattern.compile("weight"));
        int found = given.weight() != null || ends.length > 2
                ? -1
                : !chosen
                        ? weight(table, header, ends, directions, width)
                        : called >= 0 && table.column(called).numbers() ? called : -1;
        int weight = Objects.requireNonNullElse(given.weight(), given.takes(found) ? -1 : found);
        // Fields after a last, named weight may be its decimals.
        boolean lenient = named
                ? chosen && (weight != width - 1 || table.separator != Separator.COMMA)
                : given.weight() != null || chosen;
        return new ColumnRoles(
                ends, weight, directions, lenient || !table.delimited() ? Integer.MAX_VALUE : width, given);
    }

    private static int weight(TableSurvey table, Header header, int[] ends, Directions directions, int width) {
        // What describes one end, such as source_score, is no relationship's weight.
        List<String> names = header.names().stream()
                .map(name -> side(name) == 0 ? name : "id")
                .toList();
        int named = Header.find(names, Pattern.compile("weight"));
        named = named >= 0 ? named : Header.find(names, WEIGHT);
        if (named == ends[0] || named == ends[1]) {
            throw table.doubt("It does not name both a source and a target beside the weight.");
        }
        if (named >= 0) {
            return table.column(named).numeric > 0 || table.rows == 0 ? named : -1;
        }
        int next = Math.max(ends[0], ends[1]) + 1;
        boolean adjacent = Math.abs(ends[0] - ends[1]) == 1;
        int column = adjacent ? next : next - 2;
        requireNoLoneScore(table, header.names());
        if (column >= width
                || column == directions.column()
                || (column < names.size()
                        && NOT_A_WEIGHT.matcher(Header.plain(names.get(column))).matches())) {
            return -1;
        }
        boolean weights = holdsWeights(table, header, column, width);
        if (weights && header.present() && mayDescribePerson(table, header, ends, column)) {
            throw table.doubt("Column %d may describe a person, or be the weight.", column + 1);
        }
        return weights ? column : -1;
    }

    /** A number beside a list of people or under a question may describe the respondent, and one between the ends may be a code for either. */
    private static boolean mayDescribePerson(TableSurvey table, Header header, int[] ends, int column) {
        boolean between = Math.abs(ends[0] - ends[1]) > 1 && Math.min(ends[0], ends[1]) > 0;
        return header.name(column).endsWith("?")
                || new Cells(table.column(ends[1]), table.column(ends[0]), Cells.End.SPEAKER, Set.of(), false).mark
                        != null
                || (between && table.column(column).overlap(table.column(column - 2)) >= TableShapes.SAME_PEOPLE);
    }

    /** -1 if a name has a word for the source beside others, 1 for the target, and 0 for both or neither. */
    private static int side(String name) {
        List<String> words = List.of(name.split("[^\\p{L}0-9]+|(?<=\\p{Ll})(?=\\p{Lu})"));
        boolean end =
                Stream.of(Header.SOURCE, Header.TARGET).anyMatch(pattern -> Header.find(List.of(name), pattern) >= 0);
        return end
                ? 0
                : Boolean.compare(Header.find(words, Header.TARGET) >= 0, Header.find(words, Header.SOURCE) >= 0);
    }

    /** Without its twin for the other end, target_score may as well be what the source thinks of the target. */
    private static void requireNoLoneScore(TableSurvey table, List<String> names) {
        int[] scores = table.columns()
                .limit(names.size())
                .filter(column -> side(names.get(column)) != 0
                        && table.column(column).numeric > 0
                        && WEIGHT.matcher(Header.plain(names.get(column))).find())
                .toArray();
        if (Arrays.stream(scores)
                        .map(column -> side(names.get(column)))
                        .distinct()
                        .count()
                == 1) {
            throw table.doubt("The column '%s' may describe a person, or be the weight.", names.get(scores[0]));
        }
    }

    /** For a column whose name, if it has one, does not tell. */
    private static boolean holdsWeights(TableSurvey table, Header header, int column, int width) {
        ColumnProfile values = table.column(column);
        Row example = header.firstDataRow(table);
        if (!header.present()) {
            values.add(example.field(column));
        }
        String name = Header.plain(header.name(column));
        if (values.numeric == 0
                || values.times()
                || (values.wholeNumbers() && CODE.matcher(name).matches())) {
            return false;
        }
        if (name.matches("rank(ing)?|order|position") || (header.present() && values.codes()) || values.years()) {
            throw table.doubt(
                    "Column %d may hold %s, or weights.", column + 1, values.years() ? "times" : "codes or ranks");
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
        return Arrays.stream(ends).anyMatch(end -> end == column)
                || column == weight
                || column == directions.column()
                || given.takes(column);
    }
}
