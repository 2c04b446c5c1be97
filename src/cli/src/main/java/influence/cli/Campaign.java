package influence.cli;

import influence.bounds.Certificate;
import influence.config.Keys;
import influence.config.Operation;
import influence.facade.Explanation;
import influence.facade.Picks;
import influence.plan.Cypher;
import influence.plan.Request;
import influence.report.LeastPrice;
import influence.runtime.Text;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Selects, and prints the picks with what each brings. */
record Campaign(Request request) {

    /** Returns the picks, by rank. */
    List<Integer> select(PrintStream out) {
        out.printf("%n%s%n%n", Cypher.call(request.selection(), request.config()));
        Picks picks = request.as(request.selection()).select();
        picks.releaseSolvers();
        List<Integer> picked = Arrays.stream(picks.followers()).boxed().toList();
        if (picked.isEmpty()) {
            out.println("Nobody is picked: the target is already met, or followers have used up the limits.");
            return picked;
        }
        Request won = request.plus(Keys.FOLLOWERS, picked);
        // An explanation takes a solve for each follower, which is what batches are there to save.
        List<Explanation.Part> parts = request.batched()
                ? List.of()
                : won.as(Operation.EXPLAIN).explainMainVoices().parts();
        new PickTable(request, parts).print(picks.byRank(), out);
        out.printf(
                "%n%s%s%n",
                peopleMoved(picks.effect().people(), won),
                request.targeted()
                        ? "Proven (leastPrice): " + LeastPrice.sentence(picks, request.has(Keys.PRICE))
                        : certificate(picks));
        picks.warnings().forEach(warning -> out.println("Warning: " + warning));
        return picked;
    }

    private String peopleMoved(@Nullable Double people, Request won) {
        if (people == null) {
            return "";
        }
        int given = request.named(Keys.FOLLOWERS).size();
        Double withGiven = given == 0 ? null : won.effect().people();
        return withGiven == null
                ? Text.format(
                        "Together %s move %,.1f people's worth of opinion. ",
                        given == 0 ? "they" : "the new picks", people)
                : Text.format(
                        "Together they move %,.1f people's worth of opinion, with the %s that you gave; the new picks add %,.1f of that. ",
                        withGiven, Text.count(given, "follower"), people);
    }

    /** Against a baseline that is itself the best first pick, almost any set has a high guarantee, so the excess leads. */
    private static String certificate(Picks picks) {
        Certificate certificate = picks.selection().certificate();
        String share = Text.format(
                "at least %.1f%% of the best possible improvement", Math.floor(1000 * certificate.guarantee()) / 10);
        double excess = Math.ceil(1000 * certificate.excess()) / 10;
        String above = Double.isFinite(excess)
                ? Text.format("at most %.1f%% above the best possible objective", excess)
                : "no limit on the excess";
        return Double.isInfinite(picks.selection().ranking().gains()[0])
                ? "Proven: " + above + " (and " + share + " on the first pick alone)."
                : "Proven: " + share + ", and " + above + ".";
    }
}
