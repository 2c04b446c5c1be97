package influence.report;

import influence.config.Key;
import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Voice;
import influence.facade.FittedShares;
import influence.plan.Request;
import influence.projection.source.EdgeList;
import influence.runtime.Release;
import influence.runtime.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The last part: what was read, and what was assumed. The readers' notes, the warnings and the call can name people and columns, so
 * they are for the terminal. The page only counts the warnings.
 */
record Assumptions(String read, List<String> model, List<String> warnings, String version) {
    /** What a key means to a client. */
    private static final List<Map.Entry<List<Key<?>>, String>> CONDITIONS = List.of(
            Map.entry(
                    List.of(Keys.COMPETITOR_FOLLOWERS, Keys.COMPETITOR_SHARE, Keys.COMPETITOR_TRUST),
                    "A competitor or a rumour pulls the other way, and does not react to the campaign."),
            Map.entry(
                    List.of(Keys.FOLLOWERS),
                    "Some people have accepted already. They are part of every list on this page, and count in its figures."),
            Map.entry(List.of(Keys.CANDIDATES, Keys.EXCLUDE), "Not everyone may be picked."),
            Map.entry(List.of(Keys.BUDGET), "The picks have to fit a budget."),
            Map.entry(
                    List.of(Keys.TARGET_OPINION, Keys.TARGET_OBJECTIVE),
                    "The list is only as long as its target needs."),
            Map.entry(List.of(Keys.MAX_PER_GROUP), "Groups have a maximum number of picks."),
            Map.entry(List.of(Keys.MIN_PER_GROUP), "Groups have a minimum number of picks."),
            Map.entry(
                    List.of(Keys.FAIR_TO),
                    "The picks are chosen for the group that is worst off, and not for the effect in all."),
            Map.entry(
                    List.of(Keys.PREFERENCE),
                    "People count by a value that was given for them, so an effect is in that unit. Only the table of groups counts everyone alike."),
            Map.entry(List.of(Keys.INITIAL_OPINION), "People start from the opinions that were given."),
            Map.entry(
                    List.of(Keys.DISCOUNT),
                    "An effect is the mean over the rounds that count, and not where opinions end."));

    static Assumptions of(Recommendation ours, ShareOrigins shares, Page.Options options) {
        Request request = ours.request;
        EdgeList edges = request.edges();
        FittedShares fitted = shares.fitted();

        List<String> model = new ArrayList<>(List.of(
                share(request, Voice.LEADER, "How much a pick listens to you", shares),
                share(request, Voice.FIRST_OPINION, "How much people hold on to their own first opinion", shares)));
        if (fitted != null) {
            model.add(Text.format(
                    "The opinions of %s were observed. %s",
                    Figures.people(fitted.observed()),
                    fitted.fit().tiesExplain()
                            ? "The ties explain some of them, which is no proof of a cause."
                            : "They cannot tell whether the ties matter."));
        }
        model.add(nonRespondents(ours));
        if (options.filtered()) {
            model.add("Only the answers that met a condition were used, such as those to one question.");
        }
        if (ours.network.size() < edges.ids().size()) {
            model.add(
                    "Only the largest part of the network in which all reach each other counts. People outside it are left out of every list.");
        }
        if (edges.weights() != null && !Boolean.FALSE.equals(request.get(Keys.WEIGHT_PROPERTY))) {
            model.add("A tie counts by its weight, also in finding the most nominated.");
        }
        CONDITIONS.stream()
                .filter(condition -> condition.getKey().stream().anyMatch(request::has))
                .map(Map.Entry::getValue)
                .forEach(model::add);
        List<String> warnings =
                Text.joined(fitted == null ? List.<String>of() : fitted.warnings(), ours.chosen.warnings()).stream()
                        .distinct()
                        .toList();
        return new Assumptions(
                Text.format(
                        "%s It has %s and %s.",
                        options.origin(),
                        Figures.people(edges.ids().size()),
                        Text.count(edges.size(), edges.undirected() ? "mutual tie" : "tie")),
                model,
                warnings,
                Release.version());
    }

    private static String share(Request request, Voice voice, String meaning, ShareOrigins shares) {
        double share = Numbers.of(request.get(voice.shareKey()));
        if (!Double.isFinite(share)) {
            return meaning + " was not given as one share for everyone.";
        }
        return Text.format(
                "%s is %s. %s",
                meaning,
                Figures.plain(share),
                shares.given(voice)
                        ? "This was given."
                        : shares.isFitted(voice)
                                ? "This was fitted to the observed opinions."
                                : "This is an assumption, and no measurement.");
    }

    private static String nonRespondents(Recommendation ours) {
        Network network = ours.network;
        long silent = network.people().filter(network::namesNobody).count();
        if (silent == 0) {
            return "Everyone names somebody, so there are no non-respondents.";
        }
        long assumed = ours.request.named(Keys.NON_RESPONDENTS).stream()
                .filter(network::namesNobody)
                .count();
        return Text.format(
                "%s named nobody. %s",
                Figures.people(silent),
                ours.request.has(Keys.NON_RESPONDENTS)
                        ? Text.format(
                                "%s count as non-respondents, who are taken to listen to whoever named them.",
                                assumed == silent ? "They" : Figures.whole(assumed) + " of them")
                        : ours.request.has(Keys.STUBBORN_SHARE)
                                        && Numbers.of(ours.request.get(Keys.STUBBORN_SHARE)) != 0
                                ? "They are taken to listen to people outside the data, so they are no easier to win than others."
                                : "They are taken to listen to nobody. If they only skipped the survey, they look easier to win than they are.");
    }

    @Nullable
    String warningCount() {
        return warnings.isEmpty() ? null : Text.count(warnings.size(), "warning");
    }
}
