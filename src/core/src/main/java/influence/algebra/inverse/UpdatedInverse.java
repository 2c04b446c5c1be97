package influence.algebra.inverse;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.LinearSolver;
import influence.algebra.Vectors;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * P for a direct solver, where new leaks would cost a new factorisation. It keeps solving with the old factors, and
 * corrects each solution by one Sherman-Morrison term for each change since:
 * {@code P += (new P_vv - old P_vv) column_v row_v'}. This is the rank-1 update of the paper's Remark 4. When the terms
 * become too many, the solver factorises again.
 */
public final class UpdatedInverse {
    private final Graph graph;
    private final LinearSolver solver;
    private final double[] leak;
    private final Memory memory;
    private final Work work;
    private final List<Term> terms = new ArrayList<>();

    /** A row and column do not depend on their own node's leak, so a follower who is taken out and put back needs one solve. */
    private @Nullable RowAndColumn latest;

    private int announced;

    /** {@code weight column row'}, from moving one node's leak away from {@code oldLeak}. */
    private record Term(RowAndColumn rowAndColumn, double oldLeak, double weight) {}

    /** {@link #update} changes the array of leaks. */
    public UpdatedInverse(Graph graph, LinearSolver solver, double[] leak, Memory memory, Work work) {
        this.graph = graph;
        this.solver = solver;
        this.leak = leak;
        this.memory = memory;
        this.work = work;
        // For the leaks from before the terms.
        memory.announceVectors(1, leak.length);
    }

    public boolean knows(int node) {
        return latest != null && latest.node() == node;
    }

    /** Valid until another node's leak changes. */
    public RowAndColumn rowAndColumn(int node) {
        // Solving through the node's own term, to make its next one, would multiply the errors with each swap cycle.
        if (!terms.isEmpty() && terms.get(terms.size() - 1).rowAndColumn.node() == node) {
            latest = terms.get(terms.size() - 1).rowAndColumn;
        }
        if (latest == null || latest.node() != node) {
            latest = null;
            if (announced <= terms.size()) {
                memory.announceVectors(graph.symmetric(work) ? 1 : 2, leak.length);
                announced++;
            }
            RowAndColumn rowAndColumn = new RowAndColumn(node, graph.symmetric(work), () -> new double[leak.length]);
            solve(rowAndColumn.equations(graph, leak));
            rowAndColumn.normalise(leak);
            latest = rowAndColumn;
        }
        return latest;
    }

    /** {@code P' vector}. */
    public double[] times(double[] vector) {
        double[] product = new double[vector.length];
        solve(List.of(Equation.of(vector, product, true)));
        return product;
    }

    private void solve(List<Equation> equations) {
        double[] base = terms.isEmpty() ? leak : leak.clone();
        for (int t = terms.size() - 1; t >= 0; t--) {
            base[terms.get(t).rowAndColumn.node()] = terms.get(t).oldLeak;
        }
        solver.solve(base, equations, Accuracy.proven(0));
        work.parallel(terms.isEmpty() ? 0 : equations.size(), index -> addTerms(equations.get(index)));
    }

    /** {@code x += weight column (row' c)} for each term. */
    private void addTerms(Equation equation) {
        double[] rightSide = new double[leak.length];
        equation.rightSide().accept(rightSide);
        int[] used =
                IntStream.range(0, leak.length).filter(i -> rightSide[i] != 0).toArray();
        for (Term term : terms) {
            double[] across = term.rowAndColumn.side(!equation.transposed());
            double share = Arrays.stream(used)
                    .mapToDouble(i -> across[i] * rightSide[i])
                    .sum();
            if (share != 0) {
                Vectors.addScaled(
                        equation.solution(), term.weight * share, term.rowAndColumn.side(equation.transposed()));
            }
        }
        terms.stream()
                .mapToInt(term -> term.rowAndColumn.node())
                .filter(node -> leak[node] == Double.POSITIVE_INFINITY)
                .forEach(node -> equation.solution()[node] = 0);
    }

    /** Changes the leak of the node whose row and column these are, given its diagonal entry after the change. */
    public void update(RowAndColumn changed, double newLeak, double newDiagonal) {
        Term last = terms.isEmpty() ? null : terms.get(terms.size() - 1);
        if (last != null && last.rowAndColumn.node() == changed.node() && last.oldLeak == newLeak) {
            // A follower that keeps its place leaves no rounding behind.
            terms.remove(terms.size() - 1);
        } else if (terms.size() < solver.traits().updatesPerSetUp()) {
            terms.add(new Term(changed, leak[changed.node()], newDiagonal - changed.diagonal));
        } else {
            // The row and column have the errors of the terms, and would carry them over to the new base.
            terms.clear();
            latest = null;
        }
        leak[changed.node()] = newLeak;
        changed.diagonal = newDiagonal;
    }
}
