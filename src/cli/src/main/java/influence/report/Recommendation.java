package influence.report;

import influence.config.Config;
import influence.config.Keys;
import influence.config.Numbers;
import influence.facade.Picks;
import influence.plan.Request;
import influence.runtime.InfluenceException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The one plan that the page is about: those who have accepted already, if any, and the new picks. */
final class Recommendation {
    /** Ties times picks from which a part that selects again and again would take minutes. */
    private static final long LARGE = 2_000_000;

    final Request request;
    final Network network;
    final Picks chosen;
    final List<Integer> accepted;
    final List<Integer> picks;
    final List<Picks.Pick> byRank;
    final ScoredList list;

    /** The effect of those who have accepted, without the picks. */
    final double earlierEffect;

    Recommendation(Request request) {
        this.request = request;
        network = new Network(request);
        accepted = request.named(Keys.FOLLOWERS).stream().sorted().toList();
        chosen = request.as(request.selection()).select();
        byRank = chosen.byRank();
        chosen.releaseSolvers();
        if (byRank.isEmpty()) {
            throw new InfluenceException(
                    "Nobody is picked, so there is nothing to report: the target is already met, or followers have used up the limits.");
        }
        picks = byRank.stream().map(Picks.Pick::node).toList();
        list = ScoredList.of(request, picks);
        earlierEffect = accepted.isEmpty() ? 0 : Numbers.of(request.effect().value());
        if (!Double.isFinite(list.effect() + earlierEffect)) {
            throw new InfluenceException(
                    "The report counts the people who are moved, and these keys give no such count. Use a stubbornShare above 0, a leaderOpinion that is the highest or the lowest opinion, and no objective: 'VARIANCE'.");
        }
    }

    /** With the picks as followers. */
    Request won() {
        return request.plus(Keys.FOLLOWERS, picks);
    }

    /** Everyone in the programme. */
    Set<Integer> members() {
        return Stream.concat(accepted.stream(), picks.stream()).collect(Collectors.toSet());
    }

    /** How many of those who have accepted count against the limits. Only those are named on the page. */
    int counted() {
        return request.countsFollowers() ? accepted.size() : 0;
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

    /** The limits for lists that compete with this one. A target gives way to the size or the price that reached it. */
    Request sameLimits() {
        Request same = request.without(Keys.BOUND, Keys.START, Keys.TARGET_OPINION, Keys.TARGET_OBJECTIVE);
        if (!request.targeted()) {
            return same;
        }
        return request.has(Keys.PRICE) && list.price() > 0
                ? same.with(Keys.BUDGET, list.price())
                : same.with(Keys.K, counted() + picks.size());
    }

    /** The effect of other new people in place of the picks, under these keys. */
    static double effect(Request request, List<Integer> people) {
        return Numbers.of(request.plus(Keys.FOLLOWERS, people).effect().value());
    }
}
