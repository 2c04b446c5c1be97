package influence.algebra.routing;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.LinearSolver;
import influence.algebra.Margins;
import influence.algebra.inverse.Ground;
import influence.algebra.iterative.NearlySingular;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Wraps the sparse solver, and takes over where iteration finds A nearly singular. It then pins one node, solves the
 * better conditioned system, and removes the pin by the formula of {@link Ground}. If the walks are still too long, as
 * in a second such component, the next solver of a chain pins another node.
 */
final class GroundingSolver implements LinearSolver {
    /** Each takes four vectors, and two solves for all new leaks. Beyond them a factorisation is tried. */
    static final int MAX_GROUNDS = 4;

    private final Graph graph;
    private final BlockTriangularSolver base;
    private final double tolerance;
    private final Work work;
    private final Memory memory;

    /** For the leaks with this solver's ground pinned; null at the end of the chain. */
    private final @Nullable GroundingSolver next;

    private @Nullable Grounded latest;

    private record Grounded(double[] leak, double[] pinned, Ground ground, GroundingSolver solver) {}

    GroundingSolver(Graph graph, BlockTriangularSolver base, int grounds, double tolerance, Work work) {
        this.graph = graph;
        this.base = base;
        this.tolerance = Math.min(tolerance, Accuracy.DEFAULT_TOLERANCE);
        this.work = work;
        memory = work.memory("grounding the matrix");
        next = grounds == 0 ? null : new GroundingSolver(graph, base, grounds - 1, tolerance, work);
    }

    private @Nullable Grounded knownFor(double[] leak) {
        if (latest != null && (base.traits().direct() || !Arrays.equals(latest.leak, leak))) {
            forget();
        }
        return latest;
    }

    private void forget() {
        latest = null;
        memory.close();
        if (next != null) {
            next.forget();
        }
    }

    private <T> T either(double[] leak, Supplier<T> plain, Function<Grounded, T> grounded) {
        Grounded before = latest;
        Grounded known = knownFor(leak);
        if (known != null) {
            return grounded.apply(known);
        }
        if (before != null && !base.traits().direct() && stillLong(before.ground, leak)) {
            return grounded.apply(groundAt(before.ground.rowAndColumn().node(), leak));
        }
        try {
            base.reportNearlySingular(next != null);
            return plain.get();
        } catch (NearlySingular singular) {
            return grounded.apply(groundAt(singular.ground, leak));
        }
    }

    /** Whether the walks from an earlier ground are still too long under these leaks. That spares a solve that would fail. */
    private boolean stillLong(Ground earlier, double[] leak) {
        int node = earlier.rowAndColumn().node();
        double steps = work.dot(earlier.rowAndColumn().row(), graph.outflow());
        return steps > base.longWalk() * (leak[node] + Ground.escape(graph, leak, earlier.rowAndColumn(), work));
    }

    private Grounded groundAt(int node, double[] leak) {
        GroundingSolver solver = Objects.requireNonNull(next);
        double[] pinned = memory.copy(leak);
        pinned[node] = Double.POSITIVE_INFINITY;
        Ground ground = new Ground.Pinned(graph, solver, pinned, tolerance, work).solve(node, leak[node], memory);
        latest = new Grounded(memory.copy(leak), pinned, ground, solver);
        return latest;
    }

    @Override
    public double solve(double[] leak, List<Equation> equations, Accuracy accuracy) {
        return either(leak, () -> base.solve(leak, equations, accuracy), at -> {
            // A guess is near the released solution, and so far from the pinned one.
            List<Equation> unguessed =
                    equations.stream().map(equation -> equation.from(null)).toList();
            double error = at.solver.solve(
                    at.pinned,
                    unguessed,
                    accuracy.kind() == Accuracy.Kind.PRODUCT ? Accuracy.estimated(accuracy.tolerance()) : accuracy);
            try (Memory scratch = work.memory("grounding the matrix")) {
                double[] rightSide = scratch.doubles(leak.length);
                equations.forEach(equation -> at.ground.release(equation, rightSide, work));
            }
            return Math.max(error, at.ground.rowAndColumn().error());
        });
    }

    @Override
    public void diagonal(double[] leak, double[] lower, boolean[] exact) {
        Grounded at = knownFor(leak);
        if (at == null) {
            base.diagonal(leak, lower, exact);
            return;
        }
        at.solver.diagonal(at.pinned, lower, exact);
        for (int node = 0; node < leak.length; node++) {
            double added = surelyAdded(at.ground, node);
            lower[node] += added;
            exact[node] &= added == 0;
        }
    }

    private static double surelyAdded(Ground ground, int node) {
        return ground.addedToDiagonal(node)
                * (1 - Margins.PROOF * ground.rowAndColumn().error());
    }

    @Override
    public double[] diagonalFloors(double[] leak, int[] nodes) {
        return either(leak, () -> base.diagonalFloors(leak, nodes), at -> {
            double[] floors = at.solver.diagonalFloors(at.pinned, nodes);
            Arrays.setAll(floors, i -> floors[i] + surelyAdded(at.ground, nodes[i]));
            return floors;
        });
    }

    @Override
    public boolean factorise(String reason) {
        boolean changed = base.factorise(reason);
        if (changed) {
            forget();
        }
        return changed;
    }

    @Override
    public boolean distrustEstimates() {
        forget();
        return base.distrustEstimates();
    }

    @Override
    public Traits traits() {
        Traits plain = base.traits();
        return new Traits(
                plain.method(),
                plain.direct(),
                plain.updatesPerSetUp(),
                plain.lanes(),
                latest != null && !plain.direct());
    }

    @Override
    public void close() {
        forget();
        base.close();
    }
}
