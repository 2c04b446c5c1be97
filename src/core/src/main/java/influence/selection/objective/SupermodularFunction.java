package influence.selection.objective;

import influence.algebra.routing.Solvers;
import influence.engines.Engine;
import influence.engines.approximate.SearchSettings;
import influence.engines.scoring.Pick;
import influence.engines.scoring.Solution;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An objective that is read off {@code P = (L_beta + diag(alpha_K))^-1}, and so is supermodular (Mai and Abed, Section IV-A): a
 * candidate's gain only shrinks as the set grows. Lazy greedy, the marginal bound and branch and bound rest on that.
 *
 * <p>The {@link Engine} is its cache. It keeps the numbers of the latest set, and reaches the next one by rank-1 updates.
 */
public abstract class SupermodularFunction implements SetFunction {
    final Solvers solvers;
    private final SearchSettings settings;
    private final Problem problem;
    private @Nullable Engine engine;

    SupermodularFunction(Problem problem, Solvers solvers, SearchSettings settings) {
        this.solvers = solvers;
        this.problem = problem;
        this.settings = settings;
    }

    /** The function that the problem's objective asks for. */
    public static SupermodularFunction of(Problem problem, Solvers solvers, SearchSettings settings) {
        return problem.variance() ? new Variance(problem, solvers, settings) : new MeanCost(problem, solvers, settings);
    }

    Engine engine() {
        if (engine == null) {
            engine = new Engine(problem, solvers, settings);
        }
        return engine;
    }

    Engine at(int[] set) {
        engine().moveTo(set);
        return engine();
    }

    @Override
    public Problem problem() {
        return engine == null ? problem : engine.problem();
    }

    @Override
    public double value(int[] set) {
        return at(set).objective();
    }

    @Override
    public double valueWithout(int[] set, int member, int[] likelyNext) {
        at(set).remove(member, likelyNext);
        return engine().objective();
    }

    @Override
    public void expectWithout(int[] set, int member, int[] likelyNext) {
        valueWithout(set, member, likelyNext);
    }

    /** For a set with a finite value: an upper bound on each node's gain. It is valid until the next call, and must not be modified. */
    public double[] gainBounds(int[] set) {
        return at(set).gains();
    }

    /** Without new followers, at a finite value: the best of the allowed candidates by falling gain, as far as any gains something. */
    public List<Pick> leading(int count, IntPredicate allowed) {
        List<Pick> found = new ArrayList<>();
        BitSet taken = new BitSet();
        while (found.size() < count) {
            solvers.work().progress("finding the highest gains", found.size(), count);
            Pick next = best(Sets.EMPTY, node -> !taken.get(node) && allowed.test(node), null, count - found.size());
            if (next == null) {
                break;
            }
            found.add(next);
            taken.set(next.node());
        }
        return found;
    }

    /** Without new followers, at a finite value: each node's gain, or an estimate from above unless the solver is direct. */
    public double[] estimatedGains(Memory into) {
        return into.copy(gainBounds(Sets.EMPTY));
    }

    /** The allowed candidate that leaves the lowest value, or null if none gains anything. */
    public @Nullable Pick best(int[] set, IntPredicate allowed) {
        return at(set).best(allowed);
    }

    @Override
    public @Nullable Pick best(int[] set, Choice choice) {
        if (!problem.groupsToCover(set).isEmpty()) {
            at(set).expect(choice.picksToCome());
            return engine().best(choice.allowed());
        }
        Limits first = choice.goal().firstOf(choice.remaining());
        Pick pick = bestWithin(set, first, choice);
        return pick != null || first == choice.remaining() ? pick : bestWithin(set, choice.remaining(), choice);
    }

    private @Nullable Pick bestWithin(int[] set, Limits limits, Choice choice) {
        IntPredicate fitting = node -> choice.allowed().test(node) && limits.admits(node);
        if (!choice.perPrice()) {
            return best(set, fitting, null, choice.picksToCome());
        }
        Pick free = best(set, node -> limits.price(node) == 0 && fitting.test(node), null, choice.picksToCome());
        return free != null
                ? free
                : best(set, node -> limits.price(node) > 0 && fitting.test(node), limits::price, choice.picksToCome());
    }

    /** For a set with a finite value: by gain, or with prices by gain per price. */
    @Nullable
    Pick best(int[] set, IntPredicate allowed, @Nullable IntToDoubleFunction prices, int picksToCome) {
        at(set).expect(picksToCome);
        return prices == null ? engine().best(allowed) : engine().bestPerPrice(allowed, prices);
    }

    @Override
    public boolean supermodular() {
        return true;
    }

    /** For a set with a finite value: x, u and lower bounds on P's diagonal, as a copy. Null unless the objective is {@code b' P c}. */
    public @Nullable Solution solution(int[] set, Memory into) {
        return null;
    }

    @Override
    public void close() {
        if (engine != null) {
            engine.close();
        }
    }
}
