package influence.selection.objective;

import influence.algebra.routing.Solvers;
import influence.bounds.AllCandidates;
import influence.engines.approximate.SearchSettings;
import influence.engines.scoring.Solution;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The paper's objective {@code J(K) = b' P c}: the mean of the nodes' costs {@code x = P c}, weighted by the preference b. Batches, the
 * relaxations and the overlap bounds work on x and on the adjoint {@code u = P' b}, and so need this objective.
 */
public final class MeanCost extends SupermodularFunction {
    public MeanCost(Problem problem, Solvers solvers, SearchSettings settings) {
        super(problem, solvers, settings);
    }

    /** From now on b is this vector, which sums to 1. */
    public void setPreference(double[] preference) {
        engine.prefer(preference);
    }

    /** For a set with a finite value: x, u and lower bounds on P's diagonal, as a copy. */
    public Solution solution(int[] set, Memory into) {
        return at(set).solution(into);
    }

    /** Whether walks leak so rarely that the next allowed follower would take off nearly the whole value. */
    public boolean oneCatchesNearlyAll(int[] set, IntPredicate allowed) {
        return at(set).oneCatchesNearlyAll(allowed);
    }

    @Override
    public AllCandidates withAll(IntPredicate candidates, double[] firstGains) {
        return AllCandidates.ofMeanCost(problem(), solvers, firstGains, candidates);
    }

    @Override
    public @Nullable String whyNotRelaxable() {
        return null;
    }
}
