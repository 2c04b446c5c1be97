package influence.report;

import influence.runtime.Text;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as the page shows them. */
final class Figures {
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

    /** How much more one effect is than another, as in +12%. */
    static String advantage(double effect, double other) {
        String size = percent(Math.abs(effect / other - 1));
        return !(other > 0) ? "they move nobody" : size.equals("0%") ? size : (effect > other ? "+" : "\u2212") + size;
    }
}
