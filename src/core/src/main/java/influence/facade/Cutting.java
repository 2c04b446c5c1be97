package influence.facade;

import influence.config.Config;
import influence.config.Voice;
import influence.model.NodeValues;
import influence.model.Remainder;
import influence.runtime.InfluenceException;
import influence.runtime.Text;
import influence.selection.cuts.Cutter;
import influence.selection.cuts.Tie;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Which ties carry the competitor's view. */
final class Cutting {

    private Cutting() {}

    static Cuts cut(CallContext context) {
        requireStubbornness(context);
        Config config = context.config;
        Remainder.GivenAsShares shares = new Remainder.GivenAsShares(
                Voice.LEADER.isShare(config), Voice.COMPETITOR.isShare(config), Voice.FIRST_OPINION.isShare(config));
        Cutter.Result result = Cutter.cut(
                context.model, shares, context.projection.undirected(), config.k(), config.k(), context.solvers);
        if (result.ties().isEmpty()) {
            throw new InfluenceException(
                    "No cut can change anything: no tie of a candidate carries an opinion that is further from the leader's than the listener's own, "
                            + "or the other end of an undirected tie would lose as much as the listener gains. Check competitorFollowers, competitorOpinion, leaderOpinion, initialOpinion and candidates.");
        }
        return withEffects(context, result);
    }

    private static void requireStubbornness(CallContext context) {
        NodeValues stubbornness = context.model.dynamics().stubbornness();
        int[] lacking = IntStream.range(0, context.model.graph().nodeCount())
                .filter(node -> stubbornness.get(node) == 0)
                .toArray();
        if (lacking.length > 0) {
            throw context.work
                    .terms()
                    .refusal(
                            "influence.cut needs some stubbornness for everyone, so that no cut strands a group, but it is 0 on %s, such as <node> %s. "
                                    + "Give them some, as with stubbornShare: 0.5.",
                            context.work.terms().count(lacking.length), context.projection.nameOf(lacking[0]));
        }
    }

    private static Cuts withEffects(CallContext context, Cutter.Result result) {
        List<Tie> ties = result.ties();
        double[] objectives = result.objectives();
        List<String> notes = new ArrayList<>(result.warnings());
        notes.addAll(context.model.noteOnPeopleMoved(context.model.peopleMoved(result.gain())));
        if (ties.size() < context.config.k()) {
            notes.add(Text.format(
                    "k is %,d, but after %s no single cut was found to help, so fewer are returned.",
                    context.config.k(), Text.count(ties.size(), "tie")));
        }
        return new Cuts(
                IntStream.range(0, ties.size())
                        .mapToObj(place -> new Cuts.Cut(
                                ties.get(place),
                                objectives[place + 1],
                                Effect.of(context.model, ties.get(place).gain())))
                        .toList(),
                context.warnings(notes));
    }
}
