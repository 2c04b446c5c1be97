package influence.selection;

import influence.algebra.routing.Solving;
import influence.bounds.Bounds;
import influence.bounds.Goal;
import influence.bounds.Prefixes;
import influence.bounds.Run;
import influence.bounds.Sets;
import influence.limits.Limits;
import influence.model.FairGroups;
import influence.model.Model;
import influence.runtime.Deadline;
import influence.runtime.Memory;
import influence.selection.fair.Blend;
import influence.selection.fair.FairGreedy;
import influence.selection.fair.FairSwap;
import influence.selection.fair.Gauge;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.Swap;
import influence.selection.greedy.SwapOptions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Greedy and swap for the worst-off group, whose level is the objective of every run. The other methods do not apply. */
public final class FairSelector extends Selector {
    /** The greedy runs that improve the certificate's weights: for tight bounds, and on a graph where they take no time. */
    private static final int TIGHT_ROUNDS = 8;

    private static final int SMALL_ROUNDS = 30;

    private final FairGroups groups;
    private @Nullable Gauge knownGauge;

    /** What greedy found, which tells the later methods how much a pick is worth. */
    private FairGreedy.@Nullable Result first;

    public FairSelector(Model model, FairGroups groups, Limits limits, Goal goal, Solving solving, Tuning tuning) {
        super(model, limits, goal, solving, tuning);
        this.groups = groups;
    }

    private Gauge gauge() {
        if (!problem.groupsToCover().isEmpty()) {
            throw FairGroups.infinite();
        }
        if (knownGauge == null) {
            knownGauge = new Gauge(groups, engine, limits, solving, memory);
        }
        return knownGauge;
    }

    @Override
    public String whyNotRelaxable() {
        return "fairTo has none";
    }

    @Override
    public Run greedy() {
        double lowest = gauge().floor().worst();
        GreedyMethod method = new GreedyMethod(greedy, limits, goal, solving);
        method.requireChoice(model, given);
        method.requireReachable(lowest);
        FairGreedy.Result found = FairGreedy.best(greedy, gauge(), limits, goal);
        first = found;
        String route = solving.solver().traits().method();
        Run.Opening opening =
                new Run.Opening(problem, found.worst().baseline(), true, null, Prefixes.NONE, 0, 0, route, List.of());
        Bounds bounds = Bounds.none(limits, goal, solving.tolerance())
                .with(Bounds.ALL_CANDIDATES, lowest)
                .withPrice(limits.fullPrice());
        boolean small = tuning.bounds().small(problem.graph());
        Run run = certified(
                requireGain(runOf(opening, found, bounds)), small ? SMALL_ROUNDS : 0, UnaryOperator.identity());
        return small ? run.with(run.bounds().tightened()) : run;
    }

    private Run runOf(Run.Opening opening, FairGreedy.Result found, Bounds bounds) {
        int worst = found.levels().worstGroup();
        FairGroups.Name name = groups.name(worst);
        boolean stuck = goal == Goal.BEST && (found.passedOver() || gauge().atFloor(found.levels(), worst));
        return new Run(
                opening,
                found.worst(),
                found.everyone(),
                bounds,
                Map.of("worstGroup", name.value(), "worstGroupProperty", name.property()),
                stuck && given.places() > 0 ? List.of(Messages.beyondHelp(name)) : List.of(),
                found.worst().shortfall());
    }

    /** With the bounds of a greedy run on a blend of the groups. */
    private Run certified(Run run, int rounds, UnaryOperator<Run> tightening) {
        if (run.followers().length == 0 || (goal == Goal.BEST && run.proven() == 1)) {
            return run;
        }
        double[] weights = Blend.first(Objects.requireNonNull(first));
        gauge().aimAt(Blend.improved(weights, rounds, greedy, gauge(), run.rivals()));
        try (Memory kept = solving.work().memory("the bounds under fairTo")) {
            Bounds ofBlend = tightening
                    .apply(certifier.usual(new GreedyMethod(greedy, limits, goal, solving).run(null, kept)))
                    .bounds();
            Bounds bounds = run.bounds().withPrice(ofBlend.leastPrice());
            for (Map.Entry<String, Double> bound : ofBlend.values().entrySet()) {
                bounds = bounds.with(bound.getKey(), bound.getValue());
            }
            return run.with(bounds);
        }
    }

    @Override
    public Run tighten(Run run, Deadline deadline) {
        return run.bounds().tight() ? run : certified(run, TIGHT_ROUNDS, blend -> certifier.tight(blend, deadline));
    }

    @Override
    public Run swap(Run from, SwapOptions options) {
        FairGreedy.Result own = Objects.requireNonNull(first);
        int[] wanted = options.start();
        Swap.Result result = new FairSwap(greedy, gauge(), options, Blend.usualGain(own))
                .run(problem.standIns(wanted == null ? from.followers() : wanted), limits, goal);
        Greedy.Task ranking = Greedy.Task.within(limits, false)
                .towards(goal)
                .among(Sets.of(result.set().nodes())::get);
        FairGreedy.Result found = FairGreedy.run(greedy, gauge(), ranking);
        boolean lost =
                goal.reachedBy(from.objective()) && goal.missedBy(found.levels().worst());
        return reporting(lost ? from : runOf(from.opening(), found, from.bounds()), result, options);
    }

    /** The picks are judged for the groups that they were made for. */
    @Override
    public OptionalDouble shareOfBestAtHalfShare(Run run) {
        gauge().aimAt(Blend.first(Objects.requireNonNull(first)));
        engine.moveTo();
        try (Memory kept = solving.work().memory("the estimate for a share")) {
            return shareOfBestAtHalfShare(run, engine.solution(kept));
        }
    }

    @Override
    public double objectiveOf(int[] candidates) {
        return gauge().at(problem.standIns(candidates)).worst();
    }

    @Override
    public double improvementForEveryone(Run run, int[] followers, double improvement) {
        return run.everyone().baseline()
                - gauge().at(problem.standIns(followers)).everyone();
    }
}
