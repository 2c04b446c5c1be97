package influence.importer.table;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.Spelling;
import influence.importer.network.TextLines;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Replaces whole cells as --recode says. */
final class Recoding {
    /** Takes the place of a cell that is recoded to nothing. An empty one would pass for a cell that was left out by mistake. */
    static final String NO_ANSWER = "(no answer)";

    /** A double tells apart all ids up to this length. */
    private static final int EXACT_DIGITS = 15;

    private final Map<String, String> replacements = new LinkedHashMap<>();
    private final Map<String, String> unused = new LinkedHashMap<>();

    Recoding(ReadOptions options) {
        for (String given : options.recode) {
            String rule = TextLines.normalised(given);
            String from = StringUtils.substringBeforeLast(rule, "=").strip();
            String to = StringUtils.defaultIfEmpty(
                    StringUtils.substringAfterLast(rule, "=").strip(), NO_ANSWER);
            if (!rule.contains("=") || !to.equals(replacements.computeIfAbsent(key(from), first -> to))) {
                throw new InfluenceException(
                        "--recode %s: give each value once, as FROM=TO. For example, Daily=3 is a weight, and 99= is no answer.",
                        given);
            }
            unused.put(key(from), from);
        }
    }

    private static String key(String cell) {
        return Weights.looksNumeric(cell) && cell.length() <= EXACT_DIGITS
                ? String.valueOf(Weights.valueOf(cell))
                : Spelling.folded(cell);
    }

    /** Whether the user has said that this value is meant, by recoding anything to it. */
    boolean gives(String value) {
        return replacements.values().stream().anyMatch(to -> Spelling.matches(value, to));
    }

    /** The table with these columns recoded, from this line on. */
    TableSurvey applyTo(TableSurvey table, int firstLine, int... columns) throws IOException {
        return replacements.isEmpty()
                ? table
                : TableSurvey.of(table.layout.then(row -> {
                    if (row.line() < firstLine
                            || (firstLine > table.first.line() && row.fields().equals(table.first.fields()))) {
                        return row;
                    }
                    Map<Integer, String> cells = new HashMap<>();
                    for (int column : columns) {
                        String key = key(row.field(column));
                        String to = replacements.get(key);
                        if (to != null) {
                            unused.remove(key);
                            cells.put(column, to);
                        }
                    }
                    return row.with(cells);
                }));
    }

    void noteUnused(NetworkBuilder network) {
        unused.values()
                .forEach(from -> network.note("--recode found no %s among the speakers or weights.", "'" + from + "'"));
    }

    /** The values that the user has recoded to themselves, and so declared real. */
    Stream<String> confirmed() {
        return replacements.entrySet().stream()
                .filter(rule -> rule.getKey().equals(key(rule.getValue())))
                .map(Map.Entry::getValue);
    }
}
