package influence.importer.table;

import influence.graph.Sets;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The one answer to a table whose columns are in doubt: it shows them, and names the options. It recommends no columns. */
record Overview(TableSurvey table) {
    private static final String LINE = "\n  %6s  %-30s  %-17s  %s";

    /** Up to this many columns each get a line, and no table gets more lines. */
    private static final int ALL_SHOWN = 24;

    private static final int SHOWN_VALUES = 3;
    private static final int SHOWN_CHARACTERS = 30;

    private static final String OPTIONS = """
            These options settle it. A column is its number or its name.
              --columns          the listeners' column, then those of the people they listen to. A range is 4-9, and First+Last joins two.
              --matrix           each row is a listener, and each column stands for one person
              --header-row N     row N names the columns; --no-header says that none does
              --weight-column    the weights' column; --weight-column 0 says that none is
              --where NAME=VALUE only these rows
              --within           ids start again in each value of this column, such as a class
              --recode FROM=TO   a word or a code among the speakers or weights means TO; an empty TO is no answer""";

    /** {@code doubtful} is the column that the reason speaks of. */
    InfluenceException ask(String reason, int doubtful) {
        int respondents = likeliestRespondents();
        int width = Math.min(TableSurvey.MAX_PROFILED, table.width());
        Set<String> people = table.column(respondents).ids();
        BitSet shown = shown(width, respondents, doubtful);
        StringBuilder lines = new StringBuilder(Text.format(
                LINE, "column", "line " + table.first.line(), "also in column " + (respondents + 1), "values below"));
        for (int column = 0; column < width; column++) {
            int last = shown.get(column) ? column : shown.nextSetBit(column) - 1;
            Set<String> ids = table.column(column).ids().stream()
                    .filter(id -> !StringUtils.containsAny(id, "|;,\n") || people.contains(id))
                    .collect(Collectors.toSet());
            long shared = ids.stream().filter(people::contains).count();
            String count = column == respondents || ids.isEmpty() ? "" : Text.format("%,d of %,d", shared, ids.size());
            lines.append((last > column
                            ? Text.format(LINE, (column + 1) + "-" + (last + 1), "...", "", "")
                            : Text.format(
                                    LINE, column + 1, shortened(table.first.field(column)), count, examples(column)))
                    .stripTrailing());
            column = last;
        }
        return new InfluenceException("%s\n%s\n\n%s", reason, lines, OPTIONS);
    }

    /** In a wide table: the first and the last column, the two in question, and those at which people begin or end. */
    private BitSet shown(int width, int respondents, int doubtful) {
        if (width <= ALL_SHOWN) {
            return Sets.of(IntStream.range(0, width));
        }
        IntPredicate people = column ->
                2 * table.column(column).shared(table.column(respondents).ids())
                        > table.column(column).ids().size();
        IntPredicate edge = column -> people.test(column) && !(people.test(column - 1) && people.test(column + 1));
        IntStream edges = Stream.of(false, true)
                .flatMapToInt(numbers -> IntStream.range(1, width - 1)
                        .filter(column -> table.column(column).numbers() == numbers)
                        .filter(edge));
        return Sets.of(Stream.of(
                        IntStream.of(0, width - 1, respondents, Math.min(doubtful, width - 1)),
                        edges,
                        IntStream.range(1, width))
                .flatMapToInt(columns -> columns)
                .distinct()
                .limit(ALL_SHOWN / 2));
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
