package influence.bounds.overlap;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.routing.Solvers;
import influence.bounds.Bound;
import influence.bounds.Bounds;
import influence.bounds.Run;
import influence.engines.scoring.Solution;
import influence.graph.Graph;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the joint gain of any allowed set, as {@link OverlapBound} does, but from x and u alone. It needs no entry of
 * P, so a step costs one solve with A and one with its transpose, whatever k is.
 *
 * <p>Let {@code S = diag(u / x)}, and let h be the {@link OwnVisits}. Then {@code R = sym(S P) - S diag(h)} is positive
 * semidefinite on every graph. So for any vector z, a set gains at most {@code z'R z} plus its members' scores
 * {@code max(0, u - R z)_v^2 / E_v}, with {@code E_v = S_vv (1 / alpha_v + h_v)}. Each step improves z by a line
 * search. docs/mathematics.md has the proof, under "The overlap bound without a shortlist".
 *
 * <p>Vectors are indexed like the {@link #pool}.
 */
public final class FlowBound {
    /** Three points and their scores, by place in the pool. */
    public static final int POOL_VECTORS = 19;

    /** A step has to prove this share of the improvement more than the one before, or it is the last. */
    private static final double MIN_PROGRESS = 0.002;

    /** Steps hardly ever reduce the first one's improvement by this share, so beyond it the other bounds stay better. */
    private static final double MAX_PROGRESS = 0.25;

    /** The most candidates in the pool, for each follower and beyond. The rest get h = 0 and do not steer the steps. */
    private static final int POOL_PER_FOLLOWER = 4;

    private static final int POOL = 4096;

    /** The solves' proven error. It costs the bound about as much. */
    private static final double SOLVE_ERROR = 1e-4;

    /** The first share of the way that a line search tries, and the last. */
    private static final double LONGEST_STEP = 0.5;

    private static final double SHORTEST_STEP = 0.03;

    private final Solution start;
    private final double[] firstGains;
    private final Problem problem;
    private final Limits limits;
    private final Solvers solvers;

    /** The candidates that may take part, the chosen ones first. */
    private final int[] pool;

    private final double[] ratios;
    private final double[] visits;
    private final double[] own;

    /** What the error of x and u may add, as a share of the bound. */
    private final double inflation;

    /** Iteration is accurate next to the largest cost, so s is known well enough only where x is above this. */
    private final double leastCost;

    /** By node: the point's {@code sym(S P) z}, which is its image outside the pool. */
    private final double[] spread;

    private double[] next;
    private @Nullable Point point;

    /**
     * All that is linear in z.
     *
     * @param above an upper bound on {@code (S P z)_v - s_v h_v z_v}, whose product with z is {@code z'R z}
     * @param image a lower bound on {@code R z}, but for the error of {@code P'S z}
     * @param doubt the most that this error can add to any set
     */
    private record Point(double[] z, double[] above, double[] image, double doubt) {
        Point towards(Point other, double share) {
            return new Point(
                    mixed(z, other.z, share),
                    mixed(above, other.above, share),
                    mixed(image, other.image, share),
                    doubt + share * (other.doubt - doubt));
        }

        private static double[] mixed(double[] one, double[] other, double share) {
            return Vectors.of(one.length, i -> (1 - share) * one[i] + share * other[i]);
        }

        double base() {
            return doubt
                    + IntStream.range(0, z.length)
                            .mapToDouble(i -> z[i] * above[i])
                            .sum();
        }
    }

    /** Starts from what the run's followers take out of the walks, after those that cover the closed groups. */
    public FlowBound(Run run, Solvers solvers, Memory memory) {
        this.solvers = solvers;
        start = run.after(run.covering(), solvers, memory);
        firstGains = run.covering() == 0 ? run.greedyStart().prefixes().firstGains() : start.gains(memory);
        limits = run.comparisonSets();
        problem = run.problem();
        int[] followers = Arrays.copyOfRange(run.followers(), run.covering(), run.followers().length);
        double[] gains = Arrays.copyOfRange(run.ranking().gains(), run.covering(), run.followers().length);
        spread = memory.doubles(firstGains.length);
        // For a step's row, column and residual, and the candidates' worth.
        memory.announceVectors(4, spread.length);
        memory.announceVectors(POOL_VECTORS, Math.min(spread.length, poolSize(followers.length)));
        double error = start.direct() ? 0 : Math.sqrt(start.tolerance());
        inflation = error + Margins.EQUAL;
        leastCost = Margins.ESTIMATE * error * Vectors.largest(start.costs());
        double[] efficiencies = limits.efficiencies(firstGains, node -> node);
        // One who gains less alone than any follower did after the others hardly stands in the bound's way.
        double least = Arrays.stream(limits.efficiencies(gains, i -> followers[i]))
                .min()
                .orElse(0);
        pool = problem.standIns(IntStream.concat(
                        Arrays.stream(followers),
                        Arrays.stream(Top.of(
                                efficiencies, POOL + POOL_PER_FOLLOWER * followers.length, least, limits::admits)))
                .filter(node -> efficiencies[node] > 0 && start.costs()[problem.site(node)] > leastCost)
                .toArray());
        ratios = byPlace(i -> start.adjoints()[site(i)] / start.costs()[site(i)]);
        visits = OwnVisits.of(start, pool, efficiencies, solvers.work());
        own = byPlace(i -> ratios[i] * (1 / problem.trust()[pool[i]] + visits[i]));
        next = new double[pool.length];
        for (int rank = 0, i = 0; rank < followers.length && i < pool.length; rank++) {
            if (pool[i] == followers[rank]) {
                next[i] = gains[rank] / start.adjoints()[site(i)];
                i++;
            }
        }
    }

    public static long poolSize(long followers) {
        return POOL + (POOL_PER_FOLLOWER + 1) * followers;
    }

    /** Takes steps while they are worth their work, and always one. */
    public static Bounds raise(Run run, Bound.Allowance allowance, Solvers solvers) {
        if (!run.overlapsMatter()
                || !(run.proven() < allowance.wanted())
                || allowance.deadline().passed()) {
            return run.bounds();
        }
        try (Memory memory = solvers.work().memory("the overlap bound")) {
            FlowBound bound = new FlowBound(run, solvers, memory);
            Run raised = run;
            double before = run.comparesWithAll()
                    ? run.ranking().improvement() / run.proven() / (1 - MAX_PROGRESS)
                    : Double.POSITIVE_INFINITY;
            while (true) {
                Step step = bound.step(raised.bounds());
                raised = raised.with(step.bounds);
                if (!(step.most < before * (1 - MIN_PROGRESS))
                        || raised.proven() >= allowance.wanted()
                        || allowance.spent(solvers)) {
                    return step.bounds;
                }
                before = step.most;
            }
        }
    }

    private int site(int place) {
        return problem.site(pool[place]);
    }

    private double[] byPlace(IntToDoubleFunction value) {
        return Vectors.of(pool.length, value);
    }

    /** @param most by how much the step's own bound lets a set improve on the start; infinite if it gave none */
    public record Step(Bounds bounds, double most) {}

    public Step step(Bounds bounds) {
        double[] fresh = new double[spread.length];
        Point solved = solve(next, fresh);
        double share = point == null ? 1 : searchLine(point, solved);
        Point reached = point == null ? solved : point.towards(solved, share);
        point = reached;
        Arrays.setAll(spread, node -> (1 - share) * spread[node] + share * fresh[node]);
        double[] scores = scores(reached);
        double[] all = fresh;
        Arrays.setAll(all, this::scoreOutside);
        IntStream.range(0, pool.length).forEach(i -> all[pool[i]] = scores[i] * (1 + inflation));
        double base = reached.base() * (1 + inflation);
        if (!Double.isFinite(base + Arrays.stream(scores).sum())) {
            return new Step(bounds, Double.POSITIVE_INFINITY);
        }
        next = new double[pool.length];
        Arrays.stream(limits.likelyBest(scores, i -> pool[i])).forEach(i -> next[i] = rest(reached, i) / own[i]);
        double improvement = problem.groupsToCover().isEmpty() ? base : Double.POSITIVE_INFINITY;
        return new Step(
                bounds.withLinear(Bounds.OVERLAP, start.objective() - base, all, improvement),
                base + bounds.limits().most(all, node -> true));
    }

    private double scoreOutside(int node) {
        double gain = firstGains[node];
        double cost = start.costs()[node];
        if (gain == 0 || !(cost > leastCost) || problem.trust()[node] == Double.POSITIVE_INFINITY) {
            return gain;
        }
        double rest = Math.max(0, start.adjoints()[node] - spread[node]);
        double score = rest / start.adjoints()[node] * rest * cost * problem.trust()[node] * (1 + inflation);
        return score < gain ? score : gain;
    }

    private double rest(Point at, int place) {
        return Math.max(0, start.adjoints()[site(place)] - at.image[place]);
    }

    /** A candidate without a part in z may as well stay out, and add at most its own gain. */
    private double[] scores(Point at) {
        return byPlace(i -> Math.min(
                rest(at, i) / own[i] * rest(at, i), at.z[i] > 0 ? Double.POSITIVE_INFINITY : firstGains[pool[i]]));
    }

    private double most(Point at) {
        return at.base() + limits.most(scores(at), i -> pool[i], i -> true);
    }

    /** The bound is convex along the line, so the step is halved as long as that helps. Even a bad one leads on. */
    private double searchLine(Point from, Point to) {
        double share = LONGEST_STEP;
        for (double lowest = most(from.towards(to, share)); share / 2 >= SHORTEST_STEP; share /= 2) {
            double most = most(from.towards(to, share / 2));
            if (!(most < lowest)) {
                break;
            }
            lowest = most;
        }
        return share;
    }
    /** Leaves {@code sym(S P) z} in {@code row}, an array of zeros by node. */
    private Point solve(double[] z, double[] row) {
        double[] column = new double[row.length];
        Consumer<double[]> plain = into -> IntStream.range(0, z.length).forEach(i -> into[site(i)] += z[i]);
        Consumer<double[]> scaled =
                into -> IntStream.range(0, z.length).forEach(i -> into[site(i)] += ratios[i] * z[i]);
        boolean exact = 0
                == solvers.solver(start.leak())
                        .solve(
                                start.leak(),
                                List.of(
                                        new Equation(plain, column, false, null, 0),
                                        new Equation(scaled, row, true, null, 0)),
                                Accuracy.proven(SOLVE_ERROR));
        double error = exact ? 0 : SOLVE_ERROR * Vectors.largest(column);
        double doubt = exact ? 0 : doubt(scaled, row);
        double[] costs = start.costs();
        Arrays.setAll(
                row,
                v -> costs[v] > leastCost ? (start.adjoints()[v] / costs[v] * (column[v] - error) + row[v]) / 2 : 0);
        return new Point(
                z,
                byPlace(i -> ratios[i] * (column[site(i)] + error - z[i] * visits[i])),
                byPlace(i -> row[site(i)] - ratios[i] * z[i] * visits[i]),
                doubt);
    }

    /** The row's error meets a set's flows q as {@code residual' P q}, and {@code P q} is at most x. */
    private double doubt(Consumer<double[]> rightSide, double[] row) {
        Graph graph = problem.graph();
        double[] residual = new double[row.length];
        rightSide.accept(residual);
        for (int node = 0; node < row.length; node++) {
            solvers.work().checkpoint(node);
            if (row[node] != 0) {
                residual[node] -= (graph.outflow()[node] + start.leak()[node]) * row[node];
                graph.spreadToOthers(node, row[node], residual);
            }
        }
        Arrays.setAll(residual, node -> residual[node] < 0 ? -residual[node] : 0);
        return solvers.work().dot(residual, start.costs());
    }
}
