package influence.report;

import influence.config.Keys;
import influence.config.Operation;
import influence.plan.NamedPeople;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The client's own list, beside ours.
 *
 * @param match the fewest picks, or with prices the cheapest, that do as much; null if the candidates cannot
 */
record ClientList(
        List<Integer> people, double effect, @Nullable Selected match) {
    static ClientList of(Recommendation ours, NamedPeople marked) {
        List<Integer> people = ours.request.peopleAt(Arrays.stream(marked.people()));
        double objective = ours.request
                .plus(Keys.FOLLOWERS, people)
                .as(Operation.EXPLAIN)
                .evaluate()
                .objective();
        return new ClientList(
                people,
                Recommendation.effects(ours.request).applyAsDouble(people),
                Selected.greedy(ours.withoutLimits().with(Keys.TARGET_OBJECTIVE, objective))
                        .orElse(null));
    }
}
