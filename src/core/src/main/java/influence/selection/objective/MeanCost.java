package influence.selection.objective;

import influence.algebra.routing.Solvers;
import influence.bounds.AllCandidates;
import influence.engines.Engine;
import influence.engines.approximate.SearchSettings;
import influence.engines.block.BlockSearch;
import influence.engines.scoring.Interval;
import influence.engines.scoring.Pick;
import influence.engines.scoring.Solution;
import influence.graph.Sets;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The paper's objective {@code J(K) = b' P c}: the mean of the nodes' costs {@code x = P c}, weighted by the preference b. Batches, the
 * relaxations and the overlap bounds work on x and on the adjoint {@code u = P' b}, and so need this objective.
 *
 * <p>Where every node leaks, a {@link BlockSearch} answers until it gives up or something asks for the engine.
 */
public final class MeanCost extends SupermodularFunction {
    private @Nullable BlockSearch block;
    private boolean blockTried;

    public MeanCost(Problem problem, Solvers solvers, SearchSettings settings) {
        super(problem, solvers, settings);
    }

    @Override
    Engine engine() {
        closeBlock();
        solvers.ruleOutSor();
        return super.engine();
    }

    private void closeBlock() {
        blockTried = true;
        if (block != null) {
            block.close();
            block = null;
        }
    }

    /** The block search's answer, unless that has given up before or in giving it. */
    private <T extends @Nullable Object> T either(Function<BlockSearch, T> byBlock, Supplier<T> byEngine) {
        if (!blockTried) {
            blockTried = true;
            block = BlockSearch.of(problem(), solvers);
        }
        BlockSearch search = block;
        if (search != null && !search.givenUp()) {
            T answer = byBlock.apply(search);
            if (!search.givenUp()) {
                return answer;
            }
        }
        return byEngine.get();
    }

    @Override
    public double value(int[] set) {
        return either(search -> search.value(set), () -> super.value(set));
    }

    @Override
    public Interval estimate(int[] set) {
        return either(search -> search.estimate(set), () -> super.estimate(set));
    }

    @Override
    public void expectWithout(int[] set, int member, int[] likelyNext) {
        if (block == null) {
            super.expectWithout(set, member, likelyNext);
        }
    }

    @Override
    public double[] gainBounds(int[] set) {
        return either(search -> search.gainBounds(set), () -> super.gainBounds(set));
    }

    @Override
    @Nullable
    Pick best(int[] set, IntPredicate allowed, @Nullable IntToDoubleFunction prices, int picksToCome) {
        return this.<@Nullable Pick>either(
                search -> search.best(set, allowed, prices, picksToCome),
                () -> super.best(set, allowed, prices, picksToCome));
    }

    @Override
    public List<Pick> leading(int count, IntPredicate allowed) {
        value(Sets.EMPTY);
        if (block != null) {
            block.solveFinely();
        }
        return super.leading(count, allowed);
    }

    /** In addition to what the search knows of each node's returns, this counts those in two steps. */
    @Override
    public double[] estimatedGains(Memory into) {
        try (Memory memory = solvers.work().memory("the gains")) {
            Solution solution = solution(Sets.EMPTY, memory);
            double[] diagonal = solution.diagonal();
            solvers.work()
                    .forEach(
                            solution.direct() ? 0 : diagonal.length,
                            node -> diagonal[node] = Math.max(
                                    diagonal[node], problem().graph().diagonalByShortReturns(node, solution.leak())));
            return solution.gains(into);
        }
    }

    /** From now on b is this vector, which sums to 1. */
    public void setPreference(double[] preference) {
        engine().prefer(preference);
    }

    @Override
    public Solution solution(int[] set, Memory into) {
        return either(search -> search.solution(set, into), () -> at(set).solution(into));
    }

    /** Whether A is so near singular that rounding hides the best gain of the next allowed follower. */
    public boolean gainsCancel(int[] set, IntPredicate allowed) {
        return at(set).gainsCancel(allowed);
    }

    @Override
    public AllCandidates withAll(IntPredicate candidates, double[] firstGains) {
        return AllCandidates.ofMeanCost(problem(), solvers, firstGains, candidates);
    }

    @Override
    public void close() {
        closeBlock();
        super.close();
    }
}
