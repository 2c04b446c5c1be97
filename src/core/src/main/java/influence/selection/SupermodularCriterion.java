package influence.selection;

import influence.algebra.routing.Solvers;
import influence.bounds.Bound;
import influence.bounds.Bounds;
import influence.bounds.Marginal;
import influence.bounds.Run;
import influence.runtime.Deadline;
import influence.runtime.Memory;
import influence.selection.branchandbound.Proof;
import influence.selection.greedy.Cover;
import influence.selection.greedy.PrefixRecorder;
import influence.selection.objective.SupermodularFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A supermodular objective, which has the marginal and curvature bounds. Decides in which order a run gets them, and for how much work. */
abstract class SupermodularCriterion implements Criterion {
    /** The block's marginal bound can be this much tighter than the engine's. That must not cost it the flow bound, which adds more. */
    private static final double SOR_EXTRA = 0.01;

    final Tuning tuning;
    final Solvers solvers;

    SupermodularCriterion(Tuning tuning, Solvers solvers) {
        this.tuning = tuning;
        this.solvers = solvers;
    }

    @Override
    public abstract SupermodularFunction function();

    /** The objective's own bounds, for a run of which little is proven. */
    abstract List<Bound> furtherBounds();

    @Override
    public PrefixRecorder recorder(Bounds known, @Nullable Memory memory) {
        return new PrefixRecorder(function(), known, memory);
    }

    @Override
    public Proof proof(Cover cover, Deadline deadline, double gap) {
        return new Proof(function(), cover, solvers, tuning.proof(), deadline, gap);
    }

    /** Where little is proven, this includes the weighted mean of the marginal bounds, and the further bounds. */
    @Override
    public Run usual(Run greedy) {
        BoundSettings settings = tuning.bounds();
        long spared = greedy.greedyStart().batches()
                * settings.batchPasses()
                * greedy.problem().graph().relationshipCount();
        long start = solvers.effort().total() - greedy.entriesRead() - spared;
        Bound allCandidates = (run, allowance, unused) -> run.bounds().values().containsKey(Bounds.ALL_CANDIDATES)
                ? run.bounds()
                : function()
                        .withAll(
                                run.limits()::admits,
                                run.greedyStart().prefixes().firstGains())
                        .addTo(run);
        Run run = raise(greedy, Bound.Allowance.UNLIMITED, List.of(Marginal::firstPicks, allCandidates));
        long entriesRead = solvers.effort().total() - start;
        Bound.Allowance usual = allowing(
                settings.usualGuarantee() + (solvers.usesSor() ? SOR_EXTRA : 0),
                settings.usualEffort() * entriesRead,
                Deadline.NEVER);
        run = raise(raise(run, usual, List.of(Marginal::weightedMean)), usual, furtherBounds());
        run = run.costing(solvers.effort().total() - start);
        return settings.small(greedy.problem().graph()) ? tight(run, Deadline.NEVER) : run;
    }

    Run raise(Run run, Bound.Allowance allowance, List<Bound> bounds) {
        Run raised = run;
        for (Bound bound : bounds) {
            solvers.work().progress("bounding the optimum", 0, 0);
            raised = raised.with(bound.raise(raised, allowance, solvers));
        }
        return raised;
    }

    Bound.Allowance allowing(double wanted, double entriesRead, Deadline deadline) {
        return new Bound.Allowance(wanted, solvers.effort().total() + entriesRead, deadline);
    }
}
