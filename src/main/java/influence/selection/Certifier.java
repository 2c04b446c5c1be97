package influence.selection;

import influence.algebra.Margins;
import influence.algebra.inverse.Columns;
import influence.algebra.routing.Solving;
import influence.bounds.AllCandidates;
import influence.bounds.Bounds;
import influence.bounds.PrefixBlend;
import influence.bounds.overlap.FlowBound;
import influence.bounds.relaxation.RelaxationRun;
import influence.bounds.relaxation.RelaxationSolver;
import influence.bounds.relaxation.RelaxedObjective;
import influence.engines.Baseline;
import influence.engines.Engine;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Deadline;
import influence.selection.exact.TopBound;
import influence.selection.greedy.Ranking;
import influence.selection.rounding.Rounding;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Collects the lower bounds for one question, from greedy's prefixes and from searches of its own. */
final class Certifier implements AutoCloseable {
    /** The relaxation stops at this gap, as a share of the improvement. */
    private static final double TIGHT_GAP = 3e-3;

    /** Ends the relaxation on a graph so small that its work never adds up. */
    private static final int TIGHT_ITERATIONS = 500;
    /** Matrix entries that take a tenth of a second. Every problem may spend them, for the last digits. */
    private static final double SPARE_VISITS = 1e8;
    /** Beyond those, tightening may take this many times greedy's work. */
    private static final double TIGHT_EFFORT = 8;
    /** Every call tightens if the spare visits pay for this many steps of the relaxation. */
    private static final double CHEAP_STEPS = 100;

    /** What a step costs for each node beside its solve, in visits: it searches the limits' polytope, and lists the candidates. */
    private static final double VISITS_PER_NODE = 2000;

    /** The overlap bound subtracts from its set's objective, which is of use only up to this many times the best one. */
    private static final double MOST_FALL = 10;

    /** A default call tries for this guarantee, for at most this share of greedy's work, and always for one step. */
    private static final double USUAL_GUARANTEE = 0.95;

    private static final double USUAL_EFFORT = 0.2;

    /** A step of the flow bound has to prove this share of the improvement more than the one before, or it is the last. */
    private static final double LEAST_PROGRESS = 0.002;

    /** Steps hardly ever take this share off the first one's improvement, so beyond it the other bounds stay better. */
    private static final double MOST_PROGRESS = 0.25;

    final Bounds bounds;

    private final Engine engine;
    private final Problem problem;
    private final Limits limits;
    private final Solving solving;
    private @Nullable Baseline baseline;
    private @Nullable PrefixBlend blend;

    /** The work of a solve in which every leak is new. */
    private long solveVisits;

    Certifier(Engine engine, Limits limits, Solving solving) {
        this.engine = engine;
        this.limits = limits;
        this.solving = solving;
        problem = engine.problem();
        bounds = new Bounds(limits, solving.tolerance());
    }

    /**
     * Gains only shrink, so no allowed set beats the engine's by more than its gains there.
     *
     * @param improvement at least what the engine's followers take off the baseline
     */
    void atPrefix(double improvement) {
        if (engine.finite()) {
            double most = bounds.offerLinear(Bounds.MARGINAL, engine.objective(), engine.gains());
            if (problem.groupsToCover().isEmpty()) {
                bounds.offerImprovement(improvement + most);
                keepPrefix();
            }
        } else if (limits.places() == 1) {
            bounds.offer(Bounds.MARGINAL, engine.leastFirstObjective(limits::admits));
        }
    }

    private void keepPrefix() {
        if (baseline == null && !problem.variance()) {
            baseline = engine.baseline();
            blend = new PrefixBlend(baseline.gains(), limits, solving.work());
        }
        if (blend != null) {
            blend.add(engine.objective(), engine.gains());
        }
    }

    /** Offers and returns the objective with every candidate. {@code firstGains} is null where they are not needed. */
    AllCandidates withAll(double @Nullable [] firstGains) {
        solving.work().progress("bounding the optimum", 0, 0);
        long before = solving.effort().total();
        AllCandidates all = AllCandidates.of(problem, solving, firstGains, limits::admits);
        solveVisits = solving.effort().total() - before;
        bounds.offer(Bounds.ALL_CANDIDATES, all.objective());
        return all;
    }

