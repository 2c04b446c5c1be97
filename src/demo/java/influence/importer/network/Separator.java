package influence.importer.network;

import influence.runtime.InfluenceException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** What stands between a row's fields, most telling first. */
public enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    SPACES(' ');

    private static final Pattern SPACED_WITH_DECIMAL_COMMA =
            Pattern.compile("[^,\\s]++\\s++[^,\\s]++\\s++-?\\d+(,\\d+)?(\\s+\\d+)?");

    private final char character;
    private final Pattern pattern;

    Separator(char character) {
        this.character = character;
        this.pattern = Pattern.compile(character == ' ' ? "\\s+" : Pattern.quote(String.valueOf(character)));
    }

    /** The first that divides most of these lines. */
    public static Separator of(List<String> lines) {
        for (Separator separator : values()) {
            long divided = lines.stream().filter(separator::divides).count();
            if (2 * divided > lines.size()) {
                return separator;
            }
        }
        return SPACES;
    }

    private boolean divides(String line) {
        String unquoted = line.strip().replaceAll("\"[^\"]*\"", "x");
        return unquoted.indexOf(character) >= 0
                && !(this == COMMA
                        && SPACED_WITH_DECIMAL_COMMA.matcher(unquoted).matches());
    }

    /** The trimmed fields, without empty ones at the end. */
    public List<String> split(String line, int number) {
        String text = this == SPACES ? line.strip() : line;
        List<String> fields = new ArrayList<>(text.indexOf('"') < 0 ? splitPlain(text) : splitQuoted(text, number));
        fields.replaceAll(String::strip);
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    private List<String> splitPlain(String line) {
        List<String> fields = new ArrayList<>();
        for (int start = 0, end = 0; end <= line.length(); end++) {
            if (end == line.length() || line.charAt(end) == character || (this == SPACES && line.charAt(end) <= ' ')) {
                if (end > start || this != SPACES) {
                    fields.add(line.substring(start, end));
                }
                start = end + 1;
            }
        }
        return fields;
    }

    /** Whether the line ends within a quoted field. A quotation mark in the middle of a field opens none. */
    public boolean endsInQuotes(String line) {
        boolean inside = false;
        boolean fieldStarts = true;
        for (int i = line.indexOf('"') < 0 ? line.length() : 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"' && (inside || fieldStarts || line.charAt(i - 1) == '"')) {
                inside = !inside;
            }
            fieldStarts = !inside && (c == character || (c <= ' ' && (fieldStarts || this == SPACES)));
        }
        return inside;
    }

    private List<String> splitQuoted(String line, int number) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(character)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser =
                CSVParser.parse(this == SPACES ? pattern.matcher(line).replaceAll(" ") : line, format)) {
            return parser.getRecords().get(0).toList();
        } catch (IOException | UncheckedIOException e) {
            // The marks are part of a name or a note. Only an odd one beside another separator may have been meant to
            // hide that.
            List<String> fields = splitPlain(line);
            if (this != TAB && fields.stream().anyMatch(Row::oddQuotes)) {
                throw new InfluenceException(
                        "Line %d has a quotation mark that is not closed where its field ends: %.100s", number, line);
            }
            return fields.stream()
                    .map(field -> field.strip().matches("\"[^\"]*\"") ? field.replace("\"", "") : field)
                    .toList();
        }
    }
}
