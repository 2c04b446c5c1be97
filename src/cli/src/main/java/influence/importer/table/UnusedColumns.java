package influence.importer.table;

import influence.importer.network.Relations;
import influence.importer.network.Row;
import influence.importer.network.Spelling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stops at a column that is not read, but without which the ties are wrong: a relation, a sign, or a class in which ids start again. */
final class UnusedColumns {
    /** Where pairs or people recur, the first ties show it. */
    private static final int MAX_WATCHED = 200_000;

    private static final int MAX_COLUMNS = 16;

    private final TableColumns columns;
    private final ColumnRoles roles;
    private final int[] unused;
    private final List<Watched> watched;
    private final Map<List<Integer>, Row> pairs = new HashMap<>();
    private int ties;

    /** How people and pairs are spread over the values of one column. */
    private static final class Watched {
        final int column;
        final Spread listeners = new Spread();
        final Spread speakers = new Spread();
        final Set<String> values = new HashSet<>();
        boolean pairsRecur;

        /** How often the value changes from one tie to the next. */
        int runs;

        @Nullable
        String latest;

        Watched(int column) {
            this.column = column;
        }
    }

    private static final class Spread {
        private final Map<Integer, String> first = new HashMap<>();
        private final BitSet several = new BitSet();

        void see(int person, String value) {
            if (!first.computeIfAbsent(person, unseen -> value).equals(value)) {
                several.set(person);
            }
        }

        /** Whether at least a tenth of the people occur under several values. */
        boolean wide() {
            return !several.isEmpty() && 10 * several.cardinality() >= first.size();
        }
    }

    /** Columns before {@code firstColumn} describe nodes. */
    UnusedColumns(TableColumns columns, ColumnRoles roles, int firstColumn) {
        this.columns = columns;
        this.roles = roles;
        unused = columns.filled()
                .filter(column -> column >= firstColumn && !roles.uses(column) && Names.side(columns.name(column)) == 0)
                .filter(column -> !columns.time(column))
                .toArray();
        watched = Arrays.stream(unused)
                .filter(column -> !columns.values(column).entities())
                .filter(column -> Names.grouping(columns.name(column))
                        || (namesKinds(columns.values(column)) && !Names.remark(columns.name(column))))
                .limit(MAX_COLUMNS)
                .mapToObj(Watched::new)
                .toList();
    }

    static boolean namesKinds(ColumnProfile column) {
        return column.values.size() <= Relations.MAX_KINDS && !column.distinct() && !column.times() && !column.dates();
    }

    void see(Row row, int listener, int speaker) {
        if (watched.isEmpty() || ++ties > MAX_WATCHED) {
            return;
        }
        Row earlier = pairs.putIfAbsent(List.of(listener, speaker), row);
        for (Watched one : watched) {
            String value = Spelling.folded(row.field(one.column));
            one.listeners.see(listener, value);
            one.speakers.see(speaker, value);
            one.values.add(value);
            one.runs += value.equals(one.latest) ? 0 : 1;
            one.latest = value;
            one.pairsRecur |= earlier != null
                    && !Spelling.folded(earlier.field(one.column)).equals(value);
        }
    }

    void finish() {
        for (int column : unused) {
            String name = columns.values(column).all("(?s)\\[:.*") ? "type" : columns.name(column);
            Set<String> values =
                    valuesOf(column).stream().map(Relations::kindOf).collect(Collectors.toSet());
            // A column of conflicts may stand next to the column of advice that the user has made the weight.
            boolean passedOver = Relations.hostile(name) && roles.given().weight() != null && roles.weight() >= 0;
            if ((Relations.several(name, values) && !passedOver) || values.equals(Set.of("+", "-"))) {
                throw columns.doubt(column, "%s", Relations.refusal(columns.inOption(column), values));
            }
            if (signed(column)) {
                throw columns.doubt(
                        column,
                        "has negative numbers, whose ties would count as trust. Make it the weight with --weight-column %s, keep some ties with --where %1$s=VALUE, or say --weight-column 0.",
                        columns.inOption(column));
            }
        }
        for (Watched one : watched) {
            if (restartsIds(one) || sortsTies(one)) {
                throw columns.doubt(
                        one.column,
                        "has the same people under several values: %s. If ids start again in each, say --within %s. If they are kinds of tie, keep the right ones with --where %s=VALUE, or all with --where \"%3$s=*\".",
                        columns.values(one.column).shown(),
                        columns.withinToo(roles.given(), one.column),
                        columns.inOption(one.column));
            }
        }
    }

    /** With what a profile takes for a missing value, where that is the other half of a pair: a minus, or a blank among cells that say "conflict". */
    private Set<String> valuesOf(int column) {
        ColumnProfile profile = columns.values(column);
        Set<String> values = new HashSet<>(profile.values);
        String first = columns.header().firstDataRow(columns.table()).field(column);
        if (!Cells.missing(first)) {
            values.add(first);
        }
        if (profile.filled < columns.table().rows && values.size() == 1 && !Names.remark(columns.name(column))) {
            String only = values.iterator().next();
            values.add(
                    only.equals("+")
                            ? "-"
                            : Relations.hostile(only) || Relations.hostile(columns.name(column)) ? "" : only);
        }
        return values;
    }

    /** Whole numbers of both signs rate the ties, unless a name says that they describe something else, or the user wants no weights. */
    private boolean signed(int column) {
        ColumnProfile values = columns.values(column);
        String name = columns.name(column);
        boolean signs = values.all("[-+]?1(\\.0)?")
                || (roles.weight() < 0 && (Names.weight(name) || (name.isEmpty() && values.wholeNumbers())));
        return signs
                && values.lowest < 0
                && values.highest > 0
                && !Objects.equals(roles.given().weight(), WeightColumn.NONE);
    }

    /** Names do not start again, and a column that describes one end leaves that end under one value. */
    private boolean restartsIds(Watched one) {
        boolean numbered = columns.values(roles.ends()[0]).all("(?s).*\\d.*");
        return Names.grouping(columns.name(one.column)) && numbered && one.listeners.wide() && one.speakers.wide();
    }

    /** Numbers sort the ties only if the file is sorted by them. Words may do so without a recurring pair, unless the user has chosen the columns. */
    private boolean sortsTies(Watched one) {
        String name = columns.name(one.column);
        ColumnProfile values = columns.values(one.column);
        if (columns.numeric(one.column)) {
            return one.pairsRecur && one.runs == one.values.size() && !Names.weight(name) && !Names.someone(name);
        }
        boolean repeatedWords = 2 * values.values.size() <= values.filled
                && 2 * values.filled > columns.table().rows
                && values.values.size() > 1;
        return namesKinds(values)
                && (one.pairsRecur
                        || (repeatedWords
                                && roles.given().ends().isEmpty()
                                && one.listeners.wide()
                                && !Names.attribute(name)));
    }
}
