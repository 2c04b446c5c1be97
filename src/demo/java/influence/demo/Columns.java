package influence.demo;

import influence.runtime.InfluenceException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which column holds what, from 0.
 *
 * @param weight -1 if there is none
 * @param width the most fields that a row may have
 */
record Columns(int source, int target, int weight, int width) {
    private static final String SUFFIX = "(node|user|vertex)?(id|name)?";
    private static final Pattern SOURCE = Pattern.compile(
            "(source|src|from|start|follower|trust[eo]r|rater|voter|listener|sender|node1|user1)" + SUFFIX);
    private static final Pattern TARGET = Pattern.compile(
            "(target|dst|dest|destination|to|end|followee|followed|trustee|ratee|receiver|node2|user2)" + SUFFIX);
    private static final Pattern WEIGHT = Pattern.compile(".*(weight|trust(value|level)?|rating|score|strength|value)");
    private static final Pattern NOT_A_WEIGHT = Pattern.compile(".*(time|timestamp|date|year|id|type|label)");

    private static int named(Row row, Pattern pattern) {
        return IntStream.range(0, row.fields().size())
                .filter(column -> pattern.matcher(plain(row.field(column))).matches())
                .findFirst()
                .orElse(-1);
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    /** Whether the first row names the columns; null if nothing in the sample tells. */
    static @Nullable Boolean hasHeader(List<Row> sample) {
        Row first = sample.get(0);
        if (named(first, SOURCE) >= 0 && named(first, TARGET) >= 0) {
            return true;
        }
        if (first.fields().stream().anyMatch(Weights::looksNumeric)) {
            return false;
        }
        List<Row> rest = sample.subList(1, sample.size());
        boolean numbersBelow = IntStream.range(0, first.fields().size())
                .anyMatch(column -> rest.stream().allMatch(row -> Weights.looksNumeric(row.field(column))));
        return numbersBelow && !rest.isEmpty() ? Boolean.TRUE : null;
    }

    static Columns ofHeader(Row header, Row firstData, ReadOptions options) {
        boolean bothNamed = named(header, SOURCE) >= 0 && named(header, TARGET) >= 0;
        int source = bothNamed ? named(header, SOURCE) : 0;
        int target = bothNamed ? named(header, TARGET) : 1;
        int weight = named(header, WEIGHT);
        if (options.weightColumn == null && (weight == source || weight == target)) {
            throw new InfluenceException(
                    "Line %d, %s, does not name both a source and a target beside the weight. Call those columns source and target.",
                    header.line(), header.fields());
        }
        if (weight < 0 && Math.max(source, target) < 2 && Weights.looksNumeric(firstData.field(2))) {
            weight = NOT_A_WEIGHT.matcher(plain(header.field(2))).matches() ? -1 : 2;
        }
        Integer given = options.weightColumn;
        return new Columns(
                source,
                target,
                given == null ? weight : given - 1,
                header.fields().size());
    }

    static Columns withoutHeader(List<Row> sample, Separator separator, ReadOptions options) {
        Row first = sample.get(0);
        int width = first.fields().size();
        Integer given = options.weightColumn;
        if (given != null) {
            return new Columns(0, 1, given - 1, Integer.MAX_VALUE);
        }
        if (separator == Separator.COMMA
                && width == 4
                && sample.stream().allMatch(row -> (row.field(2) + "," + row.field(3)).matches("-?\\d+,\\d{0,8}"))) {
            throw new InfluenceException(
                    "Line %d ends in %s,%s, which may be two columns or one weight with a decimal comma. Separate the columns "
                            + "with semicolons, or say --weight-column 3.",
                    first.line(), first.field(2), first.field(3));
        }
        return new Columns(0, 1, width > 2 ? 2 : -1, width);
    }
}
