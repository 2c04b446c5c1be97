package influence.selection;

import influence.algebra.routing.Solving;
import influence.bounds.Bounds;
import influence.bounds.FollowerSet;
import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.bounds.Run;
import influence.bounds.Sets;
import influence.bounds.relaxation.Relaxation;
import influence.engines.Engine;
import influence.engines.estimates.HalfShare;
import influence.engines.scoring.Solution;
import influence.limits.Limits;
import influence.model.Model;
import influence.model.Problem;
import influence.runtime.Deadline;
import influence.runtime.Memory;
import influence.selection.exact.Proof;
import influence.selection.greedy.Batched;
import influence.selection.greedy.Cheapening;
import influence.selection.greedy.Cover;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.Swap;
import influence.selection.greedy.SwapOptions;
import influence.selection.greedy.Trail;
import influence.selection.rounding.RelaxOptions;
import influence.selection.rounding.Rounding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The selection methods for one question. {@link #greedy} or {@link #batched} makes the first run, and every other method makes a
 * new one from a run that it is given. A run is valid until the selector is closed.
 */
public sealed class Selector implements AutoCloseable permits FairSelector {
    final Model model;
    final Problem problem;
    final Limits given;
    final Limits limits;
    final Goal goal;
    final Solving solving;
    final Tuning tuning;
    final Memory memory;
    final Engine engine;
    final Greedy greedy;
    final Certifier certifier;

    public Selector(Model model, Limits limits, Goal goal, Solving solving, Tuning tuning) {
        this.model = model;
        this.goal = goal;
        this.solving = solving;
        this.tuning = tuning;
        memory = solving.work().memory("the model and the first gains");
        given = limits.stoppedBy(solving.work());
        problem = new Problem(model, model.followersWith(), limits, solving, memory);
        this.limits = given.among(problem.candidates());
        engine = new Engine(problem, solving, tuning.search());
        greedy = new Greedy(engine, new Cover(problem), solving.work());
        certifier = new Certifier(tuning.bounds(), solving);
    }

    /** The objective without any follower; where that is infinite, with the best one in each closed group. */
    public static double baseline(Model model, Solving solving) {
        return Greedy.fromNobody(model, solving, greedy -> {
            Limits one = Limits.count(greedy.engine().uncoveredGroups().cardinality());
            return greedy.extend(Greedy.Task.within(one, false)).baseline();
        });
    }

    Greedy picker() {
        return greedy;
    }

    /** Null if the relaxations apply. */
    public @Nullable String whyNotRelaxable() {
        return Relaxation.whyInapplicable(problem);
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

    /** For an objective other than VARIANCE. */
    public Run batched() {
        return open(new Batched(greedy, solving, tuning.batches()));
    }

    private Run open(@Nullable Batched batches) {
        GreedyMethod method = new GreedyMethod(greedy, limits, goal, solving);
        method.requireChoice(model, given);
        return certifier.usual(requireGain(method.run(batches, memory)));
    }

    Run requireGain(Run run) {
        if (run.followers().length == 0 && goal == Goal.BEST && given.places() > 0) {
            throw Messages.nothingToGain(run.objective());
        }
        return run;
    }

    /** With the geometric relaxation and the overlap bound, or a warning that says why not. */
    public Run tighten(Run run, Deadline deadline) {
        String reason = whyNotRelaxable();
        return reason == null ? certifier.tight(run, deadline) : run.noting(Messages.notTightened(reason));
    }

    public Run swap(Run from, SwapOptions options) {
        Swap.Result result = swapped(from, options, Deadline.NEVER);
        return reporting(ranked(from, result.set().nodes()), result, options);
    }

    static Run reporting(Run run, Swap.Result result, SwapOptions options) {
        Map<String, Object> details = new HashMap<>(run.details());
        details.putAll(Map.of("cycles", (long) result.cycles(), "restarts", (long) options.restarts()));
        return run.reporting(
                details,
                result.settled() ? List.of() : List.of(Messages.unsettled(options.maxCycles())),
                result.shortfall());
    }

    private Swap.Result swapped(Run from, SwapOptions options, Deadline deadline) {
        FollowerSet start = from.ranking().set();
        int[] wanted = options.start();
        if (goal != Goal.BEST && wanted != null && start.nodes().length > 0) {
            FollowerSet completed = completed(problem.standIns(wanted));
            start = goal.reachedBy(completed.objective()) ? completed : start;
        }
        Swap.Result result = new Swap.Result(start, true, 0, from.shortfall());
        if (!goal.reachedBy(start.objective())) {
            Swap swap = new Swap(greedy, limits, deadline);
            Swap.Result found = swap.run(wanted == null ? start.nodes() : problem.standIns(wanted), options);
            // Within a budget or quotas, no swap may lead from a start that misses a closed group to one that does not.
            result = Double.isFinite(found.set().objective()) ? found : swap.run(start.nodes(), options);
        }
        return goal.reachedBy(result.set().objective())
                ? new Cheapening(greedy, limits, goal).bySwaps(result, options, deadline)
                : result;
    }

    /** These followers, and greedy's picks after them up to the target. */
    private FollowerSet completed(int[] start) {
        engine.moveTo(start);
        Ranking more = greedy.extend(Greedy.Task.within(limits.after(start), goal.pricesMatter(limits))
                .towards(goal));
        return new FollowerSet(Sets.with(start, more.followers()), more.objective());
    }

    public Run relax(Run from, RelaxOptions options) {
        requireRelaxable();
        if (from.followers().length == 0) {
            return from;
        }
        Rounding.Result result;
        try (Memory room = solving.work().memory("the relaxation")) {
            result = new Rounding(from, options, greedy.cover(), solving, room).run();
        }
        Run run = ranked(
                from.with(result.bounds()),
                goal == Goal.BEST
                        ? result.followers()
                        : completed(result.followers()).nodes());
        boolean useless =
                run.followers().length == 0 || (goal.reachedBy(from.objective()) && goal.missedBy(run.objective()));
        return (useless ? from.with(run.bounds()) : run)
                .reporting(
                        result.details(),
                        result.gap() <= Rounding.ACCEPTABLE_GAP ? List.of() : List.of(Messages.unsolved(result.gap())),
                        0);
    }

    /** Stops at the deadline, or once a guarantee of {@code 1 - gap} is proven. */
    public Run optimal(Run from, Deadline end, double gap, SwapOptions options) {
        // Ranking the result takes about as long as greedy did.
        Deadline deadline = end.earlier(from.opening().seconds());
        Swap.Result start = swapped(from, options, deadline);
        Proof proof = new Proof(greedy, solving, tuning.proof(), deadline, gap);
        Run bounded = proof.settles(from, start.set()) ? from : certifier.tight(from, deadline);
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

    /** These followers in greedy's order, with the bounds that this shows. */
    private Run ranked(Run from, int[] followers) {
        if (from.ranking().sameSet(followers)) {
            return from;
        }
        engine.moveTo();
        Trail trail = new Trail(engine, from.bounds(), null);
        Ranking ranking = greedy.extend(Greedy.Task.within(limits, false)
                .towards(goal)
                .among(Sets.of(followers)::get)
                .observed(trail));
        return new Run(from.opening(), ranking, trail.bounds(), from.details(), from.notes(), from.shortfall());
    }

    /** A heuristic's picks up to the target, if there is one. */
    public int[] pick(Heuristic heuristic, long seed) {
        int[] order = heuristic.pick(model, given, seed, solving.work());
        int[] first = goal.firstOf(given).firstThatFit(order);
        order = Sets.with(first, Sets.outside(order, Sets.of(first)));
        int high = order.length;
        for (int low = Math.max(given.owed(), goal.expectedPicks(high)); low < high; ) {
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
        engine.moveTo(problem.standIns(candidates));
        return engine.objective();
    }

    /** What these followers, who leave this objective, take off the run's baseline. Where that is slight, by their gains. */
    public double improvement(Run run, int[] followers, double objective) {
        return run.bounds().slight(run.baseline())
                ? ranked(run, problem.standIns(followers)).ranking().improvement()
                : run.baseline() - objective;
    }

    /** The same for everyone, from that improvement. */
    public double improvementForEveryone(Run run, int[] followers, double improvement) {
        return improvement;
    }

    /** An estimate of how the picks would fare beside the best under {@code leaderShare: 0.5}. Empty without a finite baseline. */
    public OptionalDouble shareOfBestAtHalfShare(Run run) {
        return shareOfBestAtHalfShare(run, run.opening().first());
    }

    OptionalDouble shareOfBestAtHalfShare(Run run, @Nullable Solution first) {
        int[] judged = Arrays.copyOf(run.followers(), Math.min(run.followers().length, HalfShare.MOST_JUDGED));
        Limits rivals = judged.length < run.followers().length ? limits.costingAtMost(judged, false) : run.rivals();
        return first == null || judged.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(HalfShare.shareOfBest(first, judged, rivals, solving.work()));
    }

    /** Refuses a run that has missed its target. */
    public Selection conclude(Run run) {
        return Selection.of(limits.after(run.followers()).owed() == 0 ? run : withMinimums(run), given, solving);
    }

    /** Adds the best followers that the minimums still ask for. */
    private Run withMinimums(Run run) {
        int[] found = run.followers();
        Limits whole = goal.completing(found, limits);
        engine.moveTo(found);
        Ranking grown = run.opening().exact()
                ? run.ranking().then(greedy.extend(Greedy.Task.within(whole.after(found), false)))
                : new Batched(greedy, solving, tuning.batches())
                        .extend(run.ranking(), Greedy.Task.within(whole, false));
        int[] idle = limits.after(grown.followers()).reserved();
        Ranking all = grown.then(Ranking.of(idle, new double[idle.length], grown.objective()));
        Run full = new Run(run.opening(), all, run.bounds(), run.details(), run.notes(), run.shortfall());
        return idle.length == 0 ? full : full.noting(Messages.idle(idle.length));
    }

    @Override
    public void close() {
        engine.close();
        memory.close();
    }
}
