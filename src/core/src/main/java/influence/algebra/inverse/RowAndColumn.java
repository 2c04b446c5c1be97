package influence.algebra.inverse;

import influence.algebra.Equation;
import influence.algebra.Vectors;
import influence.graph.Graph;
import influence.runtime.Work;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Column v and row v of {@code P = A^-1}, each divided by {@code P_vv}, and {@code P_vv} itself. They are all that the
 * Sherman-Morrison formula needs when v's leak changes: P grows by {@code column row'} times the change of
 * {@code P_vv}.
 *
 * <p>Scaled in this way, the two vectors do not depend on v's own leak, and so exist for a pinned node too. With
 * symmetric weights they are one array. Only this package modifies them.
 */
public final class RowAndColumn {
    private final int node;
    private final double[] column;
    private final double[] row;
    double diagonal;
    double error;

    RowAndColumn(int node, boolean symmetric, Supplier<double[]> vectors) {
        this.node = node;
        column = vectors.get();
        row = symmetric ? column : vectors.get();
    }

    public int node() {
        return node;
    }

    /** 0 if the node is pinned. */
    public double diagonal() {
        return diagonal;
    }

    /** The estimated error of the scaled vectors, relative to their norms; 0 from a direct solver. */
    public double error() {
        return error;
    }

    /** For each start, the chance that a walk along the relationships reaches the node before it leaks. */
    public double[] column() {
        return column;
    }

    public double[] row() {
        return row;
    }

    /** {@code row' c}, which {@code x = P c} shows unless the node is pinned. */
    public double rowTimes(double[] c, double[] x, Work work) {
        return diagonal == 0 ? work.dot(row, c) : x[node] / diagonal;
    }

    /** {@code column' b}, by {@code u = P' b}. */
    public double columnTimes(double[] b, double[] u, Work work) {
        return diagonal == 0 ? work.dot(column, b) : u[node] / diagonal;
    }

    double[] side(boolean transposed) {
        return transposed ? row : column;
    }

    /** The column, and the row if that is another array. */
    List<double[]> vectors() {
        return column == row ? List.of(column) : List.of(column, row);
    }

    List<Equation> equations(Graph graph, double[] leak) {
        return vectors().stream()
                .map(vector -> equation(graph, leak, node, vector, vector != column))
                .toList();
    }

    /** The equation of a node's column or row. For a pinned node it gives the scaled vector, but for the node's own 1. */
    static Equation equation(Graph graph, double[] leak, int node, double[] solution, boolean row) {
        if (leak[node] < Double.POSITIVE_INFINITY) {
            return Equation.unit(node, graph.outflow()[node] + leak[node], solution, row);
        }
        Consumer<double[]> neighbours = row
                ? into -> graph.spreadToOthers(node, 1, into)
                : into -> graph.forListeners(node, (listener, weight) -> into[listener] += weight);
        return new Equation(neighbours, solution, row, null, row ? 0 : 1);
    }

    /** Scales the solutions of its equations. */
    void normalise(double[] leak) {
        boolean pinned = leak[node] == Double.POSITIVE_INFINITY;
        diagonal = pinned ? 0 : column[node];
        for (double[] vector : vectors()) {
            Vectors.scale(vector, pinned ? 1 : 1 / diagonal);
            vector[node] = 1;
        }
    }
}
