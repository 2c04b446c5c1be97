package influence.importer.table;

import influence.importer.network.Row;
import influence.runtime.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Checks that a survey has one row for each respondent. Two rows would count a person's answers twice, or make one person of two. */
final class Respondents {
    private Respondents() {}

    /** Returns false for a log, such as one of mails, in which many people have many rows. */
    static boolean requireOneRowEach(TableColumns columns, int respondent, ColumnOptions given, Scopes scopes)
            throws IOException {
        if (columns.header().present() && columns.values(respondent).distinct()) {
            return true;
        }
        Map<List<String>, List<Row>> rows = new LinkedHashMap<>();
        Set<String> people = new HashSet<>();
        columns.forEachRow(row -> {
            String id = scopes.of(row) + Cells.id(row.field(respondent));
            // Rows that --where keeps from several waves are meant to be added up.
            List<String> key = Stream.concat(
                            Stream.of(id), given.wanted().keySet().stream().map(row::field))
                    .toList();
            if (!Cells.missing(row.field(respondent))) {
                people.add(id);
                rows.computeIfAbsent(key, first -> new ArrayList<>()).add(row);
            }
        });
        List<List<Row>> repeated =
                rows.values().stream().filter(own -> own.size() > 1).toList();
        if (repeated.isEmpty()) {
            return people.size() == rows.size();
        }
        List<Row> first = repeated.get(0);
        String who = Text.format(
                "'%s' answers on lines %d and %d%s.",
                first.get(0).field(respondent),
                first.get(0).line(),
                first.get(1).line(),
                repeated.size() > 1 ? Text.format(", and %,d more answer several times", repeated.size() - 1) : "");
        Optional<Integer> apart = columns.filled()
                .filter(column -> column != respondent && !given.takes(column) && separates(columns, column, repeated))
                .boxed()
                .min(Comparator.comparing(column -> !Names.grouping(columns.name(column))));
        if (apart.isPresent()) {
            throw columns.doubt(
                    apart.get(),
                    "tells apart the rows of one respondent: %s If ids start again in each of its values, say --within %s. Otherwise keep some rows with --where %s=VALUE, or remove the repeated ones.",
                    who,
                    columns.withinToo(given, apart.get()),
                    columns.inOption(apart.get()));
        }
        if (4 * repeated.size() > rows.size()
                && repeated.stream().anyMatch(own -> own.size() > 2)
                && !given.ends().isEmpty()) {
            return false;
        }
        throw columns.table()
                .doubt(
                        "%s %s",
                        who,
                        2 * repeated.size() > rows.size()
                                ? Text.format(
                                        "If each row is a tie between the people in other columns, name those with --columns, and say --within %s if each respondent has numbered them anew. Otherwise keep one row for each person.",
                                        columns.inOption(respondent))
                                : "Keep one row for each person. If they are different people, give them different ids.");
    }

    /** Whether the column has few values, and nearly every repeated respondent has another in each row. */
    private static boolean separates(TableColumns columns, int column, List<List<Row>> repeated) {
        ColumnProfile values = columns.values(column);
        long told = repeated.stream()
                .filter(own ->
                        own.stream().map(row -> row.field(column)).distinct().count() == own.size())
                .count();
        boolean plausible = Names.grouping(columns.name(column))
                || (repeated.size() > 2 && 2 * values.values.size() <= values.filled);
        return plausible && !Names.nominating(columns.name(column)) && 10 * told >= 9L * repeated.size();
    }
}
