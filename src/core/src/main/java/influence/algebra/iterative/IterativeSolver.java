package influence.algebra.iterative;

import influence.algebra.Accuracy;
import influence.algebra.Effort;
import influence.algebra.Equation;
import influence.algebra.Margins;
import influence.algebra.SolverSettings;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;
import influence.algebra.matrix.ComponentSolver;
import influence.algebra.matrix.Subgraph;
import influence.algebra.matrix.Workspace;
import influence.algebra.matrix.Workspaces;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves {@code A x = c} on one strongly connected component by a preconditioned Krylov method with iterative
 * refinement, to a proven accuracy.
 *
 * <p>A small residual alone proves nothing: a cluster that hardly listens to the rest looks converged at any value. So
 * the solver first bounds the condition number, which is the mean number of steps that the longest walk takes before it
 * leaks. Any vector z with {@code A z >= diag(A) / 2} gives the bound {@code 2 max z}. The relative error of a solution
 * is at most that bound times its relative residual.
 */
public final class IterativeSolver implements ComponentSolver {
    /** Up to this many nodes even full factors are affordable. */
    private static final int SMALL = 2000;
    /** A smaller one would tighten the bound on the walks by at most a half, for more steps. */
    private static final double WALK_RESIDUAL = 0.5;
    /** A bound on the walks up to here is kept as leaks rise: a tighter one would save less than it costs. */
    private static final double LONG_WALK = 1000;

    /** Rows and columns for products are solved as if walks had at least this many steps, which gives six digits. */
    private static final double MIN_PRODUCT_WALK = 100;
    /** The error of {@link #diagonalFloors} by other methods, as a share of the entry. */
    private static final double FLOOR_ERROR = 1e-4;

    /** The steps of conjugate gradients that give as many digits. */
    private static final int FLOOR_STEPS = 6;

    /** Beyond these, sampled elimination is cheaper. The walks' bound gets a tenth of them, and so shows that early. */
    private static final int MAX_SWEEP_STEPS = 400;

    /** Sampled elimination that needs more has failed; a factorisation is tried next. */
    private static final int MAX_STEPS = 5000;
    /** Restarts that may fail to halve the residual. More would rarely help, and delay the next route. */
    private static final int MAX_IDLE_RESTARTS = 3;

    /** The rounding of a hub's long sums can stall an iteration at up to this many times {@link Margins#RESIDUAL}. */
    private static final double STALL = 100;

    /** A bound on the walks that fails while it is still growing may have shown only this share of their length. */
    private static final double UNCONVERGED_SHARE = 1e-4;

    private final ComponentMatrix matrix;
    private final Preconditioning route;
    private final Workspaces workspaces;
    private final Memory memory;
    private final Block shadow;
    /** An approximate solution of {@code A z = diag(A)}: the mean length of the walks from each node. */
    private final Block walks;

    /** The order of the rows in which {@link #walks} was found. */
    private @Nullable Subgraph walksOrder;

    private boolean refreshed;
    private boolean stalls;

    /** A proven bound on the longest walk, if one is known, and a guess at it. */
    private double longestWalk = Double.POSITIVE_INFINITY;

    private double guessedWalk = 1;

    public IterativeSolver(Subgraph part, SolverSettings settings, Workspaces workspaces, Work work, Effort effort) {
        this.workspaces = workspaces;
        matrix = new ComponentMatrix(part, work, effort);
        memory = work.memory("the sparse solver");
        memory.announceVectors(2, size());
        route = new Preconditioning(matrix, settings, workspaces, work);
        SplittableRandom random = new SplittableRandom(size());
        shadow = Block.single(size(), row -> random.nextDouble());
        walks = Block.single(size());
    }

    public int size() {
        return matrix.size();
    }

    /** The most equations that should share a block. */
    public int lanes() {
        return Block.lanesIn(size());
    }

    @Override
    public void setLeaks(IntToDoubleFunction leak) {
        boolean fell = matrix.setLeaks(leak);
        longestWalk = fell || longestWalk > LONG_WALK ? Double.POSITIVE_INFINITY : longestWalk;
        refreshed = false;
    }

