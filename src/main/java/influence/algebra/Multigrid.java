package influence.algebra;

import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Aggregation multigrid for the symmetric weights of a mesh: a W-cycle with one Gauss-Seidel sweep before and after an
 * over-relaxed coarse correction. It is symmetric and positive definite, and costs about six passes over the
 * matrix. Those read memory in the graph's own order, which the factors of an elimination do not.
 */
final class Multigrid implements Preconditioner {
    /** A piecewise constant correction has too much energy, and so comes out too small. Below 2, M stays definite. */
    private static final double OVER_RELAXATION = 1.7;

    /** Rounds of pairing for a level. Small first sets save steps; large later ones save visits, which double at each level. */
    private static final int FIRST_ROUNDS = 2;

    private static final int LATER_ROUNDS = 3;

    /** In a mesh no node has this many times the mean number of relationships. */
    private static final int MOST_DEGREE = 4;

    /** The most entries that a cycle may visit on all levels, for each of the matrix. Only a mesh's coarse graphs shrink so. */
    private static final double MOST_COMPLEXITY = 4;

    /** The block for a level's residual. Conjugate gradients use those before it. */
    private static final int SCRATCH = ConjugateGradient.BLOCKS;

    private final ComponentMatrix matrix;
    private final List<Level> levels = new ArrayList<>();
    private final List<Lease> leases = new ArrayList<>();

    /** By level but the last: each node's set, which is a node of the next. */
    private final List<int[]> sets = new ArrayList<>();

    private long entries;

    private record Level(SparseRows weights, double[] leak, double[] diagonal, double[] reciprocal) {
        int size() {
            return weights.size();
        }

        void sweep(Block r, Block z, boolean descending) {
            weights.gather(new SparseRows.Gather(reciprocal, r, reciprocal, z, z), descending);
        }

        /** {@code into = r - A z}. */
        void residual(Block r, Block z, Block into) {
            weights.gather(new SparseRows.Gather(diagonal, z, null, z, into), false);
            into.subtractFrom(r);
        }
    }

    private Multigrid(ComponentMatrix matrix) {
        this.matrix = matrix;
        levels.add(new Level(matrix.weights(false), matrix.leak, matrix.diagonal, matrix.reciprocal));
        entries = matrix.weights(false).entries();
    }

    /** Null unless the matrix is that of a mesh. */
    static @Nullable Multigrid forMesh(ComponentMatrix matrix, Work work) {
        SparseRows fine = matrix.weights(false);
        long longest = IntStream.range(0, fine.size()).map(fine::length).max().orElse(0);
        return longest * fine.size() <= (long) MOST_DEGREE * fine.entries()
                ? within(MOST_COMPLEXITY, matrix, work)
                : null;
    }

    /** Null if the weights are not symmetric, or the levels exceed this complexity. */
    static @Nullable Multigrid within(double complexity, ComponentMatrix matrix, Work work) {
        if (!matrix.symmetric()) {
            return null;
        }
        SparseRows fine = matrix.weights(false);
        Multigrid grid = new Multigrid(matrix);
        Lease scratch = work.reserve(2 * SparseRows.bytes(fine.size(), fine.entries()), "the preconditioner");
        double most = complexity * fine.entries();
        for (SparseRows last = fine; last.size() > 1 && grid.entries <= most; ) {
            last = grid.coarsen(last, work);
        }
        scratch.close();
        if (grid.entries > most) {
            grid.close();
            return null;
        }
        grid.refresh();
        return grid;
    }

    private SparseRows coarsen(SparseRows fine, Work work) {
        Aggregation next = Aggregation.of(fine, sets.isEmpty() ? FIRST_ROUNDS : LATER_ROUNDS, work);
        int n = next.weights().size();
        long vectors = 3L * Double.BYTES * n + Workspaces.bytes(n, Block.lanesIn(matrix.size()), Workspace.BLOCKS);
        leases.add(
                work.reserve(SparseRows.bytes(fine.size(), next.weights().entries()) + vectors, "the preconditioner"));
        entries += (long) next.weights().entries() << levels.size();
        sets.add(next.sets());
        levels.add(new Level(next.weights(), new double[n], new double[n], new double[n]));
        return next.weights();
    }

    /** To its set, a pinned node is a leak of all its weight. */
    @Override
    public void refresh() {
        for (int depth = 1; depth < levels.size(); depth++) {
            Level fine = levels.get(depth - 1);
            Level level = levels.get(depth);
            int[] setOf = sets.get(depth - 1);
            Arrays.fill(level.leak, 0);
            for (int row = 0; row < setOf.length; row++) {
                level.leak[setOf[row]] += fine.diagonal[row] > 0 ? fine.leak[row] : fine.weights.rowSum(row);
            }
            for (int row = 0; row < level.size(); row++) {
                level.diagonal[row] = level.leak[row] + level.weights.rowSum(row);
                level.reciprocal[row] = 1 / level.diagonal[row];
            }
        }
    }

    @Override
    public void solve(boolean transposed, Block r, Block z, Workspace workspace) {
        matrix.count(2 * entries, z);
        cycle(0, r, z, workspace);
    }

    private void cycle(int depth, Block r, Block z, Workspace workspace) {
        Level level = levels.get(depth);
        z.fill(0);
        level.sweep(r, z, false);
        if (depth == sets.size()) {
            return;
        }
        Block residual = workspace.like(SCRATCH, r);
        level.residual(r, z, residual);
        Workspace below = workspace.below();
        Block coarse = below.block(0, levels.get(depth + 1).size(), r.lanes);
        restrict(depth, residual, coarse);
        Block first = below.like(1, coarse);
        Block left = below.like(2, coarse);
        Block second = below.like(3, coarse);
        cycle(depth + 1, coarse, first, below);
        levels.get(depth + 1).residual(coarse, first, left);
        cycle(depth + 1, left, second, below);
        prolong(depth, first, second, z);
        level.sweep(r, z, true);
    }

    private void restrict(int depth, Block fine, Block coarse) {
        int[] setOf = sets.get(depth);
        double[] diagonal = levels.get(depth).diagonal;
        coarse.fill(0);
        for (int i = Block.START, end = fine.at(fine.rows), shift = Integer.numberOfTrailingZeros(fine.lanes);
                i < end;
                i++) {
            int row = (i - Block.START) >> shift;
            if (diagonal[row] > 0) {
                coarse.data[i + ((setOf[row] - row) << shift)] += fine.data[i];
            }
        }
    }

    private void prolong(int depth, Block first, Block second, Block fine) {
        int[] setOf = sets.get(depth);
        double[] diagonal = levels.get(depth).diagonal;
        for (int i = Block.START, end = fine.at(fine.rows), shift = Integer.numberOfTrailingZeros(fine.lanes);
                i < end;
                i++) {
            int row = (i - Block.START) >> shift;
            if (diagonal[row] > 0) {
                int j = i + ((setOf[row] - row) << shift);
                fine.data[i] += OVER_RELAXATION * (first.data[j] + second.data[j]);
            }
        }
    }

    @Override
    public void close() {
        leases.forEach(Lease::close);
    }
}
