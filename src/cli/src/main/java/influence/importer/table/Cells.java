package influence.importer.table;

import influence.importer.network.Row;
import influence.importer.network.Spelling;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the people in the cells of one column: nobody, one, or several. */
public final class Cells {
    /** What writers put for an empty cell. */
    private static final Set<String> MISSING = Set.of(
            "",
            "null",
            "NULL",
            "Null",
            "NA",
            "N/A",
            "n/a",
            "NaN",
            "nan",
            "None",
            "none",
            "<NA>",
            "\\N",
            "-",
            "?",
            ".",
            Recoding.NO_ANSWER);

    /** Data frames write the id 12 as 12.0, and often in one column only. */
    private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(-?\\d++)[.,]0{1,2}");

    /** What surveys put for no answer. */
    private static final Pattern FILLER = Pattern.compile("0|-\\d+|9+[789]|888?8?|777?7?");

    private static final List<String> MARKS = List.of("|", ";", "\n", ",", "\uFF1B", "\uFF0C", " ");

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?total:?");
    private static final Pattern SUMMARY = Pattern.compile(TOTAL.pattern() + "|sum|mean|average");
    private static final Pattern SURNAME_FIRST = Pattern.compile("[^,]*\\p{L}\\.?, ?\\p{L}[^,]*");
    private static final Pattern TICKED = Pattern.compile("(?i)x|true|yes|y|checked|selected|[\\u2713\\u2714]");
    private static final Pattern UNTICKED = Pattern.compile("(?i)false|no|n|unchecked|not selected");

    /** What respondents write where they name no one. */
    private static final Pattern NOBODY = Pattern.compile(
            "(?i)(no ?body|no[ -]?one|none)( else| of (them|these|the above))?\\.?|n[/.]a\\.?|not applicable|no answer|(i )?(don['\u2019]?t|do not) know|refused|-{2,}");

    private final ColumnProfile opposite;
    private final End end;
    private final Set<String> literal;
    private final boolean countries;

    /** The people in the opposite column and in the table of people, in any spelling. */
    private final Set<String> others;

    /** The people in {@link #others}, and those who stand alone in a cell of this column. */
    private final Set<String> known;

    /** Whether most names have the form "Surname, First". */
    private final boolean commaNames;

    /** What stands between several people; null if no cell holds several. */
    final @Nullable String mark;

    /** Which end of the ties a column holds. A nominee is one of several speakers in a row. */
    enum End {
        LISTENER,
        SPEAKER,
        NOMINEE
    }

