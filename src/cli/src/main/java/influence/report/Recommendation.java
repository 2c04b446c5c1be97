package influence.report;

import influence.config.Config;
import influence.config.Keys;
import influence.config.Numbers;
import influence.facade.Picks;
import influence.plan.Request;
import influence.runtime.InfluenceException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The picks that the page is about, and the means to score other lists beside them. An effect is {@code valueMoved}, which is
 * {@code peopleMoved} unless people count by a preference.
 */
final class Recommendation {
    /** Ties times picks from which a part that selects again and again would take minutes. */
    private static final long LARGE = 2_000_000;

    final Request request;
    final Network network;
    final Picks chosen;
    final List<Integer> picks;
    final List<Picks.Pick> byRank;
    final double effect;

    Recommendation(Request request) {
        this.request = request;
        network = new Network(request);
        chosen = request.as(request.selection()).select();
        byRank = chosen.byRank();
        chosen.releaseSolvers();
        if (byRank.isEmpty()) {
            throw new InfluenceException(
                    "Nobody is picked, so there is nothing to report: the target is already met, or followers have used up the limits.");
        }
        picks = byRank.stream().map(Picks.Pick::node).toList();
        effect = Numbers.of(chosen.effect().value());
        if (!Double.isFinite(effect)) {
            throw new InfluenceException(
                    "The report counts the people who are moved, and these keys give no such count. Use a stubbornShare above 0, a leaderOpinion that is the highest or the lowest opinion, and no objective: 'VARIANCE'.");
        }
    }

    /** With the picks as followers. */
    Request won() {
        return request.plus(Keys.FOLLOWERS, picks);
    }

    boolean large() {
        return (long) network.tieCount() * Math.max(picks.size(), Keys.USUAL_K) > LARGE || request.batched();
    }

    /** Whether a person who comes round completely need not move by 1, so that an effect is no number of people. */
    boolean inPoints() {
        Config config = request.checked();
        return request.has(Keys.INITIAL_OPINION)
                || Stream.of(Keys.LEADER_OPINION, Keys.COMPETITOR_OPINION)
                        .map(config::get)
                        .anyMatch(opinion -> opinion != 0 && opinion != 1);
    }

    double totalPrice() {
        return chosen.totalPrice();
    }

    /** The same question with a count or a budget as its only limit, so that it can be asked for other sizes. */
    Request resizable() {
        Request free = withoutLimits();
        boolean byBudget = request.targeted() ? request.has(Keys.PRICE) : !request.has(Keys.K);
        if (!byBudget || totalPrice() == 0) {
            return free.with(Keys.K, picks.size());
        }
        boolean asGiven = !request.targeted() && !request.has(Keys.COUNT_FOLLOWERS);
        return free.with(Keys.BUDGET, asGiven ? request.checked().get(Keys.BUDGET) : totalPrice());
    }

    Request withoutLimits() {
        return request.without(
                Keys.K,
                Keys.BUDGET,
                Keys.TARGET_OPINION,
                Keys.TARGET_OBJECTIVE,
                Keys.COUNT_FOLLOWERS,
                Keys.GROUP,
                Keys.MAX_PER_GROUP,
                Keys.MIN_PER_GROUP,
                Keys.FAIR_TO,
                Keys.BOUND,
                Keys.START);
    }

    /** The limits for lists that compete with this one. A target gives way to the size that reached it. */
    Request sameLimits() {
        return request.targeted() ? resizable() : request.without(Keys.BOUND);
    }

    /** For any list, what it adds to the followers who are given. */
    static ToDoubleFunction<List<Integer>> effects(Request request) {
        double before =
                request.has(Keys.FOLLOWERS) ? Numbers.of(request.effect().value()) : 0;
        return people ->
                Numbers.of(request.plus(Keys.FOLLOWERS, people).effect().value()) - before;
    }
}
