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

    private static final Set<Operation> SHOWING_OPINIONS =
            EnumSet.of(Operation.EVALUATE, Operation.OPINIONS, Operation.SIMULATE);

    private LikelyMistakes() {}

    /** {@code hasCompetitor} says whether anyone turned out to trust the competitor. */
    public static List<String> inModel(
            Config config, boolean hasCompetitor, boolean hasFollowers, DoubleStream initialOpinions) {
        List<String> warnings = new ArrayList<>();
        DoubleSummaryStatistics range = initialOpinions.summaryStatistics();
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
