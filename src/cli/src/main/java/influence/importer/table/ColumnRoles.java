package influence.importer.table;

import influence.importer.network.Separator;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Which column holds what, from 0.
 *
 * @param ends the source's, and then the targets'
 * @param weight -1 if there is none
 * @param width the most fields that a row may have
 */
record ColumnRoles(int[] ends, int weight, Directions directions, int width, ColumnOptions given) {
    static ColumnRoles of(TableColumns columns, int[] ends, Directions directions, ColumnOptions given) {
        TableSurvey table = columns.table();
        Header header = columns.header();
        boolean named = header.present() && !header.names().isEmpty();
        boolean chosen = !given.ends().isEmpty();
        int width = named
                ? header.names().size()
                : header.firstDataRow(table).fields().size();
        int weight = new WeightColumn(columns, ends, directions, given).find();
        // Fields after a last, named weight may be its decimals.
        boolean lenient = named
                ? chosen && (weight != width - 1 || table.separator != Separator.COMMA)
                : given.weight() != null || chosen;
        return new ColumnRoles(
                ends, weight, directions, lenient || !table.delimited() ? Integer.MAX_VALUE : width, given);
    }

    boolean uses(int column) {
        return ArrayUtils.contains(ends, column)
                || column == weight
                || column == directions.column()
                || given.takes(column);
    }

    int[] speakersAndWeight() {
        return IntStream.concat(Arrays.stream(ends).skip(1), IntStream.of(weight))
                .filter(column -> column >= 0)
                .toArray();
    }
}
