package influence.algebra;

import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of a graph that mixes well. It stores one batch of columns and rows and solves for another on demand.
 * An update only changes how the stored vectors are to be combined.
 */
final class IterativeInverse implements Inverse {
    private static final int LANES = SweepMatrix.LANES;
    private static final int LARGE_NODES = 500_000;
    private static final double WORST_CONDITION = 1e6;
    private static final double HUB_MARGIN = 1e-6;

    private final Graph graph;
    private final Work work;
    private final Effort effort;
    private final IterativeSolver solver;
    private final List<Lease> leases = new ArrayList<>();
    private double[] leak = new double[0];
    private double[] returning = new double[0];
    private boolean returningCurrent;
    /** Columns at 0 and rows at 1. */
    private double[][] blocks = new double[0][];
    /** The current vector of a prepared node is the block's lanes times {@code mixes[side][lane]}. */
    private final double[][][] mixes = new double[2][LANES][LANES];

    private int[] prepared = new int[0];
    private boolean together = true;
    private boolean blocksAnnounced;

    IterativeInverse(Graph graph, Work work, Effort effort, Tolerance tolerance) {
        this.graph = graph;
        this.work = work;
        this.effort = effort;
        solver = new IterativeSolver(graph, work, effort, tolerance, IterativeSolver.Patience.SHORT);
    }

    /** What selection needs beside the solver. */
    static long batchBytes(long nodes) {
        return (16L * LANES + 8) * nodes;
    }

    @Override
    public void reset(double[] newLeak) {
        leak = newLeak;
        prepared = new int[0];
        returningCurrent = false;
        dropLargeBlocks();
        solver.setLeaks(leak);
    }

    @Override
    public void solve(@Nullable Equation columns, @Nullable Equation rows) {
        solver.certify();
        work.parallel(2, slot -> {
            Equation equation = slot == 0 ? columns : rows;
            if (equation != null) {
                effort.addSolves(1);
                solver.solve(equation, slot == 1, slot);
            }
        });
    }

