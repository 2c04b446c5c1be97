package influence.algebra.matrix;

import influence.algebra.Accuracy;
import influence.algebra.Effort;
import influence.algebra.Vectors;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The diagonal block of A that belongs to one strongly connected component, as {@code diag(diagonal) - W}. W holds the
 * weights between the component's members. A weight on another component counts as a leak here. The rows are the
 * members, in the order of the {@link Subgraph}.
 */
public final class ComponentMatrix {
    /** A's diagonal and its reciprocal, by row; both are 0 for a pinned node. */
    public final double[] diagonal;

    public final double[] reciprocal;

    /** {@code A 1}, by row: infinite for a pinned node. */
    public final double[] leak;

    final Effort effort;
    private final OffDiagonal[] sides = new OffDiagonal[2];
    private final Memory memory;
    private Subgraph part;

    public ComponentMatrix(Subgraph part, Work work, Effort effort) {
        int n = part.size();
        this.part = part;
        this.effort = effort;
        boolean symmetric = part.graph().symmetric(work);
        memory = work.memory("the sparse solver");
        // Equal weights are not copied.
        long entryBytes = Integer.BYTES + (part.graph().uniform() ? 0 : Double.BYTES);
        long offsetBytes = (symmetric ? 1L : 2L) * Integer.BYTES * n;
        memory.announce(offsetBytes + (symmetric ? 1 : 2) * entryBytes * part.relationships());
        Bands transposed = n > Block.CACHED_ROWS ? Bands.transposeOf(part, work) : null;
        if (transposed == null) {
            compress(work, true);
        } else {
            // Bands have scratch space in place of the rows' offsets.
            memory.announce(Math.max(0, Bands.SCRATCH_BYTES - offsetBytes));
            sides[1] = transposed;
            sides[0] = symmetric ? transposed : transposed.transposed();
        }
        diagonal = memory.doubles(n);
        reciprocal = memory.doubles(n);
        leak = memory.doubles(n);
    }

    public Subgraph part() {
        return part;
    }

    /** Replaces bands by rows, which an elimination needs. */
    public void useRows(Work work) {
        if (sides[0] instanceof Bands) {
            compress(work, true);
        }
    }

    /** Puts these rows first to last. Other vectors by row are then void. */
    public void reorder(int[] order, Work work) {
        memory.announce(part.moves() == null ? 2L * Integer.BYTES * size() : 0);
        part = part.reordered(order);
        compress(work, false);
        for (double[] vector : List.of(diagonal, reciprocal, leak)) {
            System.arraycopy(Vectors.at(vector, order), 0, vector, 0, size());
        }
    }

    private void compress(Work work, boolean ascending) {
        boolean symmetric = part.graph().symmetric(work);
        Arrays.fill(sides, null);
        work.parallel(symmetric ? 1 : 2, side -> sides[side] = compress(side == 1, ascending, work));
        sides[1] = symmetric ? sides[0] : sides[1];
    }

    private SparseRows compress(boolean transposed, boolean ascending, Work work) {
        int n = part.size();
        int[] offsets = new int[n + 1];
        for (int member = 0; member < n; member++) {
            work.checkpoint(member + 1);
            for (int e = part.first(member), end = part.end(member); e < end; e++) {
                if (part.within(member, e)) {
                    offsets[1 + (transposed ? part.target(member, e) : member)]++;
                }
            }
        }
        for (int row = 0; row < n; row++) {
            offsets[row + 1] += offsets[row];
        }
        Graph graph = part.graph();
        if (ascending && !transposed && n == graph.nodeCount() && offsets[n] == graph.relationshipCount()) {
            return new SparseRows(graph.offsets(), graph.targets(), graph.weights(), graph.uniform(), work);
        }
        int[] next = offsets.clone();
        int[] targets = new int[offsets[n]];
        // Equal weights are the same in any order.
        boolean uniform = part.graph().uniform();
        double[] weights = uniform ? part.graph().weights() : new double[targets.length];
        for (int member = 0; member < n; member++) {
            work.checkpoint(member + 1);
            for (int e = part.first(member), end = part.end(member); e < end; e++) {
                int target = part.target(member, e);
                if (target >= 0) {
                    int slot = next[transposed ? target : member]++;
                    targets[slot] = transposed ? member : target;
                    if (!uniform) {
                        weights[slot] = part.graph().weights()[e];
                    }
                }
            }
        }
        return new SparseRows(offsets, targets, weights, uniform, work);
    }

    /** Returns whether any leak fell. */
    public boolean setLeaks(IntToDoubleFunction leaks) {
        boolean fell = false;
        for (int row = 0; row < size(); row++) {
            double now = leaks.applyAsDouble(part.members()[row]);
            if (now != leak[row] || diagonal[row] == 0) {
                fell |= now < leak[row];
                leak[row] = now;
                double entry = now + rowSum(row);
                diagonal[row] = now == Double.POSITIVE_INFINITY ? 0 : entry;
                reciprocal[row] = 1 / entry;
            }
        }
        return fell;
    }

    /** Rows have their weights side by side, which spares a look at each target's component. */
    private double rowSum(int row) {
        if (sides[0] instanceof SparseRows rows) {
            return rows.rowSum(row);
        }
        double sum = 0;
        for (int e = part.first(row), end = part.end(row); e < end; e++) {
            sum += part.within(row, e) ? part.graph().weights()[e] : 0;
        }
        return sum;
    }

    public int size() {
        return part.size();
    }

    /** The bound on a walk's mean length that the least share of a leak gives. */
    public double walkByLeaks() {
        double leastShare = 1;
        for (int row = 0; row < size(); row++) {
            if (diagonal[row] > 0 && leak[row] * reciprocal[row] < leastShare) {
                leastShare = leak[row] * reciprocal[row];
            }
        }
        return 1 / leastShare;
    }

    /** The share of the unpinned nodes' weight that leaks; 1 if all are pinned. */
    public double meanLeak() {
        double leaking = 0;
        double total = 0;
        for (int row = 0; row < size(); row++) {
            leaking += diagonal[row] > 0 ? leak[row] : 0;
            total += diagonal[row];
        }
        return total > 0 ? leaking / total : 1;
    }

    public boolean symmetric() {
        return sides[0] == sides[1];
    }

    /** W, or its transpose. */
    public OffDiagonal offDiagonal(boolean transposed) {
        return sides[transposed ? 1 : 0];
    }

    /** The weights of a matrix that is in {@linkplain #useRows rows}. */
    public SparseRows weights(boolean transposed) {
        return (SparseRows) offDiagonal(transposed);
    }

    /** {@code product = A x}. The rows of pinned nodes are meaningless. */
    public void multiply(boolean transposed, Block x, Block product) {
        count(sides[0].entries(), x);
        offDiagonal(transposed).gather(new OffDiagonal.Gather(diagonal, x, null, x, product), false);
    }

    /** Books a pass over this many entries and all rows. */
    public void count(long entries, Block x) {
        effort.addEntriesRead((entries + 2L * size()) * x.cost());
    }

    /** The norms of {@link Accuracy}. */
    public double[] norms(boolean transposed, Block x) {
        return x.norms(transposed ? diagonal : null, transposed);
    }

    /** The norms in which the longest walk turns a residual into a bound on the error. */
    public double[] residualNorms(boolean transposed, Block residual) {
        for (int row = 0; transposed && row < size(); row++) {
            if (diagonal[row] == 0) {
                Arrays.fill(residual.data, residual.at(row), residual.at(row + 1), 0);
            }
        }
        return residual.norms(transposed ? null : reciprocal, transposed);
    }

    public void close() {
        memory.close();
    }
}
