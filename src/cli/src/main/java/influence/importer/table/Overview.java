package influence.importer.table;

import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The one answer to a table whose columns are in doubt: it shows them, and names the options. It recommends no columns. */
record Overview(TableSurvey table) {
    private static final int SHOWN_VALUES = 3;
    private static final int SHOWN_CHARACTERS = 30;

    private static final String OPTIONS = """
            These options settle it. A column is its number or its name.
              --columns          the listeners' column, then those of the people they listen to. A range is 4-9, and First+Last joins two.
              --matrix           each row is a listener, and each column stands for one person
              --header-row N     row N names the columns; --no-header says that none does
              --weight-column    the weights' column; --weight-column 0 says that none is
              --where NAME=VALUE only these rows""";

    InfluenceException ask(String reason) {
        int respondents = likeliestRespondents();
        Set<String> people = table.column(respondents).ids();
        StringBuilder lines = new StringBuilder(Text.format(
                "  %6s  %-30s  %-17s  %s",
                "column", "line " + table.first.line(), "also in column " + (respondents + 1), "values below"));

        for (int column = 0; column < Math.min(TableSurvey.MAX_PROFILED, table.width()); column++) {
            ColumnProfile values = table.column(column);
            Set<String> ids = values.ids().stream()
                    .filter(id -> !StringUtils.containsAny(id, "|;,\n") || people.contains(id))
                    .collect(Collectors.toSet());
            long shared = ids.stream().filter(people::contains).count();
            String count = column == respondents || ids.isEmpty() ? "" : Text.format("%,d of %,d", shared, ids.size());
            lines.append(Text.format(
                            "\n  %6d  %-30s  %-17s  %s",
                            column + 1, shortened(table.first.field(column)), count, examples(column))
                    .stripTrailing());
        }
        return new InfluenceException("%s\n\n%s\n\n%s", reason, lines, OPTIONS);
    }

    private Stream<String> sampled(int column) {
        return table.sample.stream()
                .map(row -> row.field(column))
                .filter(cell -> !cell.isEmpty())
                .distinct();
    }

    private String examples(int column) {
        return sampled(column).limit(SHOWN_VALUES).map(Overview::shortened).collect(Collectors.joining(" | "));
    }

    private static String shortened(String cell) {
        return StringUtils.abbreviate(StringUtils.normalizeSpace(cell), SHOWN_CHARACTERS);
    }

    /** The first column with the most different values that other columns mention. Numbers may do so by chance, and count half. */
    private int likeliestRespondents() {
        Map<String, Long> mentions = table.columns()
                .boxed()
                .flatMap(column -> sampled(column)
                        .flatMap(cell -> Cells.parts(cell, "|;,\n", Set.of()).stream())
                        .distinct())
                .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        ToDoubleFunction<Integer> score = column -> sampled(column)
                        .mapToDouble(id -> mentions.getOrDefault(id, 0L) > 1 ? 1 : 0.01)
                        .sum()
                * (table.column(column).dates() ? 0 : table.column(column).numbers() ? 0.5 : 1)
                * (table.column(column).distinct() ? 2 : 1);
        return table.columns().boxed().max(Comparator.comparingDouble(score)).orElse(0);
    }
}
