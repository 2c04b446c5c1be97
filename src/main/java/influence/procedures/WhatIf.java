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
        Network network = new Network(call);
        Outcome outcome = network.outcome();
        double objective = outcome.objective();
        Outcome nobody = new Outcome(network.model, new BitSet(), network.solving);
        FairGroups groups = network.fairGroups;
        if (groups != null && Double.isInfinite(nobody.objective())) {
            throw FairGroups.infinite();
        }
        List<String> notes = new ArrayList<>();
        Map<String, @Nullable Object> configuration = network.configuration(Map.of());
        if (Double.isInfinite(objective)) {
            String cause =
                    "The objective is infinite: a closed group (people who listen to nobody outside their group) has no follower. "
                            + network.model.waysOutOfInfinity();
            if (network.model.discountGiven()) {
                throw new InfluenceException("%s", cause);
            }
            notes.add(cause);
            // Passed back as a given discount, the default would be refused.
            configuration.put(Keys.DISCOUNT.name(), null);
        }
        double meanOpinion = outcome.meanOpinion(objective);
        notes.addAll(network.model.noteOnLimit(objective, meanOpinion));
        double reported = groups == null ? objective : outcome.worstOf(groups);
        TrueDistance distance = TrueDistance.of(network, outcome, reported, nobody, "these followers");
        notes.addAll(distance.warnings());
        double baseline = Selector.baseline(network.model, network.solving);
        Double moved = network.model.peopleMovedFromNobody(baseline - objective, network.work);
        notes.addAll(network.model.noteOnPeopleMoved(moved));
        return Stream.of(new Rows.Evaluation(
                reported,
                groups == null ? baseline : nobody.worstOf(groups),
                meanOpinion,
                outcome.followers().cardinality(),
                network.nodeCount(),
                network.relationshipCount(),
                network.warnings(notes),
                configuration,
                distance.value(),
                moved,
                network.model.valueMoved(moved)));
    }

    static Stream<Rows.Opinion> opinions(Call call) {
        Network network = new Network(call);
        Outcome outcome = network.outcome();
        double[] costs = outcome.costs();
        IntToDoubleFunction opinions = call.config().has(Keys.STEPS) ? afterSteps(network, outcome) : limit(outcome);
        List<String> warnings = network.warnings(List.of());
        network.solving.close();
        return network.projection.rows(
                IntStream.range(0, costs.length),
                (i, node) -> new Rows.Opinion(
                        node, outcome.followers().get(i), opinions.applyAsDouble(i), costs[i], warnings));
    }

    private static IntToDoubleFunction limit(Outcome outcome) {
        double[] opinions = outcome.opinions();
        return node -> opinions[node];
    }

    private static IntToDoubleFunction afterSteps(Network network, Outcome outcome) {
        int steps = network.config.get(Keys.STEPS);
        Rounds rounds =
                new Rounds(network.model, outcome.followers(), network.work.memory("the simulation"), network.work);
        for (int step = 0; step < steps; step++) {
            network.work.progress("simulating", step, steps);
            rounds.advance();
        }
        return rounds::opinion;
    }

    static Stream<Rows.Step> simulate(Call call) {
        int steps = Objects.requireNonNullElse(call.config().find(Keys.STEPS), DEFAULT_STEPS);
        Network network = new Network(call);
        call.work().reserve(64L * steps, "the rows of the simulation");
        Rounds rounds = new Rounds(
                network.model, network.model.followersWith(), call.work().memory("the simulation"), call.work());
        List<String> warnings = network.warnings(List.of());
        List<Rows.Step> rows = new ArrayList<>(steps);
        double cumulative = 0;
        for (int step = 1; step <= steps; step++) {
            call.work().progress("simulating", step, steps);
            rounds.advance();
            double distance = rounds.distance();
            cumulative += Math.pow(network.model.discount(), step - 1) * distance;
            rows.add(new Rows.Step(step, rounds.meanOpinion(), distance, cumulative, warnings));
        }
        return rows.stream();
    }
}
