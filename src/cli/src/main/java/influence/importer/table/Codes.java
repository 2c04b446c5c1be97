package influence.importer.table;

import influence.importer.network.NodeIds;
import influence.importer.network.Weights;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;

/** Finds the few weights or speakers that lie so far outside the others that they are probably codes for no answer. */
final class Codes {
    /** Weights with more values than this are amounts, among which only a usual code stands out. */
    private static final int LONGEST_SCALE = 20;

    private static final int MAX_CODES = 3;

    /** Among fewer ties or people, nothing stands out but a usual code. */
    private static final int ENOUGH = 8;

    private static final Pattern USUAL = Pattern.compile("9*[789]|88+|77+");

    private final Recoding recoding;

    /** The count of each of the largest weights. */
    private final NavigableMap<Double, Integer> weights = new TreeMap<>();

    private final Map<Double, Integer> firstLines = new HashMap<>();
    private int all;

    Codes(Recoding recoding) {
        this.recoding = recoding;
    }

    /** A negative weight is left out anyway. */
    void see(double weight, int line) {
        all += weight > 0 ? 1 : 0;
        if (weight > 0 && (weights.size() <= LONGEST_SCALE || weight >= weights.firstKey())) {
            weights.merge(weight, 1, Integer::sum);
            firstLines.putIfAbsent(weight, line);
            if (weights.size() > LONGEST_SCALE + 1) {
                firstLines.remove(weights.pollFirstEntry().getKey());
            }
        }
    }

    /** A usual code has to be five times the largest other weight, and any other number twenty times. */
    void requireNoneAmongWeights(TableSurvey table) {

        int outside = 0;
        for (double weight :
                weights.descendingKeySet().stream().limit(MAX_CODES).toList()) {
            outside += weights.getOrDefault(weight, 0);
            double below = Objects.requireNonNullElse(weights.lowerKey(weight), weight);
            String code = BigDecimal.valueOf(weight).stripTrailingZeros().toPlainString();
            boolean far = USUAL.matcher(code).matches() && weight >= 9
                    ? weight >= 5 * Math.max(1, below)
                            && (weight > 9 || all >= ENOUGH)
                            && (2 * outside < all || weight > 9)
                    : weight >= 20 * Math.max(1, below)
                            && weights.size() <= LONGEST_SCALE
                            && all >= ENOUGH
                            && 4 * outside <= all;
            if (far && !recoding.gives(code)) {
                throw table.doubt(
                        "Line %d has the weight %s, far above the others, which reach %s. If it is a code for no answer, say --recode %2$s=, and if it is real, --recode %2$s=%2$s.",
                        firstLines.getOrDefault(weight, 0),
                        code,
                        BigDecimal.valueOf(below).stripTrailingZeros().toPlainString());
            }
        }
    }

    /** A code never answers. It is negative, or a number among names, or far from all other ids. */
    void requireNoneAmongSpeakers(TableSurvey table, NodeIds people, BitSet listeners, BitSet speakers) {
        IntFunction<String> id = node -> Scopes.withoutScope(people.of(node));
        IntToDoubleFunction number = node -> Weights.valueOf(id.apply(node));
        DoubleSummaryStatistics answering =
                listeners.stream().mapToDouble(number).filter(Double::isFinite).summaryStatistics();
        int[] outside = speakers.stream()
                .filter(node -> !listeners.get(node)
                        && (number.applyAsDouble(node) < answering.getMin()
                                || number.applyAsDouble(node) > answering.getMax()))
                .toArray();
        IntPredicate far = node -> {
            double value = number.applyAsDouble(node);
            double gap = Math.max(answering.getMin() - value, value - answering.getMax());
            return Cells.looksLikeCode(id.apply(node))
                    ? answering.getCount() == 0
                            || (value < 0 && answering.getMin() >= 0)
                            || gap > Math.max(ENOUGH, (answering.getMax() - answering.getMin()) / 2)
                    : answering.getCount() >= ENOUGH && value > 10 * answering.getMax();
        };
        // Where others lie far outside too, those who answered are only a corner of the network.
        boolean scattered = Arrays.stream(outside)
                        .filter(node -> !Cells.looksLikeCode(id.apply(node))
                                && (answering.getCount() == 0 || number.applyAsDouble(node) > 2 * answering.getMax()))
                        .mapToObj(id)
                        .distinct()
                        .count()
                > MAX_CODES;
        Arrays.stream(outside)
                .filter(node -> !scattered
                        && far.test(node)
                        && !recoding.gives(id.apply(node))
                        && !people.literal.contains(id.apply(node)))
                .mapToObj(id)
                .findFirst()
                .ifPresent(code -> {
                    throw table.doubt(
                            "The speaker %s never answers, and lies far outside the other ids. If it is a code for no answer, say --recode %1$s=, and if it is a person, --recode %1$s=%1$s.",
                            code);
                });
    }
}
