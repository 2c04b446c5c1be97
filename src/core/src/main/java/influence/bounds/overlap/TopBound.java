package influence.bounds.overlap;

import influence.algebra.Accuracy;
import influence.algebra.inverse.Columns;
import influence.algebra.routing.Solvers;
import influence.bounds.Bound;
import influence.bounds.Bounds;
import influence.bounds.Run;
import influence.engines.scoring.Gains;
import influence.engines.scoring.Solution;
import influence.graph.Sets;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Applies the {@link OverlapBound} to a run, with the candidates of highest gain as the shortlist. Any other candidate
 * counts with its single gain, which supermodularity allows. The list doubles until none of those weakens the bound, or
 * the work is spent. Each listed candidate costs one approximate column of P.
 */
public final class TopBound {
    /** No branching follows, so the last thousandths are worth more steps than in a dive. */
    private static final int STEPS = 30;

    /** The columns' proven error. Lower bounds on them suffice, and lose about as much. */
    private static final double COLUMN_ERROR = 2e-5;

    private final Solution start;
    private final Problem problem;
    private final Limits comparisonSets;
    private final Solvers solvers;
    private final Memory memory;
    private final double[] gains;

    /** The candidates that may ever be listed, most promising first. */
    private final int[] nodes;

    /** The listed ones' columns, at those candidates. */
    private final List<double[]> columns = new ArrayList<>();

    private TopBound(Solution start, Limits comparisonSets, Solvers solvers, Memory memory) {
        this.start = start;
        this.comparisonSets = comparisonSets;
        this.solvers = solvers;
        this.memory = memory;
        problem = start.problem();
        gains = start.gains(memory);
        // Two candidates with one site would make the overlaps singular.
        nodes = problem.standIns(Top.of(
                comparisonSets.efficiencies(gains, node -> node), OverlapBound.MAX_LISTED, 0, comparisonSets::admits));
    }

    public static Bounds raise(Run run, Bound.Allowance allowance, Solvers solvers) {
        Predicate<Bounds> goesOn = bounds -> !allowance.spent(solvers)
                && (bounds.best() < allowance.enoughFor(run) || solvers.effort().total() < Bound.SPARE_READS);
        Bounds bounds = run.bounds();
        if (!run.overlapsMatter() || run.comparisonSets().places() < 2 || !goesOn.test(bounds)) {
            return bounds;
        }
        try (Memory memory = solvers.work().memory("the overlap bound")) {
            return new TopBound(run.after(run.covering(), solvers, memory), run.comparisonSets(), solvers, memory)
                    .grow(bounds, 2 * run.followers().length + Columns.BATCH, goesOn);
        }
    }

    private Bounds grow(Bounds known, int first, Predicate<Bounds> goesOn) {
        Bounds bounds = known;
        for (int wanted = Math.min(first, nodes.length); wanted > columns.size() && goesOn.test(bounds); ) {
            do {
                listMore();
            } while (columns.size() < wanted && goesOn.test(bounds));
            try (Memory scratch = solvers.work().memory("the overlap bound")) {
                OverlapBound bound = overlaps(scratch);
                if (bound == null) {
                    break;
                }
                bound.tighten(STEPS, 0);
                double[] scores = scratch.copy(gains);
                IntStream.range(0, columns.size()).forEach(i -> scores[nodes[i]] = bound.score(i));
                bounds = bounds.withLinear(Bounds.OVERLAP, start.objective() - bound.base(), scores);
                double listed =
                        bound.base() + comparisonSets.most(scores, Sets.of(Arrays.copyOf(nodes, columns.size()))::get);
                boolean weakened =
                        bound.base() + comparisonSets.most(scores, node -> true) > listed * (1 + COLUMN_ERROR);
                wanted = weakened ? Math.min(nodes.length, 2 * columns.size()) : 0;
            }
        }
        return bounds;
    }

    private void listMore() {
        int[] sites = Arrays.stream(nodes)
                .skip(columns.size())
                .limit(Columns.BATCH)
                .map(problem::site)
                .toArray();
        double share = solvers.solver(start.leak()).traits().direct() ? 0 : COLUMN_ERROR;
        start.columns(solvers, Accuracy.proven(COLUMN_ERROR))
                .read(
                        sites,
                        (index, row, column) -> columns.add(memory.doubles(
                                nodes.length,
                                i -> Math.max(0, column[problem.site(nodes[i])] - share * column[sites[index]]))));
    }

    private @Nullable OverlapBound overlaps(Memory scratch) {
        int size = columns.size();
        double[][] block = new double[size][];
        Arrays.setAll(block, j -> scratch.doubles(size, i -> columns.get(i)[j]));
        double[] costs = scratch.doubles(size, i -> start.costs()[problem.site(nodes[i])]);
        double[] adjoints = scratch.doubles(size, i -> start.adjoints()[problem.site(nodes[i])]);
        double[] listedGains = scratch.doubles(
                size,
                i -> Math.min(
                        gains[nodes[i]], Gains.of(costs[i] * adjoints[i], problem.trust()[nodes[i]], block[i][i])));
        return OverlapBound.of(
                block,
                costs,
                adjoints,
                listedGains,
                comparisonSets.polytope(Arrays.copyOf(nodes, size)),
                scratch,
                solvers.work());
    }
}
