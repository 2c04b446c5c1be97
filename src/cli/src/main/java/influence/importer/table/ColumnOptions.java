package influence.importer.table;

import influence.graph.Sets;
import influence.importer.network.Condition;
import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.TextLines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the user has named, from 0. Nothing doubts them.
 *
 * @param ends for the source and then each target, the columns that are joined to its id; empty if the user named none
 * @param weight -1 for none; null if the user did not say
 * @param wanted for each column of --where, the conditions of which one keeps a row
 * @param within the columns in whose values the ids start again
 */
record ColumnOptions(List<int[]> ends, @Nullable Integer weight, Map<Integer, List<Condition>> wanted, int[] within) {
    private static final Pattern POSITIONS = Pattern.compile("0*(\\d{1,5})(?:-(\\d{1,5}))?");

    /** Whether an option names a column by one of these names, which are then a header. */
    static boolean namesAny(ReadOptions options, List<String> names) {
        return Stream.of(
                        options.columns.stream(),
                        Condition.of(options).stream().map(Condition::name),
                        Stream.ofNullable(options.weightColumn),
                        Stream.ofNullable(options.within))
                .flatMap(given -> given)
                .flatMap(given -> Stream.concat(Stream.of(given), Arrays.stream(given.split("\\+"))))
                .map(String::strip)
                .anyMatch(name -> !POSITIONS.matcher(name).matches() && places(names, name).length > 0);
    }

    static ColumnOptions of(ReadOptions options, TableSurvey table, Header header) {
        Map<Integer, List<Condition>> wanted = new TreeMap<>();
        for (Condition condition : Condition.of(options)) {
            int column = find("--where", condition.name(), table, header);
            ColumnProfile values = table.column(column);
            boolean unseen =
                    Cells.missing(condition.value()) || values.overflows() || column >= TableSurvey.MAX_PROFILED;
            if (!unseen
                    && values.values.stream().noneMatch(condition::holds)
                    && !condition.holds(table.first.field(column))) {
                throw table.doubt("%s keeps no row: that column holds %s.", condition, values.shown());
            }
            wanted.computeIfAbsent(column, none -> new ArrayList<>()).add(condition);
        }
        String weight = options.weightColumn;
        ColumnOptions given = new ColumnOptions(
                ends(options, table, header),
                weight == null
                        ? null
                        : Integer.valueOf(
                                options.weighted()
                                        ? find("--weight-column", weight, table, header)
                                        : WeightColumn.NONE),
                wanted,
                options.within == null ? new int[0] : joined("--within", options.within, table, header));
        int[] places = given.places();
        if (!options.columns.isEmpty()
                && (Arrays.stream(places).filter(place -> place < table.width()).count() < 2
                        || Sets.of(places).cardinality() < places.length)) {
            throw table.doubt("--columns needs the listeners' column and at least one other, each once.");
        }
        if (Sets.of(places).intersects(Sets.of(given.within))) {
            throw table.doubt("--within names a column of people. Give the one that groups them, such as their class.");
        }
        return given;
    }

    private static List<int[]> ends(ReadOptions options, TableSurvey table, Header header) {
        List<int[]> ends = new ArrayList<>();
        for (String given : options.columns) {
            Matcher range = POSITIONS.matcher(given.strip());
            if (range.matches() && range.group(2) != null) {
                int last = Math.min(Integer.parseInt(range.group(2)), table.width());
                IntStream.range(find("--columns", range.group(1), table, header), last)
                        .forEach(column -> ends.add(new int[] {column}));
            } else {
                ends.add(joined("--columns", given, table, header));
            }
        }
        return ends;
    }

    /** The columns of First+Last, unless one is called just that. */
    private static int[] joined(String option, String given, TableSurvey table, Header header) {
        String[] parts = places(header.names(), given).length > 0 ? new String[] {given} : given.split("\\+", -1);
        return Arrays.stream(parts)
                .mapToInt(part -> find(option, part, table, header))
                .toArray();
    }

    /** The columns of this name. The exact name comes before one in another letter case. */
    static int[] places(List<String> names, String given) {
        String name = TextLines.normalised(given).strip();
        return IntStream.range(0, names.size())
                .filter(column -> !name.isEmpty()
                        && (names.contains(name)
                                ? name.equals(names.get(column))
                                : name.equalsIgnoreCase(names.get(column))))
                .toArray();
    }

    /** A number is always a position. */
    private static int find(String option, String given, TableSurvey table, Header header) {
        int[] found = given.strip().matches("\\d{1,5}")
                ? new int[] {Integer.parseInt(given.strip()) - 1}
                : places(header.names(), given);
        if (found.length == 0 && places(table.second.fields(), given).length > 0) {
            throw table.doubt(
                    "%s: '%s' stands in line %d, below the first header. If that line names the columns, say --header-row %3$d.",
                    option, given, table.second.line());
        }
        if (found.length != 1 || found[0] < 0) {
            throw table.doubt(
                    "%s: %s called '%s'. Give its number, from 1.",
                    option, found.length > 1 ? "several columns are" : "no column is", given);
        }
        return found[0];
    }

    /** The source's column, and then the targets'. A joined id goes into the first of its columns that no other end has. */
    int[] places() {
        return ends.stream()
                .mapToInt(end -> ownParts(end).findFirst().orElse(end[0]))
                .toArray();
    }

    private IntStream ownParts(int[] end) {
        return Arrays.stream(end)
                .filter(part -> end.length == 1
                        || ends.stream().noneMatch(other -> other != end && ArrayUtils.contains(other, part)));
    }

    /** Whether an option has taken this column: as a filter, as the weight or as a part of an id. */
    boolean takes(int column) {
        return wanted.containsKey(column)
                || Objects.equals(weight, column)
                || ArrayUtils.contains(within, column)
                || ends.stream().anyMatch(end -> ArrayUtils.contains(end, column));
    }

    /** Whether the id of this end, from 0 for the source, is joined from several columns. */
    boolean joins(int end) {
        return end < ends.size() && ends.get(end).length > 1;
    }

    /** The table with only the wanted rows, and with each joined id in its place. */
    TableSurvey applyTo(TableSurvey table, Header header) throws IOException {
        List<int[]> joined = ends.stream().filter(end -> end.length > 1).toList();
        return joined.isEmpty() && wanted.isEmpty()
                ? table
                : TableSurvey.of(table.layout.then(row -> {
                    if (row.line() < table.first.line()
                            || (header.present() && row.fields().equals(table.first.fields()))) {
                        return row;
                    }
                    boolean kept = wanted.entrySet().stream()
                            .allMatch(column -> column.getValue().stream()
                                    .anyMatch(condition -> condition.holds(row.field(column.getKey()))));
                    return kept
                            ? row.with(joined.stream()
                                    .collect(Collectors.toMap(
                                            end -> ownParts(end).findFirst().orElse(end[0]),
                                            end -> joinedId(row, end))))
                            : null;
                }));
    }

    /** A school without a pupil is nobody. */
    private String joinedId(Row row, int[] end) {
        return ownParts(end).allMatch(part -> Cells.missing(row.field(part)))
                ? ""
                : Arrays.stream(end)
                        .mapToObj(row::field)
                        .map(Cells::id)
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(" "));
    }
}
