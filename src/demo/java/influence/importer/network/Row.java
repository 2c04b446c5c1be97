package influence.importer.network;

import influence.runtime.InfluenceException;
import java.io.IOException;
import java.util.List;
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

    /** The next row with fields between spaces, for the formats that have only those. Null at the end. */
    public static @Nullable Row next(TextLines lines, String commentMarks) throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!line.isBlank() && commentMarks.indexOf(line.stripLeading().charAt(0)) < 0) {
                return new Row(lines.number(), Separator.SPACES.split(line, lines.number()), false, null);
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
                throw new InfluenceException(
                        "Line %d has a quotation mark that is not closed within %,d characters. Close or remove it.",
                        first, TextLines.LONGEST);
            }
            open = !oddQuotes(more);
        }
        return joined.toString();
    }

    static boolean oddQuotes(String line) {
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
        String all = fields.toString();
        return all.length() > 100 ? all.substring(0, 100) + "..." : all;
    }
}