    @Override
    public void boundDiagonal(double[] lower, boolean[] exact) {
        if (returning.length == 0) {
            leases.add(work.reserve(8L * leak.length, "bounds on the gains"));
            returning = new double[leak.length];
        }
        solver.returningWeights(returning);
        returningCurrent = true;
        Components components = graph.components(work);
        work.forRanges(leak.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                lower[node] = diagonalFloor(node);
                // In a component this small, every way back to a node has two steps.
                exact[node] = components.size(components.of(node)) <= 2 || lower[node] == 0;
            }
        });
    }

    @Override
    public double diagonalFloor(int node) {
        double entry = graph.outflow()[node] + leak[node];
        return 1 / (returningCurrent ? entry - returning[node] : entry);
    }

    @Override
    public IntToDoubleFunction floorsThrough(int hub, Spread scratch) {
        int[] positions = solver.positions();
        int[] lanes = IntStream.range(0, prepared.length)
                .filter(lane -> !pinned(prepared[lane]))
                .toArray();
        DMatrixRMaj among = new DMatrixRMaj(lanes.length, lanes.length);
        DMatrixRMaj columnMixes = new DMatrixRMaj(lanes.length, LANES);
        DMatrixRMaj rowMixes = new DMatrixRMaj(lanes.length, LANES);
        BitSet hubs = new BitSet();
        BitSet neighbours = new BitSet();
        for (int j = 0; j < lanes.length; j++) {
            for (int i = 0; i < lanes.length; i++) {
                among.set(i, j, mixed(blocks[0], positions[prepared[lanes[i]]], mixes[0][lanes[j]]));
            }
            System.arraycopy(mixes[0][lanes[j]], 0, columnMixes.data, j * LANES, LANES);
            System.arraycopy(mixes[1][lanes[j]], 0, rowMixes.data, j * LANES, LANES);
            hubs.set(prepared[lanes[j]]);
            solver.forMutual(prepared[lanes[j]], (other, to, from) -> neighbours.set(other));
        }
        // The returns through the hubs are columns * among^-1 * rows, which multiplies errors by among's condition.
        if (lanes.length == 0
                || !(NormOps_DDRM.conditionP(among, 1) < WORST_CONDITION)
                || !CommonOps_DDRM.invert(among)) {
            return this::diagonalFloor;
        }
        double[][] form = CommonOps_DDRM.multTransA(columnMixes, CommonOps_DDRM.mult(among, rowMixes, null), null)
                .get2DData();
        return node -> {
            double through = 0;
            for (int lane = 0; lane < LANES; lane++) {
                through += blocks[0][SweepMatrix.slot(positions[node]) + lane]
                        * mixed(blocks[1], positions[node], form[lane]);
            }
            double avoiding = neighbours.get(node) ? 1 / (graph.outflow()[node] + leak[node]) : diagonalFloor(node);
            return hubs.get(node) || pinned(node) ? 0 : avoiding + through * (1 - HUB_MARGIN);
        };
    }

    @Override
    public void columns(int[] nodes, ColumnReader reader) {
        prepared = new int[0];
        int[] positions = solver.positions();
        for (int done = 0; done < nodes.length; ) {
            int first = done;
            int width = batchSize();
            done = Math.min(nodes.length, first + 2 * width);
            int middle = Math.min(done, first + width);
            int[][] halves = {Arrays.copyOfRange(nodes, first, middle), Arrays.copyOfRange(nodes, middle, done)};
            fillBlocks(halves, false);
            work.parallel(done - first, offset -> {
                double[] block = blocks[offset / width];
                reader.read(first + offset, i -> block[SweepMatrix.slot(positions[i]) + offset % width]);
            });
        }
    }

    /** On a large graph, blocks that hold nothing make room for the solver's workspaces. */
    private void dropLargeBlocks() {
        if (leak.length > LARGE_NODES) {
            blocks = new double[0][];
        }
    }

    private void fillBlocks(int[][] nodes, boolean rowsInSecond) {
        if (!blocksAnnounced) {
            leases.add(work.reserve(16L * LANES * leak.length, "a batch of rows and columns"));
            blocksAnnounced = true;
        }
        if (together) {
            dropLargeBlocks();
            solver.certifyForBlocks();
        }
        solver.certify();
        if (blocks.length == 0) {
            double[][] fresh = new double[2][];
            work.parallel(2, slot -> fresh[slot] = SweepMatrix.newBlock(leak.length));
            blocks = fresh;
        }
        boolean[] paidOff = {true, true};
        work.parallel(2, slot -> {
            effort.addSolves(nodes[slot].length);
            if (nodes[slot].length > 0) {
                paidOff[slot] = solver.solveLanes(nodes[slot], rowsInSecond && slot == 1, slot, blocks[slot], together);
            }
        });
        together &= paidOff[0] && paidOff[1];
    }

    @Override
    public int batchSize() {
        return together ? LANES : 1;
    }

    @Override
    public boolean prepared(int node) {
        return laneOf(node) >= 0;
    }

    private int laneOf(int node) {
        return IntStream.range(0, prepared.length)
                .filter(lane -> prepared[lane] == node)
                .findFirst()
                .orElse(-1);
    }

    @Override
    public double[] prepare(int[] nodes) {
        prepared = new int[0];
        fillBlocks(new int[][] {nodes, nodes}, true);
        prepared = nodes.clone();
        for (double[][] mix : mixes) {
            for (int lane = 0; lane < LANES; lane++) {
                Arrays.fill(mix[lane], 0);
                mix[lane][lane] = 1;
            }
        }
        return IntStream.range(0, nodes.length)
                .mapToDouble(lane -> storedDiagonal(lane))
                .toArray();
    }

    private double storedDiagonal(int lane) {
        int node = prepared[lane];
        return pinned(node) ? 0 : mixed(blocks[0], solver.positions()[node], mixes[0][lane]);
    }

    private boolean pinned(int node) {
        return leak[node] == Double.POSITIVE_INFINITY;
    }

    private static double mixed(double[] block, int position, double[] mix) {
        int slot = SweepMatrix.slot(position);
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            sum += block[slot + lane] * mix[lane];
        }
        return sum;
    }

    /** The mix that gives a lane's vector scaled to 1 at its own node. */
    private double[] spreadMix(int side, int lane) {
        double own = mixed(blocks[side], solver.positions()[prepared[lane]], mixes[side][lane]);
        return Arrays.stream(mixes[side][lane]).map(share -> share / own).toArray();
    }

    @Override
    public void spread(int node, Spread into) {
        if (!prepared(node)) {
            prepare(new int[] {node});
        }
        int lane = laneOf(node);
        int[] nodes = solver.nodes();
        work.parallel(2, side -> {
            double[] mix = spreadMix(side, lane);
            double[] vector = side == 0 ? into.column() : into.row();
            for (int i = 0; i < vector.length; i++) {
                vector[nodes[i]] = solver.pinnedAt(i) ? 0 : mixed(blocks[side], i, mix);
            }
        });
        into.describe(node, storedDiagonal(lane));
    }

    @Override
    public void update(Spread spread, double newLeak, double newDiagonal) {
        int node = spread.node();
        int own = laneOf(node);
        for (int side = 0; side < 2; side++) {
            double[] direction = spreadMix(side, own);
            for (int lane = 0; lane < prepared.length; lane++) {
                double share =
                        lane == own ? 0 : (newDiagonal - spread.diagonal()) * contact(spread, side, prepared[lane]);
                for (int k = 0; k < LANES; k++) {
                    mixes[side][lane][k] += share * direction[k];
                }
            }
            Arrays.setAll(mixes[side][own], k -> direction[k] * (newDiagonal == 0 ? 1 : newDiagonal));
        }
        double before = graph.outflow()[node] + leak[node];
        double after = graph.outflow()[node] + newLeak;
        if (returningCurrent) {
            solver.forMutual(node, (other, to, from) -> returning[other] += from * (to / after - to / before));
        }
        leak[node] = newLeak;
        solver.update(spread, newLeak, newDiagonal);
    }

    /** The product of the spread's opposite vector with the right side that a stored lane solves. */
    private double contact(Spread spread, int side, int node) {
        double[] opposite = side == 0 ? spread.row() : spread.column();
        return pinned(node) ? solver.neighbourSum(node, side == 0, opposite) : opposite[node];
    }

    @Override
    public long growth(long updates) {
        return blocksAnnounced ? 0 : batchBytes(graph.nodeCount());
    }

    @Override
    public boolean direct() {
        return false;
    }

    @Override
    public int updatesPerReset() {
        return 1;
    }

    @Override
    public String method() {
        return "iteration";
    }

    @Override
    public Effort effort() {
        return effort;
    }

    @Override
    public void close() {
        leases.forEach(Lease::close);
        solver.close();
    }
}
