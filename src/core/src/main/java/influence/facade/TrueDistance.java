package influence.facade;

import influence.config.Keys;
import influence.config.Operation;
import influence.model.FairGroups;
import influence.model.Model;
import influence.model.Objective;
import influence.model.Outcome;
import influence.runtime.Deadline;
import influence.runtime.Text;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The true distance of a set, where the objective only bounds it.
 *
 * @param value null if it could not be found
 */
record TrueDistance(@Nullable Double value, List<String> warnings) {
    /** A distance has to be this many times another to count as worse. */
    private static final double WORSE = 1 + 1e-7;

    /** The search may have used up the time limit, so the distance gets as much again, and at least this. */
    private static final double MIN_SECONDS = 1;

    /** {@code before} is the outcome without the followers in question, and {@code who} names them. */
    static TrueDistance of(CallContext context, Outcome outcome, double objective, Outcome before, String who) {
        if (context.fairGroups != null) {
            return ofWorst(context.model, context.fairGroups, outcome, objective);
        }
        Deadline deadline = context.config.operation() == Operation.OPTIMAL
                ? new Deadline(Math.max(MIN_SECONDS, context.config.get(Keys.TIME_LIMIT)))
                : Deadline.NEVER;
        OptionalDouble distance = outcome.distance(objective, deadline);
        if (distance.isEmpty()) {
            return new TrueDistance(
                    null,
                    List.of(
                            "distance is null: the opinions take too many rounds to settle. A discount below 1 shortens that."));
        }
        boolean comparable =
                context.model.boundsDistance() && !outcome.followers().equals(before.followers());
        double earlier =
                comparable ? before.distance(before.objective(), deadline).orElse(Double.NaN) : Double.NaN;
        List<String> warnings = distance.getAsDouble() > WORSE * earlier
                ? List.of(Text.format(
                        "The true distance from the leader is worse with %s, %.6g, than without them, %.6g: opinions on opposite "
                                + "sides had cancelled. Set leaderOpinion at one end of the opinions, or judge sets by distance.",
                        who, distance.getAsDouble(), earlier))
                : List.of();
        return new TrueDistance(distance.getAsDouble(), warnings);
    }

    private static TrueDistance ofWorst(Model model, FairGroups groups, Outcome outcome, double objective) {
        if (!model.boundsDistance()) {
            return new TrueDistance(objective, List.of());
        }
        if (model.objective() == Objective.TRANSIENT) {
            return new TrueDistance(
                    null, List.of("distance is null: under fairTo it is known for a steady state only."));
        }
        double[] limit = outcome.opinions();
        return new TrueDistance(
                groups.highestMean(
                        node -> Math.abs(limit[node] - model.dynamics().leaderOpinion())),
                List.of());
    }
}
