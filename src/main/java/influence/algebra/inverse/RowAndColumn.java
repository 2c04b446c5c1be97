package influence.algebra.inverse;

/**
 * One node's column and row of P, its cross for short, each scaled to 1 at the node, and its diagonal entry. The two vectors do not depend on the
 * node's own leak, and so exist for a pinned node too. A change of that leak adds {@code column row'} times the change of
 * the diagonal entry to P. Where the weights are symmetric they are one array. Only {@link UpdatedInverse} modifies them. */
public final class RowAndColumn {
    private final int node;
    private final double[] column;
    private final double[] row;
    double diagonal;
    double error;

    RowAndColumn(int node, double[] column, double[] row) {
        this.node = node;
        this.column = column;
        this.row = row;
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

    double[] side(boolean transposed) {
        return transposed ? row : column;
    }
}
