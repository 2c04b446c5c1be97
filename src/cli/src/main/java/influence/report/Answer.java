package influence.report;

import influence.config.Keys;
import influence.runtime.Text;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The first part: how the picks compare with the most nominated and with the client's list, and then their effect. */
record Answer(String advantage, @Nullable String match, String effect) {
    /** Below this, the errors of any survey outweigh the advantage. */
    private static final double SLIGHT = 0.05;

    static Answer of(
            Recommendation ours, Selected mostNominated, @Nullable ClientList client, Sensitivity sensitivity) {
        return new Answer(
                advantage(ours, mostNominated),
                client == null ? null : match(ours, client),
                effect(ours) + range(sensitivity));
    }

    private static String advantage(Recommendation ours, Selected other) {
        int count = ours.picks.size();
        String these = count == 1 ? "This person" : "These " + Figures.people(count);
        String others = ours.sameLimits().has(Keys.BUDGET)
                ? "the most nominated people whom the same budget buys"
                : other.people().size() == 1
                        ? "the most nominated person"
                        : "the " + Figures.whole(other.people().size()) + " most nominated";
        others += ours.sameLimits().has(Keys.GROUP, Keys.CANDIDATES, Keys.EXCLUDE) ? " within the same limits" : "";
        if (Set.copyOf(ours.picks).equals(Set.copyOf(other.people()))) {
            return Text.format(
                    "%s %s also %s, so here the calculation has no advantage over counting names.",
                    these, count == 1 ? "is" : "are", others);
        }
        double ratio = ours.effect / other.effect();
        if (!(other.effect() > 0)) {
            return Text.format("%s would move opinion where %s would not.", these, others);
        }
        if (ratio >= 2) {
            return Text.format("%s would move opinion %s times as far as %s.", these, Figures.amount(ratio), others);
        }
        String compared = Text.format(
                "%s would move opinion %s %s than %s",
                these, Figures.percent(Math.abs(ratio - 1)), ratio >= 1 ? "further" : "less far", others);
        if (ours.request.has(Keys.FAIR_TO)) {
            return compared + ", but the list is chosen for the group that is worst off.";
        }
        return compared + (Math.abs(ratio - 1) < SLIGHT ? ", which is only a slight difference." : ".");
    }

    private static String match(Recommendation ours, ClientList client) {
        long shared = ours.picks.stream()
                .filter(Set.copyOf(client.people())::contains)
                .count();
        String overlap =
                Text.format("which has %s in common with ours.", shared == 0 ? "nobody" : Figures.people(shared));
        Selected match = client.match();
        String size = Figures.whole(client.people().size());
        if (match == null) {
            return Text.format(
                    "No list of the permitted candidates does as much as your own list of %s, %s", size, overlap);
        }
        if (match.people().isEmpty()) {
            return Text.format("It takes no pick at all to do as much as your own list of %s, %s", size, overlap);
        }
        String cost = ours.request.has(Keys.PRICE) ? ", at a cost of " + Figures.plain(match.totalPrice()) + "," : "";
        return Text.format(
                "It takes %s%s to do as much as your own list of %s, %s",
                Text.count(match.people().size(), "pick"), cost, size, overlap);
    }

    private static String effect(Recommendation ours) {
        return ours.request.has(Keys.PREFERENCE)
                ? Text.format(
                        "Their effect is worth about %s, with everyone counted at the value that was given for them.",
                        Figures.amount(ours.effect))
                : ours.inPoints()
                        ? Text.format(
                                "Their effect adds up to about %s points of opinion over the %s, the picks included.",
                                Figures.amount(ours.effect), Figures.people(ours.network.size()))
                        : Text.format(
                                "Their effect is as if about %s of the %s came round completely, the picks included.",
                                Figures.amount(ours.effect), Figures.people(ours.network.size()));
    }

    private static String range(Sensitivity sensitivity) {
        if (!sensitivity.varied()) {
            return "";
        }
        String range = !sensitivity.fitted()
                ? " That rests on an assumption of how much people listen, and could be from %s to %s."
                : sensitivity.paired()
                        ? " The observed opinions allow anything from %s to %s."
                        : " The observed opinions allow anything from %s to %s, if the picks listen to you as much as we assume.";
        return Text.format(
                range,
                Figures.amount(sensitivity.effects().getMin()),
                Figures.amount(sensitivity.effects().getMax()));
    }
}
