package influence.importer.table;

import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.Separator;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A first pass over a whole table: what its columns hold. */
final class TableSurvey {
    /** Columns beyond these are only counted. */
    static final int MAX_PROFILED = 256;

    private static final int SAMPLED_ROWS = 200;

    final Separator separator;
    final List<List<String>> leadingComments;
    /** Lines with one number before the first row, the first row, and the one after it. */
    final List<Row> counts = new ArrayList<>();

    final Row first;
    final Row second;
    final boolean undirected;
    final @Nullable Row hashed;
    /** All that follows is about the rows after the first. */
    int rows;

    final List<Row> sample = new ArrayList<>();

    int narrowest = Integer.MAX_VALUE;
    int widest;
    boolean firstRepeats;
    /** Whether they have zeros down the diagonal. */
    boolean zeroDiagonal = true;

    boolean decimalCommas = true;

    private final List<ColumnProfile> profiles = new ArrayList<>();

    final TableRows.Layout layout;

    private TableSurvey(TableRows table, TableRows.Layout layout) throws IOException {
        this.layout = layout;
        Row row = table.next();
        for (;
                row != null && row.fields().size() == 1 && layout.headerRow() == 0 && counts.size() < 2;
                row = table.next()) {
            counts.add(row);
        }
        first = row == null ? new Row(0, List.of(), false, null) : row;
        row = table.next();
        second = row == null ? first : row;
        for (; row != null; row = table.next()) {
            add(row);
        }
        separator = layout.source().separator();
        leadingComments = table.leadingComments;
        hashed = table.hashed;
        undirected = table.undirected;
    }

    static TableSurvey of(RowSource source, ReadOptions options) throws IOException {
        TableSurvey survey = of(source, options.headerRow, Boolean.FALSE.equals(options.comments));
        Row hashed = survey.hashed;
        if (options.comments != null) {
            return survey;
        }
        if (survey.first.field(1).startsWith("#")
                || survey.column(1).hashes
                || (hashed != null && (survey.rows == 0 || hashed.field(1).startsWith("#")))) {
            return of(source, options.headerRow, true);
        }
        // An edge that was commented out names someone who is known without the #.
        if (hashed != null
                && !survey.column(0).numbers()
                && !survey.knows(hashed.field(0).substring(1))
                && survey.knows(hashed.field(1))) {
            throw new InfluenceException(
                    "Line %d, %s, may be a comment, or an edge from someone whose id starts with #. Say which with --comments or --no-comments.",
                    hashed.line(), hashed.shown());
        }
        return survey.first.fields().isEmpty() ? of(source, options.headerRow, true) : survey;
    }

    static TableSurvey of(RowSource source, int headerRow, boolean hashIds) throws IOException {
        TableSurvey survey = of(new TableRows.Layout(source, headerRow, hashIds, row -> row, List.of()));
        List<Row> further = survey.furtherHeaders();
        if (further.isEmpty()) {
            return survey;
        }
        List<String> questions =
                further.get(0) == survey.first ? List.of() : further.get(0).fields();
        return of(survey.layout.then(row -> further.contains(row) ? null : row).withQuestions(questions));
    }

    static TableSurvey of(TableRows.Layout layout) throws IOException {
        try (TableRows table = new TableRows(layout)) {
            return new TableSurvey(table, layout);
        }
    }

    /** NodeXL's row of headings above the names, or Qualtrics' rows below them: the questions, and in CSV their ids. */
    private List<Row> furtherHeaders() {
        for (int count = Math.min(2, sample.size()); count > 0; count--) {
            if (sample.get(count - 1).field(0).startsWith("{\"ImportId\"")) {
                return sample.subList(0, count);
            }
        }
        if (first.field(0).equals("StartDate") && rows > 0 && second.field(0).matches("\\D+")) {
            return List.of(second);
        }
        boolean sparse =
                first.field(0).isEmpty() && Collections.frequency(first.fields(), "") > 1 && layout.headerRow() == 0;
        boolean names = second.fields().stream().noneMatch(Weights::looksNumeric)
                && (Header.namesEnds(second.fields()) || Names.person(second.field(0)));
        return sparse && names && !Header.namesEnds(first.fields()) ? List.of(first) : List.of();
    }

    /** Another pass, from the first line on. Returns its notes. */
    Set<String> forEach(Consumer<Row> action) throws IOException {
        try (TableRows table = new TableRows(layout)) {
            for (Row row = table.next(); row != null; row = table.next()) {
                action.accept(row);
            }
            return table.notes;
        }
    }

    /** The refusal for columns or a header that are in doubt. */
    InfluenceException doubt(String reason, Object... arguments) {
        return new Overview(this).ask(Text.format(reason, arguments), 0);
    }

    /** Whether a surplus field may be a part of another, which a separator has split off. */
    boolean delimited() {
        return layout.source() instanceof DelimitedText;
    }

    private void add(Row row) {
        if (row.fields().equals(first.fields())) {
            firstRepeats = true;
            // Files that were joined repeat their header, which is no evidence about the columns.
            if (!Weights.looksNumeric(row.field(0))) {
                return;
            }
        }
        int width = row.fields().size();
        if (rows++ < SAMPLED_ROWS) {
            sample.add(row);
        }
        narrowest = Math.min(narrowest, width);
        widest = Math.max(widest, width);
        zeroDiagonal = zeroDiagonal && Weights.valueOf(row.field(rows)) == 0;
        decimalCommas = decimalCommas && splitAtDecimalComma(row);
        for (int column = 0; column < Math.min(width, MAX_PROFILED); column++) {
            column(column).add(row.field(column));
        }
    }

    static boolean splitAtDecimalComma(Row row) {
        return row.fields().size() > 2 && (row.field(2) + "," + row.field(3)).matches("-?\\d+,\\d{0,8}");
    }

    int width() {
        return Math.max(widest, first.fields().size());
    }

    /** The columns that have a profile of their values. */
    IntStream columns() {
        return IntStream.range(0, Math.min(widest, MAX_PROFILED));
    }

    ColumnProfile column(int column) {
        while (profiles.size() <= column) {
            profiles.add(new ColumnProfile());
        }
        return profiles.get(column);
    }

    /** Whether the first two columns hold this id after the first row, as far as their values were kept. */
    boolean knows(String id) {
        return column(0).values.contains(id) || column(1).values.contains(id);
    }
}
