package influence.importer.table;

import influence.importer.network.ReadOptions;
import java.util.stream.Stream;

/** Whether two columns are the ends of ties, where their names do not say so outright. */
record Evidence(TableSurvey table, Header header) {
    /** A few rows may well share no id. */
    private static final int FEW_ROWS = 3;

    /** A column with at most so many values beside far more in the other is a code, such as a wave. */
    private static final int MAX_CODES = 5;

    private ColumnProfile column(int column) {
        return table.column(column);
    }

    private boolean sameKind(int one, int other) {
        ColumnProfile a = column(one);
        ColumnProfile b = column(other);
        return a.numbers() == b.numbers() && a.wholeNumbers() == b.wholeNumbers() && a.dates() == b.dates();
    }

    /** Whether they have an id in common, and are not one column twice. */
    boolean share(int one, int other) {
        ColumnProfile a = column(one);
        ColumnProfile b = column(other);
        boolean copies = table.rows > 1
                && table.sample.stream().allMatch(row -> row.field(one).equals(row.field(other)));
        boolean inFirstRow = !header.present()
                && (a.ids().contains(Cells.id(table.first.field(other)))
                        || b.ids().contains(Cells.id(table.first.field(one))));
        boolean noIds = a.flags() || b.flags() || (table.widest > 2 && (a.dates() || b.dates()));
        return !copies
                && !noIds
                && (inFirstRow || a.shared(b.ids()) > 0 || ((a.overflows() || b.overflows()) && sameKind(one, other)));
    }

    /** {@code leading} says whether they are the first two, but for a column of row numbers without a name. */
    boolean joins(int one, int other, boolean leading) {
        if (header.names().isEmpty()) {
            return share(one, other);
        }
        String a = header.name(one);
        String b = header.name(other);
        if (Names.attribute(a) || Names.attribute(b)) {
            return leading
                    && (Names.alike(a, b) || mix(column(one), column(other)))
                    && !Names.time(a)
                    && !Names.time(b)
                    && share(one, other);
        }
        boolean named = (Names.person(a) && Names.person(b))
                || (Names.generic(a) && Names.generic(b))
                || (leading && Names.paired(a, b));
        return share(one, other)
                && (leading || !oftenAgree(one, other))
                && (named || byValues(column(one), column(other), leading));
    }

    /** Answers on a scale often agree within a row, and people seldom name themselves. */
    private boolean oftenAgree(int one, int other) {
        return 5
                        * table.sample.stream()
                                .filter(row -> row.field(one).equals(row.field(other)))
                                .count()
                > table.sample.size();
    }

    /** Whether both repeat many of the same values, as where teams play teams. */
    private static boolean mix(ColumnProfile a, ColumnProfile b) {
        return Stream.of(a, b).allMatch(column -> !column.distinct() && column.values.size() > MAX_CODES)
                && a.overlap(b) >= TableShapes.SAME_PEOPLE;
    }

    /** Ages and classes are often some of the ids too, and a few first names are last names. */
    private boolean byValues(ColumnProfile a, ColumnProfile b, boolean leading) {
        int fewer = Math.min(a.ids().size(), b.ids().size());
        int more = Math.max(a.ids().size(), b.ids().size());
        boolean keyed = table.rows > FEW_ROWS && (a.distinct() || b.distinct()) && !a.overflows() && !b.overflows();
        long shared = a.shared(b.ids());
        if (!a.numbers() || !b.numbers()) {
            return keyed ? 2 * shared >= fewer : leading || more > MAX_CODES || 2 * more > table.rows;
        }
        boolean ids = keyed ? 2 * fewer >= more && 5 * shared >= 4L * fewer - 5 : fewer > MAX_CODES || 4 * fewer > more;
        return leading && a.wholeNumbers() && b.wholeNumbers() && ids;
    }

    /** Whether the column is the other end to one whose name says that it is an end. */
    boolean completes(int end, int other) {
        String name = header.name(other);
        if (Names.attribute(name)) {
            return false;
        }
        return share(end, other) || (!Names.count(header.name(end)) && !Names.key(name) && sameKind(end, other));
    }

    /** Whether ids of one kind suffice for the first two columns: the file or the caller says that it holds ties, or it is too short to share any. */
    boolean suffices(int one, int other, ReadOptions options) {
        boolean describes = !header.names().isEmpty()
                && (Names.key(header.name(one))
                        || Names.attribute(header.name(one))
                        || Names.attribute(header.name(other)));
        return (declared(options)
                        || Header.plain(header.name(other + 1)).equals("weight")
                        || header.dataRowCount(table) <= FEW_ROWS)
                && !describes
                && sameKind(one, other)
                && !column(one).dates();
    }

    /** Whether the file or the caller says that the rows are ties. */
    boolean declared(ReadOptions options) {
        return table.undirected
                || table.first.dictionary() != null
                || options.weightColumn != null
                || table.leadingComments.stream()
                        .anyMatch(words -> words.toString().matches("(?i).*\\b(asym|graph|edges)\\b.*"));
    }
}
