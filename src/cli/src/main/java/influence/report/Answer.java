package influence.report;

import influence.config.Keys;
import influence.runtime.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first part, in sentences.
 *
 * @param headline what a page of its kind leads with; null for a first round, which leads with the names
 * @param reach who listens directly
 * @param caveat that the client's list does more, if it does
 */
record Answer(
        @Nullable String headline, String reach, @Nullable String caveat, List<String> findings) {

    /** Below this, the errors of any survey outweigh the advantage. */
    private static final double SLIGHT = 0.05;

    /** The lists that the page compares with the plan. */
    record Rivals(ScoredList nominated, @Nullable ClientList client) {}

    /** After a fit that cannot tell, the page gives no effect. */
    static Answer withoutEffect(Recommendation ours, Rivals rivals) {
        return new Answer(
                "The observed opinions show no influence along these ties. Count on the people whom you win over directly, and on nobody else.",
                reach(ours, rivals),
                null,
                List.of());
    }

    static Answer of(Recommendation ours, Rivals rivals, @Nullable Hold hold, @Nullable String column) {
        List<String> leads = new ArrayList<>();
        if (!ours.accepted.isEmpty()) {
            leads.add(programme(ours));
        }
        if (hold != null) {
            leads.add(hold.sentence());
        }
        if (ours.request.has(Keys.FAIR_TO)) {
            leads.add(Fairness.sentence(ours, column, hold != null));
        }
        List<String> findings = new ArrayList<>(leads.subList(Math.min(1, leads.size()), leads.size()));
        boolean onlyPrevents =
                hold != null && Figures.amount(hold.prevented()).equals(Figures.amount(ours.list.effect()));
        findings.add((onlyPrevents ? "What is prevented is the plan's effect." : effect(ours)) + " "
                + againstNominated(ours, rivals.nominated));
        ClientList client = rivals.client;
        boolean beaten = client != null && client.beats(ours);
        if (client != null && !beaten) {
            findings.add(againstClient(ours, client));
        }
        return new Answer(
                leads.isEmpty() ? null : leads.get(0),
                reach(ours, rivals),
                client != null && beaten ? beatenBy(ours, client.list()) : null,
                findings);
    }

    private static String programme(Recommendation ours) {
        return Text.format(
                "The whole programme has %s: %s accepted already, and %s new.%s Its effect is %s, of which the new %s %s.",
                Figures.people(ours.members().size()),
                ours.accepted.size() == 1 ? "one has" : Figures.whole(ours.accepted.size()) + " have",
                ours.picks.size() == 1 ? "one is" : Figures.whole(ours.picks.size()) + " are",
                ours.request.has(Keys.PRICE) && ours.counted() > 0 && Double.isFinite(ours.list.price())
                        ? " It costs " + Figures.plain(ours.list.price()) + " in all."
                        : "",
                Figures.amount(ours.list.effect()),
                ours.picks.size() == 1 ? "one adds" : "ones add",
                Figures.amount(ours.list.effect() - ours.earlierEffect));
    }

    private static String reach(Recommendation ours, Rivals rivals) {
        int count = ours.list.listeners();
        int members = ours.members().size();
        List<String> others = new ArrayList<>();
        if (!same(ours, rivals.nominated)) {
            others.add(Figures.whole(rivals.nominated.listeners()) + " for the most nominated");
        }
        if (rivals.client != null) {
            others.add(Figures.whole(rivals.client.list().listeners()) + " for your own list");
        }
        return Text.format(
                "Of the other %s, %s directly to %s%s.",
                Figures.people(ours.network.size() - members),
                count == 0 ? "none listens" : Figures.whole(count) + (count == 1 ? " listens" : " listen"),
                members == 1 ? "this person" : ours.accepted.isEmpty() ? "one of them" : "someone in the programme",
                others.isEmpty() ? "" : ", against " + Figures.list(others, "and"));
    }

    private static boolean same(Recommendation ours, ScoredList other) {
        return Set.copyOf(ours.picks).equals(Set.copyOf(other.people()));
    }

    private static String effect(Recommendation ours) {
        String amount = Figures.amount(ours.list.effect());
        String whole = ours.request.has(Keys.PREFERENCE)
                ? "is worth about " + amount + ", with everyone counted at the value that was given for them"
                : ours.inPoints()
                        ? "adds up to about " + amount + " points of opinion"
                        : "is as if about " + amount + " people came round completely";
        return Text.format(
                "The effect %s: %s in those whom you win over directly, and %s in the others.",
                whole, Figures.amount(ours.list.effect() - ours.list.onOthers()), Figures.amount(ours.list.onOthers()));
    }

    private static String againstNominated(Recommendation ours, ScoredList other) {
        String rival = ours.accepted.isEmpty() ? "the most nominated" : "adding the most nominated";
        rival += ours.request.has(Keys.BUDGET, Keys.GROUP, Keys.CANDIDATES, Keys.EXCLUDE)
                ? " within the same limits"
                : "";
        double ratio = ours.list.effect() / other.effect();
        if (same(ours, other)) {
            return "Counting names gives the same list, so here the calculation has no advantage.";
        }
        String compared = !Figures.comparable(ours.list.effect(), other.effect())
                ? Text.format("That of %s would be %s.", rival, Figures.amount(other.effect()))
                : ratio >= 2
                        ? Text.format("That is %s times the effect of %s.", Figures.amount(ratio), rival)
                        : Text.format(
                                "That is %s %s than the effect of %s%s.",
                                Figures.percent(Math.abs(ratio - 1)),
                                ratio >= 1 ? "more" : "less",
                                rival,
                                Math.abs(ratio - 1) < SLIGHT ? ", which is only a slight difference" : "");
        return compared
                + (movesOnlyItself(ours, other)
                        ? " The whole advantage is that the picks themselves move further: they move the others no more than the most nominated do."
                        : "");
    }

    /** Whether the plan beats the other list only by what its own people move. */
    private static boolean movesOnlyItself(Recommendation ours, ScoredList other) {
        return ours.list.effect() > other.effect() && ours.list.onOthers() <= other.onOthers();
    }

    private static String againstClient(Recommendation ours, ClientList client) {
        ScoredList theirs = client.list();
        Selected match = client.match();
        long shared = ours.picks.stream()
                .filter(Set.copyOf(theirs.people())::contains)
                .count();
        return Text.format(
                "Your own list has an effect of %s, and %s in common with the picks.%s%s",
                Figures.amount(theirs.effect()),
                shared == 0 ? "nobody" : Figures.people(shared),
                theirs.keepsLimits() ? "" : " It breaks " + LimitTable.broken(theirs) + ".",
                match == null
                        ? ""
                        : Text.format(
                                " Chosen by our method, %s%s would do as much%s.",
                                Figures.people(match.people().size()),
                                ours.accepted.isEmpty() ? "" : " more",
                                ours.request.has(Keys.PRICE) ? ", for " + Figures.plain(match.totalPrice()) : ""));
    }

    private static String beatenBy(Recommendation ours, ScoredList theirs) {
        return Text.format(
                "Your own list has the greater effect, %s against %s, %s.",
                Figures.amount(theirs.effect()),
                Figures.amount(ours.list.effect()),
                !theirs.keepsLimits()
                        ? "but it breaks " + LimitTable.broken(theirs)
                        : ours.request.has(Keys.FAIR_TO)
                                ? "but ours is chosen for the group that is worst off"
                                : ours.request.targeted()
                                        ? "but ours is only as long as the target needs"
                                        : "and it keeps the limits too");
    }

    /** For the terminal. {@code picks} is the sentence that names the picks. */
    Stream<String> sentences(String picks) {
        return Stream.concat(
                Stream.of(headline, caveat, picks + " " + reach).filter(Objects::nonNull), findings.stream());
    }
}
