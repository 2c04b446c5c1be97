package influence.selection;

import influence.algebra.routing.Solving;
import influence.bounds.Bounds;
import influence.bounds.Certificate;
import influence.bounds.relaxation.Relaxation;
import influence.bounds.relaxation.RelaxedObjective;
import influence.engines.Baseline;
import influence.engines.Engine;
import influence.engines.HalfShare;
import influence.limits.Limits;
import influence.model.Model;
import influence.model.Problem;
import influence.runtime.Deadline;
import influence.selection.exact.Proof;
import influence.selection.greedy.Cheapening;
import influence.selection.greedy.Cover;
import influence.selection.greedy.FollowerSet;
import influence.selection.greedy.Greedy;
import influence.selection.greedy.Ranking;
import influence.selection.greedy.Sets;
import influence.selection.greedy.Swap;
import influence.selection.greedy.SwapOptions;
import influence.selection.rounding.RelaxOptions;
import influence.selection.rounding.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The selection methods for one question. Greedy runs first, whatever the method: it gives the baseline, the bounds and the
 * usual start. Bounds add up over the methods that are run.
 */
public final class Selector implements AutoCloseable {

    private final Model model;
    private final Problem problem;
    private final Limits given;
    private final Limits limits;
    private final Solving solving;
    private final Engine engine;
    private final Cover cover;
    private final Greedy greedy;
    private final Certifier certifier;
    private final List<String> warnings = new ArrayList<>();
    private InitialGreedy.@Nullable Result first;
    private boolean tightened;

    public Selector(Model model, Limits limits, Solving solving) {
        this.model = model;
        this.solving = solving;
        given = limits.stoppedBy(solving.work());
        problem = new Problem(model, model.followersWith(), limits, solving);
        this.limits = given.among(problem.candidates());
        engine = new Engine(problem, solving);
        cover = new Cover(problem);
        greedy = new Greedy(engine, cover, solving.work());
        certifier = new Certifier(engine, this.limits, solving);
    }

    /** The objective without any follower; where that is infinite, with the best one in each closed group. */
    public static double baseline(Model model, Solving solving) {
        try (Problem problem = new Problem(model, new BitSet(), Limits.count(0), solving);
                Engine engine = new Engine(problem, solving)) {
            Limits one = Limits.count(problem.groupsToCover().cardinality());
            return new Greedy(engine, new Cover(problem), solving.work())
                    .extend(Greedy.Run.within(one, false))
                    .baseline();
        }
    }

    Engine engine() {
        return engine;
    }

