package influence.importer.table;

import influence.importer.network.Row;
import influence.importer.network.Spelling;
import influence.importer.network.Weights;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What the values of one column look like, over the whole file. */
final class ColumnProfile {
    /** Values kept to see whether two columns name the same things. */
    private static final int MAX_KEPT = 20_000;

    private static final Pattern NUMBERED = Pattern.compile("\\D{1,8}+(\\d{1,18})");

    private static final Pattern DATE = Pattern.compile(
            "(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.])\\d\\d?\\3\\d{4}|\\d\\d?/\\d\\d?/\\d\\d)([T ,].*)?|(19|20)\\d\\d-(0\\d|1[0-2])|(.*[ T])?\\d\\d?:\\d\\d(:\\d\\d)?([ .Z+].*)?"
                    + "|(?i)(\\d\\d?[ -])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ -](\\d\\d?,? )?\\d{4}");

    final Set<String> values = new HashSet<>();
    int filled;
    int numeric;
    int whole;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    /** Whether each value is a number, perhaps after a few letters, above the one before. */
    boolean rising = true;

    boolean hashes;
    boolean zero;
    private boolean round = true;
    private long latest = -1;
    private @Nullable Set<String> ids;

    void add(String text) {
        if (Cells.missing(text)) {
            return;
        }
        filled++;
        if (values.size() < MAX_KEPT) {
            values.add(text);
        }
        double value = Weights.valueOf(text);
        if (!Double.isNaN(value)) {
            numeric++;
            whole += value == Math.rint(value) ? 1 : 0;
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
            round = round && value % 100_000 == 0;
            zero |= value == 0;
        }
        hashes |= text.charAt(0) == '#';
        if (rising) {
            Matcher numbered = NUMBERED.matcher(text);
            long number = Row.digits(Double.isNaN(value) && numbered.matches() ? numbered.group(1) : text);
            rising = number > latest;
            latest = number;
        }
    }

    /** The people that the values may stand for, several in one cell included, each as {@link Spelling#ofPerson} gives it. */
    Set<String> ids() {
        if (ids == null) {
            ids = values.stream()
                    .flatMap(value -> numbers()
                            ? Stream.of(Cells.id(value))
                            : Stream.concat(
                                    Stream.of(value), Cells.parts(value, "|;,\n\uFF1B\uFF0C", Set.of()).stream()))
                    .map(Spelling::ofPerson)
                    .collect(Collectors.toSet());
        }
        return ids;
    }

    long shared(Set<String> others) {
        return ids().stream().filter(others::contains).count();
    }

    /** Whether there are more values than were kept, so that sharing cannot be ruled out. */
    boolean overflows() {
        return values.size() >= MAX_KEPT;
    }

    /** A few of its values, for a message. */
    String shown() {
        return StringUtils.abbreviate(String.join(", ", new TreeSet<>(values)), 200);
    }

    /** Whether it has values, and all match this pattern. */
    boolean all(String pattern) {
        return filled > 0 && values.stream().allMatch(Pattern.compile(pattern).asMatchPredicate());
    }

    /** Whole nodes or relationships, as Neo4j Browser exports them. */
    boolean entities() {
        return all("(?s)[(\\[]:.*|\\{.*");
    }

    boolean flags() {
        return all("(?i)true|false|yes|no");
    }

    boolean numbers() {
        return filled > 0 && numeric == filled;
    }

    boolean wholeNumbers() {
        return filled > 0 && whole == filled;
    }

    /** 0, 1, 2 and so on, or the same from 1 or 2. */
    boolean counts() {
        return rising && wholeNumbers() && lowest <= 2 && highest - lowest == filled - 1;
    }

    /** Seconds, milliseconds, microseconds or nanoseconds from 1980 to 2040, or dates such as 20240131. */
    boolean times() {
        boolean epoch =
                DoubleStream.of(1, 1e3, 1e6, 1e9).anyMatch(unit -> lowest >= 3e8 * unit && highest <= 2.2e9 * unit);
        boolean dates = wholeNumbers() && all("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d");
        return numbers() && ((epoch && !round) || dates);
    }

    /** Dates or times of day, as text. */
    boolean dates() {
        return filled > 0 && values.stream().allMatch(DATE.asMatchPredicate());
    }

    /** Whether no value is there twice, as far as that is known. */
    boolean distinct() {
        return rising || values.size() == filled;
    }

    boolean years() {
        return wholeNumbers() && lowest >= 1900 && highest <= 2050 && filled > 2;
    }
}
