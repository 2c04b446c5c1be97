package influence.config;

import influence.runtime.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Warnings about a configuration that is valid, but probably does not say what its author meant. */
public final class LikelyMistakes {
    private static final Set<Method> SWAPPING = EnumSet.of(Method.SWAP, Method.RELAX_SWAP, Method.OPTIMAL);

    private LikelyMistakes() {}

    /** {@code hasRival} says whether anyone turned out to trust the competitor. */
    public static List<String> inModel(Config config, boolean hasRival, DoubleStream initialOpinions) {
        List<String> warnings = new ArrayList<>();
        if (hasRival && config.givenAsNull(Key.COMPETITOR_FOLLOWERS)) {
            warnings.add(
                    "competitorFollowers is null, so everyone follows the rival. If a MATCH found nobody, use collect() "
                            + "to get an empty list; if you mean everyone, leave the key out.");
        }
        if (config.has(Key.COMPETITOR_OPINION)
                && !config.has(Key.COMPETITOR_FOLLOWERS)
                && !config.has(Key.COMPETITOR_TRUST)
                && !config.has(Key.COMPETITOR_SHARE)) {
            warnings.add("competitorOpinion has no effect, since nobody follows the rival. Add competitorFollowers.");
        }
        DoubleSummaryStatistics range = initialOpinions.summaryStatistics();
        if (!config.has(Key.LEADER_OPINION) && (range.getMin() < 0 || range.getMax() > 1)) {
            warnings.add(Text.format(
                    "initialOpinion runs from %s to %s, but leaderOpinion is its default, so the campaign is for the opinion 1. "
                            + "Set leaderOpinion to the opinion that you want people to hold.",
                    range.getMin(), range.getMax()));
        }
        return warnings;
    }

    /** Unless the call has settled the matter: {@code deaf} of its picks listen to nobody. */
    public static List<String> inPicks(Config config, long deaf, int picks) {
        if (2 * deaf <= picks || config.has(Key.LEADER_SHARE) || config.has(Key.PICK_NON_LISTENERS)) {
            return List.of();
        }
        return List.of(Text.format(
                "%,d of the %,d picks listen to nobody, so the leader wins them whole, however few listen to them. To favour the "
                        + "well connected, give the leader a share of each follower's attention, as in leaderShare: 0.5, or set "
                        + "pickNonListeners: false.",
                deaf, picks));
    }

    /** The keys of influence.compare that none of these methods reads. */
    public static List<String> inComparison(Config config, List<Method> methods) {
        Set<Method> seeded = EnumSet.of(Method.RANDOM);
        if (config.get(Key.RESTARTS) > 0) {
            seeded.addAll(SWAPPING);
        }
        Map<Key<?>, Set<Method>> readers = Map.of(
                Key.RANDOM_SEED, seeded,
                Key.MAX_CYCLES, SWAPPING,
                Key.RESTARTS, SWAPPING,
                Key.SOLVER, Method.relaxing(),
                Key.GAMMA, EnumSet.of(Method.RELAX_L1),
                Key.TIME_LIMIT, EnumSet.of(Method.OPTIMAL),
                Key.GAP, EnumSet.of(Method.OPTIMAL));
        return readers.entrySet().stream()
                .filter(entry -> config.has(entry.getKey()) && Collections.disjoint(entry.getValue(), methods))
                .map(entry -> Text.format(
                        "%s has no effect: it is for %s, which methods does not include.",
                        entry.getKey().name(),
                        entry.getValue().stream().map(Method::label).collect(Collectors.joining(" or "))))
                .sorted()
                .toList();
    }
}
