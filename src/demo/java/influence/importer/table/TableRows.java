package influence.importer.table;

import influence.importer.network.Row;
import influence.importer.network.Separator;
import influence.importer.network.TextFile;
import influence.importer.network.TextLines;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One pass over a table: its rows without titles, blank lines and comments, and what the comments say. */
final class TableRows implements AutoCloseable {
    static final int MAX_COLUMNS = 100_000;
    private static final int SAMPLE_LINES = 200;
    private static final Pattern COMMENT = Pattern.compile("\\s*+\"?(#|%|//|sep=.$)");
    private static final Pattern BLANK = Pattern.compile("[\\s,;|\"]*+");
    private static final Pattern QUOTED = Pattern.compile("^\"([^\"]*+)\"$");
    private static final Pattern UNDIRECTED = Pattern.compile("%\\s*sym\\b|#\\s*Undirected graph");
    private static final Pattern BIPARTITE = Pattern.compile("%\\s*bip\\b");
    private static final Pattern DICTIONARY = Pattern.compile("[\\s,;|]\\{(?=['\"}])");
    private static final Pattern SPREADSHEET_DAMAGE =
            Pattern.compile("#(N/A|DIV/0!|REF!|VALUE!|NUM!|NULL!|NAME\\?)|\\d([.,]\\d+)?[eE]\\+\\d+");

    final Separator separator;
    /** The comments before the first row, split like rows. */
    final List<Row> leadingComments = new ArrayList<>();

    final List<String> notes = new ArrayList<>();
    boolean undirected;
    /** The first comment that may be an edge whose source starts with #. */
    @Nullable
    Row hashed;

    private final TextLines lines;
    private final boolean hashIds;
    private final Set<Integer> skipped;
    private boolean started;
    private boolean lateComments;
    private int width;

    /** {@code hashIds} says whether a line that starts with # and a name, and has a row's fields, is a row. The {@code skipped} lines are none. */
    TableRows(TextFile file, boolean hashIds, Set<Integer> skipped) throws IOException {
        this.hashIds = hashIds;
        this.skipped = skipped;
        separator = file.separator != null ? file.separator : separatorOf(file, hashIds);
        lines = file.lines();
    }

    private static Separator separatorOf(TextFile file, boolean hashIds) throws IOException {
        List<String> sample = new ArrayList<>();
        try (TextLines start = file.lines()) {
            long characters = 0;
            for (String line = start.next();
                    line != null && sample.size() < SAMPLE_LINES && characters < TextLines.LONGEST;
                    line = start.next()) {
                if ((!comment(line) || (hashIds && hashName(line)))
                        && !BLANK.matcher(line).matches()) {
                    // The later lines of a quoted field say nothing about the separator.
                    boolean continued = line.indexOf('\t') < 0 && Separator.COMMA.endsInQuotes(line);
                    sample.add(withoutDictionary(continued ? Row.closed(line, start) : line));
                    characters += sample.get(sample.size() - 1).length();
                }
            }
        }
        Separator usual = Separator.of(sample);
        return (usual == Separator.SEMICOLON || usual == Separator.BAR) && namesWithCommas(sample.get(0))
                ? Separator.COMMA
                : usual;
    }

    /** Below such a header, another mark stands between the people of one cell. */
    private static boolean namesWithCommas(String line) {
        List<String> names = line.matches("[^;|\"]*") ? Separator.COMMA.split(line, 0) : List.of();
        return names.size() > 1
                && (Header.namesEnds(new Row(0, names, false, null))
                        || names.stream().filter(Names::person).count() > 1);
    }

    private static boolean comment(String line) {
        return !line.isEmpty()
                && !Character.isDigit(line.charAt(0))
                && COMMENT.matcher(line).lookingAt()
                && !SPREADSHEET_DAMAGE.matcher(line).lookingAt();
    }

