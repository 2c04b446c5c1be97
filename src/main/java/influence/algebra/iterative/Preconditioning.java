package influence.algebra.iterative;

import influence.algebra.Routes;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;
import influence.algebra.matrix.Workspace;
import influence.algebra.matrix.Workspaces;
import influence.algebra.preconditioner.GaussSeidel;
import influence.algebra.preconditioner.Preconditioner;
import influence.algebra.preconditioner.RowOrder;
import influence.algebra.preconditioner.SampledElimination;
import influence.algebra.preconditioner.SampledFactors;
import influence.runtime.Work;

/**
 * Chooses a component's preconditioner from its graph and its leaks.
 *
 * <ul>
 *   <li>Gauss-Seidel where the graph mixes well or every walk is short. It needs no set-up.
 *   <li>Sampled elimination otherwise. It needs 10 to 30 steps on any graph.
 * </ul>
 */
final class Preconditioning implements AutoCloseable {
    /** The slowest mixing at which plain sweeps beat a Krylov method, whose steps cost more and need five blocks. */
    private static final double FAST_RATE = 0.55;

    /** The same for BiCGSTAB with sweeps against a directed elimination, whose steps cost three times as much.
     * It halves the time on a citation graph. */
    private static final double FAIR_RATE = 0.85;

    /** Where no walk is longer, sweeps save up to two fifths beside sampled elimination with its set-up. */
    private static final double SHORT_WALK = 25;
    /** What was chosen when the unpinned nodes leaked this many times as much is chosen again. */
    private static final double MOST_LEAK_FALL = 3;

    private final ComponentMatrix matrix;
    private final Routes routes;
    private final Work work;
    private final Workspaces workspaces;
    private Preconditioner current;
    private boolean deflates;
    private double chosenLeak = Double.POSITIVE_INFINITY;
    private boolean chosen;

    Preconditioning(ComponentMatrix matrix, Routes routes, Workspaces workspaces, Work work) {
        this.workspaces = workspaces;
        this.matrix = matrix;
        this.routes = routes;
        this.work = work;
        current = new GaussSeidel(matrix);
    }

    Preconditioner current() {
        return current;
    }

    boolean usesGaussSeidel() {
        return current instanceof GaussSeidel;
    }

    /** How many blocks a solve takes. */
    int blocks() {
        return deflates ? 1 : conjugate() ? ConjugateGradient.BLOCKS : Workspace.BLOCKS;
    }

    /** Whether blocks are solved by {@link DeflatedSweeps}. */
    boolean deflates() {
        return deflates;
    }

    /** The sampled factors' entries for each of the matrix; infinite without them. */
    double growth() {
        return routes == Routes.BY_GRAPH && current instanceof SampledFactors factors
                ? (double) factors.entries() / matrix.weights(false).entries()
                : Double.POSITIVE_INFINITY;
    }

    boolean conjugate() {
        return matrix.symmetric() && !usesGaussSeidel();
    }

    /** After the leaks changed. {@code shortWalk} bounds the walks' mean length, or is infinite. */
    void refresh(double shortWalk) {
        double leak = matrix.meanLeak();
        if (chosen && leak * MOST_LEAK_FALL >= chosenLeak) {
            current.refresh();
            return;
        }
        String before = method();
        chosenLeak = leak;
        boolean shortWalks = shortWalk <= SHORT_WALK;
        double enough = shortWalks || matrix.symmetric() ? FAST_RATE : FAIR_RATE;
        double rate = (routes == Routes.BY_GRAPH || routes == Routes.GAUSS_SEIDEL) && usesGaussSeidel()
                ? new GaussSeidel(matrix).mixingRate(Math.sqrt(enough), work)
                : 1;
        deflates = rate <= FAST_RATE;
        boolean gaussSeidelSuffices =
                routes == Routes.GAUSS_SEIDEL || (routes == Routes.BY_GRAPH && (rate <= enough || shortWalks));
        if (!usesGaussSeidel() || !gaussSeidelSuffices) {
            eliminate();
        } else if (!chosen && matrix.size() <= Block.CACHED_ROWS) {
            // A larger matrix waits for memory, whatever its order.
            matrix.reorder(RowOrder.forSweeps(matrix, work), work);
        }
        if (chosen && !before.equals(method())) {
            work.logRoute(matrix.size(), before, method(), "walks leak less");
        }
        chosen = true;
    }

    private void eliminate() {
        workspaces.release(matrix.size());
        boolean ordered = !usesGaussSeidel();
        current.close();
        current = new GaussSeidel(matrix);
        if (!ordered) {
            matrix.reorder(RowOrder.forElimination(matrix, work), work);
        }
        current = SampledElimination.of(matrix, matrix.size(), work);
    }

    /** After a failure to converge. Returns false if there is no stronger preconditioner. */
    boolean strengthen() {
        if (!usesGaussSeidel()) {
            return false;
        }
        String before = method();
        deflates = false;
        eliminate();
        work.logRoute(matrix.size(), before, method(), "iteration did not converge");
        return true;
    }

    String method() {
        if (usesGaussSeidel()) {
            return deflates ? "deflated Gauss-Seidel" : "BiCGSTAB with Gauss-Seidel";
        }
        return (conjugate() ? "conjugate gradients" : "BiCGSTAB") + " with sampled elimination";
    }

    @Override
    public void close() {
        current.close();
    }
}