    /** After {@link #withAll}: whether {@link #tighten} takes no more than a fraction of a second. */
    boolean cheapToTighten() {
        return CHEAP_STEPS * (solveVisits + VISITS_PER_NODE * problem.trust().length) <= SPARE_VISITS;
    }

    /** Where the places only suffice to cover the closed groups, an exact greedy run has tried every choice. */
    void offerFirstPicks(Ranking greedy) {
        int groups = problem.groupsToCover().cardinality();
        if (greedy.shortfall() == 0 && groups == limits.places() && (groups == 1 || limits.onlyCounts())) {
            bounds.offerBaseline(greedy.baseline());
        }
    }

    /** The ratios hold for exact greedy picks under a count, up to ties. */
    void offerCurvature(Ranking greedy, AllCandidates all) {
        int groups = problem.groupsToCover().cardinality();
        int k = limits.places();
        if (limits.onlyCounts() && greedy.shortfall() == 0 && (groups == 0 || (groups == 1 && k > 1))) {
            double ratio = groups == 0 ? all.greedyRatio(k) : AllCandidates.singularGreedyRatio(k);
            double reachable = (greedy.baseline() - greedy.objective()) / ratio * (1 + 2 * Margins.TIE);
            bounds.offer(
                    Bounds.CURVATURE, Bounds.less(greedy.baseline(), bounds.withError(reachable, greedy.baseline())));
        }
    }

    /** Adds the geometric relaxation and both forms of the overlap bound, for a multiple of {@code greedyVisits} together. */
    void tighten(Ranking greedy, long greedyVisits, Deadline deadline) {
        Limits near = near(greedy);
        int[] candidates =
                Arrays.stream(problem.candidates()).filter(limits::admits).toArray();
        double end = solving.effort().total() + SPARE_VISITS + TIGHT_EFFORT * greedyVisits;
        flows(
                greedy,
                1 - TIGHT_GAP,
                solving.effort().total() + (SPARE_VISITS + TIGHT_EFFORT * greedyVisits) / 4,
                deadline);
        // The relaxation is weak on pins, and nearly exact on trusts that are small beside the followers' own weights.
        if (RelaxedObjective.pins(problem, candidates)) {
            overlap(greedy, near, end, deadline);
            relax(greedy, near, candidates, end, deadline);
        } else {
            relax(greedy, near, candidates, end - TIGHT_EFFORT * greedyVisits / 2, deadline);
            overlap(greedy, near, end, deadline);
        }
    }

    private double enough(Ranking greedy) {
        return greedy.objective() - TIGHT_GAP * (greedy.baseline() - greedy.objective());
    }

    private void relax(Ranking greedy, Limits near, int[] candidates, double end, Deadline deadline) {
        if (deadline.passed()) {
            return;
        }
        try (RelaxedObjective function =
                new RelaxedObjective(problem, solving, true, new int[0], candidates, greedy.objective())) {
            double gap = TIGHT_GAP * Math.min(1, greedy.baseline() / greedy.objective() - 1);
            double useless = limits.targeted()
                    ? Double.NEGATIVE_INFINITY
                    : bounds.best() >= enough(greedy) ? Double.POSITIVE_INFINITY : bounds.best();
            double visits = end - solving.effort().total();
            RelaxationRun.Stop stop = new RelaxationRun.Stop(
                    gap, SPARE_VISITS / 10, visits, TIGHT_ITERATIONS, useless, Double.POSITIVE_INFINITY, deadline);
            RelaxationRun search = new RelaxationRun(function, near, 0, stop);
            RelaxationSolver.GRADIENT.solve(search, Rounding.indicator(function, greedy.followers()));
            offer(Bounds.GEOMETRIC, search, search.bound());
        }
    }

    /** With a target, the search's limits are not those of the bounds, and only its tangent holds for all sets. */
    void offer(String name, RelaxationRun search, double bound) {
        if (limits.targeted()) {
            search.offerTangent(bounds, name, problem.trust().length);
        } else {
            bounds.offer(name, bound);
        }
    }