    /**
     * @param opposite the other end's column, or for nominees the respondents'
     * @param literal ids that the table of people has, and that so name one person whatever they look like
     * @param joined whether the cells were joined from several columns, with a space
     */
    Cells(ColumnProfile own, ColumnProfile opposite, End end, Set<String> literal, boolean joined) {
        this.opposite = opposite;
        this.end = end;
        this.literal = literal;
        countries = own.all("[A-Z]{2}");
        others = Stream.of(opposite.values, literal)
                .flatMap(Set::stream)
                .map(Spelling::ofPerson)
                .collect(Collectors.toSet());
        known = Stream.concat(others.stream(), own.values.stream().map(Spelling::ofPerson))
                .collect(Collectors.toSet());
        commaNames = 2
                        * opposite.values.stream()
                                .filter(SURNAME_FIRST.asMatchPredicate())
                                .count()
                > opposite.values.size();
        mark = MARKS.stream()
                .filter(candidate -> !(joined && candidate.equals(" ")) && divides(candidate, own.values))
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

    private boolean isKnown(String name) {
        return known.contains(Spelling.ofPerson(name));
    }

    private boolean isOther(String name) {
        return others.contains(Spelling.ofPerson(name));
    }

    /** Between commas, two neighbouring parts are one person if they are a known name, or if names have that form. */
    private List<String> split(String cell, String between) {
        List<String> parts = parts(cell, between.equals(";") ? ";\n" : between, literal);
        if (!between.equals(",")) {
            return parts;
        }
        IntFunction<String> pair = at -> parts.get(at) + ", " + parts.get(at + 1);
        IntPredicate knownPair = at -> at + 1 < parts.size() && isOther(pair.apply(at));
        List<String> people = new ArrayList<>();
        for (int at = 0; at < parts.size(); at++) {
            boolean stranger =
                    commaNames && at + 1 < parts.size() && !isKnown(parts.get(at)) && !knownPair.test(at + 1);
            people.add(stranger || knownPair.test(at) ? pair.apply(at++) : parts.get(at));
        }
        return people;
    }

    /** "Smith, Ada" is one person. So most cells with the mark must hold someone who also stands alone, and must not be a name as a whole. */
    private boolean divides(String between, Set<String> cells) {
        Map<String, List<String>> marked = cells.stream()
                .filter(cell -> !cell.endsWith("})") && !cell.endsWith("}"))
                .filter(cell -> (cell.contains(between) || (between.equals(",") && cell.startsWith("[")))
                        && id(cell).equals(cell))
                .collect(Collectors.toMap(cell -> cell, cell -> split(cell, between)));
        if (commaNames && between.equals(",")) {
            return marked.entrySet().stream()
                    .anyMatch(cell -> !isOther(cell.getKey())
                            && cell.getValue().size() > 1
                            && cell.getValue().stream().anyMatch(this::isKnown));
        }
        long lists = marked.entrySet().stream()
                .filter(cell -> !isOther(cell.getKey()))
                .map(Map.Entry::getValue)
                .filter(parts -> between.equals(" ")
                        ? parts.stream().allMatch(this::isKnown)
                        : parts.stream().anyMatch(this::isKnown))
                .count();
        // Names hold commas and line breaks too, so one or two such cells need two known people to count as lists.
        boolean sure = !between.matches("[,\n\uFF0C]")
                || marked.size() > 2
                || marked.entrySet().stream()
                        .anyMatch(cell -> cell.getKey().startsWith("[")
                                || cell.getValue().stream()
                                                .filter(this::isKnown)
                                                .count()
                                        > 1);
        return sure && 2 * lists > marked.size();
    }

    /** Refuses a row that would make a person of a total or a remark below the table. */
    static void refuseFooter(Row row, int column) {
        String cell = row.field(column);
        if (TOTAL.matcher(row.field(0)).matches()
                || SUMMARY.matcher(cell).matches()
                || (row.fields().size() == 1 && cell.matches("[^\\p{L}\\d]{3,}|.*: .*"))) {
            throw new InfluenceException(
                    "Line %d, %s, looks like a total or a remark. Remove it, or start it with #.",
                    row.line(), row.shown());
        }
    }

    /** A code such as 0 or 99, which lies outside the respondents' ids. */
    static boolean filler(String id, ColumnProfile respondents) {
        return looksLikeCode(id)
                && !(Weights.valueOf(id) >= respondents.lowest && Weights.valueOf(id) <= respondents.highest);
    }

    /** Whether a cell with this text may be read as nobody, or as several people. */
    static boolean unusual(String id) {
        return missing(id)
                || looksLikeCode(id)
                || wordForNobody(id)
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

    List<String> people(Row row, int column) {
        String cell = row.field(column);
        String id = whole(row, column);
        if (literal.contains(id)
                || ((",".equals(mark) || "\n".equals(mark))
                        && cell.contains(mark)
                        && (!id.equals(cell) || isOther(cell)))) {
            return List.of(id);
        }
        if (meansNobody(id)) {
            return List.of();
        }
        return mark == null
                ? List.of(id)
                : split(cell, mark).stream()
                        .filter(part -> literal.contains(part) || !meansNobody(part))
                        .toList();
    }

    private boolean meansNobody(String id) {
        if (missing(id)) {
            return !(countries && id.equals("NA"));
        }
        return (end == End.NOMINEE && filler(id, opposite))
                || (end != End.LISTENER && Row.digits(id) < 0 && wordForNobody(id) && !isOther(id));
    }

    /** Whether surveys put this number for no answer. */
    static boolean looksLikeCode(String id) {
        return FILLER.matcher(id).matches();
    }

    static boolean wordForNobody(String text) {
        return NOBODY.matcher(text).matches();
    }

    /** 1 for a tick, 0 for its absence or for no answer, and NaN for any other text. */
    static double tick(String cell) {
        return TICKED.matcher(cell).matches()
                ? 1
                : UNTICKED.matcher(cell).matches() || cell.equals(Recoding.NO_ANSWER) ? 0 : Double.NaN;
    }
}
