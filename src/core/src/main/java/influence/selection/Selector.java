package influence.selection;

import influence.algebra.routing.Solvers;
import influence.bounds.Bounds;
import influence.bounds.FollowerSet;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Run;
import influence.engines.approximate.SearchSettings;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.model.FairGroups;
import influence.model.Model;
import influence.model.Problem;
import influence.runtime.Deadline;
import influence.runtime.Memory;
import influence.selection.branchandbound.Proof;
import influence.selection.fair.WorstGroup;
import influence.selection.greedy.Batched;
import influence.selection.greedy.Cheapening;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.PrefixRecorder;
import influence.selection.greedy.Restarts;
import influence.selection.greedy.SwapOptions;
import influence.selection.objective.Descent;
import influence.selection.objective.MeanCost;
import influence.selection.objective.SetFunction;
import influence.selection.objective.Variance;
import influence.selection.rounding.RelaxOptions;
import influence.selection.rounding.Rounding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The selection methods for one question: a model, an objective, the limits and a goal. {@link #greedy} or
 * {@link #batched} makes the first run. Every other method takes a run and returns a new one, and {@link #conclude}
 * turns a run into the result. A run is valid until the selector is closed.
 */
public final class Selector implements AutoCloseable {
    private final Model model;
    private final Problem problem;
    private final Limits given;
    private final Limits limits;
    private final Goal goal;
    private final Solvers solvers;

    private final Memory memory;
    private final SetFunction function;
    private final Greedy greedy;
    private final Criterion criterion;

    public Selector(Model model, Limits limits, Goal goal, Solvers solvers, Tuning tuning) {
        this(model, null, limits, goal, solvers, tuning);
    }

    /** With {@code groups}, the objective is that of the worst-off one. */
    public Selector(
            Model model, @Nullable FairGroups groups, Limits limits, Goal goal, Solvers solvers, Tuning tuning) {
        this.model = model;
        this.goal = goal;
        this.solvers = solvers;

        memory = solvers.work().memory("the model and the first gains");
        given = limits.stoppedBy(solvers.work());
        problem = new Problem(model, model.followersWith(), limits, solvers, memory);
        this.limits = given.among(problem.candidates());
        SearchSettings search = tuning.search();
        if (groups != null) {
            criterion = new FairCriterion(
                    new WorstGroup(groups, problem, this.limits, solvers, search, memory), tuning, solvers);
        } else if (problem.variance()) {
            criterion = new VarianceCriterion(new Variance(problem, solvers, search), tuning, solvers);
        } else {
            criterion = new MeanCostCriterion(new MeanCost(problem, solvers, search), tuning, solvers);
        }
        function = criterion.function();
        greedy = new Greedy(function, solvers.work());
    }

    /** The objective without any follower; where that is infinite, with the best one in each closed group. */
    public static double baseline(Model model, Solvers solvers) {
        return Greedy.fromNobody(model, solvers, function -> {
            Limits one = Limits.count(function.problem().groupsToCover().cardinality());
            return new Greedy(function, solvers.work())
                    .run(Greedy.Task.within(one))
                    .baseline();
        });
    }

    /** Null if the relaxations apply. */
    public @Nullable String whyNotRelaxable() {
        return criterion.whyNotRelaxable();
    }

    public void requireRelaxable() {
        String reason = whyNotRelaxable();
        if (reason != null) {
            throw Messages.notRelaxable(reason);
        }
    }

    public Run greedy() {
        return open(null);
    }

    /** For an objective that is a {@link MeanCost}. */
    public Run batched() {
        return open(criterion.batches(greedy.cover()));
    }

    private Run open(@Nullable Batched batches) {
        GreedyMethod method = new GreedyMethod(criterion, greedy, limits, goal, solvers);
        if (given.places() == 0) {
            return withoutPlaces(method.run(batches, memory));
        }
        method.requireChoice(model, given);
        Run run = method.run(batches, memory);
        // Followers whom the minimums ask for may move people outside the groups of fairTo, even if they help no group.
        boolean mayMoveOthers = criterion.ignoresSomePeople() && limits.owed() > 0;
        if (run.followers().length == 0 && goal == Goal.BEST && !mayMoveOthers) {
            throw Messages.nothingToGain(run.objective());
        }
        return criterion.usual(run);
    }

    /** Where the existing followers have used up the limits, the empty set is the only one, and so the best. */
    private Run withoutPlaces(Run empty) {
        if (Double.isInfinite(empty.objective())) {
            throw Messages.alwaysInfinite(problem, greedy.cover(), given);
        }
        Run proven = empty.with(empty.bounds().with(Bounds.ALL_CANDIDATES, empty.objective()));
        if (goal != Goal.BEST) {
            return proven;
        }
        solvers.work().log(Messages.USED_UP);
        return proven.noting(Messages.USED_UP);
    }

    /** With the geometric relaxation and the overlap bound, or a warning that says why not. */
    public Run tighten(Run run, Deadline deadline) {
        String reason = whyNotRelaxable();
        return reason != null && function.supermodular()
                ? run.noting(Messages.notTightened(reason))
                : criterion.tight(run, deadline);
    }

    public Run swap(Run from, SwapOptions options) {
        Descent.Result result = swapped(from, options, Deadline.NEVER);
        Run run = unlessWorse(ranked(from, result.set().nodes()), from);
        Map<String, Object> details = new HashMap<>(run.details());
        details.putAll(Map.of("cycles", (long) result.cycles(), "restarts", (long) options.restarts()));
        return run.reporting(
                details,
                result.settled() ? List.of() : List.of(Messages.unsettled(options.maxCycles())),
                result.shortfall());
    }

    /** The new run, or the old one with the new bounds if the new one is empty or has lost the target. */
    private Run unlessWorse(Run run, Run from) {
        boolean worse =
                run.followers().length == 0 || (goal.reachedBy(from.objective()) && goal.missedBy(run.objective()));
        return worse ? from.with(run.bounds()) : run;
    }

    private Descent.Result swapped(Run from, SwapOptions options, Deadline deadline) {
        FollowerSet start = from.ranking().set();
        int[] wanted = options.start();
        if (goal != Goal.BEST && wanted != null && start.nodes().length > 0) {
            FollowerSet completed = completed(problem.standIns(wanted));
            start = goal.reachedBy(completed.objective()) ? completed : start;
        }
        Restarts search = new Restarts(
                function, criterion.descent(greedy, from.greedyStart().ranking(), deadline), options, deadline);
        Descent.Result result = new Descent.Result(start, true, 0, from.shortfall());
        if (!goal.reachedBy(start.objective())) {
            Descent.Result found = search.run(wanted == null ? start.nodes() : problem.standIns(wanted), limits);
            // Within a budget or quotas, no swap may lead from a start that misses a closed group to one that does not.
            result = Double.isFinite(found.set().objective()) ? found : search.run(start.nodes(), limits);
        }
        return goal.reachedBy(result.set().objective())
                ? new Cheapening(greedy, limits, goal).bySwaps(result, search)
                : result;
    }

    /** The given followers, and greedy's picks after them up to the target. */
    private FollowerSet completed(int[] start) {
        Ranking more =
                greedy.extend(start, Greedy.Task.within(limits).towards(goal).mindingPrices());
        return new FollowerSet(Sets.with(start, more.followers()), more.objective());
    }

    public Run relax(Run from, RelaxOptions options) {
        requireRelaxable();
        if (from.followers().length == 0) {
            return from;
        }
        Rounding.Result result;
        try (Memory scratch = solvers.work().memory("the relaxation")) {
            result = new Rounding(from, options, greedy.cover(), solvers, scratch).run();
        }
        Run run = ranked(
                from.with(result.bounds()),
                goal == Goal.BEST
                        ? result.followers()
                        : completed(result.followers()).nodes());
        return unlessWorse(run, from)
                .reporting(
                        result.details(),
                        result.gap() <= Rounding.ACCEPTABLE_GAP ? List.of() : List.of(Messages.unsolved(result.gap())),
                        0);
    }

    /** For a supermodular objective. Stops at the deadline, or once a guarantee of {@code 1 - gap} is proven. */
    public Run optimal(Run from, Deadline end, double gap, SwapOptions options) {
        // Ranking the result takes about as long as greedy did.
        Deadline deadline = end.earlier(from.greedyStart().seconds());
        Descent.Result start = swapped(from, options, deadline);
        Proof proof = criterion.proof(greedy.cover(), deadline, gap);
        Run bounded = proof.settles(from, start.set()) ? from : criterion.tight(from, deadline);
        Proof.Result result = proof.prove(bounded, start.set());
        Run run = ranked(bounded.with(result.bounds()), result.set().nodes());
        if (result.proven() && goal == Goal.BEST) {
            run = run.with(run.bounds()
                    .with(Bounds.BRANCH_AND_BOUND, run.objective())
                    .withImprovement(run.covering() == 0 ? run.ranking().improvement() : Double.POSITIVE_INFINITY));
        }
        return run.reporting(
                Map.of("cycles", (long) start.cycles(), "branches", result.branches(), "proven", result.proven()),
                result.finished() ? List.of() : List.of(Messages.TIME_LIMIT),
                0);
    }

    /** Ranks followers in greedy's order, with the bounds that this shows. */
    private Run ranked(Run from, int[] followers) {
        if (from.ranking().sameSet(followers)) {
            return from;
        }
        PrefixRecorder recorder = criterion.recorder(from.bounds(), null);
        Ranking ranking = greedy.run(Greedy.Task.within(limits)
                .towards(goal)
                .among(Sets.of(followers)::get)
                .observed(recorder));
        return from.with(ranking, recorder.bounds());
    }

    /** A heuristic's picks up to the target, if there is one. Ties that are only {@code assumed} name nobody. */
    public int[] pick(Heuristic heuristic, IntPredicate assumed, long seed) {
        int[] order = heuristic.pick(model, given, assumed, seed, solvers.work());
        int[] first = goal.firstOf(given).firstThatFit(order);
        order = Sets.with(first, Sets.outside(order, Sets.of(first)));
        int high = order.length;
        for (int low = goal == Goal.BEST ? high : given.owed(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (goal.reachedBy(objectiveOf(Arrays.copyOf(order, middle)))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return Arrays.copyOf(order, high);
    }

    /** The exact objective of any candidates; infinite if they miss a closed group that needs a follower. */
    public double objectiveOf(int[] candidates) {
        return function.value(problem.standIns(candidates));
    }

    /** How far these followers, who leave this objective, reduce the run's baseline. */
    public double improvement(Run run, int[] followers, double objective) {
        return run.bounds()
                .improvement(
                        run.baseline(),
                        objective,
                        () -> ranked(run, problem.standIns(followers)).ranking());
    }

    /** How far they reduce the objective of the whole network, given their improvement of the run's own. */
    public double improvementForEveryone(int[] followers, double improvement) {
        return criterion.improvementForEveryone(problem.standIns(followers), improvement);
    }

    /** Refuses a run that has missed its target. */
    public Selection conclude(Run run) {
        return Selection.of(
                limits.after(run.followers()).owed() == 0 ? run : withMinimums(run), criterion, given, solvers);
    }

    /** Adds the best followers that the minimums still ask for. */
    private Run withMinimums(Run run) {
        int[] found = run.followers();
        Greedy.Task task = Greedy.Task.within(goal.completing(found, limits));
        Ranking grown = run.greedyStart().exact()
                ? run.ranking().then(greedy.extend(found, task))
                : criterion.batches(greedy.cover()).extend(run.ranking(), task);
        int[] idle = limits.after(grown.followers()).reserved();
        Ranking all = grown.then(Ranking.of(idle, new double[idle.length], grown.objective()));
        Run full = run.with(all, run.bounds());
        return idle.length == 0 ? full : full.noting(Messages.idle(idle.length));
    }

    @Override
    public void close() {
        function.close();
        memory.close();
    }
}
