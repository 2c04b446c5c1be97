package influence.selection.objective;

import influence.algebra.routing.Solvers;
import influence.bounds.AllCandidates;
import influence.engines.approximate.SearchSettings;
import influence.model.Problem;
import java.util.function.IntPredicate;

/**
 * The objective {@code sum_i b_i P_ii}: how far noise moves the opinions, as in the noise-corrupted leaders of Lin, Fardad and
 * Jovanovic. It assumes symmetric weights and the dense engine.
 */
public final class Variance extends SupermodularFunction {
    public Variance(Problem problem, Solvers solvers, SearchSettings settings) {
        super(problem, solvers, settings);
    }

    @Override
    public AllCandidates withAll(IntPredicate candidates, double[] firstGains) {
        return AllCandidates.ofVariance(problem(), solvers, firstGains, candidates);
    }
}
