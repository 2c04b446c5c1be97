package influence.importer.table;

import influence.importer.network.Row;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Stops at a column or a last row that adds up the others, whatever it is called. It would be the most trusted person, or listen to all. */
final class MatrixTotals {
    private static final Pattern NAME =
            Pattern.compile("(?i)(row |grand )?(totals?|sum|mean|average|count|(out|in)?.?degree):?");

    /** For each column, whether it has been the sum or the count of the others in every row. */
    private final BitSet sums = new BitSet();

    private final BitSet counts = new BitSet();
    private final BitSet telling = new BitSet();
    private final double[] columnSums;
    private final int[] columnCounts;
    private @Nullable Row totalRow;

    MatrixTotals(int columns) {
        sums.set(0, columns);
        counts.set(0, columns);
        columnSums = new double[columns];
        columnCounts = new int[columns];
    }

    private static boolean equal(double one, double other) {
        return Math.abs(one - other) <= 1e-9 * Math.abs(other);
    }

    void add(Row row, double[] entries) {
        double sum = Arrays.stream(entries).sum();
        long count = Arrays.stream(entries).filter(entry -> entry != 0).count();
        boolean total = Arrays.stream(columnCounts).anyMatch(above -> above > 1);
        for (int i = 0; i < entries.length; i++) {
            long others = count - (entries[i] == 0 ? 0 : 1);
            sums.set(i, sums.get(i) && equal(sum - entries[i], entries[i]));
            counts.set(i, counts.get(i) && entries[i] == others);
            // A sum of one entry says nothing.
            telling.set(i, telling.get(i) || others > 1);
            total &= equal(columnSums[i], entries[i]);
            columnSums[i] += entries[i];
            columnCounts[i] += entries[i] == 0 ? 0 : 1;
        }
        totalRow = total ? row : null;
    }

    void requireNone(TableColumns columns, int[] places, List<String> speakers, List<String> listeners) {
        Set<String> answering = new HashSet<>(listeners);
        for (int i = 0; i < places.length; i++) {
            boolean addsUp = telling.get(i) && (sums.get(i) || counts.get(i));
            if (addsUp
                    || (!answering.contains(speakers.get(i))
                            && NAME.matcher(speakers.get(i)).matches())) {
                throw columns.doubt(
                        places[i],
                        "is a total of the other columns, and no person. Remove it, or leave it out of --columns.");
            }
        }
        if (totalRow != null) {
            throw columns.table()
                    .doubt("Line %d is a total of the rows above, and no person. Remove it.", totalRow.line());
        }
    }
}
