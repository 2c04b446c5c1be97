package influence.importer.workbook;

import influence.importer.network.Row;
import influence.importer.network.Separator;
import influence.importer.table.RowSource;
import java.util.Iterator;
import java.util.List;

/** A sheet's rows that hold anything, and what a reader should know about them. */
record Sheet(List<Row> rows, List<String> notes, boolean undirected, boolean filtered) implements RowSource {
    @Override
    public Rows open(int skipped) {
        Iterator<Row> rest = rows.stream().filter(row -> row.line() > skipped).iterator();
        return () -> rest.hasNext() ? rest.next() : null;
    }

    /** For the rules on decimal marks: a sheet's numbers have a point, as in text with tabs. */
    @Override
    public Separator separator() {
        return Separator.TAB;
    }
}
