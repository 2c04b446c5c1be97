package influence.importer.table;

import influence.importer.network.NetworkBuilder;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.Weights;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A square table with people's names above its columns. Each row listens to the columns in which it has a number other than 0. */
final class Matrix {
    private final TableSurvey table;
    private final List<String> names;

    /** 1 if the rows begin with a name, else 0. */
    private final int labels;

    /** The columns, by their names as R's read.csv leaves them. */
    private final Map<String, Integer> columns = new HashMap<>();

    private Matrix(TableSurvey table, List<String> names, int labels) {
        this.table = table;
        this.names = new ArrayList<>(names);
        this.labels = labels;
        IntStream.range(0, names.size()).forEach(column -> columns.put(loose(names.get(column)), column));
    }

    private static String loose(String name) {
        return Cells.id(name)
                .replaceFirst("^X(?=\\d)", "")
                .replaceAll("[^\\p{L}\\d]", "")
                .toLowerCase(Locale.ROOT);
    }

    /** Null for any other table. */
    static @Nullable Matrix of(TableSurvey table) {
        List<String> first = table.first.fields();
        int width = first.size();
        if (width < 2 || table.rows < 2 || Header.namesEnds(table.first.fields())) {
            return null;
        }
        boolean corner = !Weights.looksNumeric(first.get(0)) && table.widest <= width;
        boolean words = first.stream().noneMatch(name -> name.isEmpty() || Weights.looksNumeric(name));
        boolean unlabelled = words
                && width > 2
                && table.rows == width
                && table.widest <= width
                && table.column(0).numeric == table.column(0).filled
                && IntStream.range(0, table.sample.size())
                        .allMatch(row -> !(Weights.valueOf(table.sample.get(row).field(row)) > 0));
        return Stream.of(
                        corner && width > 2 ? new Matrix(table, first.subList(1, width), 1) : null,
                        table.widest == width + 1 && (words || table.first.quoted())
                                ? new Matrix(table, first, 1)
                                : null,
                        unlabelled ? new Matrix(table, first, 0) : null)
                .filter(matrix -> matrix != null && matrix.fits())
                .findFirst()
                .orElse(null);
    }

    private boolean fits() {
        ColumnProfile rows = table.column(0);
        boolean named = labels == 0
                || (rows.values.size() == table.rows
                        && table.rows == names.size()
                        && rows.values.stream().allMatch(name -> columns.containsKey(loose(name))));
        return named
                && columns.size() == names.size()
                && table.sample.stream()
                        .allMatch(row -> row.fields().stream().skip(labels).allMatch(Matrix::isEntry));
    }

    private static boolean isEntry(String cell) {
        return Cells.missing(cell) || Weights.looksNumeric(cell) || cell.matches("(?i)x|true|false");
    }

    void read(ReadOptions options, NetworkBuilder network) throws IOException {
        if (labels == 1) {
            table.column(0).values.forEach(name -> names.set(columns.getOrDefault(loose(name), 0), name));
        }
        int[] nodes =
                names.stream().mapToInt(name -> network.node(Cells.id(name))).toArray();
        Weights weights = new Weights("the weight");
        Set<Integer> sides = new HashSet<>();
        AtomicInteger place = new AtomicInteger();
        table.forEach(row -> {
            if (row.line() <= table.first.line()) {
                return;
            }
            int source = labels == 0 ? place.getAndIncrement() : columns.getOrDefault(loose(row.field(0)), 0);
            for (int target = 0; target < nodes.length; target++) {
                double weight = entry(row, target + labels, source == target, weights);
                if (weight != 0) {
                    network.edge(nodes[source], nodes[target], options.weighted() ? weight : Double.NaN, false);
                    sides.add(Integer.signum(target - source));
                }
            }
        });
        weights.requireOneMark(table.separator, options.decimal);
        network.note(
                "This is a matrix: each row listens to the columns in which it has an entry. An empty cell or NA is no tie.");
        if (!sides.containsAll(List.of(-1, 1))) {
            network.note(
                    "Only one half of the matrix is filled. If its ties are mutual, say --orientation undirected.");
        }
    }

    /** A cross is a tie, but on the diagonal it strikes the cell out. */
    private static double entry(Row row, int column, boolean diagonal, Weights weights) {
        String cell = row.field(column);
        if (cell.equalsIgnoreCase("x") || cell.equalsIgnoreCase("true")) {
            return diagonal ? 0 : 1;
        }
        return Cells.missing(cell) || cell.equalsIgnoreCase("false") ? 0 : weights.read(cell, row.line());
    }
}
