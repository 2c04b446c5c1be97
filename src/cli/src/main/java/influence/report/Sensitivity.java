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
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * How sure the answer is: the same list under other shares, and the proof.
 *
 * @param cases from weak influence to strong; only the page's own if the shares cannot be varied
 * @param fitted whether the outer cases are the ends of a fit's interval
 */
record Sensitivity(List<Case> cases, boolean fitted, String proof) {
    private static final double LOW = 0.2;
    private static final double HIGH = 0.8;

    record Case(String name, boolean main, String leaderShare, String stubbornShare, double value, String advantage) {
        String effect() {
            return Figures.amount(value);
        }
    }

    static Sensitivity of(Recommendation ours, ScoredList nominated, ShareOrigins shares) {
        Request base = ours.request;
        FittedShares fitted = shares.isFitted(Voice.FIRST_OPINION) ? shares.fitted() : null;
        boolean paired = fitted != null && shares.isFitted(Voice.LEADER) && pairsShares(fitted.fit());
        Request weak = fitted != null
                ? at(base, fitted.fit().high(), paired)
                : moved(moved(base, Keys.LEADER_SHARE, LOW), Keys.STUBBORN_SHARE, HIGH);
        Request strong = fitted != null
                ? at(base, fitted.fit().low(), paired)
                : moved(moved(base, Keys.LEADER_SHARE, HIGH), Keys.STUBBORN_SHARE, LOW);
        List<Case> cases = Stream.of(
                        scored(fitted != null ? "Weakest that fits" : "Weak influence", weak, ours, nominated),
                        Optional.of(row("As on this page", true, base, ours.list.effect(), nominated.effect())),
                        scored(fitted != null ? "Strongest that fits" : "Strong influence", strong, ours, nominated))
                .flatMap(Optional::stream)
                .toList();
        return new Sensitivity(cases, fitted != null, proof(ours));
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

    boolean varied() {
        return cases.size() > 1;
    }

    /** A share that is one number goes out to this end, unless it is further out already. At 0 it is no part of the model. */
    private static Request moved(Request request, Key<?> key, double end) {
        double share = Numbers.of(request.get(key));
        return share > 0 ? request.with(key, end == LOW ? Math.min(share, end) : Math.max(share, end)) : request;
    }

    /** Empty where the case is the page's own, or its shares give no count of people. */
    private static Optional<Case> scored(String name, Request request, Recommendation ours, ScoredList nominated) {
        return request.config().equals(ours.request.config())
                ? Optional.empty()
                : Selected.unlessRefused(() -> row(
                                name,
                                false,
                                request,
                                Recommendation.effect(request, ours.picks),
                                Recommendation.effect(request, nominated.people())))
                        .filter(found -> Double.isFinite(found.value));
    }

    private static Case row(String name, boolean main, Request request, double effect, double other) {
        return new Case(
                name,
                main,
                share(request, Keys.LEADER_SHARE),
                share(request, Keys.STUBBORN_SHARE),
                effect,
                Figures.advantage(effect, other));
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
                "The %s at least %.1f%% of what the best possible ones within the same limits would%s.",
                ours.accepted.isEmpty() ? "picks achieve" : "new picks add",
                Math.floor(1000 * ours.chosen.selection().guarantee()) / 10,
                request.has(Keys.FAIR_TO) ? " for the group that is worst off" : "");
    }
}
