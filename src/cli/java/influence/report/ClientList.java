package influence.report;

import influence.client.NamedPeople;
import influence.config.Keys;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The client's own list, beside ours.
 *
 * @param match the fewest picks, or with prices the cheapest, that do as much; null if the candidates cannot
 */
record ClientList(
        List<String> people, double effect, @Nullable Selected match) {
    static ClientList of(Recommendation ours, NamedPeople marked) {
        List<String> people = Arrays.stream(marked.people())
                .mapToObj(ours.request.network().elementIds()::get)
                .filter(ours.network.people()::contains)
                .toList();
        Object objective = Objects.requireNonNull(
                ours.request.plus(Keys.FOLLOWERS, people).evaluate().get("objective"));
        return new ClientList(
                people,
                Recommendation.effects(ours.request).applyAsDouble(people),
                Selected.greedy(ours.withoutLimits().with(Keys.TARGET_OBJECTIVE, objective))
                        .orElse(null));
    }
}
