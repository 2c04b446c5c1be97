package influence.importer.table;

import influence.importer.formats.UnreadFormat;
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
        if (options.columns.isEmpty() && file.named("sif")) {
            throw UnreadFormat.refusal(
                    "Cytoscape's SIF", "Export GraphML from Cytoscape, or name its columns with --columns.");
        }
        read(DelimitedText.of(file, options.headerRow - 1), options, network);
    }

    /** Returns the network, with the ties added. */
    public static NetworkBuilder read(RowSource source, ReadOptions options, NetworkBuilder network)
            throws IOException {
        TableSurvey table = TableSurvey.of(source, options);
        if (table.first.fields().isEmpty()) {
            return network;
        }
        boolean guessing = options.columns.isEmpty();
        boolean matrix =
                options.matrix || (guessing && !Boolean.FALSE.equals(options.header) && Matrix.recognises(table));
        Header header = matrix ? Matrix.header(table, options) : Header.of(table, options, network);
        ColumnOptions given = ColumnOptions.of(options, table, header);
        Columns columns = new Columns(table, header);
        int[] ends = !guessing || matrix ? given.firsts() : Nominations.of(columns);
        if (matrix || (ends == null && options.weightColumn == null && Matrix.isFlawed(table, header))) {
            new Matrix(given.applyTo(table, header), header, options, network).read(given);
            return network;
        }

        ends = ends != null ? ends : new Ends(columns, given).find();
        Directions directions =
                ends.length > 2 ? Directions.NONE : Directions.of(table, header, ends, options, network);
        ColumnRoles roles = ColumnRoles.of(columns, ends, directions, given);
        new TieRows(given.applyTo(table, header), header, roles, options, network).read();
        return network;
    }
}
