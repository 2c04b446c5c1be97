package influence.report;

import influence.algebra.Margins;
import influence.config.Keys;
import influence.config.Operation;
import influence.facade.Rules;
import influence.plan.NamedPeople;
import influence.plan.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The client's own list, without those who cannot be picked.
 *
 * @param leftOut how many those are
 * @param match a shorter or cheaper list within the limits that does as much; null if greedy finds none but the plan itself
 */
record ClientList(ScoredList list, int leftOut, @Nullable Selected match) {

    static ClientList of(Recommendation ours, NamedPeople marked) {
        Request request = ours.request;
        Set<Integer> accepted = Set.copyOf(ours.accepted);
        List<Integer> named = request.peopleAt(Arrays.stream(marked.people())).stream()
                .filter(person -> !accepted.contains(person))
                .toList();
        // A full group or a high price breaks a limit, which the page shows. It is no reason to leave someone out.
        Rules rules = request.without(Keys.GROUP, Keys.MAX_PER_GROUP, Keys.MIN_PER_GROUP)
                .as(Operation.GREEDY)
                .rules();
        ScoredList list =
                ScoredList.of(request, named.stream().filter(rules::offer).toList());
        return new ClientList(list, named.size() - list.people().size(), match(ours, list));
    }

    /** Whether it does more than the plan, beyond rounding. */
    boolean beats(Recommendation ours) {
        return list.effect() > ours.list.effect() * (1 + Margins.IMPROVEMENT);
    }

    /** Under fairTo a target would be about another effect than the page's. */
    private static @Nullable Selected match(Recommendation ours, ScoredList theirs) {
        Request request = ours.request;
        if (request.has(Keys.FAIR_TO) || theirs.people().isEmpty() || theirs.effect() > ours.list.effect()) {
            return null;
        }
        return Selected.greedy(ours.sameLimits().with(Keys.TARGET_OBJECTIVE, theirs.objective()))
                .filter(match -> request.has(Keys.PRICE)
                        ? ScoredList.of(request, match.people()).price() < theirs.price()
                        : match.people().size() < theirs.people().size())
                .filter(match ->
                        !match.people().isEmpty() && !Set.copyOf(match.people()).equals(Set.copyOf(ours.picks)))
                .orElse(null);
    }
}
