package influence.importer.table;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.NetworkFormat;
import influence.importer.network.ReadOptions;
import influence.importer.network.TextFile;
import java.io.IOException;

/** A table of ties, of nominations or a matrix: SNAP and KONECT text, CSV and TSV, and what R, pandas, Gephi, NetworkX and Neo4j's tools write. */
public final class TableFormat implements NetworkFormat {
    @Override
    public boolean recognises(TextFile file, String start) {
        return true;
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        read(DelimitedText.of(file, options.headerRow - 1), options, network);
    }

    /** Returns the network, with the ties added. */
    public static NetworkBuilder read(RowSource source, ReadOptions options, NetworkBuilder network)
            throws IOException {
        TableSurvey table = TableSurvey.of(source, options);
        if (table.first.fields().isEmpty()) {
            return network;
        }
        Matrix matrix = options.columns == null && !Boolean.FALSE.equals(options.header) ? Matrix.of(table) : null;
        if (matrix != null) {
            matrix.read(options, network);
            network.noteSilentNominees();
            return network;
        }
        if (options.columns == null) {
            TableShapes.refuseCytoscapeTable(table);
        }
        Header header = Header.of(table, options, network);
        int[] ends = options.columns == null ? Nominations.of(table, header) : null;
        if (ends == null && options.columns == null && options.weightColumn == null) {
            TableShapes.requireEdgeList(table, header);
        }
        ends = ends != null ? ends : Ends.of(table, header, options);
        Directions directions =
                ends.length > 2 ? Directions.NONE : Directions.of(table, header, ends, options, network);
        new TieRows(table, header, ColumnRoles.of(table, header, ends, directions, options), options, network).read();
        return network;
    }
}
