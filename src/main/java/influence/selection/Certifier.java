package influence.selection;

import influence.algebra.routing.Solving;
import influence.bounds.AllCandidates;
import influence.bounds.Bound;
import influence.bounds.Marginal;
import influence.bounds.Run;
import influence.bounds.overlap.FlowBound;
import influence.bounds.overlap.TopBound;
import influence.bounds.relaxation.GeometricBound;
import influence.bounds.relaxation.RelaxedObjective;
import influence.runtime.Deadline;
import influence.selection.greedy.Batched;
import java.util.function.DoubleFunction;

/** Which bounds a run gets, in which order, and for how much work. */
record Certifier(BoundSettings settings, Solving solving) {
    private record Step(Bound bound, Bound.Allowance allowance) {}

    private Run raise(Run run, Step... steps) {
        Run raised = run;
        for (Step step : steps) {
            solving.work().progress("bounding the optimum", 0, 0);
            raised = raised.with(step.bound.raise(raised, step.allowance, solving));
        }
        return raised;
    }

    private Bound.Allowance allowing(double wanted, double visits, Deadline deadline) {
        return new Bound.Allowance(wanted, solving.effort().total() + visits, deadline);
    }

    /** What every greedy run gets. Where little is proven, that includes the blend and a few steps of the flow bound. */
    Run usual(Run greedy) {
        if (greedy.limits().places() == 0) {
            return greedy;
        }
        long batches = (long) greedy.details().getOrDefault(Batched.BATCHES, 0L);
        long spared =
                batches * settings.batchPasses() * greedy.problem().graph().relationshipCount();
        long start = solving.effort().total() - greedy.opening().visits() - spared;
        Bound.Allowance any = Bound.Allowance.UNLIMITED;
        Run run = raise(greedy, new Step(Marginal::firstPicks, any), new Step(AllCandidates::raise, any));
        long visits = solving.effort().total() - start;
        Bound.Allowance usual = allowing(settings.usualGuarantee(), settings.usualEffort() * visits, Deadline.NEVER);
        run = raise(run, new Step(Marginal::blend, usual), new Step(FlowBound::raise, usual));
        run = raise(run, new Step(Marginal::halfway, usual))
                .costing(solving.effort().total() - start);
        return settings.small(run.problem().graph()) ? tight(run, Deadline.NEVER) : run;
    }

    /** The geometric relaxation and both forms of the overlap bound, unless the run has had them or they do not apply. */
    Run tight(Run run, Deadline deadline) {
        if (run.bounds().tight() || run.problem().variance() || run.followers().length == 0) {
            return run;
        }
        double effort = settings.tightEffort() * run.opening().visits();
        DoubleFunction<Bound.Allowance> upTo = visits -> allowing(settings.tightGuarantee(), visits, deadline);
        double all = settings.spareVisits() + effort;
        Step flows = new Step(FlowBound::raise, upTo.apply(all / 4));
        Step shortlist = new Step(TopBound::raise, upTo.apply(all));
        // The relaxation is weak on pins, and nearly exact on trusts that are small beside the followers' own weights.
        Run raised = RelaxedObjective.pins(run.problem(), run.candidates())
                ? raise(run, flows, shortlist, new Step(GeometricBound::raise, upTo.apply(all)))
                : raise(run, flows, new Step(GeometricBound::raise, upTo.apply(all - effort / 2)), shortlist);
        return raised.with(raised.bounds().tightened());
    }
}
