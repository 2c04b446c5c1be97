package influence.importer.table;

import influence.importer.network.Relations;
import influence.importer.network.Row;
import influence.importer.network.Separator;
import influence.runtime.InfluenceException;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ArrayUtils;

/** Finds the weights' column: the one that is called so, or else the only column of numbers that can be nothing else. */
record WeightColumn(TableColumns columns, int[] ends, Directions directions, ColumnOptions given) {
    static final int NONE = -1;

    private static final Pattern NOT_A_WEIGHT =
            Pattern.compile(".*(id|type|label)|key|start|end|age|sex|gender|dir(ection)?");

    /** Whole numbers under these names stand for kinds, not amounts. */
    private static final Pattern CODE = Pattern.compile(
            ".*(code|kind|category|group)|rel|relation(ship)?|layer|network|class|role|mode|team|question|school|village");

    int find() {
        if (given.weight() != null || ends.length > 2) {
            return Objects.requireNonNullElse(given.weight(), NONE);
        }
        int[] others = columns.filled()
                .filter(column ->
                        !ArrayUtils.contains(ends, column) && !given.takes(column) && column != directions.column())
                .toArray();
        int[] called = Arrays.stream(others)
                .filter(column -> Header.plain(columns.name(column)).equals("weight"))
                .toArray();
        // With chosen columns nothing is guessed, but a column that is called weight says what it is.
        if (called.length > 0 || !given.ends().isEmpty()) {
            return only(called);
        }
        called = Arrays.stream(others)
                .filter(column -> Names.weight(columns.name(column)))
                .toArray();
        return called.length > 0 ? only(called) : unnamed(others);
    }

    private int only(int[] candidates) {
        if (candidates.length > 1) {
            throw columns.doubt(
                    candidates[0],
                    "may be the weight, and so may column %d%s.",
                    candidates[1] + 1,
                    columns.header().quoted(candidates[1]));
        }
        return candidates.length == 0 ? NONE : candidates[0];
    }

    private int unnamed(int[] others) {
        requireNoLoneScore(others);
        int[] numbers = Arrays.stream(others).filter(this::mayWeigh).toArray();
        if (numbers.length > 1 && columns.header().names().isEmpty()) {
            requireNoDecimalComma();
            // KONECT and others put a time after the weight.
            numbers = numbers.length == 2
                            && (Ends.declared(columns.table())
                                    || columns.values(numbers[1]).years())
                    ? Arrays.copyOf(numbers, 1)
                    : numbers;
        }
        int column = only(numbers);
        if (column == NONE) {
            return NONE;
        }
        boolean ranks = Header.plain(columns.name(column)).matches("rank(ing)?|order|position");
        if (ranks || columns.values(column).years()) {
            throw columns.doubt(column, "may hold %s, or weights.", ranks ? "ranks" : "times");
        }
        boolean apart = column < Math.min(ends[0], ends[1]) || column > Math.max(ends[0], ends[1]) + 1;
        if (apart || (columns.header().present() && (columns.name(column).endsWith("?") || columns.lists(ends)))) {
            throw columns.doubt(column, "may describe a person, or be the weight.");
        }
        return column;
    }

    private boolean mayWeigh(int column) {
        String name = Header.plain(columns.name(column));
        return columns.numeric(column)
                && !columns.time(column)
                && !columns.numbersRows(column)
                && Names.side(columns.name(column)) == 0
                && !Names.end(columns.name(column))
                && !Relations.hostile(columns.name(column))
                && !NOT_A_WEIGHT.matcher(name).matches()
                && !(columns.values(column).wholeNumbers() && CODE.matcher(name).matches());
    }

    /** Without its twin for the other end, target_score may as well be what the source thinks of the target. */
    private void requireNoLoneScore(int[] others) {
        int[] scores = Arrays.stream(others)
                .filter(column -> columns.numeric(column) && Names.scoresOneEnd(columns.name(column)))
                .toArray();
        if (Arrays.stream(scores)
                        .map(column -> Names.side(columns.name(column)))
                        .distinct()
                        .count()
                == 1) {
            throw columns.doubt(scores[0], "may describe a person, or be the weight.");
        }
    }

    private void requireNoDecimalComma() {
        TableSurvey table = columns.table();
        Row example = columns.header().firstDataRow(table);
        if (table.separator == Separator.COMMA
                && table.width() == 4
                && table.decimalCommas
                && TableSurvey.splitAtDecimalComma(example)) {
            throw new InfluenceException(
                    "Line %d ends in %s,%s, which may be two columns or one weight with a decimal comma. Separate the columns "
                            + "with semicolons, or say --weight-column 3.",
                    example.line(), example.field(2), example.field(3));
        }
    }
}
