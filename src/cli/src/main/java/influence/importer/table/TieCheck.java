package influence.importer.table;

import influence.graph.Sets;
import influence.importer.network.NetworkBuilder;
import influence.importer.network.Row;
import influence.importer.network.Weights;
import influence.runtime.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks the ties that were read, however their columns were found. A result that looks like a misreading stops the run, or gets a note
 * if the user chose the columns.
 */
final class TieCheck {
    /** So few people, or rows, may look odd by chance. */
    private static final int FEW = 3;

    /** A column with more values describes the ties, and names no kinds of them. */
    private static final int MAX_KINDS = 30;

    /** Where pairs recur, the first of them show it. */
    private static final int MAX_PAIRS = 200_000;

    private final TableSurvey table;
    private final Header header;
    private final ColumnRoles roles;
    private final NetworkBuilder network;
    private final int[] unused;
    private final BitSet sources = new BitSet();
    private final BitSet targets = new BitSet();
    private final BitSet inFirstRow = new BitSet();
    private final BitSet later = new BitSet();
    private final BitSet kinds;
    private final Map<List<Integer>, Row> pairs = new HashMap<>();
    private final BitSet recurring = new BitSet();
    private final Row first;

    TieCheck(TableSurvey table, Header header, ColumnRoles roles, NetworkBuilder network) {
        this.table = table;
        this.header = header;
        this.roles = roles;
        this.network = network;
        first = header.firstDataRow(table);
        unused = table.columns()
                .filter(column -> !roles.uses(column) && table.column(column).filled > 0)
                .toArray();
        kinds = Sets.of(Arrays.stream(unused).filter(column -> namesKinds(table.column(column))));
    }

    static boolean namesKinds(ColumnProfile column) {
        return column.values.size() <= MAX_KINDS && !column.distinct() && !column.times() && !column.dates();
    }

    void see(Row row, int source, int target) {
        sources.set(source);
        targets.set(target);
        (row.line() == first.line() ? inFirstRow : later).set(source);
        (row.line() == first.line() ? inFirstRow : later).set(target);
        Row earlier =
                kinds.isEmpty() || pairs.size() > MAX_PAIRS ? null : pairs.putIfAbsent(List.of(source, target), row);
        if (earlier != null) {
            kinds.stream()
                    .filter(column -> !earlier.field(column).equals(row.field(column)))
                    .forEach(recurring::set);
        }
    }

    /** {@code declared} says whether the file itself marks its rows as ties, as a comment or an export of Neo4j does. */
    void finish(boolean declared) {
        boolean named = declared || Header.namesEnds(header.names()) || roles.ends().length > 2;
        if (!sources.intersects(targets) && Math.min(sources.cardinality(), targets.cardinality()) > FEW) {
            boolean exact = Header.plain(header.name(roles.ends()[0])).equals("source")
                    && table.column(roles.ends()[0]).numbers()
                            == table.column(roles.ends()[1]).numbers();
            report(
                    !declared && !exact,
                    "Nobody who is named is also a respondent, as if the two were written in different ways.");
        }
        if (firstRowIsOdd()) {
            report(
                    true,
                    Text.format(
                            "Line %d, %s, may be a header: it has a person who occurs nowhere else.",
                            first.line(), first.shown()));
        }
        if (2 * unused.length > table.width()
                && (roles.ends().length == 2 || !table.column(roles.ends()[0]).distinct())) {
            ColumnProfile target = table.column(roles.ends()[1]);
            boolean alike = Arrays.stream(unused)
                    .anyMatch(column -> table.column(column).overlap(target) > 0);
            report(!named && alike, Text.format("Most columns are not used: %d of %d.", unused.length, table.width()));
        }
        recurring.stream()
                .forEach(column -> network.note(Text.format(
                        "The same pairs recur under several values of column %d%s: %s. All are added up as trust. To keep some, say --where %s=VALUE.",
                        column + 1,
                        header.quoted(column),
                        table.column(column).shown(),
                        header.name(column).matches("\\p{L}\\w*") ? header.name(column) : column + 1)));
    }

    /** Whether the first row of ties has nothing in common with the others, or a word where they have numbers. */
    private boolean firstRowIsOdd() {
        boolean alone = !inFirstRow.isEmpty() && !inFirstRow.intersects(later);
        if (header.skipped() == null) {
            return alone;
        }
        int[] words = Arrays.stream(roles.ends())
                .filter(end -> !Cells.missing(first.field(end)) && !Weights.looksNumeric(first.field(end)))
                .toArray();
        boolean strange = table.sample.stream()
                .noneMatch(row -> row != first
                        && table.columns()
                                .anyMatch(column -> !first.field(column).isEmpty()
                                        && row.field(column).equals(first.field(column))));
        boolean mayBeHeader = !header.present()
                || (table.widest > 2 && first.fields().stream().noneMatch(Weights::looksNumeric));
        return table.rows > FEW
                && mayBeHeader
                && words.length > 0
                && ((alone && strange)
                        || (!header.present()
                                && Arrays.stream(words)
                                        .anyMatch(end -> table.column(end).numbers())));
    }

    private void report(boolean grave, String finding) {
        if (grave && roles.given().ends().isEmpty()) {
            throw table.doubt("%s", finding);
        }
        network.note(finding);
    }
}
