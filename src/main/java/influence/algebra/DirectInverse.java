package influence.algebra;

import influence.graph.Graph;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An inverse kept as a costly base plus the rank-1 terms of the updates since. */
abstract class DirectInverse implements Inverse {
    final Graph graph;
    final Work work;
    final Effort effort;
    final List<Term> terms = new ArrayList<>();
    double[] leak = new double[0];

    /** {@code weight * column * row'}, from moving one node's leak away from {@code oldLeak}. */
    record Term(int node, double oldLeak, double weight, double[] column, double[] row, Lease lease) {}

    DirectInverse(Graph graph, Work work, Effort effort) {
        this.graph = graph;
        this.work = work;
        this.effort = effort;
    }

    /** Computes the base for the current leaks. */
    abstract void factor();

    /** Solves with the base alone. Two solves may run at once, in slots 0 and 1. */
    abstract void solveBase(Equation equation, boolean transposed, int slot);

    abstract int maxTerms();

    /** Makes the base current, so that the terms can be dropped. */
    abstract void absorbTerms();

    @Override
    public final void reset(double[] newLeak) {
        leak = newLeak;
        dropTerms();
        factor();
    }

    final void dropTerms() {
        terms.forEach(term -> term.lease.close());
        terms.clear();
    }

    @Override
    public final void solve(@Nullable Equation columns, @Nullable Equation rows) {
        work.parallel(2, slot -> {
            Equation equation = slot == 0 ? columns : rows;
            if (equation != null) {
                solve(equation, slot == 1, slot);
            }
        });
    }

    private void solve(Equation equation, boolean transposed, int slot) {
        effort.addSolves(1);
        solveBase(equation, transposed, slot);
        double[] solution = equation.solution();
        for (Term term : terms) {
            double share = term.weight * work.dot(transposed ? term.column : term.row, equation.rightSide());
            double[] direction = transposed ? term.row : term.column;
            Vectors.addScaled(solution, share, direction);
        }
        for (int i = 0; i < solution.length; i++) {
            solution[i] = leak[i] == Double.POSITIVE_INFINITY ? 0 : solution[i];
        }
    }

    @Override
    public final double diagonalFloor(int node) {
        return 1 / (graph.outflow()[node] + leak[node]);
    }

    @Override
    public final IntToDoubleFunction floorsThrough(int hub, Spread scratch) {
        spread(hub, scratch);
        return node -> node == hub
                ? 0
                : diagonalFloor(node) + scratch.diagonal() * scratch.column()[node] * scratch.row()[node];
    }

    @Override
    public final void columns(int[] nodes, ColumnReader reader) {
        work.parallel(Math.min(2, nodes.length), slot -> {
            double[] unit = new double[leak.length];
            double[] column = new double[leak.length];
            for (int index = slot; index < nodes.length; index += 2) {
                work.checkpoint();
                unit[nodes[index]] = 1;
                solve(new Equation(unit, column), false, slot);
                unit[nodes[index]] = 0;
                reader.read(index, i -> column[i]);
            }
        });
    }

    @Override
    public final void spread(int node, Spread into) {
        double[] toNode = new double[leak.length];
        double[] fromNode = new double[leak.length];
        boolean pinned = leak[node] == Double.POSITIVE_INFINITY;
        if (pinned) {
            fromNode[node] = 1;
            Arrays.setAll(toNode, i -> graph.heardFromOthers(i, fromNode));
            fromNode[node] = 0;
            graph.spreadToOthers(node, 1, fromNode);
        } else {
            toNode[node] = 1;
            fromNode[node] = 1;
        }
        solve(new Equation(toNode, into.column()), new Equation(fromNode, into.row()));
        double diagonal = into.column()[node];
        for (int i = 0; !pinned && i < leak.length; i++) {
            into.column()[i] /= diagonal;
            into.row()[i] /= diagonal;
        }
        into.describe(node, diagonal);
    }

    @Override
    public final void update(Spread spread, double newLeak, double newDiagonal) {
        int node = spread.node();
        double oldLeak = leak[node];
        leak[node] = newLeak;
        Term last = terms.isEmpty() ? null : terms.get(terms.size() - 1);
        if (last != null && last.node == node && last.oldLeak == newLeak) {
            // A follower that keeps its place leaves no rounding behind.
            terms.remove(terms.size() - 1).lease.close();
            return;
        }
        Lease lease = work.reserve(16L * leak.length, "a rank-1 update");
        double weight = newDiagonal - spread.diagonal();
        terms.add(new Term(
                node, oldLeak, weight, spread.column().clone(), spread.row().clone(), lease));
        if (terms.size() >= maxTerms()) {
            absorbTerms();
            dropTerms();
        }
    }

    @Override
    public long growth(long updates) {
        return 16L * graph.nodeCount() * Math.min(maxTerms(), updates);
    }

    @Override
    public final Effort effort() {
        return effort;
    }
}