    Bounds bounds() {
        return certifier.bounds;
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

    /** An estimate of how these picks would fare beside the best under {@code leaderShare: 0.5}. Empty without a finite baseline. */
    public OptionalDouble shareOfBestAtHalfShare(int[] followers) {
        Baseline start = certifier.baseline();
        int[] judged = Arrays.copyOf(followers, Math.min(followers.length, HalfShare.MOST_JUDGED));
        Limits near =
                limits.targeted() || judged.length < followers.length ? limits.costingAtMost(judged, false) : limits;
        return start == null || judged.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(new HalfShare(start, solving.work()).shareOfBest(judged, near));
    }

    /** Runs greedy now, which the first method would do otherwise. */
    public void start() {
        first();
    }

    /** Runs greedy in batches, from whose set the other methods and the bounds then start. */
    public void startInBatches() {
        first(true);
    }

    private InitialGreedy.Result first() {
        return first(false);
    }

    private InitialGreedy.Result first(boolean inBatches) {
        if (first == null) {
            InitialGreedy opening = new InitialGreedy(engine, greedy, certifier, limits, solving);
            opening.requireChoice(model, cover, given);
            first = opening.run(inBatches);
            if (certifier.cheapToTighten() && whyNotRelaxable() == null) {
                tighten(Deadline.NEVER);
            }
        }
        return first;
    }

    /** Adds the geometric relaxation and the overlap bound, or a warning that says why not. */
    public Selector tighten(Deadline deadline) {
        InitialGreedy.Result start = first();
        String reason = whyNotRelaxable();
        if (reason != null) {
            warnings.add(Messages.notTightened(reason));
        } else if (!tightened && start.ranking().followers().length > 0) {
            certifier.tighten(start.ranking(), start.visits(), deadline);
            tightened = true;
        }
        return this;
    }

    public Selection greedy() {
        return conclude(
                first().ranking(), Map.of(), List.of(), first().ranking().shortfall());
    }

    /** Greedy in batches, for an objective other than VARIANCE. */
    public Selection batched() {
        InitialGreedy.Result run = first(true).batches().isPresent()
                ? first()
                : new InitialGreedy(engine, greedy, certifier, limits, solving).run(true);
        return conclude(
                run.ranking(),
                Map.of("batches", (long) run.batches().orElseThrow()),
                List.of(),
                run.ranking().shortfall());
    }

    public Selection swap(SwapOptions options) {
        Swap.Result result = swapped(options, Deadline.NEVER);
        return conclude(
                rank(result.set().nodes()),
                Map.of("cycles", (long) result.cycles(), "restarts", (long) options.restarts()),
                result.settled() ? List.of() : List.of(Messages.unsettled(options.maxCycles())),
                result.shortfall());
    }

    private Swap.Result swapped(SwapOptions options, Deadline deadline) {
        FollowerSet start = first().ranking().set();
        int[] wanted = options.start();
        if (limits.targeted() && wanted != null && start.nodes().length > 0) {
            FollowerSet completed = completed(problem.standIns(wanted));
            start = limits.reachedBy(completed.objective()) ? completed : start;
        }
        Swap.Result result = new Swap.Result(start, true, 0, first().ranking().shortfall());
        if (!limits.reachedBy(start.objective())) {
            Swap swap = new Swap(engine, greedy, limits.withTarget(Double.NaN), deadline, solving.work());
            Swap.Result found = swap.run(wanted == null ? start.nodes() : problem.standIns(wanted), options);
            // Within a budget or quotas, swaps may not get from a start that misses a closed group to one that does
            // not.
            result = Double.isFinite(found.set().objective()) ? found : swap.run(start.nodes(), options);
        }
        return limits.reachedBy(result.set().objective())
                ? new Cheapening(engine, greedy, limits, solving.work()).bySwaps(result, options, deadline)
                : result;
    }

    /** These followers, and greedy's picks after them up to the target. */
    private FollowerSet completed(int[] start) {
        engine.moveTo(start);
        Ranking more = greedy.extend(Greedy.Run.within(limits.after(start), limits.pricesMatter()));
        return new FollowerSet(Sets.with(start, more.followers()), more.objective());
    }

    public Selection relax(RelaxOptions options) {
        requireRelaxable();
        Ranking start = first().ranking();
        if (start.followers().length == 0) {
            return greedy();
        }
        boolean reached = limits.reachedBy(start.objective());
        Limits near = reached ? limits.costingAtMost(start.followers(), false) : limits;
        boolean geometric = options.relaxation() == Relaxation.GEOMETRIC;
        int[] candidates =
                Arrays.stream(problem.candidates()).filter(limits::admits).toArray();
        Rounding.Result result;
        try (RelaxedObjective function =
                new RelaxedObjective(problem, solving, geometric, new int[0], candidates, start.objective())) {
            result = new Rounding(problem, function, options.solver(), cover, near, start.followers()).run(options);
            certifier.offer(geometric ? Bounds.GEOMETRIC : Bounds.LINEAR, result.search(), result.bound());
        }
        Map<String, Object> details = new HashMap<>();
        details.put("iterations", (long) result.iterations());
        details.put("relaxedObjective", Math.max(0, result.search().value()));
        details.put("relaxedGap", result.search().gap());
        if (options.relaxation() == Relaxation.L1) {
            details.put("gamma", result.gamma());
        }
        double gap = result.search().gap();
        Ranking ranking = rank(limits.targeted() ? completed(result.followers()).nodes() : result.followers());
        boolean useless = ranking.followers().length == 0 || (reached && !limits.reachedBy(ranking.objective()));
        return conclude(
                useless ? start : ranking,
                details,
                gap <= Rounding.ACCEPTABLE_GAP ? List.of() : List.of(Messages.unsolved(gap)),
                0);
    }

    /** Stops at the deadline, or once a guarantee of {@code 1 - gap} is proven. */
    public Selection optimal(Deadline end, double gap, SwapOptions options) {
        // Ranking the result takes about as long as greedy did.
        Deadline deadline = end.earlier(first().seconds());
        Swap.Result start = swapped(options, deadline);
        Proof proof = new Proof(engine, solving, cover, limits, bounds(), deadline);
        if (whyNotRelaxable() == null && !proof.settles(start.set(), first().baseline(), gap)) {
            tighten(deadline);
        }
        Proof.Result result =
                limits.targeted() ? proof.cheapest(start.set(), gap) : proof.best(start.set(), first().baseline(), gap);
        Ranking ranking = rank(result.set().nodes());
        if (result.proven() && !limits.targeted()) {
            bounds().offer(Bounds.BRANCH_AND_BOUND, ranking.objective());
            bounds().offerImprovement(
                            problem.groupsToCover().isEmpty() ? ranking.improvement() : Double.POSITIVE_INFINITY);
        }
        return conclude(
                ranking,
                Map.of("cycles", (long) start.cycles(), "branches", result.branches(), "proven", result.proven()),
                result.finished() ? List.of() : List.of(Messages.TIME_LIMIT),
                0);
    }

    /** A heuristic's picks up to the target, if there is one. */
    public int[] pick(Heuristic heuristic, long seed) {
        int[] order = heuristic.pick(model, given, seed, solving.work());
        int high = order.length;
        for (int low = 0; limits.targeted() && low < high; ) {
            int middle = (low + high) >>> 1;
            if (limits.reachedBy(objectiveOf(Arrays.copyOf(order, middle)))) {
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

    /** What these followers, who leave this objective, take off the baseline. Where that is slight, by their gains. */
    public double improvement(int[] followers, double objective) {
        double baseline = first().baseline();
        return bounds().slight(baseline) ? rank(problem.standIns(followers)).improvement() : baseline - objective;
    }

    /** The certificate of an allowed set, by all bounds so far. */
    public Certificate certify(double objective, double improvement) {
        return bounds().certify(first().baseline(), objective, improvement);
    }

    private Ranking rank(int[] followers) {
        if (first().ranking().sameSet(followers)) {
            return first().ranking();
        }
        engine.moveTo();
        return greedy.extend(
                Greedy.Run.within(limits, false).among(Sets.of(followers)::get).observed(certifier::atPrefix));
    }

    private Selection conclude(Ranking ranking, Map<String, Object> more, List<String> notes, double shortfall) {
        int count = ranking.followers().length;
        if (limits.targeted() && !limits.reachedBy(ranking.objective())) {
            throw new MissedTarget(
                    ranking.objective(), bounds().best() > limits.target() || Double.isInfinite(bounds().leastPrice()));
        }
        List<String> all = new ArrayList<>(warnings);
        all.addAll(notes);
        all.addAll(first().slow() && !more.containsKey("batches") ? List.of(Messages.MANY_PICKS) : List.of());
        Map<String, Object> details = new TreeMap<>(Map.of("cycles", 0L, "iterations", 0L));
        details.putAll(Map.of(
                "engine",
                solving.engine().name(),
                "method",
                first().method(),
                "solves",
                solving.effort().solves()));
        details.putAll(more);
        if (limits.targeted()) {
            details.put("leastPrice", bounds().leastPriceBeside(limits.totalPrice(ranking.followers())));
            all.addAll(count == 0 ? List.of(Messages.TARGET_MET) : List.of());
        } else if (count < given.places() && !given.budgeted()) {
            all.add(Messages.fewer(given, count));
        }
        if (shortfall > 0) {
            all.add(Messages.shortfall(shortfall));
            details.put("shortfall", shortfall);
        }
        double baseline = first().baseline();
        double improvement = bounds().slight(baseline) ? ranking.improvement() : baseline - ranking.objective();
        return new Selection(
                ranking, baseline, bounds().certify(baseline, ranking.objective(), improvement), details, all);
    }

    @Override
    public void close() {
        certifier.close();
        engine.close();
        problem.close();
    }
}
