package influence.importer.table;

import influence.importer.formats.UnreadFormat;
import influence.importer.network.NetworkBuilder;
import influence.importer.network.NetworkFormat;
import influence.importer.network.ReadOptions;
import influence.importer.network.TextFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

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
        TableSurvey written = TableSurvey.of(source, options);
        if (written.first.fields().isEmpty()) {
            return network;
        }
        // Which columns hold speakers or weights is not known yet, so the roles are found with all but the first
        // recoded.
        TableSurvey table = new Recoding(options)
                .applyTo(
                        written,
                        written.first.line() + 1,
                        IntStream.range(1, written.width()).toArray());
        boolean guessing = options.columns.isEmpty();
        boolean matrix =
                options.matrix || (guessing && !Boolean.FALSE.equals(options.header) && Matrix.recognises(table));
        Header header = matrix ? Matrix.header(table, options) : Header.of(table, options, network);
        header.requireOneRow(table, "If the second names the columns, say --header-row %2$d.");
        ColumnOptions given = ColumnOptions.of(options, written, header);
        TableColumns columns = new TableColumns(table, header);
        int[] ends = !guessing || matrix ? given.places() : Nominations.of(columns, given);
        matrix |= ends == null && options.weightColumn == null && Matrix.isFlawed(table, header);

        Recoding recoding = new Recoding(options);
        int firstLine = written.first.line() + (header.present() ? 1 : 0);
        if (matrix) {
            ends = Matrix.ends(columns, given);
            TableSurvey entries = recoding.applyTo(written, firstLine, Arrays.copyOfRange(ends, 1, ends.length));
            new Matrix(new TableColumns(given.applyTo(entries, header), header), ends, given, options, network)
                    .read(recoding);
        } else {
            ends = ends != null ? ends : new Ends(columns, given).find();
            Directions directions =
                    ends.length > 2 ? Directions.NONE : Directions.of(table, header, ends, options, network);
            ColumnRoles roles = ColumnRoles.of(columns, ends, directions, given);
            TableSurvey ties = recoding.applyTo(written, firstLine, roles.speakersAndWeight());
            new TieReader(new TableColumns(given.applyTo(ties, header), header), roles, recoding, options, network)
                    .read();
        }
        recoding.noteUnused(network);
        if (source.filtered() && options.where.isEmpty()) {
            throw table.doubt(
                    "A filter hides some of its rows, which would be read too. Say which rows count with --where, or clear the filter.");
        }
        return network;
    }
}