    /** From the first finite prefix of greedy: adding its few followers to a set can only lower the objective. */
    private void overlap(Ranking greedy, Limits near, double end, Deadline deadline) {

        BooleanSupplier goOn = () -> solving.effort().total() < end
                && !deadline.passed()
                && (bounds.best() < enough(greedy) || solving.effort().total() < SPARE_VISITS / 10);
        if (near.places() < 2 || greedy.baseline() > MOST_FALL * greedy.objective() || !goOn.getAsBoolean()) {
            return;
        }
        engine.moveTo(Arrays.copyOf(greedy.followers(), problem.groupsToCover().cardinality()));
        try (TopBound top = new TopBound(engine.snapshot(), near, solving.work())) {
            top.offerTo(bounds, 2 * greedy.followers().length + Columns.BATCH, goOn);
        }
    }

    /** The numbers at the first set that {@link #atPrefix} saw, if the objective is finite without new followers and no VARIANCE. */
    @Nullable
    Baseline baseline() {
        return problem.groupsToCover().isEmpty() ? baseline : null;
    }

    /** Beside a target, the sets that cost no more than greedy's. */
    private Limits near(Ranking greedy) {
        return limits.targeted() ? limits.costingAtMost(greedy.followers(), false) : limits;
    }

    /** Where little is proven: the blend of the marginal bounds, and then a few steps of the flow bound. */
    void strengthen(Ranking greedy, long greedyVisits) {
        if (blend != null && proven(greedy) < USUAL_GUARANTEE) {
            blend.offerTo(bounds, near(greedy));
        }
        flows(greedy, USUAL_GUARANTEE, solving.effort().total() + USUAL_EFFORT * greedyVisits, Deadline.NEVER);
    }

    /** Batches pass the prefixes by. Where a target leaves little of the objective, only a late one proves more than a few followers. */
    void atHalfOfBatches(Ranking batched) {
        int half = batched.followers().length / 2;
        if (limits.targeted() && half > problem.groupsToCover().cardinality() && 2 * proven(batched) < 1) {
            engine.moveTo(Arrays.copyOf(batched.followers(), half));
            atPrefix(Double.POSITIVE_INFINITY);
        }
    }

    /** The guarantee so far, or beside a target the share of greedy's price that is proven necessary. */
    private double proven(Ranking greedy) {
        return limits.targeted()
                ? bounds.leastPrice() / limits.totalPrice(greedy.followers())
                : bounds.certify(greedy.baseline(), greedy.objective(), greedy.improvement())
                        .guarantee();
    }

    private void flows(Ranking greedy, double wanted, double end, Deadline deadline) {
        int covering = problem.groupsToCover().cardinality();
        int count = greedy.followers().length;
        if (problem.variance()
                || count <= covering
                || greedy.baseline() > MOST_FALL * greedy.objective()
                || !(proven(greedy) < wanted)
                || deadline.passed()) {
            return;
        }
        solving.work().progress("bounding the optimum", 0, 0);
        if (baseline == null) {
            engine.moveTo(Arrays.copyOf(greedy.followers(), covering));
            baseline = engine.baseline();
        }
        try (FlowBound bound = new FlowBound(
                baseline,
                near(greedy),
                Arrays.copyOfRange(greedy.followers(), covering, count),
                Arrays.copyOfRange(greedy.gains(), covering, count),
                solving)) {
            double hopeless = limits.targeted()
                    ? Double.POSITIVE_INFINITY
                    : greedy.improvement() / proven(greedy) / (1 - MOST_PROGRESS);
            for (double before = hopeless; ; ) {
                double most = bound.step(bounds);
                if (covering == 0 && !limits.targeted()) {
                    bounds.offerImprovement(most);
                }

                if (!(most < before * (1 - LEAST_PROGRESS))
                        || proven(greedy) >= wanted
                        || solving.effort().total() >= end
                        || deadline.passed()) {
                    return;
                }
                before = most;
            }
        }
    }

    @Override
    public void close() {
        if (baseline != null) {
            baseline.close();
        }
        if (blend != null) {
            blend.close();
        }
    }
}
