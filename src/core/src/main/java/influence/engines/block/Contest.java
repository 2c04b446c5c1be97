package influence.engines.block;

import influence.algebra.Margins;
import influence.engines.scoring.Pick;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Solved candidates that may be the next pick, by their places in a block. A score is a gain over its price. */
record Contest(WatchedBlock block, int[] places, IntToDoubleFunction price) {
    /** No gain is reported with a larger radius, as a share of it. */
    private static final double GAIN_ERROR = 1e-3;

    double score(int place) {
        return block.gain(place) / price.applyAsDouble(block.nodes[place]);
    }

    private double radius(int place) {
        return block.radius(place) / price.applyAsDouble(block.nodes[place]);
    }

    /** The one with the best centre, or -1. */
    int leader() {
        return Arrays.stream(places)
                .reduce((one, other) -> score(other) > score(one) ? other : one)
                .orElse(-1);
    }

    /** A score that is surely below this neither beats the leader's nor ties with it. */
    double floor() {
        int leader = leader();
        return leader < 0 ? 0 : Math.max(0, (score(leader) - radius(leader)) * (1 - 2 * Margins.EQUAL));
    }

    /** By what share the second centre trails the first, or the error that a gain may have if that is less. */
    double gap() {
        int leader = leader();
        return Arrays.stream(places)
                .filter(place -> place != leader)
                .mapToDouble(place -> 1 - score(place) / score(leader))
                .reduce(GAIN_ERROR, Math::min);
    }

    /** Null while the intervals are too wide to tell. Among equal scores the lowest node wins. */
    @Nullable
    Pick winner() {
        double best = score(leader());
        double floor = floor();
        int[] close = Arrays.stream(places)
                .filter(place -> !(score(place) + radius(place) < floor))
                .toArray();
        double allowed = best * (close.length == 1 ? GAIN_ERROR : Margins.EQUAL / 4);
        if (!Arrays.stream(close).allMatch(place -> radius(place) <= allowed)) {
            return null;
        }
        int winner = Arrays.stream(close)
                .filter(place -> score(place) >= best * (1 - Margins.EQUAL))
                .reduce((one, other) -> block.nodes[other] < block.nodes[one] ? other : one)
                .orElseThrow();
        return new Pick(block.nodes[winner], block.gain(winner), 0, 0);
    }
}
