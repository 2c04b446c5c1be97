package influence.report;

import influence.config.Key;
import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Voice;
import influence.facade.FittedShares;
import influence.fit.Fit;
import influence.plan.Plan;
import influence.plan.Request;
import influence.runtime.Text;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * How sure the answer is: the same list under other shares, and the proof.
 *
 * @param cases from weak influence to strong; only the page's own if the shares cannot be varied
 * @param fitted whether the outer cases are the ends of a fit's interval
 * @param paired whether each of those has a fitted leader's share of its own
 */
record Sensitivity(List<Case> cases, boolean fitted, boolean paired, String proof) {
    private static final double LOW = 0.2;
    private static final double HIGH = 0.8;

    record Case(
            String name,
            boolean main,
            String leaderShare,
            String stubbornShare,
            double value,
            String advantage,
            String shareOfBest) {
        String effect() {
            return Figures.amount(value);
        }
    }

    static Sensitivity of(Recommendation ours, Selected mostNominated, Shares shares) {
        Request base = ours.sameLimits();
        List<Case> cases = new ArrayList<>();
        cases.add(row("As on this page", true, base, ours.effect, mostNominated.effect(), ours.effect));
        FittedShares fitted = shares.isFitted(Voice.FIRST_OPINION) ? shares.fitted() : null;
        boolean paired = fitted != null && shares.isFitted(Voice.LEADER) && pairsShares(fitted.fit());
        if (fitted != null) {
            cases.add(0, scored("Weakest that fits", at(base, fitted.fit().high(), paired), ours, mostNominated));
            cases.add(scored("Strongest that fits", at(base, fitted.fit().low(), paired), ours, mostNominated));
        } else if (Stream.of(Keys.LEADER_SHARE, Keys.STUBBORN_SHARE)
                .anyMatch(key -> Double.isFinite(Numbers.of(base.get(key))))) {
            cases.add(
                    0,
                    scored(
                            "Weak influence",
                            moved(moved(base, Keys.LEADER_SHARE, LOW), Keys.STUBBORN_SHARE, HIGH),
                            ours,
                            mostNominated));
            cases.add(scored(
                    "Strong influence",
                    moved(moved(base, Keys.LEADER_SHARE, HIGH), Keys.STUBBORN_SHARE, LOW),
                    ours,
                    mostNominated));
        }
        return new Sensitivity(cases, fitted != null, paired, proof(ours));
    }

    private static boolean pairsShares(Fit fit) {
        return fit.tiesExplain()
                && fit.low().stubborn() < fit.high().stubborn()
                && !Double.isNaN(fit.high().leader());
    }

    private static Request at(Request base, Fit.Shares end, boolean paired) {
        Request request = base.with(Keys.STUBBORN_SHARE, Plan.usable(end.stubborn()));
        return paired ? request.with(Keys.LEADER_SHARE, end.leader()) : request;
    }

    DoubleSummaryStatistics effects() {
        return cases.stream().mapToDouble(Case::value).summaryStatistics();
    }

    boolean varied() {
        return cases.size() > 1;
    }

    /** A share that is one number goes out to this end, unless it is further out already. At 0 it is no part of the model. */
    private static Request moved(Request request, Key<?> key, double end) {
        double share = Numbers.of(request.get(key));
        return share > 0 ? request.with(key, end == LOW ? Math.min(share, end) : Math.max(share, end)) : request;
    }

    private static Case scored(String name, Request request, Recommendation ours, Selected mostNominated) {
        ToDoubleFunction<List<Integer>> effectOf = Recommendation.effects(request);
        double effect = effectOf.applyAsDouble(ours.picks);
        return row(
                name,
                false,
                request,
                effect,
                effectOf.applyAsDouble(mostNominated.people()),
                Math.max(effect, Selected.best(request).effect()));
    }

    private static Case row(String name, boolean main, Request request, double effect, double other, double best) {
        return new Case(
                name,
                main,
                share(request, Keys.LEADER_SHARE),
                share(request, Keys.STUBBORN_SHARE),
                effect,
                Figures.advantage(effect, other),
                Figures.percent(effect / best));
    }

    private static String share(Request request, Key<?> key) {
        double share = Numbers.of(request.get(key));
        return Double.isFinite(share) ? Figures.plain(share) : "as given";
    }

    private static String proof(Recommendation ours) {
        Request request = ours.request;
        if (request.targeted()) {
            return StringUtils.capitalize(LeastPrice.sentence(ours.chosen, request.has(Keys.PRICE)));
        }
        return Text.format(
                "This list achieves at least %.1f%% of what the best possible list within the same limits would%s.",
                Math.floor(1000 * ours.chosen.selection().guarantee()) / 10,
                request.has(Keys.FAIR_TO) ? " for the group that is worst off" : "");
    }
}
