package influence.facade;

import influence.config.Config;
import influence.config.Keys;
import influence.fit.Fit;
import influence.fit.Observations;
import influence.model.NodeValues;
import influence.projection.ObservationReader;
import influence.projection.Projection;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shares that observed opinions suggest.
 *
 * @param leaderShare the fitted one, or the followers' mean of those that were given; null without followers
 * @param observed the people whose opinions are known, and count
 */
public record FittedShares(Fit fit, @Nullable Double leaderShare, int observed, List<String> warnings) {

    static FittedShares of(Projection projection, Config config, Work work) {
        ObservationReader reader = new ObservationReader(projection, config, work);
        Observations seen = reader.read();
        Fit fit = Fit.of(projection.graph(), seen, config.get(Keys.RANDOM_SEED), work);
        return new FittedShares(
                fit,
                leaderShare(seen, fit),
                seen.counted().cardinality(),
                Text.joined(projection.warnings(), reader.warnings()));
    }

    private static @Nullable Double leaderShare(Observations seen, Fit fit) {
        NodeValues given = seen.leaderShares();
        if (given == null) {
            return seen.followers().isEmpty() ? null : fit.best().leader();
        }
        DoubleSummaryStatistics shares =
                seen.followers().stream().mapToDouble(given::get).summaryStatistics();
        return shares.getMin() == shares.getMax() ? shares.getMin() : shares.getAverage();
    }
}
