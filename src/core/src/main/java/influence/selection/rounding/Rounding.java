package influence.selection.rounding;

import influence.algebra.Vectors;
import influence.algebra.routing.Solvers;
import influence.bounds.Bounds;
import influence.bounds.Run;
import influence.bounds.relaxation.Relaxation;
import influence.bounds.relaxation.RelaxationRun;
import influence.bounds.relaxation.RelaxedObjective;
import influence.graph.Sets;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.selection.greedy.Cover;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The paper's convex approach (Section III): solve a relaxation, and take the candidates with the largest fractions, as
 * far as the limits allow. For the L1 relaxation it also tunes the price gamma (Remark 2).
 */
public final class Rounding {
    /** The gap beyond which a relaxation counts as unsolved. */
    public static final double ACCEPTABLE_GAP = 1e-4;

    /** Matrix entries that one solve of a relaxation may read. */
    private static final double MAX_READS = 3e10;

    private static final RelaxationRun.Stop SOLVED =
            RelaxationRun.Stop.atGap(2e-5, 3000).withWork(5e7, MAX_READS);
    private static final RelaxationRun.Stop APPROXIMATE =
            RelaxationRun.Stop.atGap(2e-3, 200).withWork(0, MAX_READS / 10);
    /** The paper's sparsity threshold. */
    private static final double NONZERO = 0.01;

    /** Enough to cross the range of gains on any graph; it only ends a search that would not. */
    private static final int MAX_DOUBLINGS = 200;
    /** Each halves the range of gamma, for one more relaxation. */
    private static final int TUNING_STEPS = 8;

    private final Run from;
    private final RelaxOptions options;
    private final Problem problem;
    private final RelaxedObjective function;
    private final Cover cover;
    private final Limits limits;
    private double[] start;
    private double bound;
    private int iterations;

    /** @param gap how far the relaxation is from solved */
    public record Result(int[] followers, Bounds bounds, Map<String, Object> details, double gap) {}

    public Rounding(Run from, RelaxOptions options, Cover cover, Solvers solvers, Memory memory) {
        this.from = from;
        this.options = options;
        this.cover = cover;
        problem = from.problem();
        limits = from.comparisonSets();
        function = RelaxedObjective.around(from, options.relaxation() == Relaxation.GEOMETRIC, solvers, memory);
        start = function.indicator(from.followers());
    }

    public Result run() {
        Double given = options.gamma();
        double gamma = options.relaxation() != Relaxation.L1 ? 0 : given != null ? given : tuneGamma();
        RelaxationRun search = solve(gamma, SOLVED);
        Map<String, Object> details = new HashMap<>(Map.of("iterations", (long) iterations));
        details.putAll(Map.of("relaxedObjective", Math.max(0, search.value()), "relaxedGap", search.gap()));
        if (options.relaxation() == Relaxation.L1) {
            details.put("gamma", gamma);
        }
        String name = options.relaxation() == Relaxation.GEOMETRIC ? Bounds.GEOMETRIC : Bounds.LINEAR;
        return new Result(round(search), search.addTo(from, name, bound), details, search.gap());
    }

    private RelaxationRun solve(double gamma, RelaxationRun.Stop stop) {
        RelaxationRun search = options.solver().solve(new RelaxationRun(function, limits, gamma, stop), start);
        start = search.point();
        bound = Math.max(bound, search.bound());
        iterations += search.iterations();
        return search;
    }

    /** As the paper remarks: raise gamma until the nonzero fractions make an allowed set, then try the values below it. */
    private double tuneGamma() {
        double[] gradient = new double[function.size()];
        function.evaluate(start, gradient);
        double gamma = -Arrays.stream(gradient).min().orElse(0) / 2;
        if (gamma <= 0) {
            return Double.MIN_NORMAL;
        }
        RelaxationRun search = solve(gamma, APPROXIMATE);
        for (int i = 0; i < MAX_DOUBLINGS && !sparse(search.point()); i++) {
            gamma *= 2;
            search = solve(gamma, APPROXIMATE);
        }
        double bestGamma = gamma;
        double best = Double.POSITIVE_INFINITY;
        for (int step = 0; step < TUNING_STEPS; step++, gamma /= 2) {
            double objective = function.evaluate(
                    function.indicator(round(step == 0 ? search : solve(gamma, APPROXIMATE))), gradient);
            if (objective < best) {
                best = objective;
                bestGamma = gamma;
            }
        }
        return bestGamma;
    }

    private boolean sparse(double[] y) {
        int[] nonzero = IntStream.range(0, y.length)
                .filter(c -> y[c] > NONZERO)
                .map(c -> function.candidates()[c])
                .toArray();
        return nonzero.length <= problem.groupsToCover().cardinality() || limits.allows(nonzero);
    }

    /** The gradient orders equal fractions, and each closed group that needs a follower gets its best. */
    private int[] round(RelaxationRun search) {
        double steepest = Math.max(
                Double.MIN_NORMAL, -Arrays.stream(search.gradient()).min().orElse(0));
        double[] keys = Vectors.of(function.size(), c -> search.point()[c] - 1e-9 * search.gradient()[c] / steepest);
        int[] nodes = function.candidates();
        int[] covering = {};
        Cover.Progress progress = cover.start(problem.groupsToCover(), limits::admits, limits);
        for (int group : problem.groupsToCover().stream().toArray()) {
            Limits remaining = limits.after(covering);
            IntPredicate keeping = progress.keeping(remaining);
            int best = Top.of(
                    keys,
                    1,
                    -1,
                    c -> problem.componentOf(nodes[c]) == group
                            && remaining.admits(nodes[c])
                            && keeping.test(nodes[c]))[0];
            progress.add(nodes[best]);
            covering = Sets.with(covering, nodes[best]);
        }
        int[] order = Top.of(keys, limits.onlyCounts() ? limits.places() : nodes.length, -1, c -> true);
        return limits.firstThatFit(problem.standIns(
                Sets.with(covering, Arrays.stream(order).map(c -> nodes[c]).toArray())));
    }
}
