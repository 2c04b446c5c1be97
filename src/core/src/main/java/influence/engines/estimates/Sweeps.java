package influence.engines.estimates;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.algebra.routing.Solvers;
import influence.engines.scoring.Solution;
import influence.graph.Graph;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;

/**
 * Updates x and u after each batch by a few Gauss-Seidel sweeps. They only rank the candidates, so they need not
 * converge: the sweeps stop when the residual is a small share of what a batch gains. Where walks are too long for
 * that, the solver takes over.
 */
final class Sweeps {
    /** The share of a batch's decrease that the residual may still move. At a tenth of this, real graphs gain 0.0001 more. */
    private static final double LEFT = 0.3;

    /** With a residual of this many times the objective, the factors of {@link #rescale} are meaningless. */
    private static final double MAX_LEFT = 3;

    /** Only u's residual is known, and after one sweep it says too little of x. */
    private static final int MIN_SWEEPS = 2;

    /** More would cost as much as an approximate solve. */
    private static final int MAX_SWEEPS = 10;

    /** A solve's tolerance is the square of this share of the batch's decrease. */
    private static final double SOLVED = 0.1;

    final double[] leak;
    final double[] costs;
    final double[] adjoints;

    private final Problem problem;
    private final Graph graph;
    private final Solvers solvers;
    private final Work work;

    /** {@code b - A'u}, unless a solve has {@link #outdated} it. A pinned node's has no meaning. */
    private final double[] residual;

    private boolean outdated;
    private double objective;
    private boolean exact;

    /** Whether factors or a ground have had to take over. They serve graphs with slow corners, which sweeps would leave stale. */
    private boolean slow;

    /** Takes the solution's x and u over. */
    Sweeps(Solution start, Solvers solvers, Memory memory) {
        this.solvers = solvers;
        problem = start.problem();
        graph = problem.graph();
        work = solvers.work();
        leak = memory.copy(start.leak());
        costs = start.costs();
        adjoints = start.adjoints();
        objective = start.objective();
        exact = start.direct();
        slow = solvers.solver().traits().grounded();
        residual = memory.doubles(leak.length);
    }

    /** Right up to the product of x's and u's errors. */
    double objective() {
        return objective;
    }

    /** Whether each entry of x and u has all its digits. */
    boolean exact() {
        return exact;
    }

    /** After these sites have got their first follower's leak. The errors end small compared with a further decrease of this size. */
    void settle(int[] sites, double decrease) {
        double before = objective;
        exact = false;
        if (slow || !(decrease > Margins.SLIGHT * before) || !swept(sites, decrease)) {
            solve(Math.max(solvers.tolerance(), Math.pow(SOLVED * Math.min(1, decrease / before), 2)));
            slow = exact || solvers.solver().traits().grounded();
        }
    }

    void solve(double tolerance) {
        Solvers.Product product = solvers.product(
                solvers.sparse(), problem.pair(leak, costs, adjoints, true), Accuracy.product(tolerance));
        objective = problem.constant() + product.value();
        exact = product.error() == 0;
        outdated = true;
    }

    /** Returns false as soon as the rate shows that the sweeps will not get there. */
    private boolean swept(int[] sites, double expected) {
        start(sites);
        double before = objective;
        double earlier = Double.POSITIVE_INFINITY;
        for (int sweep = 1; ; sweep++) {
            solvers.effort().addEntriesRead(2 * pass());
            work.parallel(2, this::sweep);
            double left = rescale();
            double decrease = Math.min(Math.min(expected, before - objective), objective - problem.constant());
            if (sweep >= MIN_SWEEPS && left <= LEFT * decrease) {
                return true;
            }
            // The first factors add to the residual, so only later sweeps show the rate.
            boolean hopeless =
                    sweep > MIN_SWEEPS && !(left * Math.pow(left / earlier, MAX_SWEEPS - sweep) <= LEFT * decrease);
            if (hopeless || !(left <= MAX_LEFT * before)) {
                return false;
            }
            earlier = left;
        }
    }

    private long pass() {
        return graph.relationshipCount() + 2L * leak.length;
    }

    /** The new followers' own entries come first, so that the first sweep carries the change on. */
    private void start(int[] sites) {
        if (outdated) {
            solvers.effort().addEntriesRead(pass());
            System.arraycopy(problem.preference(), 0, residual, 0, leak.length);
            for (int node = 0; node < leak.length; node++) {
                work.checkpoint(node);
                residual[node] -= entry(node) * adjoints[node];
                graph.spreadToOthers(node, adjoints[node], residual);
            }
        } else {
            Arrays.stream(sites)
                    .forEach(site -> residual[site] -= (leak[site] - problem.leak()[site]) * adjoints[site]);
        }
        outdated = false;
        for (int site : sites) {
            relaxCost(site);
            relaxAdjoint(site);
        }
    }

    private double entry(int node) {
        return graph.outflow()[node] + leak[node];
    }

    /** x is swept forwards and u backwards, which makes the one splitting the transpose of the other. */
    private void sweep(int which) {
        for (int done = 0; done < leak.length; done++) {
            work.checkpoint(done);
            if (which == 0) {
                relaxCost(done);
            } else {
                relaxAdjoint(leak.length - 1 - done);
            }
        }
    }

    private void relaxCost(int node) {
        costs[node] = (problem.source()[node] + graph.heardFromOthers(node, costs)) / entry(node);
    }

    private void relaxAdjoint(int node) {
        double change = leak[node] == Double.POSITIVE_INFINITY ? -adjoints[node] : residual[node] / entry(node);
        if (change != 0) {
            adjoints[node] += change;
            graph.spreadToOthers(node, change, residual);
        }
        residual[node] = 0;
    }

    /**
     * Long walks lower x and u nearly everywhere, and sweeps are slow to find by how much. Two factors do that at once: with them
     * {@code b'x = u'c = u'A x}. Returns how much of the objective the residual could move before.
     */
    private double rescale() {
        double[] b = problem.preference();
        double[] c = problem.source();
        double[] sums = work.sums(leak.length, 4, (from, to, into) -> {
            for (int i = from; i < to; i++) {
                into[0] += b[i] * costs[i];
                into[1] += adjoints[i] * c[i];
                into[2] += residual[i] * costs[i];
                into[3] += Math.abs(residual[i] * costs[i]);
            }
        });
        double product = sums[0] - sums[2];
        boolean scalable = product > 0 && sums[0] > 0 && sums[1] > 0;
        double costScale = scalable ? sums[1] / product : 1;
        double adjointScale = scalable ? sums[0] / product : 1;
        objective = problem.constant() + sums[0] * costScale;
        work.forRanges(leak.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                costs[i] *= costScale;
                adjoints[i] *= adjointScale;
                residual[i] = adjointScale * residual[i] + (1 - adjointScale) * b[i];
            }
        });
        return sums[3];
    }
}
