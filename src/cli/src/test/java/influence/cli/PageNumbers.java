package influence.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;

/** Reads the numbers in the text of a report. */
final class PageNumbers {
    private static final Pattern NUMBER = Pattern.compile("\u2212?\\d[\\d,]*(\\.\\d+)?%?");

    private PageNumbers() {}

    /** The numbers of these elements are the expected ones, in their order and to the last digit that is shown. */
    static void assertNumbers(Document page, String selector, Object... expected) {
        String text = page.select(selector).text();
        List<String> shown =
                NUMBER.matcher(text).results().map(MatchResult::group).toList();
        List<Number> numbers = Arrays.stream(expected)
                .flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.of(value))
                .map(Number.class::cast)
                .toList();
        assertThat(shown).as("%s for %s", text, numbers).hasSameSizeAs(numbers);
        for (int i = 0; i < shown.size(); i++) {
            BigDecimal number = new BigDecimal(
                            shown.get(i).replaceAll("[,%]", "").replace('\u2212', '-'))
                    .movePointLeft(shown.get(i).endsWith("%") ? 2 : 0);
            double lastDigit = shown.get(i).endsWith("%")
                    ? Math.abs(number.doubleValue()) < 0.1 ? 0.001 : Math.pow(10, -Math.max(2, number.scale()))
                    : Math.pow(10, -number.scale());
            assertThat(number.doubleValue())
                    .as("Number %d of %s", i + 1, text)
                    .isCloseTo(numbers.get(i).doubleValue(), within(0.5001 * lastDigit));
        }
    }
}
