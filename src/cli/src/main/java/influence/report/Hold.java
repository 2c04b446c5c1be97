package influence.report;

import influence.algebra.Vectors;
import influence.config.Keys;
import influence.config.Operation;
import influence.runtime.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far a competitor or a rumour moves each person, from 0 to 1.
 *
 * @param alone with nobody won over
 * @param opposed under the whole plan
 */
record Hold(double[] alone, double[] opposed) {

    /** Null without a competitor. */
    static @Nullable Hold of(Recommendation ours) {
        if (!ours.request.has(Keys.COMPETITOR_FOLLOWERS, Keys.COMPETITOR_SHARE, Keys.COMPETITOR_TRUST)) {
            return null;
        }
        double[] alone =
                ours.request.without(Keys.FOLLOWERS).as(Operation.EXPLAIN).fromCompetitor();
        return Vectors.largest(alone) == 0
                ? null
                : new Hold(alone, ours.won().as(Operation.EXPLAIN).fromCompetitor());
    }

    double prevented() {
        return Arrays.stream(alone).sum() - Arrays.stream(opposed).sum();
    }

    String sentence() {
        double before = Arrays.stream(alone).sum();
        return Text.format(
                "Unopposed, the other side's hold is as if it had won %s of the %s outright. With this plan that falls to %s, so the plan prevents %s%s.",
                Figures.amount(before),
                Figures.people(alone.length),
                Figures.amount(before - prevented()),
                Figures.amount(prevented()),
                before >= 1 ? ", or " + Figures.percent(prevented() / before) + " of it" : "");
    }
}
