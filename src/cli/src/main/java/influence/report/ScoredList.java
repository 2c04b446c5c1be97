package influence.report;

import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Operation;
import influence.facade.Evaluation;
import influence.plan.Request;
import influence.projection.PlanCheck;
import java.util.List;

/**
 * A list of new people, scored together with those who have accepted already. Every list on the page is scored in this way.
 *
 * @param effect {@code valueMoved}, which is {@code peopleMoved} unless people count by a preference
 * @param onOthers the part of it that is not in the list's own people
 * @param listeners how many others listen directly to one of them
 * @param price of those who count against the limits
 */
record ScoredList(
        List<Integer> people,
        double effect,
        double onOthers,
        int listeners,
        double objective,
        double price,
        List<PlanCheck.Limit> limits) {

    static ScoredList of(Request request, List<Integer> people) {
        Request whole = request.plus(Keys.FOLLOWERS, people);
        Evaluation scores = whole.as(Operation.EXPLAIN).evaluate();
        double effect = Numbers.of(scores.effect().value());
        PlanCheck check = check(
                request.countsFollowers()
                        ? whole
                        : request.without(Keys.FOLLOWERS).plus(Keys.FOLLOWERS, people));
        double onOthers = effect > 0
                ? effect
                        * Numbers.of(scores.othersMoved())
                        / Numbers.of(scores.effect().people())
                : 0;
        return new ScoredList(
                people, effect, onOthers, scores.listeners(), scores.objective(), check.totalPrice(), check.limits());
    }

    /** Without a budget, those who have accepted need no price. The total is then NaN. */
    private static PlanCheck check(Request counted) {
        return Selected.unlessRefused(() -> counted.as(Operation.EVALUATE).checkPlan())
                .orElseGet(() -> new PlanCheck(
                        Double.NaN,
                        counted.without(Keys.PRICE)
                                .as(Operation.EVALUATE)
                                .checkPlan()
                                .limits()));
    }

    boolean keepsLimits() {
        return limits.stream().allMatch(PlanCheck.Limit::met);
    }
}
