package influence.importer.table;

import influence.importer.formats.UnreadFormat;
import influence.importer.network.Separator;
import influence.importer.network.TextFile;
import influence.importer.network.Weights;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses tables that hold a network in another shape than a line for each edge. */
final class TableShapes {
    /** Two columns with this much in common name the same people. */
    static final double SAME_PEOPLE = 0.5;

    private static final String OTHERWISE = " If it is an edge list after all, say so with --columns 1,2.";

    private TableShapes() {}

    static void requireEdgeList(TableSurvey table, Header header) {
        TextFile file = table.layout.source() instanceof DelimitedText text ? text.file() : null;
        if (Header.namesEnds(table.first.fields())) {
            return;
        }
        if ((file != null && file.named("sif")) || (!header.present() && interactions(table))) {
            throw UnreadFormat.refusal(
                    "Cytoscape's SIF, with the kind of link in the middle",
                    "Export GraphML from Cytoscape, or, if each line has one target, say --columns 1,3.");
        }
        long rowNames =
                header.names().stream().filter(table.column(0).values::contains).count();
        if (matrix(table) || (rowNames > 1 && 2 * rowNames >= table.rows)) {
            throw UnreadFormat.refusal(
                    "an adjacency matrix without the same names for its rows and columns",
                    "Give each person a row and a column under one name, and move other columns to --people."
                            + OTHERWISE);
        }
        if ((file != null && file.named("adjlist|adj")) || neighbours(table)) {
            throw UnreadFormat.refusal(
                    "an adjacency list, with a person's contacts on one line",
                    "Load it with NetworkX's read_adjlist, and save it with write_edgelist; or name all its columns, as in --columns 1,2,3,4."
                            + OTHERWISE);
        }
    }

    /** Its ends stand only in one column, as in "Ada (asks) Bo", where a name with brackets could not be told apart. */
    static void refuseCytoscapeTable(TableSurvey table) {
        List<String> names = table.first.fields();
        int name = Header.find(names, Pattern.compile("(shared)?name"));
        boolean joined = name >= 0
                && table.column(name).filled > 0
                && table.column(name).values.stream().allMatch(value -> value.matches(".+ \\([^()]*\\) .+"));
        if (!Header.namesEnds(table.first.fields()) && (joined || names.containsAll(List.of("SUID", "shared name")))) {
            throw UnreadFormat.refusal(
                    "a table of Cytoscape's, without columns for the source and the target",
                    "Export the network from Cytoscape as GraphML." + OTHERWISE);
        }
    }

    private static boolean interactions(TableSurvey table) {
        ColumnProfile middle = table.column(1);
        return table.widest >= 3
                && middle.numeric == 0
                && middle.overlap(table.column(0)) == 0
                && middle.overlap(table.column(2)) == 0
                && table.column(0).overlap(table.column(2)) > 0
                && !table.column(0).counts();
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
        boolean square =
                table.rows == width - 1 || (table.rows == width && !Weights.looksNumeric(table.first.field(1)));
        return width >= 3
                && square
                && numbers
                && (zeros
                        || width > 4
                        || (table.labelledLikeFirst && table.rows == width - 1)
                        || (binary && table.column(0).highest <= 1));
    }

    private static boolean neighbours(TableSurvey table) {
        int widest = Math.max(table.widest, table.first.fields().size());
        int narrowest = Math.min(table.narrowest, table.first.fields().size());
        ColumnProfile people = table.column(0);
        boolean once = table.rows >= 2 && (people.rising || people.values.size() == table.rows);
        Set<String> known = new HashSet<>(people.values);
        known.add(table.first.field(0));
        long listed = IntStream.range(2, Math.min(widest, 6))
                .boxed()
                .flatMap(column -> table.column(column).values.stream())
                .distinct()
                .count();
        long strangers = IntStream.range(2, Math.min(widest, 6))
                .boxed()
                .flatMap(column -> table.column(column).values.stream())
                .distinct()
                .filter(id -> !known.contains(id))
                .count();
        boolean ragged = widest > narrowest && (table.separator == Separator.SPACES || widest > narrowest + 1);
        boolean wide = widest >= 4
                && strangers == 0
                && table.column(2).values.size() > 2
                && table.column(3).overlap(table.column(2)) >= SAME_PEOPLE;
        return once && !Header.wordsAboveNumbers(table) && ((ragged && 2 * strangers <= listed && listed > 1) || wide);
    }
}
