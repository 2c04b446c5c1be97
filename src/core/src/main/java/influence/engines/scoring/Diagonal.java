package influence.engines.scoring;

import influence.algebra.inverse.RowAndColumn;
import influence.graph.Graph;
import influence.runtime.Work;

/**
 * Lower bounds on P's diagonal, kept valid through rank-1 updates. They are exact if a direct solver gave them.
 * {@code leak} is the engine's own array, and changes with its followers.
 */
public record Diagonal(Tracked entries, Graph graph, double[] leak) {
    /** {@code 1 / A_vv}: the first visit of a walk, without its returns. */
    public double least(int node) {
        return 1 / (graph.outflow()[node] + leak[node]);
    }

    /** Without the errors that updates have left. */
    public double value(int node) {
        return entries.values[node];
    }

    /** With them. */
    public double lower(int node) {
        double lower = entries.lower(node);
        return lower > value(node) / 2 ? lower : Math.max(lower, least(node));
    }

    public double error(int node) {
        return entries.error(node);
    }

    public boolean illConditioned(int node) {
        return entries.illConditioned(node);
    }

    public void raise(int node, double floor) {
        entries.values[node] = floor > value(node) ? floor : value(node);
    }

    /** From the node's own row and column. */
    public void set(int node, double value, double error) {
        entries.set(node, value, error);
    }

    /**
     * The node of this row and column goes to the entry {@code after}: {@code P_ii += (after - before) column_i row_i}. A lower bound keeps its
     * distance from the truth.
     *
     * @param margin the changes' relative error
     */
    public void update(RowAndColumn rowAndColumn, double before, double after, double margin, Work work) {
        double[] column = rowAndColumn.column();
        double[] row = rowAndColumn.row();
        work.forRanges(column.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                double change = (after - before) * column[i] * row[i];
                if (change != 0) {
                    entries.add(i, change, margin * Math.abs(change));
                    raise(i, change < 0 ? least(i) : 0);
                }
            }
        });
        set(rowAndColumn.node(), after, after == 0 ? 0 : error(rowAndColumn.node()) * Math.min(1, after / before));
    }
}
