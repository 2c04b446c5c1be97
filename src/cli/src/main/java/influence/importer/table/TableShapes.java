package influence.importer.table;

import influence.importer.formats.UnreadFormat;
import influence.importer.network.Separator;
import influence.importer.network.Weights;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Stops at tables whose first two columns only look like ties, because the network has another shape than a line for
 * each edge.
 */
final class TableShapes {
    /** Two columns with this much in common name the same people. */
    static final double SAME_PEOPLE = 0.5;

    private TableShapes() {}

    static void requireEdgeList(TableSurvey table, Header header) {
        if (Header.namesEnds(table.first.fields())) {
            return;
        }
        if (table.first.fields().containsAll(List.of("SUID", "shared name"))) {
            throw UnreadFormat.refusal(
                    "a table of Cytoscape's, without a source and a target", "Export GraphML from Cytoscape.");
        }
        boolean listed = table.layout.source() instanceof DelimitedText text
                && text.file().named("adjlist|adj");
        if (listed || matrix(table) || neighbours(table)) {
            boolean ragged = listed || (table.separator == Separator.SPACES && table.narrowest < table.widest);
            throw table.doubt(
                    ragged
                            ? "Its lines differ in length, as in an adjacency list."
                            : "Its rows may hold more than one tie each.");
        }
    }

    private static boolean matrix(TableSurvey table) {
        int width = table.widest;
        boolean numbers = IntStream.range(1, Math.min(width, 20))
                .allMatch(column -> table.column(column).numeric == table.column(column).filled);
        boolean binary = IntStream.range(1, Math.min(width, 20))
                .allMatch(column -> table.column(column).lowest >= 0 && table.column(column).highest <= 1);
        boolean zeros = table.zeroDiagonal
                && (Weights.valueOf(table.first.field(0)) == 0
                        || table.first.field(0).isEmpty());
        boolean square = table.rows == width - 1
                || (table.rows == width && (width > 4 || !Weights.looksNumeric(table.first.field(1))));
        return width >= 3 && square && numbers && (zeros || width > 4 || (binary && table.column(0).highest <= 1));
    }

    private static boolean neighbours(TableSurvey table) {
        int widest = table.width();
        int narrowest = Math.min(table.narrowest, table.first.fields().size());
        ColumnProfile people = table.column(0);
        boolean once = table.rows >= 2 && (people.rising || people.values.size() == table.rows);

        Set<String> listed = IntStream.range(2, Math.min(widest, 6))
                .boxed()
                .flatMap(column -> table.column(column).values.stream())
                .collect(Collectors.toSet());
        long strangers = listed.stream()
                .filter(id -> !people.values.contains(id) && !id.equals(table.first.field(0)))
                .count();
        boolean ragged = widest > narrowest && (table.separator == Separator.SPACES || widest > narrowest + 1);
        boolean wide = widest >= 4
                && strangers == 0
                && table.column(2).values.size() > 2
                && table.column(3).overlap(table.column(2)) >= SAME_PEOPLE;
        return once
                && !Header.wordsAboveNumbers(table)
                && ((ragged && 2 * strangers <= listed.size() && listed.size() > 1) || wide);
    }
}
