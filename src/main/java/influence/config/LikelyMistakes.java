package influence.config;

import influence.runtime.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Warnings about a configuration that is valid, but probably does not say what its author meant. */
public final class LikelyMistakes {
    private static final Set<Method> SWAPPING = EnumSet.of(Method.SWAP, Method.RELAX_SWAP, Method.OPTIMAL);

    private static final Set<Operation> SHOWING_OPINIONS =
            EnumSet.of(Operation.EVALUATE, Operation.OPINIONS, Operation.SIMULATE);

    private LikelyMistakes() {}

    /** {@code hasCompetitor} says whether anyone turned out to trust the competitor. */
    public static List<String> inModel(
            Config config, boolean hasCompetitor, boolean hasFollowers, Supplier<DoubleStream> initialOpinions) {
        List<String> warnings = new ArrayList<>();
        if (hasCompetitor && config.givenAsNull(Keys.COMPETITOR_FOLLOWERS)) {
            warnings.add(
                    "competitorFollowers is null, so everyone follows the competitor. If a MATCH found nobody, use collect() "
                            + "to get an empty list; if you mean everyone, leave the key out.");
        }
        if (config.has(Keys.COMPETITOR_OPINION)
                && !config.has(Keys.COMPETITOR_FOLLOWERS)
                && !config.has(Keys.COMPETITOR_TRUST)
                && !config.has(Keys.COMPETITOR_SHARE)) {
            warnings.add(
                    "competitorOpinion has no effect, since nobody follows the competitor. Add competitorFollowers.");
        }
        Outliers codes = outliers(config, initialOpinions);
        warnings.addAll(codes.warnings(Keys.INITIAL_OPINION, "replace it by a likely opinion, such as the mean"));
        warnings.addAll(inScale(config, Keys.INITIAL_OPINION, initialOpinions.get(), codes));
        DoubleSummaryStatistics range = initialOpinions.get().summaryStatistics();
        double competitor = config.get(Keys.COMPETITOR_OPINION);
        if (hasCompetitor
                && !hasFollowers
                && SHOWING_OPINIONS.contains(config.operation())
                && range.getMin() == competitor
                && range.getMax() == competitor) {
            warnings.add(Text.format(
                    "The competitor is invisible: everyone starts at competitorOpinion, %s, and nobody follows us, so nothing moves. "
                            + "To see its reach, set another initialOpinion, or read fromCompetitor in influence.sources.",
                    competitor));
        }
        return warnings;
    }

    /** An opinion that the call gives to the leader or the competitor is on the scale, however rare it is. */
    public static Outliers outliers(Config config, Supplier<DoubleStream> opinions) {
        return Outliers.among(
                opinions,
                Stream.of(Keys.LEADER_OPINION, Keys.COMPETITOR_OPINION)
                        .filter(config::has)
                        .mapToDouble(config::get)
                        .toArray());
    }

    /** For the opinions which this key gives. The {@code codes} among them have their own warning. */
    public static List<String> inScale(Config config, Key<?> key, DoubleStream opinions, Outliers codes) {
        DoubleSummaryStatistics range =
                opinions.filter(opinion -> !codes.contains(opinion)).summaryStatistics();
        if (config.has(Keys.LEADER_OPINION) || (range.getMin() >= 0 && range.getMax() <= 1)) {
            return List.of();
        }
        return List.of(Text.format(
                "%s runs from %s to %s, but leaderOpinion is its default, so the campaign is for the opinion 1. "
                        + "Set leaderOpinion to the opinion that you want people to hold.",
                key.name(), range.getMin(), range.getMax()));
    }

    /** For a call without nonRespondents: {@code silent} of the picks have listeners but listen to nobody. */
    public static List<String> inSilentPicks(int silent, int picks) {
        if (silent < 2 || 4L * silent < picks) {
            return List.of();
        }
        return List.of(Text.format(
                "%,d of the %,d picks have listeners but listen to nobody, so they look easy to win: no other voice competes with yours. "
                        + "If their ties are only unknown, as when people skip a survey, name such people in nonRespondents. "
                        + "nonRespondents: [] says that the data are complete.",
                silent, picks));
    }

    /** The keys of influence.compare that none of these methods reads. */
    public static List<String> inComparison(Config config, List<Method> methods) {
        Set<Method> seeded = EnumSet.of(Method.RANDOM);
        if (config.get(Keys.RESTARTS) > 0) {
            seeded.addAll(SWAPPING);
        }
        Map<Key<?>, Set<Method>> readers = Map.of(
                Keys.RANDOM_SEED, seeded,
                Keys.MAX_CYCLES, SWAPPING,
                Keys.RESTARTS, SWAPPING,
                Keys.SOLVER, Method.relaxing(),
                Keys.GAMMA, EnumSet.of(Method.RELAX_L1),
                Keys.TIME_LIMIT, EnumSet.of(Method.OPTIMAL),
                Keys.GAP, EnumSet.of(Method.OPTIMAL));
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
