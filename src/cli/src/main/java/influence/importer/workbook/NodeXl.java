package influence.importer.workbook;

import influence.importer.network.Row;
import influence.runtime.Text;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a NodeXL workbook says in addition to its edges: that some edges or vertices are skipped, and that the graph is undirected. */
record NodeXl(Sheet vertices, Sheet settings) {
    /** The rows that are marked Skip, under a header that has this name and Visibility. */
    private static Set<Row> skipped(Sheet sheet, String firstName) {
        int column = sheet.rows().stream()
                .limit(2)
                .filter(row -> row.field(0).equals(firstName))
                .mapToInt(row -> row.fields().indexOf("Visibility"))
                .max()
                .orElse(-1);
        return sheet.rows().stream()
                .filter(row -> column >= 0 && row.field(column).matches("(?i)skip|0"))
                .collect(Collectors.toSet());
    }

    /** Any other sheet stays as it is. */
    Sheet applyTo(Sheet sheet) {
        Set<String> gone =
                skipped(vertices, "Vertex").stream().map(row -> row.field(0)).collect(Collectors.toSet());
        Set<Row> marked = skipped(sheet, "Vertex 1");
        List<Row> rows = sheet.rows().stream()
                .filter(row -> !marked.contains(row) && !gone.contains(row.field(0)) && !gone.contains(row.field(1)))
                .toList();
        int count = sheet.rows().size() - rows.size();
        List<String> notes =
                count == 0 ? List.of() : List.of("Left out, as NodeXL's Skip says: " + Text.count(count, "row") + ".");
        return new Sheet(
                rows,
                Text.joined(sheet.notes(), notes),
                settings.rows().stream()
                        .anyMatch(row ->
                                Collections.indexOfSubList(row.fields(), List.of("Graph Directedness", "Undirected"))
                                        >= 0),
                sheet.filtered());
    }
}
