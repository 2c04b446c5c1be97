package influence.selection;

import influence.algebra.routing.Solvers;
import influence.bounds.AllCandidates;
import influence.bounds.Bound;
import influence.bounds.Bounds;
import influence.bounds.Goal;
import influence.bounds.Marginal;
import influence.bounds.Run;
import influence.bounds.overlap.FlowBound;
import influence.bounds.overlap.TopBound;
import influence.bounds.relaxation.GeometricBound;
import influence.bounds.relaxation.RelaxedObjective;
import influence.runtime.Deadline;
import influence.runtime.Memory;
import influence.selection.greedy.Greedy;
import influence.selection.objective.MeanCost;
import influence.selection.objective.SetFunction;
import influence.selection.objective.SupermodularFunction;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Decides which lower bounds a run gets, in which order, and for how much work. The marginal and curvature bounds need
 * a supermodular function, and the others a {@link MeanCost}. Any other objective is bounded through a supermodular
 * function that lies below it.
 */
record Certifier(SetFunction function, BoundSettings settings, Solvers solvers) {
    /** The greedy runs that fit a minorant: for tight bounds, and on a graph where they take no time. */
    private static final int TIGHT_ROUNDS = 8;

    private static final int SMALL_ROUNDS = 30;

    /** The block's marginal bound can be this much tighter than the engine's. That must not cost it the flow bound, which adds more. */
    private static final double SOR_EXTRA = 0.01;

    private Run raise(Run run, Bound.Allowance allowance, Bound... bounds) {
        Run raised = run;
        for (Bound bound : bounds) {
            solvers.work().progress("bounding the optimum", 0, 0);
            raised = raised.with(bound.raise(raised, allowance, solvers));
        }
        return raised;
    }

    private Bound.Allowance allowing(double wanted, double entriesRead, Deadline deadline) {
        return new Bound.Allowance(wanted, solvers.effort().total() + entriesRead, deadline);
    }

    /** What every greedy run gets. Where little is proven, that includes the weighted mean of the marginal bounds, and a few steps of the flow bound. */
    Run usual(Run greedy) {
        boolean small = settings.small(greedy.problem().graph());
        if (!(function instanceof SupermodularFunction)) {
            Bounds lowest = greedy.bounds()
                    .with(Bounds.ALL_CANDIDATES, withAll(greedy).objective())
                    .withPrice(greedy.limits().fullPrice());
            Run run = byMinorant(greedy.with(lowest), small ? SMALL_ROUNDS : 0, null);
            return small ? run.with(run.bounds().tightened()) : run;
        }
        long spared = greedy.greedyStart().batches()
                * settings.batchPasses()
                * greedy.problem().graph().relationshipCount();
        long start = solvers.effort().total() - greedy.entriesRead() - spared;
        Bound allCandidates = (run, allowance, unused) -> run.bounds().values().containsKey(Bounds.ALL_CANDIDATES)
                ? run.bounds()
                : withAll(run).addTo(run);
        Run run = raise(greedy, Bound.Allowance.UNLIMITED, Marginal::firstPicks, allCandidates);
        long entriesRead = solvers.effort().total() - start;
        Bound.Allowance usual = allowing(
                settings.usualGuarantee() + (solvers.usesSor() ? SOR_EXTRA : 0),
                settings.usualEffort() * entriesRead,
                Deadline.NEVER);
        run = raise(run, usual, Marginal::weightedMean);
        run = function instanceof MeanCost ? raise(run, usual, FlowBound::raise, Marginal::halfway) : run;
        run = run.costing(solvers.effort().total() - start);
        return small ? tight(run, Deadline.NEVER) : run;
    }

    private AllCandidates withAll(Run run) {
        return function.withAll(
                run.limits()::admits, run.greedyStart().prefixes().firstGains());
    }

    /** With the bounds of a greedy run on a supermodular function below the objective. They are tight if there is a deadline for that. */
    private Run byMinorant(Run run, int rounds, @Nullable Deadline tight) {
        if (run.followers().length == 0 || (run.goal() == Goal.BEST && run.proven() == 1)) {
            return run;
        }
        SupermodularFunction minorant = function.minorant(run.greedyStart().ranking(), rounds, run.comparisonSets());
        Certifier certifier = new Certifier(minorant, settings, solvers);
        try (Memory kept = solvers.work().memory("the bounds under fairTo")) {
            Run below = certifier.usual(
                    new GreedyMethod(new Greedy(minorant, solvers.work()), run.limits(), run.goal(), solvers)
                            .run(null, kept));
            return run.with(
                    run.bounds().withThoseOfMinorant((tight == null ? below : certifier.tight(below, tight)).bounds()));
        }
    }

    /** The geometric relaxation and both forms of the overlap bound, unless the run has had them or they do not apply. */
    Run tight(Run run, Deadline deadline) {
        if (run.bounds().tight() || run.followers().length == 0) {
            return run;
        }
        if (!(function instanceof MeanCost)) {
            return function instanceof SupermodularFunction ? run : byMinorant(run, TIGHT_ROUNDS, deadline);
        }
        double effort = settings.tightEffort() * run.entriesRead();
        DoubleFunction<Bound.Allowance> upTo =
                entriesRead -> allowing(settings.tightGuarantee(), entriesRead, deadline);
        double all = settings.spareReads() + effort;
        Bound.Allowance whole = upTo.apply(all);
        Bound.Allowance most = upTo.apply(all - effort / 2);
        Run raised = raise(run, upTo.apply(all / 4), FlowBound::raise);
        // The relaxation is weak on pins, and nearly exact on trusts that are small compared with the followers' own
        // weights.
        raised = RelaxedObjective.pins(run.problem(), run.candidates())
                ? raise(raised, whole, TopBound::raise, GeometricBound::raise)
                : raise(raise(raised, most, GeometricBound::raise), whole, TopBound::raise);
        return raised.with(raised.bounds().tightened());
    }
}
