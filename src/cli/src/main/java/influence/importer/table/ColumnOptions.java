package influence.importer.table;

import influence.importer.network.ReadOptions;
import influence.importer.network.Row;
import influence.importer.network.Spelling;
import influence.importer.network.TextLines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the user has named, from 0. Nothing doubts them.
 *
 * @param ends for the source and then each target, the columns that are joined to its id; empty if the user named none
 * @param weight -1 for none; null if the user did not say
 * @param wanted for each column of --where, the values that keep a row
 */
record ColumnOptions(List<int[]> ends, @Nullable Integer weight, Map<Integer, Set<String>> wanted) {
    private static final Pattern POSITIONS = Pattern.compile("0*(\\d{1,5})(?:-(\\d{1,5}))?");

    /** Whether an option names a column by one of these names, which are then a header. */
    static boolean namesAny(ReadOptions options, List<String> names) {
        Stream<String> filtered = options.where.stream().map(condition -> StringUtils.substringBefore(condition, "="));
        return Stream.of(options.columns.stream(), filtered, Stream.ofNullable(options.weightColumn))
                .flatMap(given -> given)
                .flatMap(given -> Stream.concat(Stream.of(given), Arrays.stream(given.split("\\+"))))
                .map(String::strip)
                .anyMatch(name -> !POSITIONS.matcher(name).matches() && places(names, name).length > 0);
    }

    static ColumnOptions of(ReadOptions options, TableSurvey table, Header header) {
        List<int[]> ends = new ArrayList<>();
        for (String given : options.columns) {
            Matcher range = POSITIONS.matcher(given.strip());
            if (range.matches() && range.group(2) != null) {
                int last = Math.min(Integer.parseInt(range.group(2)), table.width());
                IntStream.range(find("--columns", range.group(1), table, header), last)
                        .forEach(column -> ends.add(new int[] {column}));
            } else {
                String[] parts =
                        places(header.names(), given).length > 0 ? new String[] {given} : given.split("\\+", -1);
                ends.add(Arrays.stream(parts)
                        .mapToInt(part -> find("--columns", part, table, header))
                        .toArray());
            }
        }
        long inTable = ends.stream().filter(end -> end[0] < table.width()).count();
        if (!options.columns.isEmpty()
                && (inTable < 2
                        || ends.stream().mapToInt(end -> end[0]).distinct().count() < ends.size())) {
            throw table.doubt("--columns needs the listeners' column and at least one other, each once.");
        }
        Map<Integer, Set<String>> wanted = new TreeMap<>();
        for (String condition : options.where) {
            int column = find("--where", StringUtils.substringBefore(condition, "="), table, header);
            String value = TextLines.normalised(StringUtils.substringAfter(condition, "="))
                    .strip();
            ColumnProfile values = table.column(column);
            if (!condition.contains("=")
                    || !(values.values.stream().anyMatch(cell -> Spelling.matches(cell, value))
                            || Cells.missing(value)
                            || values.overflows()
                            || table.first.field(column).equals(value)
                            || column >= TableSurvey.MAX_PROFILED)) {
                throw table.doubt(
                        "--where %s keeps no row. It takes NAME=VALUE, and that column holds %s.",
                        condition, values.shown());
            }
            wanted.computeIfAbsent(column, none -> new HashSet<>()).add(Cells.id(value));
        }
        String weight = options.weightColumn;
        return new ColumnOptions(
                ends,
                weight == null
                        ? null
                        : options.weighted()
                                ? Integer.valueOf(find("--weight-column", weight, table, header))
                                : Integer.valueOf(-1),
                wanted);
    }

    /** The exact name comes before one in another letter case. */
    private static int[] places(List<String> names, String given) {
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
        if (found.length != 1 || found[0] < 0) {
            throw table.doubt(
                    "%s: %s called '%s'. Give its number, from 1.",
                    option, found.length > 1 ? "several columns are" : "no column is", given);
        }
        return found[0];
    }

    /** The source's column, and then the targets'. */
    int[] firsts() {
        return ends.stream().mapToInt(end -> end[0]).toArray();
    }

    /** Whether an option has taken this column, as a filter, as the weight or as a part of an id. */
    boolean takes(int column) {
        return wanted.containsKey(column)
                || Objects.equals(weight, column)
                || ends.stream().anyMatch(end -> Arrays.stream(end).anyMatch(part -> part == column));
    }

    /** The table with only the wanted rows, and with each joined id in the first of its columns. */
    TableSurvey applyTo(TableSurvey table, Header header) throws IOException {
        List<int[]> joined = ends.stream().filter(end -> end.length > 1).toList();
        return joined.isEmpty() && wanted.isEmpty()
                ? table
                : TableSurvey.of(table.layout.then(row -> {
                    if (row.line() < table.first.line()
                            || (header.present() && row.fields().equals(table.first.fields()))) {
                        return row;
                    }
                    List<String> fields = new ArrayList<>(row.fields());
                    for (int[] end : joined) {
                        fields.addAll(Collections.nCopies(Math.max(0, end[0] + 1 - fields.size()), ""));
                        fields.set(
                                end[0],
                                Arrays.stream(end)
                                        .mapToObj(row::field)
                                        .filter(part -> !part.isEmpty())
                                        .collect(Collectors.joining(" ")));
                    }
                    boolean kept = wanted.entrySet().stream()
                            .allMatch(values -> values.getValue().stream()
                                    .anyMatch(value -> Spelling.matches(row.field(values.getKey()), value)));
                    return kept ? Row.of(row.line(), fields, row.quoted(), row.dictionary()) : null;
                }));
    }

    /** Whether the id of this end, from 0 for the source, is joined from several columns. */
    boolean joins(int end) {
        return end < ends.size() && ends.get(end).length > 1;
    }
}
