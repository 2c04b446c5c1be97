package influence.selection;

import influence.algebra.routing.Solvers;
import influence.bounds.Bound;
import influence.bounds.Run;
import influence.runtime.Deadline;
import influence.selection.objective.Variance;
import java.util.List;

/** The variance under noise. It has only the bounds that supermodularity gives. */
final class VarianceCriterion extends SupermodularCriterion {
    private final Variance function;

    VarianceCriterion(Variance function, Tuning tuning, Solvers solvers) {
        super(tuning, solvers);
        this.function = function;
    }

    @Override
    public Variance function() {
        return function;
    }

    @Override
    List<Bound> furtherBounds() {
        return List.of();
    }

    @Override
    public Run tight(Run run, Deadline deadline) {
        return run;
    }

    @Override
    public String whyNotRelaxable() {
        return "the relaxations do not cover objective: 'VARIANCE'";
    }
}
