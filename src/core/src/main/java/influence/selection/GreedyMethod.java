package influence.selection;

import influence.algebra.Margins;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Bounds;
import influence.bounds.Goal;
import influence.bounds.GreedyStart;
import influence.bounds.Ranking;
import influence.bounds.Run;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.model.Model;
import influence.runtime.Memory;
import influence.selection.greedy.Batched;
import influence.selection.greedy.Cheapening;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.PrefixRecorder;
import influence.selection.objective.SetFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The run with which every selection starts: {@link Greedy} from the empty set, exact or in batches. It refuses a
 * question that has no answer, and records what the bounds will need. Where prices matter it runs by gain and by gain
 * per price, and keeps the better set.
 */
final class GreedyMethod {

    private final Criterion criterion;
    private final Greedy greedy;
    private final SetFunction function;
    private final Limits limits;
    private final Goal goal;
    private final Solvers solvers;
    private final List<String> notes = new ArrayList<>();

    /** The run's time and work count from here, since the refusals take its first solve. */
    private final long start = System.nanoTime();

    private final long entriesRead;

    GreedyMethod(Criterion criterion, Greedy greedy, Limits limits, Goal goal, Solvers solvers) {
        this.criterion = criterion;
        this.greedy = greedy;
        this.limits = limits;
        this.goal = goal;
        this.solvers = solvers;
        function = greedy.function();
        entriesRead = solvers.effort().total();
    }

    /** Refuses a question to which no set is an answer. {@code given} are the limits as the caller put them. */
    void requireChoice(Model model, Limits given) {
        if (goal.reachedBy(function.value(Sets.EMPTY))) {
            return;
        }
        double lowest = IntStream.range(0, model.graph().nodeCount())
                .filter(model::isCandidate)
                .mapToDouble(given::price)
                .min()
                .orElseThrow(() -> Messages.noCandidate(model.whyNoneIsReachable()));
        if (lowest > given.budget()) {
            throw Messages.belowEveryPrice(lowest);
        }
        if (!greedy.cover().possible(function.problem().groupsToCover(), limits::admits, limits)) {
            throw Messages.alwaysInfinite(function.problem(), greedy.cover(), given);
        }
    }

    /** The picks are exact without {@code batches}. {@code memory} holds what the run keeps. */
    Run run(@Nullable Batched batches, Memory memory) {
        PrefixRecorder recorder = criterion.recorder(reachable(Bounds.none(limits, goal, solvers.tolerance())), memory);
        List<Greedy.Task> tasks =
                Greedy.Task.within(limits).towards(goal).observed(recorder).variants();
        List<Ranking> found =
                tasks.stream().map(batches == null ? this::exact : batches::run).toList();
        Ranking byGain = found.get(0);
        int winner = found.size() > 1 && better(found.get(1), byGain) ? 1 : 0;
        Ranking best = batches == null ? found.get(winner) : batches.repaired(found.get(winner), tasks.get(winner));
        if (batches != null && batches.unmet() > 0) {
            notes.add(Messages.unrepaired(batches.unmet(), goal.reachedBy(best.objective())));
        }
        GreedyStart greedyStart = new GreedyStart(
                function.problem(),
                best,
                byGain.baseline(),
                batches == null,
                batches == null ? 0 : batches.batches(),
                recorder.first(),
                recorder.prefixes(),
                (System.nanoTime() - start) / 1e9,
                solvers.method());
        return new Run(
                greedyStart,
                best,
                recorder.bounds(),
                batches == null ? Map.of() : batches.details(),
                List.copyOf(notes),
                Math.max(best.shortfall(), byGain.shortfall()),
                solvers.effort().total() - entriesRead);
    }

    /** Without another limit, greedy would pick every candidate to find out that a target is out of reach. */
    private Bounds reachable(Bounds known) {
        if (goal == Goal.BEST) {
            return known;
        }
        double lowest = function.withAll(limits::admits, new double[0]).objective();
        if (goal.missedBy(lowest)
                && limits.onlyCounts()
                && limits.places() == function.problem().candidates().length) {
            throw new MissedTarget(lowest, true);
        }
        return known.with(Bounds.ALL_CANDIDATES, lowest);
    }

    private Ranking exact(Greedy.Task task) {
        Ranking ranking = greedy.run(task.observed((set, improvement) -> {
            task.observer().onPrefix(set, improvement);
            if (set.length > Batched.AFFORDABLE
                    && function.supermodular()
                    && solvers.engine() == EngineKind.SPARSE
                    && notes.isEmpty()) {
                notes.add(Messages.MANY_PICKS);
                solvers.work().log(Messages.MANY_PICKS);
            }
        }));
        if (!goal.pricesMatter(limits) || !goal.reachedBy(ranking.objective()) || ranking.followers().length == 0) {
            return ranking;
        }
        int[] trimmed = new Cheapening(greedy, limits, goal).trim(ranking.followers());
        return ranking.sameSet(trimmed) ? ranking : greedy.run(task.among(Sets.of(trimmed)::get));
    }

    private boolean better(Ranking one, Ranking other) {
        if (goal.reachedBy(one.objective()) && goal.reachedBy(other.objective())) {
            int order = Double.compare(limits.fullPrice(one.followers()), limits.fullPrice(other.followers()));
            return order < 0 || (order == 0 && function.better(one.set(), other.set(), Margins.OBJECTIVE));
        }
        return function.better(
                one.set(), other.set(), Bounds.slack(other.baseline(), other.objective()) / other.objective());
    }
}
