package influence.algebra.inverse;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.LinearSolver;
import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Grounding, for a matrix A that is singular or nearly so because walks hardly ever leak. One node that the walks visit
 * often, the ground, is pinned. Walks then end soon, so the inverse G of the pinned matrix is easy to solve with. The
 * Sherman-Morrison formula removes the pin again: {@code P = G + h rho' / escape}, where h and rho are the ground's
 * column and row.
 *
 * @param escape the weight that leaves the node and leaks before it returns; 0 where A is singular
 */
public record Ground(RowAndColumn rowAndColumn, double escape) {
    /** The accuracy of a correction. Each reaches that much further into the rarely visited nodes. */
    private static final Accuracy CORRECTION = Accuracy.estimated(1e-5);

    /** So many corrections reach the smallest double. */
    private static final int MAX_CORRECTIONS = 70;

    /**
     * What it takes to solve for a pinned node's row and column.
     *
     * @param leak with the node pinned
     */
    public record Pinned(Graph graph, LinearSolver solver, double[] leak, double tolerance, Work work) {
        /** {@code ownLeak} is the node's leak without the pin. */
        public Ground solve(int node, double ownLeak, Memory memory) {
            RowAndColumn rowAndColumn =
                    new RowAndColumn(node, graph.symmetric(work), () -> memory.doubles(leak.length));
            rowAndColumn.error = solver.solve(leak, rowAndColumn.equations(graph, leak), Accuracy.proven(tolerance));
            rowAndColumn.normalise(leak);
            return refine(rowAndColumn, ownLeak);
        }

        /**
         * Iteration is accurate compared with a vector's largest entry, but the escape may hang on entries that are 1e-20 of that. So the
         * vectors are corrected in place, until each entry is accurate relative to itself or too small to matter compared with the escape.
         */
        public Ground refine(RowAndColumn rowAndColumn, double ownLeak) {
            try (Memory memory = work.memory("grounding the matrix")) {
                List<double[]> residuals = rowAndColumn.error() == 0
                        ? List.of()
                        : rowAndColumn.vectors().stream()
                                .map(vector -> memory.doubles(leak.length))
                                .toList();
                List<double[]> corrections = residuals.stream()
                        .map(vector -> memory.doubles(leak.length))
                        .toList();
                for (int round = 0; round < MAX_CORRECTIONS; round++) {
                    double escape = ownLeak + Ground.escape(graph, leak, rowAndColumn, work);
                    Map<Equation, double[]> open = new LinkedHashMap<>();
                    for (int side = 0; side < residuals.size(); side++) {
                        if (unsettled(rowAndColumn, side == 1, residuals.get(side)) > tolerance * escape) {
                            open.put(
                                    Equation.of(residuals.get(side), corrections.get(side), side == 1),
                                    rowAndColumn.side(side == 1));
                        }
                    }
                    if (open.isEmpty()) {
                        return new Ground(rowAndColumn, escape);
                    }
                    solver.solve(leak, List.copyOf(open.keySet()), CORRECTION);
                    open.forEach((equation, vector) ->
                            Arrays.setAll(vector, node -> Math.max(0, vector[node] + equation.solution()[node])));
                }
            }
            throw LinearSolver.noConvergence();
        }

        /** Fills in the residual where it is large compared with its own entry of the row or column, and returns its size. */
        private double unsettled(RowAndColumn rowAndColumn, boolean row, double[] residual) {
            double[] vector = rowAndColumn.side(row);
            Arrays.fill(residual, 0);
            for (int node = 0; node < vector.length; node++) {
                work.checkpoint(node);
                if (row) {
                    graph.spreadToOthers(node, vector[node], residual);
                } else {
                    residual[node] = graph.heardFromOthers(node, vector);
                }
            }
            double size = 0;
            for (int node = 0; node < vector.length; node++) {
                double own = leak[node] == Double.POSITIVE_INFINITY
                        ? residual[node]
                        : (graph.outflow()[node] + leak[node]) * vector[node];
                residual[node] = Math.abs(residual[node] - own) > Margins.SUM * own ? residual[node] - own : 0;
                size += Math.abs(residual[node]);
            }
            return size;
        }
    }

    /** What the node's row loses to the other nodes' leaks and pins. As what leaves less what returns, it would cancel. */
    public static double escape(Graph graph, double[] leak, RowAndColumn rowAndColumn, Work work) {
        int node = rowAndColumn.node();
        boolean pins = IntStream.range(0, leak.length).anyMatch(i -> i != node && leak[i] == Double.POSITIVE_INFINITY);
        return work.sum(leak.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                double lost = i == node || leak[i] == Double.POSITIVE_INFINITY ? 0 : leak[i];
                for (int e = graph.offsets()[i]; pins && e < graph.offsets()[i + 1]; e++) {
                    int j = graph.targets()[e];
                    lost += j != node && leak[j] == Double.POSITIVE_INFINITY ? graph.weights()[e] : 0;
                }
                sum += rowAndColumn.row()[i] * lost;
            }
            return sum;
        });
    }

    /** Turns the equation's solution under the pin into the one without it. {@code scratch} is a vector to write in. */
    public void release(Equation equation, double[] scratch, Work work) {
        Arrays.fill(scratch, 0);
        equation.rightSide().accept(scratch);
        double atGround = work.dot(rowAndColumn.side(!equation.transposed()), scratch) / escape;
        Vectors.addScaled(equation.solution(), atGround, rowAndColumn.side(equation.transposed()));
    }

    /** What the release adds to a node's diagonal entry. */
    public double addedToDiagonal(int node) {
        return rowAndColumn.column()[node] * rowAndColumn.row()[node] / escape;
    }
}
