package influence.importer.network;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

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
        return List.of(this == SPACES ? StringUtils.split(line) : StringUtils.splitPreserveAllTokens(line, mark));
    }
}
