package influence.algebra.iterative;

import influence.algebra.SolverSettings;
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
import java.util.stream.IntStream;

/**
 * Chooses a component's preconditioner from its graph and its leaks.
 *
 * <ul>
 *   <li>Gauss-Seidel where the graph mixes well or every walk is short. It needs no set-up.
 *   <li>Sampled elimination otherwise. It needs 10 to 30 steps on any graph.
 * </ul>
 */
final class Preconditioning implements AutoCloseable {
    /** What was chosen when the unpinned nodes leaked this many times as much is chosen again. */
    private static final double MAX_LEAK_DECREASE = 3;

    /** Sweeps are only used where walks mix within about so many. */
    private static final int GROUND_SWEEPS = 5;

    private final ComponentMatrix matrix;
    private final SolverSettings settings;
    private final Work work;
    private final Workspaces workspaces;
    private Preconditioner current;

    private double chosenLeak = Double.POSITIVE_INFINITY;
    private boolean chosen;

    Preconditioning(ComponentMatrix matrix, SolverSettings settings, Workspaces workspaces, Work work) {
        this.workspaces = workspaces;
        this.matrix = matrix;
        this.settings = settings;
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
        return conjugate() ? ConjugateGradient.BLOCKS : Workspace.BLOCKS;
    }

    /** Whether nearly all fill of the sampled factors has landed on entries of the matrix. */
    boolean grewSlightly() {
        return current instanceof SampledFactors factors
                && factors.entries()
                        <= settings.slightGrowth() * matrix.weights(false).entries();
    }

    boolean conjugate() {
        return matrix.symmetric() && !usesGaussSeidel();
    }

    /** After the leaks changed. {@code shortWalk} bounds the walks' mean length, or is infinite. */
    void refresh(double shortWalk) {
        double leak = matrix.meanLeak();
        if (chosen && leak * MAX_LEAK_DECREASE >= chosenLeak) {
            current.refresh();
            return;
        }
        String before = method();
        chosenLeak = leak;
        if (!usesGaussSeidel() || !(shortWalk <= settings.shortWalk() || mixesWell())) {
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

    private boolean mixesWell() {
        double enough = matrix.symmetric() ? settings.symmetricRate() : settings.directedRate();
        return enough > 0 && new GaussSeidel(matrix).mixingRate(Math.sqrt(enough), work) <= enough;
    }

    private void eliminate() {
        workspaces.release(matrix.size());
        boolean ordered = !usesGaussSeidel();
        current.close();
        current = new GaussSeidel(matrix);
        if (!ordered) {
            matrix.useRows(work);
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
        eliminate();
        work.logRoute(matrix.size(), before, method(), "iteration did not converge");
        return true;
    }

    /** {@code max M^-1 diag(A)}. */
    double guessWalk() {
        Block steps = workspaces.of(0).block(0, matrix.size(), 1);
        Block lengths = workspaces.of(0).block(1, matrix.size(), 1);
        IntStream.range(0, matrix.size()).forEach(row -> steps.set(row, 0, matrix.diagonal[row]));
        current.solve(false, steps, lengths);
        return Math.max(1, matrix.norms(false, lengths)[0]);
    }

    /** With the node that most visits come to, by a few steps of the preconditioner on {@code A' u = 1}. */
    NearlySingular nearlySingular() {
        Block ones = workspaces.of(0).block(0, matrix.size(), 1);
        Block visits = workspaces.of(0).block(1, matrix.size(), 1);
        ones.fill(1);
        current.solve(true, ones, visits);
        for (int sweep = 0; sweep < GROUND_SWEEPS && current instanceof GaussSeidel sweeps; sweep++) {
            sweeps.sweep(true, ones, visits);
        }
        int row = IntStream.range(0, matrix.size())
                .reduce((best, other) ->
                        visits.get(other, 0) * matrix.diagonal[other] > visits.get(best, 0) * matrix.diagonal[best]
                                ? other
                                : best)
                .orElseThrow();
        return new NearlySingular(matrix.part().members()[row]);
    }

    String method() {
        if (usesGaussSeidel()) {
            return "BiCGSTAB with Gauss-Seidel";
        }
        return (conjugate() ? "conjugate gradients" : "BiCGSTAB") + " with sampled elimination";
    }

    @Override
    public void close() {
        current.close();
    }
}
