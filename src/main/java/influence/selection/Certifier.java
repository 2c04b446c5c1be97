package influence.selection;

import influence.algebra.Margins;
import influence.algebra.inverse.Columns;
import influence.algebra.routing.Solving;
import influence.bounds.AllCandidates;
import influence.bounds.Bounds;
import influence.bounds.relaxation.RelaxationRun;
import influence.bounds.relaxation.RelaxationSolver;
import influence.bounds.relaxation.RelaxedObjective;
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
final class Certifier {
    /** The relaxation stops at this gap, as a share of the improvement. */
    private static final double TIGHT_GAP = 3e-3;

    /** Ends the relaxation on a graph so small that its work never adds up. */
    private static final int TIGHT_ITERATIONS = 500;
    /** Matrix entries that take a tenth of a second. Every problem may spend them, for the last digits. */
    private static final double SPARE_VISITS = 1e8;
    /** Beyond those, tightening may take this many times greedy's work. */
    private static final double TIGHT_EFFORT = 8;
    /** The overlap bound subtracts from its set's objective, which is of use only up to this many times the best one. */
    private static final double MOST_FALL = 10;

    final Bounds bounds;

    private final Engine engine;
    private final Problem problem;
    private final Limits limits;
    private final Solving solving;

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
     * @param improvement what the engine's followers take off the baseline
     */
    void atPrefix(double improvement) {
        if (engine.finite()) {
            double most = bounds.offerLinear(Bounds.MARGINAL, engine.objective(), engine.gains());
            if (problem.groupsToCover().isEmpty()) {
                bounds.offerImprovement(improvement + most);
            }
        } else if (limits.places() == 1) {
            bounds.offer(Bounds.MARGINAL, engine.leastFirstObjective(limits::admits));
        }
    }

    /** Offers and returns the objective with every candidate. {@code firstGains} is null where they are not needed. */
    AllCandidates withAll(double @Nullable [] firstGains) {
        solving.work().progress("bounding the optimum", 0, 0);
        AllCandidates all = AllCandidates.of(problem, solving, firstGains, limits::admits);
        bounds.offer(Bounds.ALL_CANDIDATES, all.objective());
        return all;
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

    /** Adds the geometric relaxation and the overlap bound, for a multiple of {@code greedyVisits} together. */
    void tighten(Ranking greedy, long greedyVisits, Deadline deadline) {
        Limits near = limits.targeted() ? limits.costingAtMost(greedy.followers(), false) : limits;
        int[] candidates =
                Arrays.stream(problem.candidates()).filter(limits::admits).toArray();
        double end = solving.effort().total() + SPARE_VISITS + TIGHT_EFFORT * greedyVisits;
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
}
