package influence.importer.network;

import influence.runtime.InfluenceException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a column of numbers, whose decimal mark is a property of the whole file. */
public final class Weights {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");
    private static final Pattern MAY_BE_GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final Map<Mark, String> proofs = new EnumMap<>(Mark.class);
    private final Map<Mark, String> doubts = new EnumMap<>(Mark.class);

    private final String noun;

    /** {@code noun} says in a refusal what the numbers are. */
    public Weights(String noun) {
        this.noun = noun;
    }

    public enum Mark {
        POINT,
        COMMA
    }

    public static boolean looksNumeric(String text) {
        return Row.digits(text) >= 0
                || NUMBER.matcher(text.replace('\u2212', '-')).matches();
    }

    /** NaN for other text. */
    public static double valueOf(String text) {
        long whole = Row.digits(text);
        return whole >= 0
                ? whole
                : looksNumeric(text)
                        ? Double.parseDouble(text.replace('\u2212', '-').replace(',', '.'))
                        : Double.NaN;
    }

    /** For formats whose decimal mark is the point. */
    public static double plain(String text, String place) {
        double value = text.indexOf(',') < 0 ? valueOf(text) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new InfluenceException(
                    "%s has the weight '%.100s', which is not a plain number. Correct it.", place, text);
        }
        return value;
    }

    public double read(String text, int line) {
        double value = valueOf(text);
        if (!Double.isFinite(value)) {
            throw new InfluenceException(
                    "Line %d has the weight '%.100s', which is not a plain number. Correct it, say what it means, as in --recode \"%2$.100s=1\", or choose another --weight-column (0 for none).",
                    line, text);
        }

        Mark mark = text.indexOf(',') >= 0 ? Mark.COMMA : text.indexOf('.') >= 0 ? Mark.POINT : null;
        if (mark != null && !proofs.containsKey(mark)) {
            (MAY_BE_GROUPED.matcher(text).matches() ? doubts : proofs)
                    .putIfAbsent(mark, "Line " + line + " has " + noun + " '" + text + "'");
        }
        return value;
    }

    /** A number such as 1,200 is read only if the file, the option or the separator shows what its mark means. */
    public void requireOneMark(Separator separator, @Nullable Mark given) {
        Mark usual = separator == Separator.SEMICOLON ? null : Mark.POINT;
        Mark decimal =
                given != null ? given : proofs.keySet().stream().findFirst().orElse(usual);
        for (Mark mark : Mark.values()) {
            String example = proofs.getOrDefault(mark, doubts.get(mark));
            if (example != null && mark != decimal) {
                throw new InfluenceException(
                        given == null && proofs.isEmpty()
                                ? "%s, whose %s may separate decimals or thousands. Remove thousands separators, or say --decimal %2$s."
                                : "%s with a %s, which is not this file's decimal mark. Use one mark, and no thousands separators.",
                        example,
                        mark.name().toLowerCase(Locale.ROOT));
            }
        }
    }
}
