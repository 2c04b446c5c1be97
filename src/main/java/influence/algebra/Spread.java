package influence.algebra;

/**
 * One node's column and row of the inverse, each scaled to 1 at the node. They do not depend on the node's own leak,
 * and so exist for a pinned node too. A change of that leak adds {@code column * row'} times the change of the node's
 * diagonal entry to the inverse.
 */
public final class Spread {
    private final double[] column;
    private final double[] row;
    private int node;
    private double diagonal;

    public Spread(int nodeCount) {
        column = new double[nodeCount];
        row = new double[nodeCount];
    }

    void describe(int node, double diagonal) {
        this.node = node;
        this.diagonal = diagonal;
        column[node] = 1;
        row[node] = 1;
    }

    public int node() {
        return node;
    }

    /** The node's entry on the inverse's diagonal; 0 if it is pinned. */
    public double diagonal() {
        return diagonal;
    }

    /** For each start, the chance that a walk along the relationships reaches the node before it leaks. */
    public double[] column() {
        return column;
    }

    public double[] row() {
        return row;
    }
}
