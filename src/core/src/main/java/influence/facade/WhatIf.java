package influence.facade;

import influence.config.Keys;
import influence.model.FairGroups;
import influence.model.Model;
import influence.model.Outcome;
import influence.model.Rounds;
import influence.projection.PlanCheck;
import influence.runtime.InfluenceException;
import influence.selection.Selector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a given set of followers leads to. */
final class WhatIf {
    private static final int DEFAULT_STEPS = 100;

    private WhatIf() {}

    static Evaluation evaluate(CallContext context) {
        PlanCheck plan = context.checkPlan();
        Outcome outcome = context.outcome();
        double objective = outcome.objective();
        Outcome nobody = new Outcome(context.model, new BitSet(), context.solvers);
        FairGroups groups = context.fairGroups;
        if (groups != null && Double.isInfinite(nobody.objective())) {
            throw FairGroups.infinite();
        }
        List<String> notes = new ArrayList<>();
        Map<String, @Nullable Object> configuration = context.configuration(Map.of());
        if (Double.isInfinite(objective)) {
            String cause =
                    "The objective is infinite: a closed group (people who listen to nobody outside their group) has no follower. "
                            + context.model.waysOutOfInfinity();
            if (context.model.discountGiven()) {
                throw new InfluenceException("%s", cause);
            }
            notes.add(cause);
            // Passed back as a given discount, the default would be refused.
            configuration.put(Keys.DISCOUNT.name(), null);
        }
        double meanOpinion = outcome.meanOpinion(objective);
        notes.addAll(context.model.noteOnLimit(objective, meanOpinion));
        double reported = groups == null ? objective : outcome.worstOf(groups);
        TrueDistance distance = TrueDistance.of(context, outcome, reported, nobody, "these followers");
        notes.addAll(distance.warnings());
        double baseline = Double.isFinite(nobody.objective())
                ? nobody.objective()
                : Selector.baseline(context.model, context.solvers);
        Double moved = context.model.peopleMovedFromNobody(baseline - objective, context.work);
        notes.addAll(context.model.noteOnPeopleMoved(moved));
        return new Evaluation(
                reported,
                groups == null ? baseline : nobody.worstOf(groups),
                meanOpinion,
                outcome.followers().cardinality(),
                distance.value(),
                Effect.inPeople(context.model, moved),
                moved == null
                        ? null
                        : context.model.peopleMovedFromNobody(
                                decreaseOfOthers(context.model, nobody, outcome), context.work),
                context.projection
                        .listenersOf(outcome.followers(), context.work)
                        .cardinality(),
                plan,
                groups == null ? null : groups.highest(node -> outcome.costs()[node]),
                configuration,
                context.warnings(notes));
    }

    private static double decreaseOfOthers(Model model, Outcome before, Outcome after) {
        double[] first = before.costs();
        double[] last = after.costs();
        return IntStream.range(0, first.length)
                .filter(node -> !after.followers().get(node))
                .mapToDouble(node -> model.preference()[node] * (first[node] - last[node]))
                .sum();
    }

    static Opinions opinions(CallContext context) {
        Outcome outcome = context.outcome();
        return context.config.has(Keys.STEPS)
                ? with(afterSteps(context, outcome), context, outcome)
                : inTheLimit(context, outcome);
    }

    static Opinions inTheLimit(CallContext context, Outcome outcome) {
        double[] opinions = outcome.opinions();
        return with(node -> opinions[node], context, outcome);
    }

    private static Opinions with(IntToDoubleFunction opinions, CallContext context, Outcome outcome) {
        return new Opinions(
                outcome.followers(),
                opinions,
                outcome.costs(),
                Effect.of(context.model, 1),
                context.warnings(List.of()));
    }

    private static IntToDoubleFunction afterSteps(CallContext context, Outcome outcome) {
        int steps = context.config.get(Keys.STEPS);
        Rounds rounds =
                new Rounds(context.model, outcome.followers(), context.work.memory("the simulation"), context.work);
        for (int step = 0; step < steps; step++) {
            context.work.progress("simulating", step, steps);
            rounds.advance();
        }
        return rounds::opinion;
    }

    static Simulation simulate(CallContext context) {
        int steps = Objects.requireNonNullElse(context.config.find(Keys.STEPS), DEFAULT_STEPS);

        context.work.reserve(64L * steps, "the rows of the simulation");
        Rounds rounds = new Rounds(
                context.model, context.model.followersWith(), context.work.memory("the simulation"), context.work);
        List<Simulation.Round> rows = new ArrayList<>(steps);
        double cumulative = 0;
        for (int step = 1; step <= steps; step++) {
            context.work.progress("simulating", step, steps);
            rounds.advance();
            double distance = rounds.distance();
            cumulative += Math.pow(context.model.discount(), step - 1) * distance;
            rows.add(new Simulation.Round(rounds.meanOpinion(), distance, cumulative));
        }
        return new Simulation(rows, context.warnings(List.of()));
    }
}
