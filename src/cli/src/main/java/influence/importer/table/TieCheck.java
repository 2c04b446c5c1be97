package influence.importer.table;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.Weights;
import influence.runtime.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;

/** Checks the ties that were read, however their columns were found, and stops at a result that looks like a misreading. */
final class TieCheck {
    /** So few people, or rows, may look odd by chance. */
    private static final int FEW = 3;

    final BitSet sources = new BitSet();
    final BitSet targets = new BitSet();

    private final TableColumns columns;
    private final TableSurvey table;
    private final Header header;
    private final ColumnRoles roles;
    private final BitSet inFirstRow = new BitSet();
    private final BitSet later = new BitSet();
    private final Row first;

    TieCheck(TableColumns columns, ColumnRoles roles) {
        this.columns = columns;
        this.roles = roles;
        table = columns.table();
        header = columns.header();
        first = header.firstDataRow(table);
    }

    void see(Row row, int source, int target) {
        sources.set(source);
        targets.set(target);
        (row.line() == first.line() ? inFirstRow : later).set(source);
        (row.line() == first.line() ? inFirstRow : later).set(target);
    }

    /** For several columns of speakers. A roster's cells repeat within a row, where nominees do not. */
    void requireNoRoster() {
        int[] ends = roles.ends();
        long repeating = table.sample.stream()
                .map(row -> Arrays.stream(ends)
                        .skip(1)
                        .mapToObj(row::field)
                        .filter(cell -> !Cells.missing(cell)
                                && !Cells.filler(cell, table.column(ends[0]))
                                && !Cells.wordForNobody(cell))
                        .toList())
                .filter(cells -> new HashSet<>(cells).size() < cells.size())
                .count();
        boolean ticks = table.rows > FEW
                && Arrays.stream(ends)
                        .skip(1)
                        .allMatch(end -> table.column(end).values.stream().allMatch(cell -> cell.matches("[01]")));
        if (ticks || 3 * repeating > table.sample.size()) {
            throw columns.doubt(
                    ends[1],
                    "and those after it repeat their values within a row, so they hold answers and not people. If each column stands for a person, say --matrix.");
        }
    }

    /** {@code declared} says whether the file itself marks its rows as ties, as a comment or an export of Neo4j does. */
    void finish(boolean declared, ReadOptions options, NetworkBuilder network) {
        int[] ends = roles.ends();
        if (!sources.intersects(targets) && Math.min(sources.cardinality(), targets.cardinality()) > FEW) {
            String finding = "Nobody who is named is also a respondent, as if the two were written in different ways.";
            boolean exact = Header.plain(header.name(ends[0])).equals("source")
                    && table.column(ends[0]).numbers() == table.column(ends[1]).numbers();
            if (roles.given().joins(0) && !roles.given().joins(1)) {
                throw table.doubt(
                        "%s If ids start again in each value of a column, give that to --within instead of joining it.",
                        finding);
            }
            if (!declared && !exact && roles.given().ends().isEmpty()) {
                throw table.doubt("%s", finding);
            }
            network.note(finding);
        }
        if (firstRowIsOdd()) {
            String finding = Text.format(
                    "Line %d, %s, may be a %s: it has a person who occurs nowhere else.",
                    first.line(), first.shown(), header.present() ? "second header" : "header");
            if (options.headerRow == 0 && !Boolean.FALSE.equals(options.header)) {
                throw table.doubt(
                        "%s If it is, say --header-row %d, and otherwise %s.",
                        finding, first.line(), header.present() ? "--header-row " + table.first.line() : "--no-header");
            }
            network.note(finding);
        }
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
}
