package influence.config;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a number may be. NaN is in no range. */
public enum Range {
    TRUST("a number of at least 0, or Infinity", 0, Double.POSITIVE_INFINITY),
    OPINION("a finite number", -Double.MAX_VALUE, Double.MAX_VALUE),
    OBSERVED("a finite number, true or false", -Double.MAX_VALUE, Double.MAX_VALUE),
    NON_NEGATIVE("a finite number of at least 0", 0, Double.MAX_VALUE),
    POSITIVE("a finite number above 0", Double.MIN_VALUE, Double.MAX_VALUE),
    SHARE("a share from 0 to 1", 0, 1),
    DISCOUNT("a number above 0 and at most 1", Double.MIN_NORMAL, 1),
    GAP("a number of at least 0 and below 1", 0, Math.nextDown(1.0)),
    TOLERANCE("a number from 1e-14 to 1e-6", 1e-14, 1e-6),
    SECONDS("a number of seconds from 0 to 86400", 0, 86_400);

    private final String wording;
    private final double lowest;
    private final double highest;

    Range(String wording, double lowest, double highest) {
        this.wording = wording;
        this.lowest = lowest;
        this.highest = highest;
    }

    /** NaN for anything that stands for no number. */
    public double read(@Nullable Object value) {
        int truth = this == OBSERVED
                ? List.of("false", "true").indexOf(String.valueOf(value).strip().toLowerCase(Locale.ROOT))
                : -1;
        return truth < 0 ? Numbers.of(value) : truth;
    }

    public boolean contains(double value) {
        return value >= lowest && value <= highest;
    }

    public String wording() {
        return wording;
    }
}
