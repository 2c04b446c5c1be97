package influence.selection.objective;

import influence.algebra.routing.Solvers;
import influence.bounds.Ranking;
import influence.engines.Engine;
import influence.engines.approximate.SearchSettings;
import influence.engines.scoring.Pick;
import influence.limits.Limits;
import influence.model.Problem;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An objective that is read off {@code P = (L_beta + diag(alpha_K))^-1}, and so is supermodular (Mai and Abed, Section IV-A): a
 * candidate's gain only shrinks as the set grows. Lazy greedy, the marginal bound and branch and bound rest on that.
 *
 * <p>The {@link Engine} is its cache. It keeps the numbers of the latest set, and reaches the next one by rank-1 updates.
 */
public abstract class SupermodularFunction implements SetFunction {
    final Engine engine;
    final Solvers solvers;

    SupermodularFunction(Problem problem, Solvers solvers, SearchSettings settings) {
        this.solvers = solvers;
        engine = new Engine(problem, solvers, settings);
    }

    /** The function that the problem's objective asks for. */
    public static SupermodularFunction of(Problem problem, Solvers solvers, SearchSettings settings) {
        return problem.variance() ? new Variance(problem, solvers, settings) : new MeanCost(problem, solvers, settings);
    }

    Engine at(int[] set) {
        engine.moveTo(set);
        return engine;
    }

    @Override
    public Problem problem() {
        return engine.problem();
    }

    @Override
    public double value(int[] set) {
        return at(set).objective();
    }

    @Override
    public double valueWithout(int[] set, int member, int[] likelyNext) {
        at(set).remove(member, likelyNext);
        return engine.objective();
    }

    /** For a set with a finite value: an upper bound on each node's gain. It is valid until the next call, and must not be modified. */
    public double[] gainBounds(int[] set) {
        return at(set).gains();
    }

    /** The allowed candidate that leaves the lowest value, or null if none gains anything. */
    public @Nullable Pick best(int[] set, IntPredicate allowed) {
        return at(set).best(allowed);
    }

    @Override
    public @Nullable Pick best(int[] set, Choice choice) {
        at(set).expect(choice.picksToCome());
        if (!engine.finite()) {
            return engine.best(choice.allowed());
        }
        Limits first = choice.goal().firstOf(choice.remaining());
        Pick pick = bestWithin(first, choice);
        return pick != null || first == choice.remaining() ? pick : bestWithin(choice.remaining(), choice);
    }

    private @Nullable Pick bestWithin(Limits limits, Choice choice) {
        IntPredicate fitting = node -> choice.allowed().test(node) && limits.admits(node);
        if (!choice.perPrice()) {
            return engine.best(fitting);
        }
        Pick free = engine.best(node -> limits.price(node) == 0 && fitting.test(node));
        return free != null
                ? free
                : engine.bestPerPrice(node -> limits.price(node) > 0 && fitting.test(node), limits::price);
    }

    @Override
    public SupermodularFunction minorant(Ranking greedy, int rounds, Limits limits) {
        return this;
    }

    @Override
    public void close() {
        engine.close();
    }
}
