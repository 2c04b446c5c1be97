package influence.algebra;

import influence.runtime.Work;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The inverse P of the M-matrix {@code Y = L + diag(leak)}, where L is a graph's Laplacian.
 *
 * <p>An infinite leak pins a node: its row and column of P are zero. Every closed group needs a positive leak
 * somewhere, or Y is singular; that is the caller's to ensure. Inputs are never modified.
 */
public interface Inverse extends AutoCloseable {
    /** Starts afresh. The array is kept, and may change afterwards only through {@link #update}. */
    void reset(double[] leak);

    /** Sets {@code x = P c} and {@code u = P' b}; either pair may be null. Their old values are a first guess. */
    void solve(@Nullable Equation columns, @Nullable Equation rows);

    /**
     * As {@link #solve}, and returns {@code b' x}. That is accurate relative to itself, here and in later solves, even where
     * b looks only at small entries of x.
     */
    default double solveObjective(double[] b, Equation columns, @Nullable Equation rows, Work work) {
        solve(columns, rows);
        return work.dot(b, columns.solution());
    }

    /** Directly after a reset: lower bounds on the diagonal of P, and which of them are exact. */
    void boundDiagonal(double[] lower, boolean[] exact);

    /** A lower bound on one diagonal entry that costs no solve and follows every update. */
    double diagonalFloor(int node);

    /**
     * Lower bounds on the diagonal that count exactly the returns by way of {@code hub}, which is prepared, and perhaps by
     * way of other prepared nodes. They are valid until the next update, and while {@code scratch} is left alone.
     */
    IntToDoubleFunction floorsThrough(int hub, Spread scratch);

    /** The exact diagonal entries of these unpinned nodes. */
    default double[] diagonal(int[] nodes) {
        double[] diagonal = new double[nodes.length];
        columns(nodes, (index, column) -> diagonal[index] = column.applyAsDouble(nodes[index]));
        return diagonal;
    }

    /** Hands out the columns of these unpinned nodes, in any order and on any thread. */
    void columns(int[] nodes, ColumnReader reader);

    /** How many rows and columns cost little more than one. */
    default int batchSize() {
        return 1;
    }

    /** Whether {@link #spread} can serve this node without solving for a new batch. */
    default boolean prepared(int node) {
        return true;
    }

    /** Makes up to {@link #batchSize} nodes {@link #prepared} in place of all others, and returns their diagonal. */
    default double[] prepare(int[] nodes) {
        return diagonal(nodes);
    }

    void spread(int node, Spread into);

    /** Changes one leak, given the node's current spread and its diagonal entry after the change. */
    void update(Spread spread, double newLeak, double newDiagonal);

    /** Tries to make the whole diagonal exact for less than {@code solves} solves; true if a reset must follow. */
    default boolean strengthen(long solves) {
        return false;
    }

    /** The most heap that this many updates may take on top of what is held now. */
    long growth(long updates);

    /** Whether each entry of a solution is accurate relative to itself, not only to the largest entry. */
    boolean direct();

    /** How many updates take as long as a reset. */
    int updatesPerReset();

    /** The method in use, for the summary. */
    String method();

    Effort effort();

    @Override
    void close();

    /** A right-hand side and the place for its solution. */
    record Equation(double[] rightSide, double[] solution) {}

    /** Receives one column, which is valid only during the call. */
    interface ColumnReader {
        void read(int index, IntToDoubleFunction column);
    }
}
