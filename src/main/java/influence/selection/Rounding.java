package influence.selection;

import influence.bounds.Relaxation;
import influence.bounds.RelaxationSolver;
import influence.bounds.RelaxedObjective;
import influence.bounds.Search;
import influence.graph.Top;
import influence.model.Problem;
import java.util.Arrays;
import java.util.BitSet;

/** Solves a relaxation and takes the k candidates that follow most. */
final class Rounding {
    /** The gap beyond which a relaxation counts as unsolved. */
    static final double ACCEPTABLE_GAP = 1e-4;

    private static final Search.Stop SOLVED = Search.Stop.atGap(2e-5, 5e7, 3000);
    private static final Search.Stop ROUGH = Search.Stop.atGap(2e-3, 0, 200);
    /** The paper's sparsity threshold. */
    private static final double NONZERO = 0.01;

    private static final int MAX_DOUBLINGS = 200;
    private static final int TUNING_STEPS = 8;

    private final Problem problem;
    private final RelaxedObjective function;
    private final RelaxationSolver solver;
    private final int k;
    private double[] start;
    private double bound;
    private int iterations;

    record Result(int[] followers, Search search, double gamma, double bound, int iterations) {}

    /** {@code guess} is a set of followers to start from. */
    Rounding(Problem problem, RelaxedObjective function, RelaxationSolver solver, int k, int[] guess) {
        this.problem = problem;
        this.function = function;
        this.solver = solver;
        this.k = k;
        start = indicator(function, guess);
    }

    static double[] indicator(RelaxedObjective function, int[] followers) {
        BitSet set = Sets.of(followers);
        return Arrays.stream(function.candidates())
                .mapToDouble(node -> set.get(node) ? 1 : 0)
                .toArray();
    }

    Result run(RelaxOptions options) {
        Double given = options.gamma();
        double gamma = options.relaxation() != Relaxation.L1 ? 0 : given != null ? given : tuneGamma();
        Search search = solve(gamma, SOLVED);
        return new Result(round(search), search, gamma, bound, iterations);
    }

    private Search solve(double gamma, Search.Stop stop) {
        Search search = solver.solve(new Search(function, k, gamma, stop), start);
        start = search.point();
        bound = Math.max(bound, search.bound());
        iterations += search.iterations();
        return search;
    }

    /** As the paper remarks: raise gamma until at most k degrees are nonzero, then try the values below it. */
    private double tuneGamma() {
        double[] gradient = new double[function.size()];
        function.evaluate(start, gradient);
        double gamma = -Arrays.stream(gradient).min().orElse(0) / 2;
        if (gamma <= 0) {
            return Double.MIN_NORMAL;
        }
        Search search = solve(gamma, ROUGH);
        for (int i = 0;
                i < MAX_DOUBLINGS
                        && Arrays.stream(search.point())
                                        .filter(y -> y > NONZERO)
                                        .count()
                                > k;
                i++) {
            gamma *= 2;
            search = solve(gamma, ROUGH);
        }
        double bestGamma = gamma;
        double best = Double.POSITIVE_INFINITY;
        for (int step = 0; step < TUNING_STEPS; step++, gamma /= 2) {
            double objective =
                    function.evaluate(indicator(function, round(step == 0 ? search : solve(gamma, ROUGH))), gradient);
            if (objective < best) {
                best = objective;
                bestGamma = gamma;
            }
        }
        return bestGamma;
    }

    /** The gradient orders equal degrees, and each closed group that needs a follower gets its best. */
    private int[] round(Search search) {
        double steepest = Math.max(
                Double.MIN_NORMAL, -Arrays.stream(search.gradient()).min().orElse(0));
        double[] keys = new double[function.size()];
        Arrays.setAll(keys, c -> search.point()[c] - 1e-9 * search.gradient()[c] / steepest);
        int[] nodes = function.candidates();
        problem.openGroups().stream()
                .forEach(group -> keys[Top.of(keys, 1, -1, c -> problem.groupOf(nodes[c]) == group)[0]] += 2);
        return Arrays.stream(Top.of(keys, k, -1, c -> true)).map(c -> nodes[c]).toArray();
    }
}
