package influence.facade;

import influence.bounds.Ranking;
import influence.bounds.Run;
import influence.config.Choices;
import influence.config.Config;
import influence.config.Keys;
import influence.config.Numbers;
import influence.config.Operation;
import influence.model.Attribution;
import influence.model.Outcome;
import influence.runtime.Deadline;
import influence.runtime.Text;
import influence.selection.Selection;
import influence.selection.greedy.SwapOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The followers that a method chose. What takes further solves is found on demand, before the next question. */
public final class Picks {
    private final CallContext context;
    private final Selection selection;
    private final Outcome outcome;
    private final TrueDistance distance;
    private final Effect effect;
    private final List<String> notes;

    /**
     * One follower, after those before it.
     *
     * @param totalPrice with the prices of those before it
     */
    public record Pick(int node, double gain, double objective, double price, double totalPrice, Effect effect) {}

    /** @param warnings with those about the mean opinion */
    public record Summary(
            double meanOpinion,
            long computeMillis,
            Map<String, @Nullable Object> configuration,
            List<String> warnings) {}

    Picks(CallContext context) {
        this.context = context;
        selection = select(context);
        outcome = context.outcome(selection.followers());
        distance = TrueDistance.of(context, outcome, selection.objective(), context.outcome(), "the new followers");
        effect = Effect.of(context.model, selection.everyone().improvement());
        notes = Text.joined(
                selection.warnings(),
                context.model.noteOnPeopleMoved(effect.people()),
                context.noteOn(selection.followers()),
                distance.warnings());
    }

    private static Selection select(CallContext context) {
        Config config = context.config;
        SwapOptions swaps = context.swapOptions(context.start());
        Deadline deadline =
                config.operation() == Operation.OPTIMAL ? new Deadline(config.get(Keys.TIME_LIMIT)) : Deadline.NEVER;
        return context.select(context.limits, selector -> {
            if (config.operation() == Operation.RELAX) {
                selector.requireRelaxable();
            }
            Run first = config.get(Keys.BATCHED) ? selector.batched() : selector.greedy();
            Run bounded = config.get(Keys.BOUND) == Choices.Bound.TIGHT ? selector.tighten(first, deadline) : first;
            return selector.conclude(
                    switch (config.operation()) {
                        case SWAP -> selector.swap(bounded, swaps);
                        case RELAX -> selector.relax(bounded, context.relaxOptions(config.get(Keys.RELAXATION)));
                        case OPTIMAL -> selector.optimal(bounded, deadline, config.get(Keys.GAP), swaps);
                        default -> bounded;
                    });
        });
    }

    public Selection selection() {
        return selection;
    }

    /** The new ones, by rank. */
    public int[] followers() {
        return selection.followers();
    }

    public List<Pick> byRank() {
        Ranking ranking = selection.ranking();
        List<Pick> picks = new ArrayList<>();
        double total = 0;
        for (int node : followers()) {
            int place = picks.size();
            double price = context.limits.price(node);
            total += price;
            picks.add(new Pick(
                    node,
                    ranking.gains()[place],
                    ranking.objectives()[place + 1],
                    price,
                    total,
                    Effect.of(context.model, selection.everyone().gains()[place])));
        }
        return picks;
    }

    public Effect effect() {
        return effect;
    }

    public double totalPrice() {
        return context.limits.totalPrice(followers());
    }

    /** Under a target: no list that reaches it costs less. */
    public double leastPrice() {
        return Numbers.of(selection.details().get("leastPrice"));
    }

    /** The true value of what the objective bounds; null if it could not be found. */
    public @Nullable Double distance() {
        return distance.value();
    }

    public List<String> warnings() {
        return context.warnings(notes);
    }

    public Summary summary() {
        double objective = selection.everyone().objective();
        double meanOpinion = outcome.meanOpinion(objective);
        Object gamma = selection.details().get("gamma");
        return new Summary(
                meanOpinion,
                context.computeMillis(),
                context.configuration(gamma == null ? Map.of() : Map.of(Keys.GAMMA, gamma)),
                Text.joined(warnings(), context.model.noteOnLimit(objective, meanOpinion)));
    }

    /** Under the existing followers and the new ones. */
    public Opinions opinions() {
        return WhatIf.inTheLimit(context, outcome);
    }

    public Attribution attribution() {
        return Attribution.of(context.model, outcome.followers(), context.solvers);
    }

    /** Makes room for what the caller builds from the answer. */
    public void releaseSolvers() {
        context.solvers.close();
    }
}
