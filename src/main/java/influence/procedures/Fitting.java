package influence.procedures;

import influence.config.Keys;
import influence.fit.Fit;
import influence.fit.Observations;
import influence.model.NodeValues;
import influence.projection.ObservationReader;
import influence.projection.Projection;
import influence.runtime.Text;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shares that observed opinions suggest. */
final class Fitting {
    private Fitting() {}

    static Stream<Rows.Fitted> fit(Call call) {
        Projection projection = new Projection(call.database(), call.scope(), call.config(), call.work());
        ObservationReader reader = new ObservationReader(projection, call.config(), call.work());
        Observations seen = reader.read();
        Fit fit = Fit.of(projection.graph(), seen, call.config().get(Keys.RANDOM_SEED), call.work());
        return Stream.of(new Rows.Fitted(
                fit.best().stubborn(),
                fit.low().stubborn(),
                fit.high().stubborn(),
                leaderShare(seen, fit),
                fit.error(),
                fit.errorWithoutNetwork(),
                fit.pValue(),
                seen.counted().cardinality(),
                fit.verdict(),
                Text.joined(projection.warnings(), reader.warnings())));
    }

    /** Of given shares that differ, the followers' mean. */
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
