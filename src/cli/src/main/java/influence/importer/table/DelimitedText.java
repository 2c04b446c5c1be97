package influence.importer.table;

import influence.importer.network.Row;
import influence.importer.network.Separator;
import influence.importer.network.TextFile;
import influence.importer.network.TextLines;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of CSV, TSV or text with spaces. Commons CSV parses every line that has quotation marks around a field. */
public record DelimitedText(TextFile file, Separator separator) implements RowSource {
    private static final int SAMPLE_LINES = 200;
    private static final Pattern BLANK = Pattern.compile("[\\s,;|\"]*+");
    private static final Pattern QUOTED_FIELD =
            Pattern.compile("(?m)(?<![^\\s,;|])\"(?:[^\"]++|\"\")*+\"(?![^\\s,;|])");
    private static final Pattern IN_QUOTES = Pattern.compile("^\"([^\"]*+)\"$");
    private static final Pattern QUOTED_WORD = Pattern.compile("(^|\\t)\"[^\"\\t]*+\" *+[^\"\\t]");
    private static final Pattern DICTIONARY = Pattern.compile("[\\s,;|]\\{(?=['\"}])");

    /** With the separator that the lines after the first {@code skipped} show. */
    public static DelimitedText of(TextFile file, int skipped) throws IOException {
        StringBuilder sample = new StringBuilder();
        StringBuilder hashed = new StringBuilder();
        try (TextLines lines = file.lines()) {
            int count = 0;
            for (String line = lines.next();
                    line != null && count < SAMPLE_LINES && sample.length() + hashed.length() < TextLines.LONGEST;
                    line = lines.next()) {
                if (lines.number() > skipped
                        && !BLANK.matcher(line).matches()
                        && (!TableRows.comment(line) || TableRows.hashName(line))) {
                    (TableRows.comment(line) ? hashed : sample)
                            .append(withoutDictionary(line))
                            .append('\n');
                    count += TableRows.comment(line) ? 0 : 1;
                }
            }
        }
        List<String> lines = QUOTED_FIELD
                .matcher(sample.isEmpty() ? hashed : sample)
                .replaceAll("x")
                .lines()
                .toList();
        Separator usual = Separator.of(lines);
        boolean lists = (usual == Separator.SEMICOLON || usual == Separator.BAR) && namesWithCommas(lines.get(0));
        return new DelimitedText(file, lists ? Separator.COMMA : usual);
    }

    /** Below such a header, another mark stands between the people of one cell. */
    private static boolean namesWithCommas(String line) {
        List<String> names = line.matches("[^;|]*") ? Separator.COMMA.split(line) : List.of();
        return names.size() > 1
                && (Header.namesEnds(names)
                        || names.stream().filter(Names::person).count() > 1);
    }

    private static String withoutDictionary(String line) {
        Matcher start = line.indexOf('{') > 0 && line.stripTrailing().endsWith("}") ? DICTIONARY.matcher(line) : null;
        return start != null && start.find() ? line.substring(0, start.start()) : line;
    }

    @Override
    public Rows open(int skipped) throws IOException {
        return new Pass(skipped);
    }

    /** The parser reads from this, and so gets one line at a time. It only asks for another within quotation marks. */
    private final class Pass extends Reader implements Rows {
        private final TextLines lines = file.lines();
        private final Iterator<CSVRecord> records = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator.mark)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get()
                .parse(this)
                .iterator();
        private Reader pending = Reader.nullReader();
        private int skipped;
        private int first;
        private int length;
        private int width = 2;

        Pass(int skipped) throws IOException {
            this.skipped = skipped;
        }

        @Override
        public int read(char[] into, int offset, int most) throws IOException {
            int count = pending.read(into, offset, most);
            if (count >= 0) {
                return count;
            }
            String more = lines.next();
            length += more == null ? 0 : more.length() + 1;
            if (more == null || length > TextLines.LONGEST) {
                throw TextLines.unclosed(first);
            }
            pending = new StringReader(more + "\n");
            return read(into, offset, most);
        }

        @Override
        public @Nullable Row next() throws IOException {
            for (String line = lines.next(); line != null; line = lines.next()) {
                first = lines.number();
                boolean blank = line.isEmpty()
                        || (!Character.isLetterOrDigit(line.charAt(0))
                                && BLANK.matcher(line).matches());
                String head = withoutDictionary(line);
                List<String> fields =
                        blank ? List.of() : head.indexOf('"') < 0 ? separator.split(head) : quotedFields(head);
                if (skipped > 0) {
                    skipped--;
                } else if (!blank) {
                    width = Math.max(width, fields.size());
                    return Row.of(
                            first,
                            fields,
                            line.startsWith("\""),
                            head.length() == line.length()
                                    ? null
                                    : line.substring(head.length() + 2, line.lastIndexOf('}')));
                }
            }
            return null;
        }

        private List<String> quotedFields(String line) throws IOException {
            boolean parsed = !(TableRows.comment(line) && (Row.oddQuotes(line) || !TableRows.hashName(line)))
                    && !quotesAreText(line);
            length = line.length();
            pending = new StringReader(
                    (separator == Separator.SPACES ? line.strip().replaceAll("\\s+", " ") : line) + "\n");
            // Neo4j Browser writes a string with its own quotation marks.
            return (parsed ? records.next().toList() : separator.split(line))
                    .stream()
                            .map(field -> IN_QUOTES.matcher(field.strip()).replaceFirst("$1"))
                            .toList();
        }

        /** Most writers of tabs quote nothing. An open quotation mark is text if this line is a whole row, and so is the next. */
        private boolean quotesAreText(String line) throws IOException {
            String next = lines.peek();
            return separator == Separator.TAB
                    && (QUOTED_WORD.matcher(line).find()
                            || (Row.oddQuotes(line)
                                    && line.split("\t", -1).length >= width
                                    && (next == null || next.indexOf('\t') > 0)));
        }

        @Override
        public void close() throws IOException {
            lines.close();
        }
    }
}