    private void refresh() {
        if (!refreshed) {
            double shortWalk = matrix.walkByLeaks();
            longestWalk = shortWalk <= LONG_WALK ? Math.min(longestWalk, shortWalk) : longestWalk;
            route.refresh(shortWalk);
            if (matrix.part() != walksOrder) {
                walks.fill(0);
                walksOrder = matrix.part();
            }
        }
        workspaces.reserve(size(), 1, BiCgStab.BLOCKS);
        guessedWalk = refreshed || route.usesGaussSeidel() ? guessedWalk : route.guessWalk();
        refreshed = true;
    }

    /**
     * Whether exact factors look cheap and iteration expensive, as in a web graph with its long directed walks.
     */
    public boolean prefersFactors() {
        refresh();
        return !matrix.symmetric() && route.grewSlightly() && guessedWalk > LONG_WALK;
    }

    /**
     * Does what the solves share, and announces their memory. For the calling thread, before any solve.
     *
     * @throws NearlySingular if the walks are longer than {@code longWalk}
     */
    public void prepare(int vectors, boolean forProof, double longWalk) {
        refresh();
        boolean guessable = !route.usesGaussSeidel();
        if (guessable && guessedWalk > longestSafeWalk(longWalk)) {
            throw route.nearlySingular();
        }
        if (Double.isInfinite(longestWalk) && (forProof || !guessable)) {
            boundWalks(longWalk);
        }
        guessedWalk = guessable ? Math.min(guessedWalk, longestWalk) : longestWalk;
        if (vectors > 1) {
            workspaces.reserve(size(), Block.lanesFor(vectors), route.blocks());
        }
    }

    private double longestSafeWalk(double longWalk) {
        return stalls ? longWalk / STALL : longWalk;
    }

    /** After a failed solve or check. If rounding may be the cause, shorter walks count as too long from now on, and this returns true. */
    public boolean suspectRounding(double longWalk) {
        boolean suspect = !stalls && guessedWalk > longWalk / STALL;
        stalls |= suspect;
        longestWalk = suspect ? Double.POSITIVE_INFINITY : longestWalk;
        return suspect;
    }

    /** After a failure to converge. Returns false if there is no stronger preconditioner. */
    public boolean strengthen() {
        refreshed = false;
        return route.strengthen();
    }

    /** The relative error that a solve is estimated to leave. */
    public double errorOf(Accuracy accuracy) {
        return errorAt(accuracy) * (route.usesGaussSeidel() ? Margins.PROOF_OF_SWEEPS / 2 : 1);
    }

    /** The relative size of a step at which a solve stops. */
    private double errorAt(Accuracy accuracy) {
        return accuracy.kind() == Accuracy.Kind.PRODUCT
                ? Math.max(Margins.RESIDUAL, Math.sqrt(accuracy.tolerance() / Math.max(MIN_PRODUCT_WALK, guessedWalk)))
                : accuracy.tolerance();
    }

    private double residualAt(Accuracy accuracy) {
        double allowance = route.usesGaussSeidel() ? Margins.PROOF_OF_SWEEPS : Margins.PROOF;
        // A hub's sum of thousands of terms leaves more than Margins.RESIDUAL, and restarts will not change that.
        return Math.max(
                Math.max(Margins.RESIDUAL, Math.min(10 * Margins.RESIDUAL, worstError() / longestWalk)),
                switch (accuracy.kind()) {
                    case PROVEN -> accuracy.tolerance() / longestWalk;
                    case ESTIMATED -> accuracy.tolerance() * allowance / longestWalk;
                    case PRODUCT -> errorAt(accuracy) * Margins.PROOF_OF_SWEEPS;
                });
    }

