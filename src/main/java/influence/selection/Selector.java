package influence.selection;

import influence.bounds.AllCandidates;
import influence.bounds.Bounds;
import influence.bounds.Relaxation;
import influence.bounds.RelaxationSolver;
import influence.bounds.RelaxedObjective;
import influence.bounds.Search;
import influence.engines.Engine;
import influence.engines.Pick;
import influence.model.Problem;
import influence.runtime.Deadline;
import influence.runtime.InfluenceException;
import influence.runtime.Lease;
import influence.runtime.Text;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The selection methods for one problem and one k. Greedy runs first, whatever the method: it gives the baseline, the
 * bounds and the usual start. Bounds add up over the methods that are run.
 */
public final class Selector {
    private static final double TIGHT_GAP = 3e-3;
    private static final double TIGHT_SPARE_VISITS = 1e8;
    private static final int TIGHT_ITERATIONS = 500;

    private final Workbench bench;
    private final Engine engine;
    private final Problem problem;
    private final Work work;
    private final int k;
    private final Bounds bounds = new Bounds();
    private final List<String> warnings = new ArrayList<>();
    private final Ranking greedy;

    public Selector(Workbench bench, int k) {
        this.bench = bench;
        this.k = k;
        engine = bench.engine();
        problem = engine.problem();
        work = bench.work();
        String infinite = problem.whyInfinite(k);
        if (infinite != null) {
            throw new InfluenceException("%s", infinite);
        }
        engine.moveTo();
        Lease lease = work.reserve(engine.finite() ? 8L * problem.trust().length : 0, "the curvature bound");
        double[] firstGains = engine.finite() ? engine.gains().clone() : null;
        greedy = Greedy.run(engine, k, node -> true, bounds, work);
        if (greedy.followers().length == 0) {
            throw nothingToGain();
        }
        bench.noteMethod();
        work.progress("bounding the optimum", 0, 0);
        AllCandidates all = AllCandidates.of(problem, bench.lendInverse(), firstGains, node -> true, work);
        lease.close();
        offerCurvatureBound(all);
        bounds.offer(Bounds.ALL_CANDIDATES, all.objective());
    }

    private InfluenceException nothingToGain() {
        String cause = greedy.objective() == 0
                ? "everyone who counts holds the leader's opinion without a new follower. Check initialOpinion, leaderOpinion, competitorOpinion and followers"
                : Arrays.stream(problem.trust()).allMatch(trust -> trust == 0)
                        ? "there is no candidate. A candidate is in candidates, has leaderTrust above 0, does not follow already, and is not pinned by infinite competitorTrust or stubbornness"
                        : "nobody with a preference listens to a candidate that disagrees with the leader. Check candidates, preference and orientation";
        return new InfluenceException("No candidate can change anything: %s.", cause);
    }

    /** The ratios hold for exact greedy picks, up to ties. */
    private void offerCurvatureBound(AllCandidates all) {
        int groups = problem.openGroups().cardinality();
        if (greedy.shortfall() == 0 && (groups == 0 || (groups == 1 && k > 1))) {
            double ratio = groups == 0 ? all.greedyRatio(k) : AllCandidates.singularGreedyRatio(k);
            double reachable = (greedy.baseline() - greedy.objective()) / ratio * (1 + 2 * Pick.TIE);
            bounds.offer(Bounds.CURVATURE, Bounds.less(greedy.baseline(), reachable));
        }
    }

    /** Adds the geometric relaxation to the bounds, or a warning that says why not. */
    public Selector tighten(Deadline deadline) {
        String reason = Relaxation.whyInapplicable(problem);
        if (reason != null) {
            warnings.add(Text.format("bound: 'TIGHT' adds nothing here: %s.", reason));
            return this;
        }
        try (RelaxedObjective function = relaxed(true)) {
            // The gap counts against the improvement, which can be a small part of the objective.
            double gap = TIGHT_GAP * Math.min(1, greedy.baseline() / greedy.objective() - 1);
            Search search = new Search(
                    function,
                    k,
                    0,
                    new Search.Stop(
                            gap,
                            TIGHT_SPARE_VISITS,
                            TIGHT_ITERATIONS,
                            bounds.best(),
                            Double.POSITIVE_INFINITY,
                            deadline));
            RelaxationSolver.GRADIENT.solve(search, Rounding.indicator(function, greedy.followers()));
            bounds.offer(Bounds.GEOMETRIC, search.bound());
        }
        return this;
    }

    private RelaxedObjective relaxed(boolean geometric) {
        return new RelaxedObjective(problem, bench.lendInverse(), geometric, new int[0], node -> true, work);
    }

    public Selection greedy() {
        return conclude(greedy, Map.of(), List.of(), greedy.shortfall());
    }

