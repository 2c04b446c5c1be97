package influence.importer.network;

import influence.runtime.InfluenceException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one line of a file.
 *
 * @param quoted whether the line starts with a quotation mark
 * @param dictionary NetworkX's attributes at the line's end, without the braces; null if there are none
 */
public record Row(
        int line,
        List<String> fields,
        boolean quoted,
        @Nullable String dictionary) {
    /** A format that announces its nodes takes memory for them at once, whatever the size of the file. */
    public static final int MAX_NODES = 20_000_000;

    private static final Pattern WORD = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"(?!\\S)|\\S++");

    /** With the fields trimmed, and without empty ones at the end.  */
    public static Row of(int line, List<String> cells, boolean quoted, @Nullable String dictionary) {
        List<String> fields = new ArrayList<>(cells);
        fields.replaceAll(String::strip);
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return new Row(line, fields, quoted, dictionary);
    }

    /** The next row with fields between spaces, for the formats that have only those. Null at the end. */
    public static @Nullable Row next(TextLines lines, String commentMarks) throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!line.isBlank() && commentMarks.indexOf(line.stripLeading().charAt(0)) < 0) {
                List<String> fields = line.indexOf('"') < 0
                        ? Separator.SPACES.split(line)
                        : WORD.matcher(line)
                                .results()
                                .map(word -> word.group(1) == null
                                        ? word.group()
                                        : word.group(1).replace("\"\"", "\""))
                                .toList();
                return of(lines.number(), fields, false, null);
            }
        }
        return null;
    }

    /** The line, joined with the next ones until its quotation marks are closed. */
    public static String closed(String line, TextLines lines) throws IOException {
        int first = lines.number();
        StringBuilder joined = new StringBuilder(line);
        for (boolean open = oddQuotes(line); open; ) {
            String more = lines.next();
            if (more == null || joined.append('\n').append(more).length() > TextLines.LONGEST) {
                throw TextLines.unclosed(first);
            }
            open = !oddQuotes(more);
        }
        return joined.toString();
    }

    public static boolean oddQuotes(String line) {
        return line.indexOf('"') >= 0 && line.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    /** Empty past the row's end. */
    public String field(int column) {
        return column < fields.size() ? fields.get(column) : "";
    }

    public int whole(int column, int most) {
        long value = digits(field(column));
        if (value < 0 || value > most) {
            throw new InfluenceException(
                    "Line %d has '%s' where a whole number up to %,d belongs. Correct it.", line, field(column), most);
        }
        return (int) value;
    }

    /** The index of the node that is numbered here, from 1 to n. */
    public int node(int column, int n) {
        if (whole(column, n) == 0) {
            throw new InfluenceException(
                    "Line %d has the node 0, but this format numbers them from 1. Renumber them.", line);
        }
        return whole(column, n) - 1;
    }

    /** The value of up to 18 plain digits; -1 for any other text. */
    public static long digits(String text) {
        long value = text.isEmpty() || text.length() > 18 ? -1 : 0;
        for (int i = 0; i < text.length() && value >= 0; i++) {
            char c = text.charAt(i);
            value = c >= '0' && c <= '9' ? 10 * value + c - '0' : -1;
        }
        return value;
    }

    /** For messages. */
    public String shown() {
        return StringUtils.abbreviate(fields.toString(), 100);
    }

    /** This row with other fields in these columns. */
    public Row with(Map<Integer, String> cells) {
        List<String> changed = new ArrayList<>(fields);
        cells.forEach((column, cell) -> {
            changed.addAll(Collections.nCopies(Math.max(0, column + 1 - changed.size()), ""));
            changed.set(column, cell);
        });
        return cells.isEmpty() ? this : of(line, changed, quoted, dictionary);
    }
}