    private void boundWalks(double longWalk) {
        for (int row = 0; row < size(); row++) {
            walks.set(row, 0, matrix.diagonal[row] == 0 ? 0 : walks.get(row, 0));
        }
        Consumer<Block> rightSide = block -> {
            for (int row = 0; row < size(); row++) {
                block.set(row, 0, matrix.diagonal[row] - block.get(row, 0));
            }
        };
        Goal goal = new Goal(0, WALK_RESIDUAL, WALK_RESIDUAL / guessedWalk, new double[1]);
        boolean converged = true;
        try {
            refine(false, rightSide, walks, true, goal, workspaces.of(0));
        } catch (NoConvergence failure) {
            converged = false;
        }
        double longest = matrix.norms(false, walks)[0];
        double bound = Math.max(1, longest / (1 - WALK_RESIDUAL));
        double limit = converged ? longestSafeWalk(longWalk) : longWalk * UNCONVERGED_SHARE;
        if (longWalk < Double.POSITIVE_INFINITY && !(longest <= limit)) {
            walks.fill(0);
            throw route.nearlySingular();
        }
        if (!converged || bound * Math.ulp(1.0) > worstError()) {
            throw failure();
        }
        longestWalk = bound;
    }

    private double worstError() {
        return size() <= SMALL ? Margins.WORST_IF_SMALL : Margins.WORST;
    }

    private NoConvergence failure() {
        return new NoConvergence(matrix.part().members()[0]);
    }

    @Override
    public void solve(List<Equation> equations, Accuracy accuracy, Workspace workspace) {
        boolean transposed = equations.get(0).transposed() && !matrix.symmetric();
        Lanes lanes = new Lanes(matrix, equations);
        Block x = workspace.block(0, size(), lanes.width());
        boolean guessed = lanes.loadGuesses(x);
        double residual = residualAt(accuracy);
        double[] sizes = transposed == equations.get(0).transposed() ? lanes.leastSizes() : new double[x.lanes];
        Goal goal = new Goal(residual, 0, Math.min(errorAt(accuracy), residual / 2), sizes);
        refine(transposed, lanes::subtractFromRightSides, x, guessed, goal, workspace);
        lanes.storeSolutions(x);
    }

    /**
     * A solve is done at a true residual of {@code absolute} plus {@code relative} times the solution's norm.
     *
     * @param estimate the relative error at which a Krylov run stops to have that checked
     */
    private record Goal(double relative, double absolute, double estimate, double[] leastSizes) {
        /** Only the solve that bounds the walks has an absolute goal. */
        boolean boundsWalks() {
            return absolute > 0;
        }
    }

    /**
     * Iterative refinement: Krylov runs, each from the true residual, until that meets the goal. It is left in the
     * workspace's second block.
     *
     * @param rightSide turns {@code A x} into {@code c - A x}
     */
    private void refine(
            boolean transposed, Consumer<Block> rightSide, Block x, boolean guessed, Goal goal, Workspace workspace) {
        Block r = workspace.like(1, x);
        int stepsLeft = mostSteps(goal);
        double estimate = goal.estimate;
        double lowest = Double.POSITIVE_INFINITY;
        for (int run = 0, idle = 0; ; run++) {
            if (run > 0 || guessed) {
                matrix.multiply(transposed, x, r);
            } else {
                r.fill(0);
            }
            rightSide.accept(r);
            double missed = run > 0 || guessed ? missed(transposed, x, r, goal) : Double.POSITIVE_INFINITY;
            if (missed <= 1 && (run > 0 || residualProves(goal, missed))) {
                return;
            }
            // Even 0 nearly meets the walks' goal, so there only the residual compared with x shows progress.
            double size = goal.boundsWalks() ? Math.max(1, matrix.norms(false, x)[0]) : 1;
            idle = missed / size < lowest / 2 || run == 0 ? 0 : idle + 1;
            lowest = Math.min(lowest, missed / size);
            if (idle >= MAX_IDLE_RESTARTS || stepsLeft <= 0 || Double.isNaN(missed)) {
                requireRoundingLevel(goal, missed);
                return;
            }
            estimate = run > 0 ? Math.max(Margins.RESIDUAL / 10, estimate / (2 * missed)) : estimate;
            estimate = goal.boundsWalks() ? Math.min(estimate, goal.absolute / size) : estimate;
            Convergence rule = new Convergence(matrix, transposed, estimate, goal.leastSizes, stepsLeft);
            if (route.conjugate()) {
                ConjugateGradient.improve(matrix, route.current(), x, r, rule, workspace);
            } else {
                new BiCgStab(route.current(), transposed, shadow).improve(x, r, rule, workspace);
            }
            stepsLeft -= rule.steps();
        }
    }

