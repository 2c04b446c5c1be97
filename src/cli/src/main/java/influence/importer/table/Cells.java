package influence.importer.table;

import influence.importer.network.Row;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the people in the cells of one column: nobody, one, or several. */
public final class Cells {
    /** What writers put for an empty cell. */
    private static final Set<String> MISSING = Set.of(
            "", "null", "NULL", "Null", "NA", "N/A", "n/a", "NaN", "nan", "None", "none", "<NA>", "\\N", "-", "?", ".");

    /** Data frames write the id 12 as 12.0, and often in one column only. */
    private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(-?\\d++)[.,]0{1,2}");

    /** What surveys put for no answer. */
    private static final Pattern FILLER = Pattern.compile("0|-\\d+|9+[789]|888?8?|777?7?");

    private static final List<String> MARKS = List.of("|", ";", "\n", ",", "\uFF1B", "\uFF0C", " ");

    private final ColumnProfile listeners;
    private final boolean nominations;
    private final boolean countries;

    /** What stands between several people; null if no cell holds several. */
    final @Nullable String mark;

    /** {@code other} is the opposite end's column, or for nominations the respondents'. */
    Cells(ColumnProfile own, ColumnProfile other, boolean nominations) {
        listeners = other;
        this.nominations = nominations;
        countries = !own.values.isEmpty() && own.values.stream().allMatch(value -> value.matches("[A-Z]{2}"));
        mark = MARKS.stream()
                .filter(candidate -> divides(candidate, own.values, other.values))
                .findFirst()
                .orElse(null);
    }

    /** Whether writers put this text for an empty cell. */
    public static boolean missing(String text) {
        return (text.isEmpty() || !Character.isDigit(text.charAt(0))) && MISSING.contains(text);
    }

    /** Whether a person's value in a column of text is missing. "None" may be an answer there. */
    public static boolean unknown(String text) {
        return missing(text) && !text.equalsIgnoreCase("none");
    }

    public static String id(String text) {
        Matcher whole = text.endsWith("0") && Row.digits(text) < 0 ? WHOLE_WITH_DECIMALS.matcher(text) : null;
        return whole != null && whole.matches() ? whole.group(1) : text;
    }

    /** A cell may be a list in brackets, as Cypher and Python write one. */
    static List<String> parts(String cell, String marks, Set<String> listed) {
        return Arrays.stream(cell.replaceFirst("(?s)^\\[(.*)]$", "$1").split("[" + marks + "]"))
                .map(part -> id(part.strip().replaceFirst("^(['\"])(.*)\\1$", "$2")))
                .filter(part -> !missing(part) || listed.contains(part))
                .toList();
    }

    /** "Smith, Ada" is one person. So most cells with the mark must hold someone who also stands alone, and must not be a name as a whole. */
    private static boolean divides(String mark, Set<String> own, Set<String> other) {
        Predicate<String> known = part -> own.contains(part) || other.contains(part);
        List<String> marked = own.stream()
                .filter(cell ->
                        (cell.contains(mark) || (mark.equals(",") && cell.startsWith("["))) && id(cell).equals(cell))
                .toList();
        long lists = marked.stream()
                .filter(cell -> !other.contains(cell))
                .filter(cell -> mark.equals(" ")
                        ? parts(cell, mark, Set.of()).stream().allMatch(known)
                        : parts(cell, mark, Set.of()).stream().anyMatch(known))
                .count();
        // Names hold commas and line breaks too, so one or two such cells need two known people to count as lists.
        boolean sure = !mark.matches("[,\n\uFF0C]")
                || marked.size() > 2
                || marked.stream()
                        .anyMatch(cell -> cell.startsWith("[")
                                || parts(cell, mark, Set.of()).stream()
                                                .filter(known)
                                                .count()
                                        > 1);
        return sure && 2 * lists > marked.size();
    }

    /** Refuses a row that would make a person of a total or a remark below the table. */
    static void refuseFooter(Row row, int column) {
        String cell = row.field(column);
        if (cell.matches("(?i)(grand )?total:?|sum|mean|average")
                || (row.fields().size() == 1 && cell.matches("[^\\p{L}\\d]{3,}|.*: .*"))) {
            throw new InfluenceException(
                    "Line %d, %s, looks like a total or a remark. Remove it, or start it with #.",
                    row.line(), row.shown());
        }
    }

    /** A code such as 0 or 99, which lies outside the respondents' ids. */
    static boolean filler(String id, ColumnProfile respondents) {
        return FILLER.matcher(id).matches()
                && !(Weights.valueOf(id) >= respondents.lowest && Weights.valueOf(id) <= respondents.highest);
    }

    /** Whether a cell with this text may be read as nobody, or as several people. */
    static boolean unusual(String id) {
        return missing(id)
                || FILLER.matcher(id).matches()
                || MARKS.stream().anyMatch(mark -> !mark.equals(" ") && id.contains(mark));
    }

    /** The cell as one id. */
    static String whole(Row row, int column) {
        String cell = row.field(column);
        if (TableRows.damaged(cell)) {
            throw new InfluenceException(
                    "Line %d has the id '%s', which a spreadsheet has damaged. Export the ids as text.",
                    row.line(), cell);
        }
        return id(cell);
    }

    /** {@code listed} are ids that the table of people has, and that so name one person whatever they look like. */
    List<String> people(Row row, int column, Set<String> listed) {
        String cell = row.field(column);
        String id = whole(row, column);
        if (listed.contains(id)
                || ((",".equals(mark) || "\n".equals(mark))
                        && cell.contains(mark)
                        && (!id.equals(cell) || listeners.values.contains(cell)))) {
            return List.of(id);
        }
        if (mark != null) {
            return parts(cell, mark.equals(";") ? ";\n" : mark, listed);
        }
        boolean nobody = (missing(id) && !(countries && id.equals("NA"))) || (nominations && filler(id, listeners));
        return nobody ? List.of() : List.of(id);
    }
}
