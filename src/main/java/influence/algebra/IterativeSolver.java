package influence.algebra;

import influence.graph.Graph;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Solves with {@code Y = L + diag(leak)} by iteration, to a proven accuracy.
 *
 * <p>A small residual alone proves nothing: a cluster that hardly listens to the rest looks converged at any value. So
 * the solver first finds, with a one-sided proof, how many steps the longest walk takes on average before it leaks. The
 * relative error of a solution is at most that many times its relative residual.
 */
final class IterativeSolver implements AutoCloseable {
    /** The residual that rounding leaves. */
    private static final double ROUNDING = 2e-15;

    private static final double WALK_RESIDUAL = 0.05;
    /** A block's measured error is within the tolerance, and its proven error within about this many times that. */
    private static final double BLOCK_ALLOWANCE = 1000;
    /** Where every node leaks this share, that alone bounds the walks well enough. */
    private static final double AMPLE_LEAK = 0.01;

    private static final double MOST_RETURN = 0.95;

    private final Graph graph;
    private final Work work;
    private final Effort effort;
    private final Tolerance tolerance;
    private final Patience patience;
    private final Lease lease;
    private final SweepOrder order;
    /** These pairs hold what belongs to columns at 0 and to rows at 1. */
    private final SweepMatrix[] matrices = new SweepMatrix[2];

    private final double[][] modes;

    private final Krylov[] workspaces;
    private final SweepMatrix.Diagonal diagonal;
    private final int[] latestSweeps = {0, 0};
    private double longestWalk = Double.NaN;
    private boolean modesCurrent;
    private boolean everCertified;

    /** How long to iterate, and what error to accept where rounding keeps a solve from its tolerance. */
    enum Patience {
        /** While factorisation is still to be tried. */
        SHORT(600, 2e-9),
        LONG(40_000, 1e-7);

        final int maxSweeps;
        final double worstError;

        Patience(int maxSweeps, double worstError) {
            this.maxSweeps = maxSweeps;
            this.worstError = worstError;
        }
    }

    IterativeSolver(Graph graph, Work work, Effort effort, Tolerance tolerance, Patience patience) {
        int n = graph.nodeCount();
        this.graph = graph;
        this.work = work;
        this.effort = effort;
        this.tolerance = tolerance;
        this.patience = patience;
        lease = work.reserve(bytes(n, graph.relationshipCount()), "the sparse solver");
        int[] listeners = SweepOrder.countListeners(graph, work);
        SweepOrder sweepOrder = SweepOrder.of(graph.components(work), listeners);
        order = sweepOrder;
        work.parallel(
                2,
                side -> matrices[side] = side == 0
                        ? SweepMatrix.of(graph, sweepOrder, work)
                        : SweepMatrix.transposeOf(graph, sweepOrder, listeners, work));
        modes = new double[2][n];

        diagonal = new SweepMatrix.Diagonal(new double[n], new double[n], new float[n]);
        Arrays.fill(diagonal.strides(), 1);
        workspaces = new Krylov[] {new Krylov(diagonal, work), new Krylov(diagonal, work)};
    }

    static long bytes(long nodes, long relationships) {
        return 148 * nodes + 24 * relationships;
    }

    int[] positions() {
        return order.positions();
    }

    int[] nodes() {
        return order.nodes();
    }

    boolean pinnedAt(int position) {
        return diagonal.entries()[position] == 0;
    }