    private static boolean hashName(String line) {
        int start = line.startsWith("\"") ? 1 : 0;
        return line.startsWith("#", start)
                && line.length() > start + 1
                && Character.isLetterOrDigit(line.charAt(start + 1));
    }

    static boolean damaged(String id) {
        return (id.startsWith("#") || id.indexOf('+') > 0)
                && SPREADSHEET_DAMAGE.matcher(id).matches();
    }

    private static String withoutDictionary(String line) {
        Matcher start = DICTIONARY.matcher(line);
        return line.indexOf('{') > 0 && line.stripTrailing().endsWith("}") && start.find()
                ? line.substring(0, start.start())
                : line;
    }

    /** Null at the end. */
    @Nullable
    Row next() throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            int number = lines.number();
            if (comment(line) && !takesAsRow(line, number)) {
                noteComment(line, number);
            } else if (!line.isEmpty()
                    && (Character.isLetterOrDigit(line.charAt(0))
                            || !BLANK.matcher(line).matches())) {
                Row row = rowOf(line, number);
                if (skipped.contains(number)) {
                    continue;
                }
                if (started || row.fields().size() > 1 || Weights.looksNumeric(row.field(0))) {
                    started = true;
                    width = Math.max(width, row.fields().size());
                    return row;
                }
                notes.add(notes.size() < 3 ? Text.format("Line %d was skipped as a title.", number) : "");
                notes.remove("");
            }
        }
        return null;
    }

    private Row rowOf(String line, int number) throws IOException {
        String head = withoutDictionary(line);
        String dictionary =
                head.length() == line.length() ? null : line.substring(head.length() + 2, line.lastIndexOf('}'));
        String whole = separator.endsInQuotes(head) && !strayQuote(head) ? Row.closed(head, lines) : head;
        List<String> fields = separator.split(whole, number);
        if (fields.size() > MAX_COLUMNS) {
            throw new InfluenceException(
                    "Line %d has more than the limit of %,d columns. Give a table with a line for each relationship.",
                    number, MAX_COLUMNS);
        }
        if (line.indexOf('"') >= 0) {
            // Neo4j Browser writes a string with its own quotation marks.
            fields = fields.stream()
                    .map(field -> QUOTED.matcher(field).replaceFirst("$1"))
                    .toList();
        }
        return new Row(number, fields, line.startsWith("\""), dictionary);
    }

    /** Most writers of tabs quote nothing. An open quotation mark is text if this line is a whole row, and so is the next. */
    private boolean strayQuote(String line) throws IOException {
        String next = lines.peek();
        int fields = Math.max(2, width);
        return separator == Separator.TAB
                && line.split("\t", -1).length >= fields
                && (next == null || next.indexOf('\t') > 0);
    }

    private boolean takesAsRow(String line, int number) {
        if (!hashName(line)) {
            return false;
        }
        List<String> fields = separator.split(withoutDictionary(line).replace("\"", ""), number);
        Row row = new Row(number, fields, false, null);
        boolean shaped = fields.size() >= 2
                && (!started || fields.size() == width || separator != Separator.SPACES)
                && !Header.namesEnds(row);
        hashed = shaped && started && hashed == null ? row : hashed;
        return shaped && hashIds;
    }

    private void noteComment(String line, int number) {
        if (BIPARTITE.matcher(line).lookingAt()) {
            throw new InfluenceException(
                    "Line %d marks the network as bipartite, so its two columns number different things. Use a network of one kind of node.",
                    number);
        }
        undirected |= UNDIRECTED.matcher(line).lookingAt();
        if (!started && leadingComments.size() < SAMPLE_LINES && line.length() < TextLines.LONGEST / SAMPLE_LINES) {
            String text = line.replace("\"", "").replaceFirst("^\\s*[#%/]+ *", "");
            leadingComments.add(new Row(number, Separator.of(List.of(text)).split(text, number), false, null));
        } else if (started && !lateComments) {
            lateComments = true;
            notes.add(Text.format("Comments among the edges were skipped, the first on line %d.", number));
        }
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
