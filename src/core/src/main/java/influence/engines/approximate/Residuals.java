package influence.engines.approximate;

import influence.algebra.inverse.RowAndColumn;
import influence.model.Problem;
import influence.runtime.Work;

/**
 * Residual corrections, which give exact numbers from approximate vectors. Let x and u be approximate solutions of
 * {@code A x = c} and {@code A' u = b}. Then {@code x_v + (P's row v)'(c - A x)} is the exact {@code x_v} up to the
 * product of two errors, so it has twice their digits. The same holds for {@code u_v} and {@code P_vv}. Each method is
 * one pass over the graph.
 */
record Residuals(Problem problem, double[] leak, double[] x, double[] u, Work work) {
    /** A node's entries of {@code P c}, {@code P' b} and P's diagonal. */
    record Entries(double cost, double adjoint, double diagonal) {}

    private boolean free(int i) {
        return leak[i] < Double.POSITIVE_INFINITY;
    }

    /** {@code row' A column} without the node's own leak: the weight that leaves it and never comes back. */
    double escaping(RowAndColumn rowAndColumn) {
        double[] column = rowAndColumn.column();
        return work.sum(x.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                if (rowAndColumn.row()[i] != 0 && (free(i) || i == rowAndColumn.node())) {
                    double leaking = i == rowAndColumn.node() ? 0 : leak[i] * column[i];
                    sum += rowAndColumn.row()[i] * (problem.graph().laplacian(i, column) + leaking);
                }
            }
            return sum;
        });
    }

    /** For a node that is not pinned. */
    Entries entries(RowAndColumn rowAndColumn) {
        double[] column = rowAndColumn.column();
        double[] row = rowAndColumn.row();
        int[] offsets = problem.graph().offsets();
        int[] targets = problem.graph().targets();
        double[] weights = problem.graph().weights();
        double[] sums = work.sums(x.length, 3, (from, to, into) -> {
            for (int i = from; i < to; i++) {
                if (free(i)) {
                    double image = leak[i] * column[i];
                    double residual = problem.source()[i] - leak[i] * x[i];
                    for (int e = offsets[i], end = offsets[i + 1]; e < end; e++) {
                        image += weights[e] * (column[i] - column[targets[e]]);
                        residual -= weights[e] * (x[i] - x[targets[e]]);
                    }
                    into[0] += row[i] * image; // row' A column
                    into[1] += row[i] * residual; // row'(c - A x)
                    into[2] += problem.preference()[i] * column[i] - u[i] * image; // column'(b - A'u)
                }
            }
        });
        int node = rowAndColumn.node();
        return new Entries(
                Math.max(0, x[node] + sums[1] / sums[0]), Math.max(0, u[node] + sums[2] / sums[0]), 1 / sums[0]);
    }
}
