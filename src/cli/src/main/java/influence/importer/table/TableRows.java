package influence.importer.table;

import influence.importer.network.Row;
import influence.importer.network.Separator;
import influence.importer.network.TextLines;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One pass over a table: its rows without titles and comments, and what the comments say. */
final class TableRows implements AutoCloseable {
    static final int MAX_COLUMNS = 100_000;

    private static final int MAX_KEPT_COMMENTS = 200;
    private static final Pattern COMMENT = Pattern.compile("\\s*+\"?(#|%|//|sep=.?$)");
    private static final Pattern NUMBER_SIGN = Pattern.compile("(?i)\"?#(id|no\\.?|nr)?\"?[,;\\t][^,;\\t].*");
    private static final Pattern UNDIRECTED = Pattern.compile("%\\s*sym\\b|#\\s*Undirected graph");
    private static final Pattern BIPARTITE = Pattern.compile("%\\s*bip\\b");
    private static final Pattern SPREADSHEET_DAMAGE =
            Pattern.compile("#(N/A|DIV/0!|REF!|VALUE!|NUM!|NULL!|NAME\\?)|\\d([.,]\\d+)?[eE]\\+\\d+");

    /** The comments before the first row, split like rows. */
    final List<List<String>> leadingComments = new ArrayList<>();

    final Set<String> notes = new LinkedHashSet<>();
    boolean undirected;

    /** The first comment that may be an edge whose source starts with #. */
    @Nullable
    Row hashed;

    private final Layout layout;
    private final RowSource.Rows rows;
    private int width;
    private boolean lateComments;

    /**
     * How a source is read as a table.
     *
     * @param headerRow the row that the table starts with, whatever it looks like; 0 for the first that is no title or comment
     * @param hashIds whether a line that starts with # and a name, and has a row's fields, is a row
     * @param view gives each row as it is to be read, or null to leave it out
     * @param questions the texts that a form's export has below the columns' names; empty if it has none
     */
    record Layout(
            RowSource source,
            int headerRow,
            boolean hashIds,
            Function<Row, @Nullable Row> view,
            List<String> questions) {
        Layout then(Function<Row, @Nullable Row> next) {
            return new Layout(
                    source, headerRow, hashIds, view.andThen(row -> row == null ? null : next.apply(row)), questions);
        }

        Layout withQuestions(List<String> texts) {
            return new Layout(source, headerRow, hashIds, view, texts);
        }
    }

    TableRows(Layout layout) throws IOException {
        this.layout = layout;
        rows = layout.source.open(Math.max(0, layout.headerRow - 1));
        undirected = layout.source.undirected();
    }

    static boolean comment(String line) {
        return !line.isEmpty()
                && COMMENT.matcher(line).lookingAt()
                && !SPREADSHEET_DAMAGE.matcher(line).lookingAt();
    }

    static boolean hashName(String line) {
        return line.matches("(?s)\"?#[\\p{L}\\d].*");
    }

    static boolean damaged(String id) {
        return (id.startsWith("#") || id.indexOf('+') > 0)
                && SPREADSHEET_DAMAGE.matcher(id).matches();
    }

    /** Null at the end. */
    @Nullable
    Row next() throws IOException {
        for (Row row = rows.next(); row != null; row = rows.next()) {
            boolean given = width == 0 && layout.headerRow > 0;
            boolean plain = given
                    || (!row.field(0).isEmpty()
                            && Character.isDigit(row.field(0).charAt(0)));
            String line = plain ? "" : String.join(String.valueOf(layout.source.separator().mark), row.fields());
            if (row.fields().size() > MAX_COLUMNS) {
                throw new InfluenceException(
                        "Line %d has more than the limit of %,d columns. Give a table with a line for each relationship.",
                        row.line(), MAX_COLUMNS);
            } else if (comment(line) && !takesAsRow(row, line)) {
                noteComment(line, row.line());
            } else if (width == 0 && !given && row.fields().size() < 2 && !Weights.looksNumeric(row.field(0))) {
                if (notes.size() < 3) {
                    notes.add(Text.format("Line %d was skipped as a title.", row.line()));
                }
            } else {
                Row seen = layout.view.apply(row);
                if (seen != null) {
                    width = Math.max(Math.max(1, width), row.fields().size());
                    return seen;
                }
            }
        }
        return null;
    }

    /** A spreadsheet's header may call its first column #. In text with tabs that is rather a comment which names the columns. */
    private boolean takesAsRow(Row row, String line) {
        Separator separator = layout.source.separator();
        if (width == 0
                && NUMBER_SIGN.matcher(line).matches()
                && !(separator == Separator.TAB && layout.source instanceof DelimitedText)) {
            return true;
        }
        int size = row.fields().size();
        boolean shaped = hashName(line)
                && size >= 2
                && (width == 0 || size == width || separator != Separator.SPACES)
                && !Header.namesEnds(row.fields());
        hashed = shaped && width > 0 && hashed == null ? row : hashed;
        return shaped && layout.hashIds;
    }

    private void noteComment(String line, int number) {
        if (BIPARTITE.matcher(line).lookingAt()) {
            throw new InfluenceException(
                    "Line %d marks the network as bipartite, so its two columns number different things. Use a network of one kind of node.",
                    number);
        }
        undirected |= UNDIRECTED.matcher(line).lookingAt();
        if (width == 0
                && leadingComments.size() < MAX_KEPT_COMMENTS
                && line.length() < TextLines.LONGEST / MAX_KEPT_COMMENTS) {
            String text = line.replace("\"", "").replaceFirst("^\\s*[#%/]+ *", "");
            leadingComments.add(Row.of(number, Separator.of(List.of(text)).split(text), false, null)
                    .fields());
        } else if (width > 0 && !lateComments) {
            lateComments = true;
            notes.add(Text.format("Comments among the edges were skipped, the first on line %d.", number));
        }
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
