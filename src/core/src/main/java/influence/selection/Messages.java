package influence.selection;

import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.selection.greedy.Cover;
import java.util.BitSet;
import java.util.List;

/** The refusals and warnings of a selection. */
final class Messages {
    static final String TIME_LIMIT =
            "The time limit came before the proof: this is the best set found. Raise timeLimitSeconds, or accept a gap.";
    static final String TARGET_MET = "The target is already met without a new follower.";
    static final String USED_UP =
            "followers have used up k, budget or maxPerGroup, so nobody is picked. Raise those, or remove countFollowers.";
    static final String MANY_PICKS =
            "Exact picks take time in proportion to their number. influence.greedy with batched: true finds nearly the same followers, thousands in the time of a hundred.";

    private Messages() {}

    static InfluenceException noCandidate(List<String> reasons) {
        return nothingChanges(
                reasons.isEmpty()
                        ? "there is no candidate. A candidate is in candidates and not in exclude, has a price and a quota above 0, and does not follow already"
                        : "there is no candidate, since for each that is offered " + String.join("; or ", reasons));
    }

    static InfluenceException nothingToGain(double objective) {
        return nothingChanges(
                objective == 0
                        ? "everyone who counts holds the leader's opinion without a new follower. Check initialOpinion, "
                                + "leaderOpinion, competitorOpinion and followers"
                        : "nobody with a preference listens to a candidate that disagrees with the leader and is within the "
                                + "limits. Check candidates, preference and orientation");
    }

    private static InfluenceException nothingChanges(String cause) {
        return new InfluenceException("No candidate can change anything: %s.", cause);
    }

    static InfluenceException belowEveryPrice(double lowest) {
        return new InfluenceException(
                "budget is below every candidate's price: the lowest is %s. Raise budget, or check price.", lowest);
    }

    static InfluenceException alwaysInfinite(Problem problem, Cover cover, Limits given) {
        BitSet groups = problem.groupsToCover();
        long empty = groups.stream()
                .filter(group -> cover.members(group).findAny().isEmpty())
                .count();
        String cause = empty > 0
                ? Text.format("no candidate is in %,d of them", empty)
                : "budget, minPerGroup or maxPerGroup does not allow that";
        return new InfluenceException(
                "Every choice leaves the objective infinite: it needs a follower in each closed group (people who listen "
                        + "to nobody outside their group), the graph has %s without one, and %s. %s",
                Text.count(groups.cardinality(), "closed group"),
                groups.cardinality() > given.places() ? "k is " + given.places() : cause,
                problem.waysOutOfInfinity());
    }

    static InfluenceException notRelaxable(String reason) {
        return new InfluenceException(
                "The relaxations do not apply: %s. influence.greedy, swap and optimal do.", reason);
    }

    static String notTightened(String reason) {
        return Text.format("bound: 'TIGHT' adds nothing here: %s.", reason);
    }

    static String unsettled(int maxCycles) {
        return Text.format(
                "The set still changed in the last of %s. A higher maxCycles may improve it.",
                Text.count(maxCycles, "cycle"));
    }

    static String unrepaired(double share, boolean ofPrice) {
        return Text.format(
                "The batches' estimates failed on this graph, and the work budget ran out before the set was repaired: exchanging followers may "
                        + "still %s by some %.0f%%. Its objective and lowerBound are exact all the same. Without batched, every pick is exact.",
                ofPrice ? "lower its price" : "raise its gain", 100 * share);
    }

    static String unsolved(double gap) {
        return Text.format(
                "The relaxation was not solved to the end: relaxedObjective may be up to %.2g%% above its optimum. lowerBound is valid all the same.",
                100 * gap);
    }

    static String fewer(Limits given, int count) {
        return Text.format(
                "k is %,d, but only %s can change anything%s, so fewer are returned.",
                given.places(), Text.count(count, "candidate"), given.onlyCounts() ? "" : " within the groups' limits");
    }

    static String idle(int count) {
        return Text.format(
                "minPerGroup asks for %s who would change nothing. They come last, with a gain of 0.",
                Text.count(count, "follower"));
    }

    static String shortfall(double shortfall) {
        return Text.format(
                "Too many candidates are nearly tied to evaluate them all within the work budget: a pick may trail the "
                        + "best one by at most %.3g in the objective. The objective and lowerBound are exact all the same.",
                shortfall);
    }

    static String unranked(double shortfall) {
        return Text.format(
                "Too many candidates are nearly tied to evaluate them all within the work budget: a row that is not exact may truly gain up to %.3g more than one that is.",
                shortfall);
    }
}