    void setLeaks(double[] leak) {
        work.forRanges(leak.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                setDiagonal(node, leak[node]);
            }
        });
        double leastShare = IntStream.range(0, leak.length)
                .mapToDouble(node -> 1 / (1 + graph.outflow()[node] / leak[node]))
                .min()
                .orElse(1);
        longestWalk = leastShare >= AMPLE_LEAK ? 1 / leastShare : Double.NaN;
        modesCurrent = false;
    }

    /** Changes the spread's leak. The slow modes take the same rank-1 update as the inverse, and so stay good guesses. */
    void update(Spread spread, double leak, double newDiagonal) {
        int[] nodes = nodes();
        int own = positions()[spread.node()];
        double weight = newDiagonal - spread.diagonal();
        double entryChange = newDiagonal == 0 ? 0 : graph.outflow()[spread.node()] + leak - diagonal.entries()[own];
        work.parallel(2, side -> {
            double[] along = side == 0 ? spread.column() : spread.row();
            double[] across = side == 0 ? spread.row() : spread.column();
            double reach = 0;
            for (int i = 0; spread.diagonal() == 0 && i < nodes.length; i++) {
                reach += across[nodes[i]] * (side == 0 ? diagonal.entries()[i] : 1);
            }
            double share = weight * (spread.diagonal() == 0 ? reach : modes[side][own] / spread.diagonal())
                    + (side == 0 ? entryChange * newDiagonal : 0);
            for (int i = 0; i < nodes.length; i++) {
                modes[side][i] += share * along[nodes[i]];
            }
        });
        setDiagonal(spread.node(), leak);
        longestWalk = Double.NaN;
        modesCurrent = false;
    }

    private void setDiagonal(int node, double leak) {
        double entry = graph.outflow()[node] + leak;
        diagonal.entries()[positions()[node]] = entry == Double.POSITIVE_INFINITY ? 0 : entry;
        diagonal.reciprocal()[positions()[node]] = 1 / entry;
        if (entry == Double.POSITIVE_INFINITY) {
            diagonal.strides()[positions()[node]] = 1;
        }
    }

    /** Visits the mutual neighbours of a node, by node. */
    void forMutual(int node, SweepMatrix.Mutual visitor) {
        matrices[0].forMutual(positions()[node], matrices[1], (at, to, from) -> visitor.accept(nodes()[at], to, from));
    }

    /** The weighted sum of a vector, indexed by node, over a node's listeners or over those it listens to. */
    double neighbourSum(int node, boolean listeners, double[] vector) {
        return matrices[listeners ? 1 : 0].rowTimes(positions()[node], vector, nodes());
    }

    /** For each node, the weight that comes straight back to it from its neighbours. */
    void returningWeights(double[] into) {
        work.forRanges(into.length, (first, end) -> {
            for (int row = first; row < end; row++) {
                int node = nodes()[row];
                into[node] = 0;
                matrices[0].forMutual(
                        row, matrices[1], (at, to, from) -> into[node] += to * (from * diagonal.reciprocal()[at]));
                // Young's best factor for two people who listen mostly to each other, and so converge slowly.
                diagonal.strides()[row] = (float) (2
                        / (1 + Math.sqrt(1 - Math.min(MOST_RETURN, into[node] * diagonal.reciprocal()[row]))));
            }
        });
    }

    /** Must follow a change of leaks and precede a solve. It costs little when the leaks changed little. */
    void certify() {
        if (Double.isNaN(longestWalk)) {
            // The first time, the other thread finds the mode that block solves will want.
            work.parallel(everCertified ? 1 : 2, this::findMode);
            everCertified = true;
        }
    }

    /** As {@link #certify}, for block solves, whose blocks take the room of the workspaces. */
    void certifyForBlocks() {
        if (!modesCurrent) {
            work.parallel(2, this::findMode);
            modesCurrent = true;
        }
        Arrays.stream(workspaces).forEach(Krylov::shrink);
    }

    private void findMode(int side) {
        Krylov krylov = workspaces[side];
        int n = graph.nodeCount();
        for (int i = 0; i < n; i++) {
            krylov.rightSide[i] = side == 0 ? diagonal.entries()[i] : 1;
        }
        // Reaching two digits in a quarter of the sweeps leaves a fair chance of twelve in all of them.
        Krylov.Goal goal = new Krylov.Goal(side == 0 ? WALK_RESIDUAL : WALK_RESIDUAL * n, 0, patience.maxSweeps / 4);
        double missed = run(krylov, side, modes[side], goal);
        if (side == 0) {
            double longest = Arrays.stream(modes[0]).max().orElse(0) / (1 - WALK_RESIDUAL);
            if (missed > 0 || longest * Math.ulp(1.0) > patience.worstError) {
                throw new NoConvergence();
            }
            longestWalk = Math.max(1, longest);
        }
    }

    private double run(Krylov krylov, int side, double[] vector, Krylov.Goal goal) {
        double missed = krylov.solve(matrices[side], vector, goal);
        effort.addVisits(krylov.sweeps() * (matrices[side].entries() + 4L * vector.length));
        return missed;
    }

    private double wantedResidual() {
        return Math.max(tolerance.value() / longestWalk, Math.min(ROUNDING, patience.worstError / longestWalk));
    }

    /** Two solves may run at once, in slots 0 and 1. */
    void solve(Inverse.Equation equation, boolean transposed, int slot) {
        Krylov krylov = workspaces[slot];
        int[] positions = positions();
        boolean zero = true;
        for (int node = 0; node < positions.length; node++) {
            krylov.rightSide[positions[node]] = equation.rightSide()[node];
            krylov.solution[positions[node]] = equation.solution()[node];
            zero &= equation.rightSide()[node] == 0 || diagonal.entries()[positions[node]] == 0;
        }
        if (zero) {
            Arrays.fill(krylov.solution, 0);
        }
        solveWorkspace(transposed ? 1 : 0, slot);
        Arrays.setAll(equation.solution(), node -> krylov.solution[positions[node]]);
    }

    private void solveWorkspace(int side, int slot) {
        Krylov krylov = workspaces[slot];
        double missed = run(krylov, side, krylov.solution, new Krylov.Goal(0, wantedResidual(), patience.maxSweeps));
        boolean byRounding = missed < 100 * ROUNDING && missed * longestWalk <= patience.worstError;
        if (missed > 0 && !byRounding) {
            throw new NoConvergence();
        }
        latestSweeps[slot] = krylov.sweeps();
    }

    /**
     * Fills a block's lanes, by position, with the nodes' columns or rows of the inverse; for a pinned node, with its
     * spread. Returns whether sweeping them together, if that was asked for, was faster than solving one by one.
     */
    boolean solveLanes(int[] nodes, boolean transposed, int slot, double[] block, boolean together) {
        int side = transposed ? 1 : 0;
        int[] rows = Arrays.stream(nodes).map(node -> positions()[node]).toArray();
        if (together && sweepLanes(rows, side, slot, block)) {
            return true;
        }
        Krylov krylov = workspaces[slot];
        Arrays.fill(block, 0);
        for (int lane = 0; lane < rows.length; lane++) {
            int row = rows[lane];
            boolean pinned = diagonal.entries()[row] == 0;
            Arrays.fill(krylov.solution, 0);
            krylov.solution[row] = 1;
            Arrays.setAll(
                    krylov.rightSide, i -> pinned ? matrices[side].rowTimes(i, krylov.solution) : krylov.solution[i]);
            krylov.solution[row] = 0;
            solveWorkspace(side, slot);
            for (int i = 0; i < krylov.solution.length; i++) {
                block[SweepMatrix.slot(i) + lane] = pinned && i == row ? 1 : krylov.solution[i];
            }
        }
        return false;
    }

    private boolean sweepLanes(int[] rows, int side, int slot, double[] block) {
        double[] bumps = new double[rows.length];
        double[] scales = new double[SweepMatrix.LANES];
        for (int lane = 0; lane < rows.length; lane++) {
            double entry = diagonal.entries()[rows[lane]];
            // A row's weighted sum is the length of a walk from its node, which the column mode holds.
            double size = entry + matrices[0].rowTimes(rows[lane], modes[0]);
            bumps[lane] = side == 1 && size > 0 ? 1 / size : 1;
            scales[lane] = 1 / (bumps[lane] * (entry == 0 ? 1 : entry));
        }
        double[] dual = modes[1 - side];
        double[] test = workspaces[slot].rightSide;
        Arrays.setAll(test, i -> diagonal.entries()[i] * dual[i] - matrices[1 - side].rowTimes(i, dual));
        BlockSweeps.SlowMode mode = new BlockSweeps.SlowMode(modes[side], dual, test);
        BlockSweeps.Accuracy accuracy =
                new BlockSweeps.Accuracy(tolerance.value(), BLOCK_ALLOWANCE * tolerance.value() / longestWalk);
        int worthwhile = Math.max(40, 3 * latestSweeps[slot]);
        if (!new BlockSweeps(matrices[side], diagonal, mode, work, effort)
                .solve(rows, bumps, block, accuracy, worthwhile)) {
            return false;
        }
        for (int row = 0; row < graph.nodeCount(); row++) {
            for (int lane = 0; lane < SweepMatrix.LANES; lane++) {
                block[SweepMatrix.slot(row) + lane] *= scales[lane];
            }
        }
        return true;
    }

    @Override
    public void close() {
        lease.close();
    }
}
