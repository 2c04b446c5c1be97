package influence.selection;

import influence.algebra.routing.Solvers;
import influence.bounds.Bound;
import influence.bounds.Marginal;
import influence.bounds.Run;
import influence.bounds.overlap.FlowBound;
import influence.bounds.overlap.TopBound;
import influence.bounds.relaxation.GeometricBound;
import influence.bounds.relaxation.RelaxedObjective;
import influence.runtime.Deadline;
import influence.selection.greedy.Batched;
import influence.selection.greedy.Cover;
import influence.selection.objective.MeanCost;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** The paper's objective. It has every method, and also the relaxations and the overlap bounds. */
final class MeanCostCriterion extends SupermodularCriterion {
    private final MeanCost function;

    MeanCostCriterion(MeanCost function, Tuning tuning, Solvers solvers) {
        super(tuning, solvers);
        this.function = function;
    }

    @Override
    public MeanCost function() {
        return function;
    }

    @Override
    List<Bound> furtherBounds() {
        return List.of(FlowBound::raise, Marginal::halfway);
    }

    /** The geometric relaxation and both forms of the overlap bound. */
    @Override
    public Run tight(Run run, Deadline deadline) {
        if (run.bounds().tight() || run.followers().length == 0) {
            return run;
        }
        BoundSettings settings = tuning.bounds();
        double effort = settings.tightEffort() * run.entriesRead();
        DoubleFunction<Bound.Allowance> upTo =
                entriesRead -> allowing(settings.tightGuarantee(), entriesRead, deadline);
        double all = settings.spareReads() + effort;
        Bound.Allowance whole = upTo.apply(all);
        Bound.Allowance most = upTo.apply(all - effort / 2);
        Run raised = raise(run, upTo.apply(all / 4), List.of(FlowBound::raise));
        // The relaxation is weak on pins, and nearly exact on trusts that are small compared with the followers' own
        // weights.
        raised = RelaxedObjective.pins(run.problem(), run.candidates())
                ? raise(raised, whole, List.of(TopBound::raise, GeometricBound::raise))
                : raise(raise(raised, most, List.of(GeometricBound::raise)), whole, List.of(TopBound::raise));
        return raised.with(raised.bounds().tightened());
    }

    @Override
    public @Nullable String whyNotRelaxable() {
        return null;
    }

    @Override
    public Batched batches(Cover cover) {
        solvers.ruleOutSor();
        return new Batched(function, cover, solvers, tuning.batches());
    }
}
