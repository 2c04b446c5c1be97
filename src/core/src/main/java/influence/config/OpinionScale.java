package influence.config;

import influence.runtime.InfluenceException;
import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Refuses opinions that would be misread. */
public final class OpinionScale {
    private OpinionScale() {}

    /** An opinion that the call gives to the leader or the competitor is on the scale, however rare it is. */
    public static void requireNoCodes(Config config, NodeValue given, Supplier<DoubleStream> opinions) {
        if (given.ranged()) {
            return;
        }
        Outliers codes = Outliers.among(
                opinions,
                Stream.of(Keys.LEADER_OPINION, Keys.COMPETITOR_OPINION)
                        .filter(config::has)
                        .mapToDouble(config::get)
                        .toArray());
        if (!codes.counts().isEmpty()) {
            DoubleSummaryStatistics scale =
                    opinions.get().filter(opinion -> !codes.contains(opinion)).summaryStatistics();
            throw new InfluenceException(
                    "%s is %s, far outside its other values. If that is a code for a missing answer, give the scale, as in %s, range: [%s, %s]%s}. "
                            + "A range that takes it in says that it is real.",
                    given.key(),
                    codes.wording(config.terms()),
                    given.asMap(),
                    Outliers.plain(scale.getMin()),
                    Outliers.plain(scale.getMax()),
                    given.range() == Range.OBSERVED ? "" : ", defaultValue: 'MEAN'");
        }
    }

    /** The default leaderOpinion only suits opinions from 0 to 1. */
    public static void requireLeaderOpinion(Config config, Key<?> key, DoubleStream opinions) {
        DoubleSummaryStatistics range = opinions.summaryStatistics();
        if (!config.has(Keys.LEADER_OPINION) && (range.getMin() < 0 || range.getMax() > 1)) {
            throw new InfluenceException(
                    "%s runs from %s to %s, so the default leaderOpinion of 1 may not be what you mean. Set leaderOpinion to the opinion that you want people to hold.",
                    key.name(), Outliers.plain(range.getMin()), Outliers.plain(range.getMax()));
        }
    }
}
