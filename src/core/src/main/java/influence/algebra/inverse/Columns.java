package influence.algebra.inverse;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.LinearSolver;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.Workspaces;
import influence.algebra.sor.SorSolver;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Computes many columns or rows of {@code P = A^-1}, eight at a time, and hands each to a reader. Only those eight are
 * in memory at once.
 */
public record Columns(Graph graph, LinearSolver solver, double[] leak, Accuracy accuracy, Work work) {
    public static final int BATCH = Workspaces.SLOTS * Block.LANES;

    /** Receives one vector, which is valid only during the call. */
    public interface Reader {
        void read(int index, boolean row, double[] vector);
    }

    /** Hands over the nodes' columns in order, on the calling thread. A pinned node's is scaled as in {@link RowAndColumn}. */
    public void read(int[] nodes, Reader reader) {
        if (solver instanceof SorSolver sor
                && Arrays.stream(nodes).allMatch(node -> leak[node] < Double.POSITIVE_INFINITY)) {
            readInBatches(sor, nodes, reader);
        } else {
            read(nodes, 1, reader);
        }
    }

    private void readInBatches(SorSolver sor, int[] nodes, Reader reader) {
        try (Memory memory = work.memory("columns of the inverse")) {
            double[] vector = memory.doubles(leak.length);
            sor.columns(leak, nodes, accuracy.tolerance(), (index, column) -> {
                double diagonal = graph.outflow()[nodes[index]] + leak[nodes[index]];
                work.forRanges(vector.length, (from, to) -> {
                    for (int node = from; node < to; node++) {
                        vector[node] = column.applyAsDouble(node) / diagonal;
                    }
                });
                reader.read(index, false, vector);
            });
        }
    }

    /** Reads each node's column, and then its row. */
    public void readWithRows(int[] nodes, Reader reader) {
        if (graph.symmetric(work)) {
            read(nodes, (index, row, vector) -> {
                reader.read(index, false, vector);
                reader.read(index, true, vector);
            });
        } else {
            read(nodes, 2, reader);
        }
    }

    private void read(int[] nodes, int sides, Reader reader) {
        int count = nodes.length * sides;
        int width = Math.min(count, solver.traits().direct() ? Workspaces.SLOTS : BATCH);
        try (Memory memory = work.memory("columns of the inverse")) {
            double[][] vectors = new double[width][];
            Arrays.setAll(vectors, lane -> memory.doubles(leak.length));
            for (int done = 0; done < count; done += width) {
                List<Equation> equations = new ArrayList<>();
                for (int item = done; item < Math.min(count, done + width); item++) {
                    equations.add(RowAndColumn.equation(
                            graph, leak, nodes[item / sides], vectors[item - done], item % sides == 1));
                }
                solver.solve(leak, equations, accuracy);
                for (int item = done; item < done + equations.size(); item++) {
                    if (leak[nodes[item / sides]] == Double.POSITIVE_INFINITY) {
                        vectors[item - done][nodes[item / sides]] = 1;
                    }
                    reader.read(item / sides, item % sides == 1, vectors[item - done]);
                }
            }
        }
    }
}
