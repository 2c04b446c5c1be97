package influence.importer.table;

import influence.graph.Sets;
import influence.importer.network.Relations;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** Finds a survey's row for each respondent: the respondent's column, and numbered ones such as friend1 and friend2. */
final class Nominations {
    private Nominations() {}

    /** The respondent's column and then the nominees', from 0; null if the table has none. */
    static int @Nullable [] of(TableColumns columns, ColumnOptions given) {
        if (Header.namesEnds(columns.header().names())) {
            return null;
        }
        List<int[]> found = numbered(columns).stream()
                .filter(series -> !columns.numeric(series[0]) || Names.nominating(columns.name(series[0])))
                .map(series -> Sets.with(new int[] {respondent(columns, series, given)}, series))
                .filter(ends -> ends[0] >= 0)
                .toList();
        if (found.size() > 1) {
            throw columns.doubt(
                    found.get(1)[1],
                    "begins other nominations than column %d, so the file has several questions.",
                    found.get(0)[1] + 1);
        }
        if (found.isEmpty()) {
            return null;
        }
        int[] ends = found.get(0);
        columns.filled()
                .filter(column -> column == ends[1]
                        ? Relations.hostile(Names.stem(columns.name(column)).replaceAll("\\P{L}", ""))
                        : !ArrayUtils.contains(ends, column)
                                && Names.nominating(columns.name(column))
                                && !Names.count(columns.name(column))
                                && !columns.numeric(column)
                                && columns.mostlyAmong(column, ends))
                .findFirst()
                .ifPresent(column -> {
                    throw columns.doubt(column, "may name people whom the respondent listens to, or others.");
                });
        return ends;
    }

    /** Reading only friend1 would drop the other friends in silence, and friend1 does not listen to friend2. */
    static void refuseIfOneOfSeveral(TableColumns columns, int[] ends, ColumnOptions given) {
        for (int[] series : numbered(columns)) {
            boolean answers = Names.nominating(columns.name(ends[0]))
                    && columns.filled()
                            .anyMatch(column -> !ArrayUtils.contains(ends, column)
                                    && !given.takes(column)
                                    && !columns.time(column)
                                    && !columns.numbersRows(column)
                                    && !Names.weight(columns.name(column))
                                    && (column < ends[0] || ArrayUtils.contains(series, column)));
            if (ArrayUtils.contains(series, ends[1]) && (answers || !ArrayUtils.contains(series, ends[0]))) {
                throw columns.doubt(
                        series[0],
                        "may begin nominations in several columns, but no column is plainly the respondent's.");
            }
        }
    }

    /** The columns whose names differ only in a number. */
    private static List<int[]> numbered(TableColumns columns) {
        return IntStream.range(0, Math.min(columns.header().names().size(), TableSurvey.MAX_PROFILED))
                .filter(column -> !Names.stem(columns.name(column)).isEmpty())
                .boxed()
                .collect(Collectors.groupingBy(
                        column -> Names.stem(columns.name(column)), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(series -> series.size() > 1 && columns.values(series.get(0)).filled > 0)
                .map(series -> series.stream().mapToInt(column -> column).toArray())
                .toList();
    }

    /** The column that holds the nominees: by its name if they are numbers, which others hold by chance. -1 if there is none. */
    private static int respondent(TableColumns columns, int[] series, ColumnOptions given) {
        boolean named = Names.nominating(columns.name(series[0]));
        int[] holding = columns.filled()
                .filter(column -> !ArrayUtils.contains(series, column)
                        && !given.takes(column)
                        && !Names.nominating(columns.name(column)))
                .filter(column -> Names.person(columns.name(column))
                        || (!columns.numeric(column) && columns.values(column).distinct()))
                .filter(column -> named ? columns.shared(column, series) > 0 : columns.mostlyAmong(series[0], column))
                .toArray();
        int[] eachOnce = Arrays.stream(holding)
                .filter(column -> columns.values(column).distinct())
                .toArray();
        int[] best = eachOnce.length > 0 && !columns.numeric(series[0]) ? eachOnce : holding;
        if (best.length > 1 && !columns.copies(best[0], best[1])) {
            throw columns.doubt(
                    best[0],
                    "may hold the respondents, and so may column %d%s.",
                    best[1] + 1,
                    columns.header().quoted(best[1]));
        }
        return best.length == 0 ? -1 : best[0];
    }
}
