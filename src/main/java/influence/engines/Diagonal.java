package influence.engines;

import influence.algebra.LinearSolver;
import influence.algebra.Margins;
import influence.algebra.inverse.RowAndColumn;
import influence.graph.Graph;
import influence.runtime.Work;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of P's diagonal. It alone keeps each node's {@link Status}. */
final class Diagonal {
    /** How an entry came about, from the least known to the best. */
    enum Status {
        LOWER_BOUND,
        /** A close lower bound, from a few steps of a solve. */
        SCREENED,
        /** From the node's own row and column, and updated since. */
        SOLVED,
        /** From a solver that has it without a solve, and updated since. */
        GIVEN,
        /** Exact, and so are the node's x and u, until the next change. */
        CORRECTED
    }

    private static final Status[] STATUSES = Status.values();

    final Tracked entries;
    private final Graph graph;
    private final double[] leak;
    private final byte[] statuses;
    private final Map<Integer, Residuals.Entries> corrected = new HashMap<>();

    /** {@code leak} is the live array of the current leaks. */
    Diagonal(Graph graph, double[] leak) {
        this.graph = graph;
        this.leak = leak;
        entries = new Tracked(leak.length);
        statuses = new byte[leak.length];
    }

    /** Starts afresh from what the solver has. */
    void restart(LinearSolver solver, Collection<Integer> holders) {
        boolean[] given = new boolean[leak.length];
        solver.diagonal(leak, entries.values, given);
        for (int holder : holders) {
            // Every walk comes back until it leaks, and only the holder leaks.
            entries.values[holder] = 1 / leak[holder];
            given[holder] = true;
        }
        entries.restart(solver.traits().direct());
        for (int node = 0; node < given.length; node++) {
            statuses[node] = (byte) (given[node] ? Status.GIVEN : Status.LOWER_BOUND).ordinal();
        }
        corrected.clear();
    }

    Status status(int node) {
        return corrected(node) == null ? STATUSES[statuses[node]] : Status.CORRECTED;
    }

    /** Whether the entry is more than a bound. */
    boolean known(int node) {
        return statuses[node] >= Status.SOLVED.ordinal();
    }

    private void promote(int node, Status status) {
        statuses[node] = (byte) Math.max(statuses[node], status.ordinal());
    }

    Residuals.@Nullable Entries corrected(int node) {
        return corrected.isEmpty() || !known(node) ? null : corrected.get(node);
    }

    /** {@code 1 / A_vv}: the first visit of a walk, without its returns. */
    double least(int node) {
        return 1 / (graph.outflow()[node] + leak[node]);
    }

    /** A lower bound, by the errors that updates have left. */
    double lower(int node) {
        Residuals.Entries exact = corrected(node);
        double lower = exact == null ? entries.lower(node) : exact.diagonal();
        return lower > entries.values[node] / 2 ? lower : Math.max(lower, least(node));
    }

    void screened(int node, double floor) {
        entries.raise(node, floor);
        promote(node, Status.SCREENED);
    }

    void solved(RowAndColumn cross, boolean direct) {
        int node = cross.node();
        if (!known(node) || !entries.untouched(node)) {
            // A direct solve with rank-1 terms has the rounding errors of the updates.
            entries.set(
                    node,
                    cross.diagonal() / (1 + Margins.UNCHECKED * cross.error()),
                    direct ? entries.errorOf(node) : Margins.ESTIMATE * cross.error() * cross.diagonal());
        }
        promote(node, Status.SOLVED);
    }

    void correct(int node, Residuals.Entries truth) {
        corrected.put(node, truth);
    }

    /**
     * After the cross's node went from the entry {@code before} to {@code after}: {@code P_ii += (after - before) column_i row_i}.
     * A lower bound keeps its distance from the truth.
     */
    void update(RowAndColumn cross, double before, double after, Work work) {
        corrected.clear();
        double[] column = cross.column();
        double[] row = cross.row();
        double margin = Margins.ESTIMATE * cross.error();
        work.forRanges(column.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                double change = (after - before) * column[i] * row[i];
                if (change != 0) {
                    entries.add(i, change, margin * Math.abs(change));
                    entries.raise(i, change < 0 ? least(i) : 0);
                }
            }
        });
        entries.set(cross.node(), after, after == 0 ? 0 : entries.errorOf(cross.node()) * Math.min(1, after / before));
    }
}
