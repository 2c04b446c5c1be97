package influence.demo.formats;

import influence.demo.network.NetworkBuilder;
import influence.demo.network.NetworkFormat;
import influence.demo.network.ReadOptions;
import influence.demo.network.Row;
import influence.demo.network.TextFile;
import influence.demo.network.TextLines;
import influence.demo.network.Weights;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Pajek's .net: numbered vertices with labels, then sections of arcs, which are directed, and edges, which are not. */
public final class PajekFormat implements NetworkFormat {
    private static final Pattern START = Pattern.compile("(?i)(?:%[^\\r\\n]*+\\s++){0,200}+\\*(network|vertices)\\b");

    @Override
    public boolean recognises(TextFile file, String start) {
        return START.matcher(start).lookingAt();
    }

    @Override
    public void read(TextFile file, ReadOptions options, NetworkBuilder network) throws IOException {
        try (TextLines lines = file.lines()) {
            String section = "";
            int n = 0;
            int matrixRow = 0;
            for (Row row = Row.next(lines, "%"); row != null; row = Row.next(lines, "%")) {
                if (row.field(0).startsWith("*")) {
                    section = row.field(0).toLowerCase(Locale.ROOT);
                    matrixRow = 0;
                    if (n > 0
                            && section.matches(
                                    "\\*(network|vertices|partition|vector|permutation|cluster|hierarchy)")) {
                        network.note(Text.format(
                                "Only the first network was read: the rest, from line %d on, was not.", row.line()));
                        return;
                    }
                    n = section.equals("*vertices") ? declare(row, network) : n;
                    continue;
                }
                switch (section) {
                    case "*vertices" -> describe(row, n, network);
                    case "*arcs", "*edges" -> link(row, n, section.equals("*edges"), options, network);
                    case "*arcslist", "*edgeslist" -> {
                        for (int column = 1; column < row.fields().size(); column++) {
                            network.edge(row.node(0, n), row.node(column, n), Double.NaN, section.equals("*edgeslist"));
                        }
                    }
                    case "*matrix" -> matrixRow(row, matrixRow++, n, options, network);
                    default ->
                        throw new InfluenceException(
                                "Line %d is in the section %s, which is not read. Remove that section.",
                                row.line(), section);
                }
            }
        }
    }

    private static int declare(Row row, NetworkBuilder network) {
        if (Weights.looksNumeric(row.field(2))) {
            throw new InfluenceException(
                    "Line %d marks the network as bipartite (two-mode). Use a network of one kind of node.",
                    row.line());
        }
        int n = row.whole(1, Row.MOST_NODES);
        IntStream.rangeClosed(1, n).forEach(node -> network.node(String.valueOf(node)));
        return n;
    }

    /** After the label come up to three coordinates, a shape, and pairs of a name and a value. */
    private static void describe(Row row, int n, NetworkBuilder network) {
        int node = row.node(0, n);
        network.label(node, row.field(1));
        int column = 2;
        for (; column < 5 && Weights.looksNumeric(row.field(column)); column++) {
            network.attribute(node, "xyz".substring(column - 2, column - 1), NetworkBuilder.typed(row.field(column)));
        }
        for (column += (row.fields().size() - column) % 2;
                column + 1 < row.fields().size();
                column += 2) {
            network.attribute(node, row.field(column), NetworkBuilder.typed(row.field(column + 1)));
        }
    }

    private static void link(Row row, int n, boolean bothWays, ReadOptions options, NetworkBuilder network) {
        boolean weighted = options.weighted() && row.field(2).matches("[-+.\\d].*|(?i)nan|inf.*");
        network.edge(
                row.node(0, n),
                row.node(1, n),
                weighted ? Weights.plain(row.field(2), "Line " + row.line()) : Double.NaN,
                bothWays);
        if (row.fields().size() > (weighted ? 3 : 2)) {
            network.unused("the relationships' further fields");
        }
    }

    private static void matrixRow(Row row, int source, int n, ReadOptions options, NetworkBuilder network) {
        if (row.fields().size() != n || source >= n) {
            throw new InfluenceException(
                    "Line %d does not fit a matrix of %d by %2$d. Write each row on one line.", row.line(), n);
        }
        for (int target = 0; target < n; target++) {
            double weight = Weights.plain(row.field(target), "Line " + row.line());
            if (weight != 0) {
                network.edge(source, target, options.weighted() ? weight : Double.NaN, false);
            }
        }
    }
}