    public Selection swap(SwapOptions options) {
        Swap swap = new Swap(engine, k, Deadline.NEVER, work);
        int[] start = options.start();
        int[] followers = swap.run(start == null ? greedy.followers() : problem.standIns(start), options);
        List<String> notes = swap.settled()
                ? List.of()
                : List.of(Text.format(
                        "The set still changed in the last of %s. A higher maxCycles may improve it.",
                        Text.count(options.maxCycles(), "cycle")));
        Map<String, Object> details = Map.of("cycles", (long) swap.cycles(), "restarts", (long) options.restarts());
        return conclude(rank(followers), details, notes, swap.shortfall());
    }

    public Selection relax(RelaxOptions options) {
        bench.requireRelaxable();
        boolean geometric = options.relaxation() == Relaxation.GEOMETRIC;
        Rounding.Result result;
        try (RelaxedObjective function = relaxed(geometric)) {
            result = new Rounding(problem, function, options.solver(), k, greedy.followers()).run(options);
        }
        bounds.offer(geometric ? Bounds.GEOMETRIC : Bounds.LINEAR, result.bound());
        Map<String, Object> details = new HashMap<>();
        details.put("iterations", (long) result.iterations());
        details.put("relaxedObjective", result.search().value());
        details.put("relaxedGap", result.search().gap());
        if (options.relaxation() == Relaxation.L1) {
            details.put("gamma", result.gamma());
        }
        List<String> notes = result.search().gap() <= Rounding.ACCEPTABLE_GAP
                ? List.of()
                : List.of(Text.format(
                        "The relaxation was not solved to the end: relaxedObjective may be up to %.2g%% above its optimum. lowerBound is valid all the same.",
                        100 * result.search().gap()));
        return conclude(rank(result.followers()), details, notes, 0);
    }

    /** Stops at the deadline, or once a guarantee of {@code 1 - gap} is proven. */
    public Selection optimal(Deadline deadline, double gap, SwapOptions options) {
        Swap swap = new Swap(engine, k, deadline, work);
        int[] start = swap.run(greedy.followers(), options);
        Incumbent incumbent = new Incumbent(start, engine.objective(), greedy.baseline(), gap);
        if (Relaxation.whyInapplicable(problem) == null && bounds.best() < incumbent.cutoff() && !deadline.passed()) {
            tighten(deadline);
        }
        BranchAndBound search = new BranchAndBound(engine, bench::lendInverse, k, incumbent, deadline, work);
        bounds.offer(Bounds.BRANCH_AND_BOUND, search.run(bounds.best()));
        Ranking ranking = rank(incumbent.followers());
        boolean proven = bounds.best() >= incumbent.objective() * (1 - Bounds.ROUNDING);
        if (proven) {
            bounds.offer(Bounds.BRANCH_AND_BOUND, ranking.objective());
        }
        List<String> notes = bounds.best() >= incumbent.cutoff()
                ? List.of()
                : List.of(
                        "The time limit came before the proof: this is the best set found. Raise timeLimitSeconds, or accept a gap.");
        Map<String, Object> details =
                Map.of("cycles", (long) swap.cycles(), "branches", search.branches(), "proven", proven);
        return conclude(ranking, details, notes, 0);
    }

    /** The exact objective of any candidates; infinite if they miss a closed group that needs a follower. */
    public double objectiveOf(int[] candidates) {
        engine.moveTo(problem.standIns(candidates));
        return engine.objective();
    }

    /** The guarantee of a set with this objective, by all bounds so far. */
    public double guaranteeOf(double objective) {
        double lowerBound = bounds.beside(objective).values().stream().reduce(0.0, Math::max);
        return Bounds.guarantee(greedy.baseline(), objective, lowerBound);
    }

    private Ranking rank(int[] followers) {
        return greedy.sameSet(followers) ? greedy : Greedy.run(engine, k, Sets.of(followers)::get, bounds, work);
    }

    private Selection conclude(Ranking ranking, Map<String, Object> more, List<String> notes, double shortfall) {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(notes);
        if (ranking.followers().length < k) {
            all.add(Text.format(
                    "k is %,d, but only %s can change anything, so fewer are returned.",
                    k, Text.count(ranking.followers().length, "candidate")));
        }
        Map<String, Object> details = new TreeMap<>(Map.of("cycles", 0L, "iterations", 0L));
        details.putAll(bench.details());
        details.putAll(more);
        if (shortfall > 0) {
            all.add(Text.format(
                    "Too many candidates are nearly tied to evaluate them all within the work budget: a pick may trail the "
                            + "best one by at most %.3g in the objective. The objective and lowerBound are exact all the same.",
                    shortfall));
            details.put("shortfall", shortfall);
        }
        return new Selection(ranking, greedy.baseline(), bounds.beside(ranking.objective()), details, all);
    }
}
