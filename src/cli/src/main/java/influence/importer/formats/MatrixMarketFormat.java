package influence.importer.formats;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.NetworkFormat;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.TextFile;
import influence.importer.network.TextLines;
import influence.importer.network.Weights;
import influence.runtime.InfluenceException;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** NIST's Matrix Market, in coordinates: the entry in row i and column j says that i listens to j. */
public final class MatrixMarketFormat implements NetworkFormat {
    @Override
    public boolean recognises(TextFile file, String start) {
        return start.regionMatches(true, 0, "%%MatrixMarket", 0, 14)
                || start.regionMatches(true, 0, "%MatrixMarket", 0, 13);
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        try (TextLines lines = file.lines()) {
            Row banner = Objects.requireNonNull(Row.next(lines, ""));
            String kind = String.join(" ", banner.fields()).toLowerCase(Locale.ROOT);
            if (!kind.matches(
                    "\\S+ matrix coordinate (real|double|float|(unsigned-)?integer|pattern) (general|symmetric)")) {
                throw UnreadFormat.refusal(
                        "the Matrix Market form '" + kind.replaceFirst("\\S+ ?", "") + "'",
                        "Save a real matrix in coordinates, as scipy.io.mmwrite does with a sparse one.");
            }
            Row size = Row.next(lines, "%");
            if (size == null
                    || size.fields().size() != 3
                    || size.whole(0, Row.MAX_NODES) != size.whole(1, Row.MAX_NODES)) {
                throw new InfluenceException(
                        "Line %d should give the rows, columns and entries of a square matrix. Use a network of one kind of node.",
                        lines.number());
            }
            int n = size.whole(0, Row.MAX_NODES);
            IntStream.rangeClosed(1, n).forEach(node -> network.node(String.valueOf(node)));
            boolean weighted = options.weighted() && !kind.contains("pattern");
            int entries = 0;
            for (Row row = Row.next(lines, "%"); row != null; row = Row.next(lines, "%"), entries++) {
                network.edge(
                        row.node(0, n),
                        row.node(1, n),
                        weighted ? Weights.plain(row.field(2), "Line " + row.line()) : Double.NaN,
                        kind.endsWith("symmetric"));
                if (row.fields().size() > (weighted ? 3 : 2)) {
                    network.unused("the columns after the " + (weighted ? "third" : "second"));
                }
            }
            if (entries != size.whole(2, Integer.MAX_VALUE)) {
                throw new InfluenceException(
                        "Line %d announces %s entries, but %d follow. Fetch the file again, or correct the count.",
                        size.line(), size.field(2), entries);
            }
        }
    }
}