    private int mostSteps(Goal goal) {
        return !route.usesGaussSeidel() ? MAX_STEPS : goal.boundsWalks() ? MAX_SWEEP_STEPS / 10 : MAX_SWEEP_STEPS;
    }

    /** An iteration that has stalled has failed, unless only rounding is left. */
    private void requireRoundingLevel(Goal goal, double missed) {
        if (!(!goal.boundsWalks()
                && missed * goal.relative <= Math.min(STALL * Margins.RESIDUAL, worstError() / longestWalk))) {
            throw failure();
        }
    }

    /** A guess with a small residual may still be far off, unless the residual alone proves the accuracy. */
    private static boolean residualProves(Goal goal, double missed) {
        return goal.boundsWalks() || goal.relative <= 2 * goal.estimate || missed * goal.relative <= Margins.RESIDUAL;
    }

    /** By what factor the worst lane misses the goal. */
    private double missed(boolean transposed, Block x, Block r, Goal goal) {
        double[] residuals = matrix.residualNorms(transposed, r);
        double[] sizes = matrix.norms(transposed, x);
        double worst = 0;
        for (int lane = 0; lane < x.lanes; lane++) {
            double allowed = goal.absolute + goal.relative * Math.max(sizes[lane], goal.leastSizes[lane]);
            worst = Math.max(worst, residuals[lane] == 0 ? 0 : residuals[lane] / allowed);
        }
        return worst;
    }

    /**
     * From approximate columns x with residuals r. For a symmetric A, {@code P_vv >= x_v + x'r} whatever x is, and the error is
     * that of x squared. Otherwise the column's proven error is subtracted.
     */
    public double[] diagonalFloors(int[] nodes, Workspace workspace) {
        int[] rows = Arrays.stream(nodes).map(matrix.part()::placeOf).toArray();
        Consumer<Block> rightSide = block -> {
            block.negate();
            for (int lane = 0; lane < rows.length; lane++) {
                block.set(rows[lane], lane, block.get(rows[lane], lane) + matrix.diagonal[rows[lane]]);
            }
        };
        Block x = workspace.block(0, size(), Block.lanesFor(Math.max(2, nodes.length)));
        x.fill(0);
        double residual = Math.max(Margins.RESIDUAL, FLOOR_ERROR / longestWalk);
        double[] floors = new double[rows.length];
        if (route.conjugate()) {
            Block r = workspace.like(1, x);
            r.fill(0);
            rightSide.accept(r);
            Convergence rule = new Convergence(matrix, false, Margins.RESIDUAL, new double[x.lanes], FLOOR_STEPS);
            ConjugateGradient.improve(matrix, route.current(), x, r, rule, workspace);
            double[] corrections = x.dot(r);
            Arrays.setAll(floors, lane -> x.get(rows[lane], lane) + corrections[lane] * matrix.reciprocal[rows[lane]]);
        } else {
            refine(false, rightSide, x, false, new Goal(residual, 0, residual, new double[x.lanes]), workspace);
            double[] sizes = matrix.norms(false, x);
            Arrays.setAll(floors, lane -> x.get(rows[lane], lane) - 2 * residual * longestWalk * sizes[lane]);
        }
        Arrays.setAll(
                floors, lane -> floors[lane] * matrix.reciprocal[rows[lane]] * (1 - Margins.RESIDUAL * guessedWalk));
        return floors;
    }

    @Override
    public String method() {
        return route.method();
    }

    @Override
    public void close() {
        route.close();
        matrix.close();
        memory.close();
    }
}
