package influence.algebra.routing;

import influence.algebra.Accuracy;
import influence.algebra.Effort;
import influence.algebra.Equation;
import influence.algebra.LinearSolver;
import influence.algebra.Margins;
import influence.algebra.SolverSettings;
import influence.algebra.Vectors;
import influence.algebra.dense.DenseSolver;
import influence.algebra.sor.SorSolver;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One call's dense and sparse solver for one graph. Each is set up when it is first asked for, and shared from then on.
 * {@link #product} uses them to compute the objective {@code b' P c}, and checks its accuracy.
 */
public final class Solvers implements AutoCloseable {
    /** An objective down to this share of the solution's largest entry has digits to spare. */
    private static final double AMPLE_SHARE = 0.01;
    /** Below this share, rounding alone leaves iteration too few digits of the objective. */
    private static final double MIN_ITERATIVE_SHARE = 1e-6;

    private final Graph graph;
    private final EngineKind engine;
    private final Work work;
    private final SolverSettings settings;
    private final Effort effort = new Effort();
    private final double tolerance;
    private @Nullable DenseSolver dense;
    private @Nullable LinearSolver sparse;
    private @Nullable SorSolver sor;
    private boolean sorRuledOut;
    private boolean doubted;

    /**
     * {@code b' P c}.
     *
     * @param tolerance at which solves keep its digits
     * @param error the relative error of x and u; 0 from a direct solver
     */
    public record Product(double value, double tolerance, double error) {}

    /**
     * {@code A x = c}, and {@code A' u = b} unless u is null.
     *
     * @param guessed whether x and u hold vectors near the solutions
     */
    public record Pair(double[] leak, double[] c, double[] b, double[] x, double @Nullable [] u, boolean guessed) {}

    /** {@code engine} is DENSE or SPARSE, and {@code tolerance} the relative error of an iterative solve. */
    public Solvers(Graph graph, EngineKind engine, double tolerance, Work work) {
        this(graph, engine, tolerance, work, SolverSettings.DEFAULT);
    }

    public Solvers(Graph graph, EngineKind engine, double tolerance, Work work, SolverSettings settings) {
        this.graph = graph;
        this.engine = engine;
        this.tolerance = tolerance;
        this.work = work;
        this.settings = settings;
    }

    /** New solvers of the same kind for another graph. */
    public Solvers on(Graph other) {
        return new Solvers(other, engine, tolerance, work, settings);
    }

    public EngineKind engine() {
        return engine;
    }

    public double tolerance() {
        return tolerance;
    }

    public Work work() {
        return work;
    }

    public Effort effort() {
        return effort;
    }

    /** The chosen engine's solver. */
    public LinearSolver solver() {
        return engine == EngineKind.DENSE ? dense() : sparse();
    }

    public DenseSolver dense() {
        if (dense == null) {
            dense = new DenseSolver(graph, work, effort);
        }
        return dense;
    }

    /** For leaks that change everywhere from solve to solve, which would cost the dense solver n^3 each time. */
    public LinearSolver sparse() {
        if (sparse == null) {
            ruleOutSor();
            sparse = new GroundingSolver(
                    graph,
                    new BlockTriangularSolver(graph, settings, work, effort),
                    GroundingSolver.MAX_GROUNDS,
                    tolerance,
                    work);
        }
        return sparse;
    }

    /**
     * The solver for these leaks if they make every walk short, and else null. Once the sparse solver is set up, that serves in its place, so
     * that a call holds only one of them.
     */
    public @Nullable SorSolver sor(double[] leak) {
        if (sorRuledOut || engine == EngineKind.DENSE || SorSolver.longestWalk(graph, leak) > settings.sorWalk()) {
            return null;
        }
        if (sor == null) {
            sorRuledOut = Factorising.suitsLargest(graph, settings, work);
            sor = sorRuledOut ? null : new SorSolver(graph, work, effort);
        }
        return sor;
    }

    public boolean usesSor() {
        return sor != null;
    }

    /** For a method that is going to need the sparse solver anyway. */
    public void ruleOutSor() {
        sorRuledOut = true;
        if (sor != null) {
            sor.close();
            sor = null;
        }
    }

    /** {@link #sor}, or else {@link #solver()}. */
    public LinearSolver solver(double[] leak) {
        return Objects.requireNonNullElseGet(sor(leak), this::solver);
    }

    /** {@link #sor}, or else {@link #sparse()}. */
    public LinearSolver sparse(double[] leak) {
        return Objects.requireNonNullElseGet(sor(leak), this::sparse);
    }

    /** Whether nothing is iterated. */
    public boolean direct() {
        return sor == null && solver().traits().direct();
    }

    /** What has solved so far. */
    public String method() {
        return (sor == null ? solver() : sor).traits().method();
    }

    /** Fills in x and u, and returns {@code b' P c}: accurate relative to itself, even where b sees only small entries of x. */
    public Product product(LinearSolver first, Pair pair, Accuracy accuracy) {
        LinearSolver solver = first;
        boolean guessed = pair.guessed;
        for (double used = accuracy.tolerance(); ; guessed = true) {
            double error = solve(solver, pair, guessed, new Accuracy(used, accuracy.kind()));
            double approximate = work.dot(pair.b, pair.x);
            double value = error > 0
                            && pair.u != null
                            && accuracy.kind() != Accuracy.Kind.PROVEN
                            && !solver.traits().grounded()
                    ? corrected(pair)
                    : approximate;
            double largest = Vectors.largest(pair.x);
            if (Math.abs(value - approximate) > Margins.ESTIMATE * checked(Math.max(error, Margins.RESIDUAL)) * largest
                    && mendAfterFailedCheck(solver)) {
                continue;
            }
            double share = Math.abs(value) / largest;
            double needed = Math.max(Math.ulp(1.0), accuracy.tolerance() * share / AMPLE_SHARE);
            if (error == 0 || !(share > 0) || needed >= used / 2) {
                return new Product(value, used, error);
            }
            used = needed;
            if (share < MIN_ITERATIVE_SHARE) {
                solver = solver instanceof SorSolver ? sparse() : solver;
                solver.factorise("the objective is too small a part of the largest cost");
            }
        }
    }

    /**
     * The error that a check allows for a claimed one. Below the default tolerance rounding may stand in the way, and neither a
     * tie nor a bound relies on those digits.
     */
    public double checked(double claimed) {
        return claimed * Math.max(1, Accuracy.DEFAULT_TOLERANCE / tolerance);
    }

    /** Returns whether solving again will be more accurate. If not, the call goes on with a {@linkplain #warnings warning}. */
    public boolean mendAfterFailedCheck(LinearSolver solver) {
        boolean mended = solver.distrustEstimates();
        doubted |= !mended;
        return mended;
    }

    public List<String> warnings() {
        return !doubted
                ? List.of()
                : List.of(
                        "The solver's errors stayed above its own estimates, and the graph is too large to factorise, so a pick "
                                + "may not be the best, and lowerBound, guarantee and excess are not proven. Shorten the walks "
                                + "with some stubbornness or a lower discount, or narrow the range of the weights.");
    }

    private double solve(LinearSolver solver, Pair pair, boolean guessed, Accuracy accuracy) {
        try (Memory guesses = work.memory("the first guesses")) {
            List<Equation> equations = new ArrayList<>();
            equations.add(Equation.of(pair.c, pair.x, false).from(guessed ? guesses.copy(pair.x) : null));
            if (pair.u != null) {
                equations.add(Equation.of(pair.b, pair.u, true).from(guessed ? guesses.copy(pair.u) : null));
            }
            return solver.solve(pair.leak, equations, accuracy);
        }
    }

    /** {@code b'x + u'(c - A x)}, which is {@code b' P c} up to the product of x's and u's errors. One pass over the graph. */
    public double corrected(Pair pair) {
        double[] x = pair.x;
        double[] u = Objects.requireNonNull(pair.u);
        return work.sum(x.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                if (pair.leak[i] < Double.POSITIVE_INFINITY) {
                    sum += pair.b[i] * x[i] + u[i] * (pair.c[i] - pair.leak[i] * x[i] - graph.laplacian(i, x));
                }
            }
            return sum;
        });
    }

    /** Frees the solvers. They are set up again if they are asked for. */
    @Override
    public void close() {
        Stream.<LinearSolver>of(dense, sparse, sor).filter(Objects::nonNull).forEach(LinearSolver::close);
        dense = null;
        sparse = null;
        sor = null;
    }
}
