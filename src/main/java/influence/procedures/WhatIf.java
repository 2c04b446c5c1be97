package influence.procedures;

import influence.config.Keys;
import influence.model.FairGroups;
import influence.model.Outcome;
import influence.model.Rounds;
import influence.runtime.InfluenceException;
import influence.selection.Selector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a given set of followers leads to. */
final class WhatIf {
    private static final int DEFAULT_STEPS = 100;

    private WhatIf() {}

    static Stream<Rows.Evaluation> evaluate(Call call) {
        CallContext context = new CallContext(call);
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
        double baseline = Selector.baseline(context.model, context.solvers);
        Double moved = context.model.peopleMovedFromNobody(baseline - objective, context.work);
        notes.addAll(context.model.noteOnPeopleMoved(moved));
        return Stream.of(new Rows.Evaluation(
                reported,
                groups == null ? baseline : nobody.worstOf(groups),
                meanOpinion,
                outcome.followers().cardinality(),
                context.nodeCount(),
                context.relationshipCount(),
                context.warnings(notes),
                configuration,
                distance.value(),
                moved,
                context.model.valueMoved(moved)));
    }

    static Stream<Rows.Opinion> opinions(Call call) {
        CallContext context = new CallContext(call);
        Outcome outcome = context.outcome();
        double[] costs = outcome.costs();
        IntToDoubleFunction opinions = call.config().has(Keys.STEPS) ? afterSteps(context, outcome) : limit(outcome);
        List<String> warnings = context.warnings(List.of());
        context.solvers.close();
        return context.projection.rows(
                IntStream.range(0, costs.length),
                (i, node) -> new Rows.Opinion(
                        node, outcome.followers().get(i), opinions.applyAsDouble(i), costs[i], warnings));
    }

    private static IntToDoubleFunction limit(Outcome outcome) {
        double[] opinions = outcome.opinions();
        return node -> opinions[node];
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

    static Stream<Rows.Step> simulate(Call call) {
        int steps = Objects.requireNonNullElse(call.config().find(Keys.STEPS), DEFAULT_STEPS);
        CallContext context = new CallContext(call);
        call.work().reserve(64L * steps, "the rows of the simulation");
        Rounds rounds = new Rounds(
                context.model, context.model.followersWith(), call.work().memory("the simulation"), call.work());
        List<String> warnings = context.warnings(List.of());
        List<Rows.Step> rows = new ArrayList<>(steps);
        double cumulative = 0;
        for (int step = 1; step <= steps; step++) {
            call.work().progress("simulating", step, steps);
            rounds.advance();
            double distance = rounds.distance();
            cumulative += Math.pow(context.model.discount(), step - 1) * distance;
            rows.add(new Rows.Step(step, rounds.meanOpinion(), distance, cumulative, warnings));
        }
        return rows.stream();
    }
}
