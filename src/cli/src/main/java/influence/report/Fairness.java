package influence.report;

import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Operation;
import influence.facade.Evaluation;
import influence.model.FairGroups;
import influence.runtime.Text;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What choosing for the worst-off group gives that group, and what it costs in all. */
final class Fairness {

    private Fairness() {}

    /** Only a group of the page's column is named, and none so small that a reader could tell who is meant. */
    static String sentence(Recommendation ours, @Nullable String column, boolean contested) {
        List<Integer> free =
                Selected.best(ours.sameLimits().without(Keys.FAIR_TO)).people();
        if (Set.copyOf(free).equals(Set.copyOf(ours.picks))) {
            return Text.format(
                    "The worst-off group%s. Choosing for that group costs nothing here: the list is also the one for the greatest effect in all.",
                    standing(ours, ours.picks, column, contested));
        }
        double effect = Recommendation.effect(ours.request, free);
        double lost = effect - ours.list.effect();
        return Text.format(
                "With this plan the worst-off group%s. Without the rule of fairness, the worst-off group%s. %s",
                standing(ours, ours.picks, column, contested),
                standing(ours, free, column, contested),
                lost <= 0
                        ? "The rule costs nothing of the effect in all."
                        : Text.format(
                                "The rule costs %s of the effect in all, which would be %s.",
                                Figures.comparable(ours.list.effect(), effect)
                                        ? Figures.percent(lost / effect)
                                        : Figures.amount(lost),
                                Figures.amount(effect)));
    }

    private static String standing(
            Recommendation ours, List<Integer> people, @Nullable String column, boolean contested) {
        Evaluation scores = ours.request
                .plus(Keys.FOLLOWERS, people)
                .without(Keys.PRICE, Keys.BUDGET)
                .as(Operation.EVALUATE)
                .evaluate();
        FairGroups.Name group = Objects.requireNonNull(scores.worstGroup());
        String name = Network.shown(group.value());
        boolean named = group.property().equals(column)
                && ours.network
                                .people()
                                .filter(person -> name.equals(ours.network.value(group.property(), person)))
                                .count()
                        >= LeftBehind.MIN_GROUP;
        // Under a discount the objective is a sum over the rounds.
        Object discount = scores.configuration().get(Keys.DISCOUNT.name());
        double distance = scores.objective() * (discount == null ? 1 : 1 - Numbers.of(discount));
        return (named ? ", " + name + "," : "")
                + (ours.inPoints()
                        ? Text.format(" stays %s points from your opinion", Figures.amount(distance))
                        : contested
                                ? Text.format(" stays %s short of your opinion", Figures.percent(distance))
                                : Text.format(" comes %s of the way to your opinion", Figures.percent(1 - distance)));
    }
}
