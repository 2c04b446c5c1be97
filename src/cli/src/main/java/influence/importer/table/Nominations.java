package influence.importer.table;

import influence.graph.Sets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a survey's row for each respondent: the respondent's column, and numbered ones such as friend1 and friend2. */
final class Nominations {
    private static final int LONGEST_SCALE = 20;

    private Nominations() {}

    /** The respondent's column and then the nominees', from 0; null if the table has none. */
    static int @Nullable [] of(TableSurvey table, Header header) {
        if (Header.namesEnds(header.names())) {
            return null;
        }
        List<int[]> found = numbered(table, header).stream()
                .map(group -> Sets.with(new int[] {respondent(table, header, group)}, group))
                .filter(columns -> columns[0] >= 0 && namePeople(table, header, columns))
                .toList();
        if (found.size() > 1) {
            throw table.doubt("It has nominations for several questions.");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    /** Reading only friend1 would drop the other friends in silence. */
    static void refuseIfOneOfSeveral(TableSurvey table, Header header, int[] ends) {
        for (int[] group : numbered(table, header)) {
            // Beside a column of names, advisor1 and advisor2 are two answers, and no tie.
            boolean answers = Names.nominating(header.name(ends[0]))
                    && table.columns()
                            .limit(ends[0])
                            .anyMatch(column -> table.column(column).numeric == 0
                                    && !table.column(column).dates()
                                    && table.column(column).distinct());
            if (Sets.of(group).get(ends[1]) && (answers || !Sets.of(group).get(ends[0]))) {
                throw table.doubt("It may hold nominations in several columns.");
            }
        }
    }

    /** The columns whose names differ only in a number. */
    private static List<int[]> numbered(TableSurvey table, Header header) {
        return IntStream.range(0, Math.min(header.names().size(), TableSurvey.MAX_PROFILED))
                .filter(column -> !Names.stem(header.name(column)).isEmpty())
                .boxed()
                .collect(Collectors.groupingBy(
                        column -> Names.stem(header.name(column)), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(group -> group.size() > 1 && table.column(group.get(0)).filled > 0)
                .map(group -> group.stream().mapToInt(column -> column).toArray())
                .toList();
    }

    private static Set<String> nominees(TableSurvey table, IntStream columns) {
        return columns.boxed()
                .flatMap(column -> table.column(column).ids().stream())
                .collect(Collectors.toSet());
    }

    /** The column of people that holds most of the nominees; -1 if none holds any. */
    private static int respondent(TableSurvey table, Header header, int[] group) {
        Set<String> nominees = nominees(table, Arrays.stream(group));
        int best = -1;
        double most = 0;
        for (int column = 0; column < table.columns().count(); column++) {
            String name = header.name(column);
            boolean people = Names.person(name) || (table.column(column).distinct() && !Names.attribute(name));
            // A name settles a tie with a column of row numbers.
            double shared = people && Names.stem(name).isEmpty()
                    ? table.column(column).shared(nominees) * (Names.person(name) ? 2 : 1)
                    : 0;
            if (shared > most) {
                best = column;
                most = shared;
            }
        }
        return best;
    }

    /** Answers on a scale are small numbers too, but repeat within a row. And an edge's id may stand before V1 and V2. */
    private static boolean namePeople(TableSurvey table, Header header, int[] columns) {
        ColumnProfile respondents = table.column(columns[0]);
        long repeating = table.sample.stream()
                .map(row -> Arrays.stream(columns)
                        .mapToObj(row::field)
                        .filter(cell -> !Cells.missing(cell) && !Cells.filler(cell, respondents))
                        .toList())
                .filter(cells -> new HashSet<>(cells).size() < cells.size())
                .count();
        String name = header.name(columns[1]);
        if (Names.nominating(name)) {
            return 3 * repeating <= table.sample.size();
        }
        Set<String> nominees = nominees(table, Arrays.stream(columns).skip(1));
        long shared = respondents.shared(nominees);
        if (!respondents.numbers()) {
            return 2 * shared >= nominees.size();
        }
        boolean pair = columns.length == 3 && table.column(columns[2]).filled == table.rows;
        return !pair
                && (!Names.attribute(name) || respondents.highest > LONGEST_SCALE)
                && 20 * repeating <= table.sample.size()
                && 2 * shared > Math.max(nominees.size(), respondents.ids().size());
    }
}
