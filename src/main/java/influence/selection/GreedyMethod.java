package influence.selection;

import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solving;
import influence.bounds.AllCandidates;
import influence.bounds.Bounds;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Run;
import influence.bounds.Sets;
import influence.engines.Engine;
import influence.limits.Limits;
import influence.model.Model;
import influence.runtime.Memory;
import influence.selection.greedy.Batched;
import influence.selection.greedy.Cheapening;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.Trail;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Greedy from nobody on, exact or in batches, with its refusals. Where prices matter, it runs by gain and by gain per price. */
final class GreedyMethod {

    private final Greedy greedy;
    private final Engine engine;
    private final Limits limits;
    private final Goal goal;
    private final Solving solving;
    private final List<String> notes = new ArrayList<>();

    /** The run's time and work count from here, since the refusals take its first solve. */
    private final long start = System.nanoTime();

    private final long visits;

    GreedyMethod(Greedy greedy, Limits limits, Goal goal, Solving solving) {
        this.greedy = greedy;
        this.limits = limits;
        this.goal = goal;
        this.solving = solving;
        engine = greedy.engine();
        visits = solving.effort().total();
    }

    /** Refuses a question to which no set is an answer. {@code given} are the limits as the caller put them. */
    void requireChoice(Model model, Limits given) {
        engine.moveTo();
        if (goal.reachedBy(engine.objective()) || (given.places() == 0 && engine.finite())) {
            return;
        }
        if (given.places() == 0) {
            throw Messages.alwaysInfinite(engine.problem(), greedy.cover(), given);
        }
        double lowest = IntStream.range(0, model.graph().nodeCount())
                .filter(model::isCandidate)
                .mapToDouble(given::price)
                .min()
                .orElseThrow(() -> Messages.noCandidate(model.whyNoneIsReachable()));
        if (lowest > given.budget()) {
            throw Messages.belowEveryPrice(lowest);
        }
        if (!greedy.cover().possible(engine.problem().groupsToCover(), limits::admits, limits)) {
            throw Messages.alwaysInfinite(engine.problem(), greedy.cover(), given);
        }
    }

    /** The picks are exact without {@code batches}. {@code memory} holds what the run keeps. */
    Run run(@Nullable Batched batches, Memory memory) {
        Trail trail = new Trail(engine, reachable(Bounds.none(limits, goal, solving.tolerance())), memory);
        Function<Greedy.Task, Ranking> method = batches == null ? this::exact : batches::run;
        Function<Boolean, Greedy.Task> task =
                perPrice -> Greedy.Task.within(limits, perPrice).towards(goal).observed(trail);
        Ranking byGain = method.apply(task.apply(false));
        Ranking byPrice = goal.pricesMatter(limits) ? method.apply(task.apply(true)) : byGain;
        boolean perPrice = better(byPrice, byGain);
        Ranking best = perPrice ? byPrice : byGain;
        best = batches == null ? best : batches.repaired(best, task.apply(perPrice));
        Run.Opening opening = new Run.Opening(
                engine.problem(),
                byGain.baseline(),
                batches == null,
                trail.first(),
                trail.prefixes(),
                solving.effort().total() - visits,
                (System.nanoTime() - start) / 1e9,
                solving.solver().traits().method(),
                List.copyOf(notes));
        return new Run(
                opening,
                best,
                trail.bounds(),
                batches == null ? Map.of() : batches.details(),
                batches != null && batches.unmet() > 0
                        ? List.of(Messages.unrepaired(batches.unmet(), goal.reachedBy(best.objective())))
                        : List.of(),
                Math.max(best.shortfall(), byGain.shortfall()));
    }

    /** Without another limit, greedy would pick every candidate to find out that a target is out of reach. */
    private Bounds reachable(Bounds known) {
        if (goal == Goal.BEST) {
            return known;
        }
        double lowest = AllCandidates.of(engine.problem(), solving, new double[0], limits::admits)
                .objective();
        requireReachable(lowest);
        return known.with(Bounds.ALL_CANDIDATES, lowest);
    }

    /** {@code lowest} is the objective when every candidate follows. */
    void requireReachable(double lowest) {
        if (goal.missedBy(lowest)
                && limits.onlyCounts()
                && limits.places() == engine.problem().candidates().length) {
            throw new MissedTarget(lowest, true);
        }
    }

    private Ranking exact(Greedy.Task task) {
        engine.moveTo();
        AtomicInteger picks = new AtomicInteger();
        Ranking ranking = greedy.extend(task.observed(task.atPrefix().andThen(improvement -> {
            if (picks.getAndIncrement() > Batched.AFFORDABLE
                    && solving.engine() == EngineKind.SPARSE
                    && notes.isEmpty()) {
                notes.add(Messages.MANY_PICKS);
                solving.work().log(Messages.MANY_PICKS);
            }
        })));
        if (!goal.pricesMatter(limits) || !goal.reachedBy(ranking.objective()) || ranking.followers().length == 0) {
            return ranking;
        }
        int[] trimmed = new Cheapening(greedy, limits, goal).trim(ranking.set()).nodes();
        if (ranking.sameSet(trimmed)) {
            return ranking;
        }
        engine.moveTo();
        return greedy.extend(task.among(Sets.of(trimmed)::get));
    }

    private boolean better(Ranking one, Ranking other) {
        if (goal.reachedBy(one.objective()) && goal.reachedBy(other.objective())) {
            int order = Double.compare(limits.fullPrice(one.followers()), limits.fullPrice(other.followers()));
            return order < 0 || (order == 0 && one.objective() < other.objective());
        }
        return one.objective() < other.objective() - Bounds.slack(other.baseline(), other.objective());
    }
}
