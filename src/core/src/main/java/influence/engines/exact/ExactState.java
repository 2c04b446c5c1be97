package influence.engines.exact;

import influence.algebra.Margins;
import influence.algebra.inverse.Ground;
import influence.algebra.inverse.RowAndColumn;
import influence.algebra.inverse.UpdatedInverse;
import influence.algebra.routing.Solvers;
import influence.engines.scoring.CostMeasure;
import influence.engines.scoring.Diagonal;
import influence.engines.scoring.ErrorGrowth;
import influence.engines.scoring.Handover;
import influence.engines.scoring.Measure;
import influence.engines.scoring.Scores;
import influence.engines.scoring.Solution;
import influence.engines.scoring.Standing;
import influence.engines.scoring.State;
import influence.engines.scoring.Tracked;
import influence.graph.Graph;
import influence.model.Finite;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * Greedy's state when a direct solver is at hand, as in the paper's Remark 4. It knows x, u and P's whole diagonal, and
 * so every gain. A new follower updates them by the Sherman-Morrison formula. That formula subtracts, so the state
 * bounds each number's rounding error, and asks to be replaced before a number with too few digits decides a pick.
 */
public final class ExactState implements State {
    private static final Precision PRECISION = new Precision(Margins.DIRECT_CANCELLATION, Margins.UPDATE, 0);

    private final Graph graph;
    private final double[] leak;
    private final UpdatedInverse inverse;
    private final Diagonal diagonal;
    private final Measure measure;
    private final ErrorGrowth errorGrowth;
    private final Work work;
    private boolean needsRefresh;

    private ExactState(
            Problem problem,
            double[] leak,
            double[] entries,
            Function<UpdatedInverse, Measure> objective,
            Solvers solvers,
            Memory memory) {
        this.leak = leak;
        graph = problem.graph();
        work = solvers.work();
        inverse = new UpdatedInverse(graph, solvers.solver(), leak, memory, work);
        diagonal = new Diagonal(Tracked.exact(entries, memory), graph, leak);
        measure = objective.apply(inverse);
        errorGrowth = new ErrorGrowth(Finite.require(measure.value()), PRECISION.maxCancellation(), problem.variance());
    }

    /** Takes the solution's arrays over, and changes its leaks. */
    public static State ofCosts(Solution start, Solvers solvers, Memory memory) {
        return new ExactState(
                start.problem(),
                start.leak(),
                start.diagonal(),
                inverse -> new CostMeasure(start, values -> Tracked.exact(values, memory), solvers.work()),
                solvers,
                memory);
    }

    public static State ofVariance(Problem problem, double[] leak, Solvers solvers, Memory memory) {
        double[] entries = memory.doubles(leak.length);
        solvers.solver().diagonal(leak, entries, memory.flags(leak.length));
        Finite.requireAndClamp(entries);
        return new ExactState(
                problem,
                leak,
                entries,
                inverse -> new VarianceMeasure(problem, leak, entries, inverse, solvers, memory),
                solvers,
                memory);
    }

    @Override
    public Standing search(Scores scores, IntPredicate allowed) {
        while (true) {
            work.checkpoint();
            Standing standing = Standing.of(scores, allowed, -1);
            int[] illConditioned = standing.contenders(scores, allowed, 1);
            needsRefresh = illConditioned.length > 0 && !scores.makeExact(illConditioned[0]);
            if (illConditioned.length == 0 || needsRefresh) {
                return standing;
            }
        }
    }

    @Override
    public void update(int site, double newLeak, int[] likelyNext) {
        double oldLeak = leak[site];
        needsRefresh = illConditioned(site) || !errorGrowth.allows(oldLeak, newLeak);
        if (needsRefresh) {
            return;
        }
        RowAndColumn rowAndColumn = inverse.rowAndColumn(site);
        double before = rowAndColumn.diagonal();
        double after = 1 / (newLeak < oldLeak ? newLeak + escaping(rowAndColumn) : 1 / before + (newLeak - oldLeak));
        needsRefresh = !Double.isFinite(after);
        if (!needsRefresh) {
            measure.update(rowAndColumn, after - before, after == 0);
            inverse.update(rowAndColumn, newLeak, after);
            diagonal.update(rowAndColumn, before, after, 0, work);
            needsRefresh = errorGrowth.note(before, after, graph.outflow()[site] + oldLeak, measure.value());
        }
    }

    /**
     * The weight that leaves a node and never comes back. Where what leaves less what returns would cancel, it is summed
     * from what the node's row loses to leaks and pins.
     */
    private double escaping(RowAndColumn rowAndColumn) {
        int node = rowAndColumn.node();
        double rest = graph.outflow()[node] - graph.heardFromOthers(node, rowAndColumn.column());
        if (2 * rest >= graph.outflow()[node]) {
            return rest;
        }
        return Ground.escape(graph, leak, rowAndColumn, work);
    }

    @Override
    public Handover handover(int ground, Function<RowAndColumn, Ground> grounding) {
        return measure.handover(grounding.apply(inverse.rowAndColumn(ground)));
    }

    @Override
    public double objective() {
        return measure.value();
    }

    @Override
    public double estimate() {
        return measure.value();
    }

    @Override
    public double gainNumerator(int site) {
        return measure.gainNumerator(site);
    }

    @Override
    public double diagonal(int site) {
        return diagonal.lower(site);
    }

    @Override
    public boolean certain(int site) {
        return true;
    }

    @Override
    public boolean illConditioned(int site) {
        return measure.illConditioned(site) || diagonal.illConditioned(site);
    }

    @Override
    public boolean knows(int site) {
        return inverse.knows(site);
    }

    @Override
    public Precision precision() {
        return PRECISION;
    }

    @Override
    public boolean updated() {
        return errorGrowth.any();
    }

    @Override
    public boolean needsRefresh() {
        return needsRefresh;
    }
}
