package influence.report;

import influence.runtime.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers as the page shows them. */
final class Figures {
    /** For a cell without a number. */
    static final String NONE = "\u2013";

    private Figures() {}

    /** About three digits, since the shares never justify more. */
    static String amount(double value) {
        return Text.format(Math.abs(value) >= 99.95 ? "%,.0f" : Math.abs(value) >= 0.995 ? "%.1f" : "%.2f", value)
                .replace("-0.00", "0.00");
    }

    /** With a decimal below 10%, unless that is 0. */
    static String percent(double share) {
        return Math.abs(share) >= 0.1
                ? whole(Math.round(100 * share)) + "%"
                : plain(Math.round(1000 * share) / 10.0) + "%";
    }

    /** A price, a budget or a share, with the decimals that it has: up to three, or below 1 up to three digits. */
    static String plain(double value) {
        return Math.abs(value) < 1
                ? new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString()
                : Text.format("%,.3f", value).replaceAll("\\.?0+$", "");
    }

    static String whole(long value) {
        return Text.format("%,d", value);
    }

    static String people(long count) {
        return whole(count) + (count == 1 ? " person" : " people");
    }

    /** A ratio is given only between effects of at least one person. */
    static boolean comparable(double effect, double other) {
        return effect >= 1 && other >= 1;
    }

    /** How much more one effect is than another, as in +12%. */
    static String advantage(double effect, double other) {
        String size = percent(Math.abs(effect / other - 1));
        return !comparable(effect, other) ? NONE : size.equals("0%") ? size : (effect > other ? "+" : "\u2212") + size;
    }

    /** "a", "a and b", "a, b and c", with this word before the last. */
    static String list(List<String> items, String word) {
        int last = items.size() - 1;
        return last == 0
                ? items.get(0)
                : String.join(", ", items.subList(0, last)) + " " + word + " " + items.get(last);
    }
}
