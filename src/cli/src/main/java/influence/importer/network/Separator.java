package influence.importer.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** What stands between a row's fields, most telling first. */
public enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    FULL_WIDTH_SEMICOLON('\uFF1B'),
    FULL_WIDTH_COMMA('\uFF0C'),
    SPACES(' ');

    private static final Pattern SPACED_WITH_DECIMAL_COMMA =
            Pattern.compile("[^,\\s]++\\s++[^,\\s]++\\s++-?\\d+(,\\d+)?(\\s+\\d+)?");

    public final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    /** The first that divides most of these lines. */
    public static Separator of(List<String> lines) {
        return Arrays.stream(values())
                .filter(separator ->
                        2 * lines.stream().filter(separator::divides).count() > lines.size())
                .findFirst()
                .orElse(SPACES);
    }

    private boolean divides(String line) {
        return line.strip().indexOf(mark) >= 0
                && !(this == COMMA
                        && SPACED_WITH_DECIMAL_COMMA.matcher(line.strip()).matches());
    }

    /** Without regard to quotation marks. */
    public List<String> split(String line) {
        List<String> fields = new ArrayList<>(3);
        for (int start = 0, end = 0; end <= line.length() && !line.isEmpty(); end++) {
            if (end == line.length()
                    || (this == SPACES ? Character.isWhitespace(line.charAt(end)) : line.charAt(end) == mark)) {
                if (end > start || this != SPACES) {
                    fields.add(line.substring(start, end));
                }
                start = end + 1;
            }
        }
        return fields;
    }
}
