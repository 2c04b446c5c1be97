package influence.selection.branchandbound;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.inverse.Columns;
import influence.algebra.routing.Solvers;
import influence.bounds.overlap.OverlapBound;
import influence.engines.scoring.Gains;
import influence.engines.scoring.Solution;
import influence.graph.Top;
import influence.limits.Limits;
import influence.limits.Polytope;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The gains of a {@link Dive}'s candidates after the followers on its current path. Each follower is a rank-1 update of
 * P, which is applied to a candidate only when its gain is asked for. Only a candidate that is added or shortlisted
 * needs a solve, and only once. Candidates are numbered by their place in {@code nodes}.
 *
 * <p>At most {@link #MAX_CANDIDATES} can be added. The best few beyond those are kept with their first gains, as a
 * bound for all the rest.
 */
public final class DivePath {
    /** Their block of P and its transpose take 64 MB. */
    static final int MAX_CANDIDATES = 2000;
    /** The most heap for the updates of all candidates at all depths. */
    private static final long MAX_PATH_BYTES = 128L << 20;
    /** A candidate's numbers at one depth. COLUMN and ROW are its entries in the update that leads to that depth. */
    private static final int COST = 0;

    private static final int ADJOINT = 1;
    private static final int DIAGONAL = 2;
    private static final int GAIN = 3;
    private static final int COLUMN = 4;
    private static final int ROW = 5;
    private static final int STAMP = 6;
    private static final int FIELDS = 7;

    private final Solution top;
    private final Problem problem;
    private final int[] nodes;
    private final int places;
    private final int addable;
    private final Solvers solvers;
    private final Memory memory;
    private final double[] trusts;
    private final double[] floors;
    private final double[] numbers;
    private final double[] @Nullable [][] vectors;

    /** By depth: the follower added there, its column and row at the top, and the scale of its update. */
    private final int[] added;

    private final double[][][] addedVectors;
    private final double[] scales;
    /** Numbers at a depth are current if they carry that depth's stamp. */
    private final double[] stamps;

    private double latestStamp;

    private DivePath(Solution top, int[] nodes, int places, Solvers solvers, Memory memory) {
        this.top = top;
        this.nodes = nodes;
        this.places = places;
        this.solvers = solvers;
        this.memory = memory;
        problem = top.problem();
        addable = Math.min(nodes.length, MAX_CANDIDATES);
        trusts = memory.doubles(nodes.length, c -> problem.trust()[nodes[c]]);
        floors = memory.doubles(nodes.length, c -> leastDiagonal(top, nodes[c]));
        numbers = memory.doubles(nodes.length * places * FIELDS);
        vectors = new double[nodes.length][][];
        added = new int[places];
        addedVectors = new double[places][][];
        scales = new double[places];
        stamps = new double[places + 1];
        for (int c = 0; c < nodes.length; c++) {
            int site = problem.site(nodes[c]);
            store(c, at(c, 0), top.costs()[site], top.adjoints()[site], top.diagonal()[site]);
        }
    }

    /** {@code 1 / A_vv}, which bounds the candidate's diagonal entry from below whoever else follows. */
    private static double leastDiagonal(Solution top, int node) {
        int site = top.problem().site(node);
        return 1 / (top.problem().graph().outflow()[site] + top.leak()[site]);
    }

    /** Null if it would be too large, or lose too many digits. */
    public static @Nullable DivePath among(
            Solution top, double[] gains, IntPredicate inPlay, Limits remaining, Solvers solvers, Memory memory) {
        int most = (int) Math.min(gains.length, MAX_CANDIDATES + Math.max(1L, remaining.places()));
        int[] nodes = Top.of(gains, most, 0, inPlay);
        int places = Math.max(1, Math.min(remaining.places(), nodes.length));
        // With prices or quotas, the best few do not stand for the rest.
        boolean fits = pathBytes(nodes.length, places) <= MAX_PATH_BYTES
                && (remaining.onlyCounts() || nodes.length <= MAX_CANDIDATES);
        // Updates subtract, which loses as many digits as walks return to a candidate.
        boolean keepsDigits = Arrays.stream(nodes)
                .allMatch(node -> top.diagonal()[top.problem().site(node)]
                        <= Margins.DIRECT_CANCELLATION * leastDiagonal(top, node));
        return fits && keepsDigits ? new DivePath(top, nodes, places, solvers, memory) : null;
    }

    /** With the dive's own lists. */
    private static long pathBytes(long candidates, int places) {
        long perDepth = (FIELDS + 1) * Double.BYTES + Integer.BYTES;
        return perDepth * (places + 1L) * candidates;
    }

    /** The most heap of a dive among this many nodes, without its shortlists. */
    public static long mostBytes(long nodes, int places) {
        long candidates = Math.min(nodes, MAX_CANDIDATES + (long) places);
        long vectors = 2 * Double.BYTES * candidates * candidates;
        return Math.min(MAX_PATH_BYTES, pathBytes(candidates, places)) + vectors;
    }

    public int size() {
        return nodes.length;
    }

    int places() {
        return places;
    }

    public int node(int candidate) {
        return nodes[candidate];
    }

    /** Whether the candidate stands for itself alone, and so can be added. */
    boolean canAdd(int candidate) {
        return candidate < addable;
    }

    double topObjective() {
        return top.objective();
    }

    int[] followers(int count) {
        return Arrays.stream(added, 0, count).map(c -> nodes[c]).toArray();
    }

    private int at(int candidate, int depth) {
        return (candidate * places + depth) * FIELDS;
    }

    private void store(int candidate, int at, double cost, double adjoint, double diagonal) {
        double bounded = diagonal > floors[candidate] ? diagonal : floors[candidate];
        numbers[at + COST] = cost;
        numbers[at + ADJOINT] = adjoint;
        numbers[at + DIAGONAL] = bounded;
        numbers[at + GAIN] = cost > 0 && adjoint > 0 ? Gains.of(cost * adjoint, trusts[candidate], bounded) : 0;
    }

    /** An upper bound on the gain after the first {@code depth} followers; exact once the candidate has been added anywhere. */
    public double gain(int candidate, int depth) {
        if (!canAdd(candidate)) {
            return numbers[at(candidate, 0) + GAIN];
        }
        int known = depth;
        while (known > 0 && numbers[at(candidate, known) + STAMP] != stamps[known]) {
            known--;
        }
        for (; known < depth; known++) {
            update(candidate, known);
        }
        return numbers[at(candidate, depth) + GAIN];
    }

    private void update(int candidate, int depth) {
        double column = addedVectors[depth][0][candidate];
        double row = addedVectors[depth][1][candidate];
        int own = at(candidate, 0);
        int follower = at(added[depth], 0);
        for (int d = 0; d < depth; d++) {
            own += FIELDS;
            follower += FIELDS;
            column -= numbers[own + COLUMN] * numbers[follower + ROW];
            row -= numbers[follower + COLUMN] * numbers[own + ROW];
        }
        row *= scales[depth];
        int next = own + FIELDS;
        numbers[next + COLUMN] = column;
        numbers[next + ROW] = row;
        numbers[next + STAMP] = stamps[depth + 1];
        store(
                candidate,
                next,
                numbers[own + COST] - column * scales[depth] * numbers[follower + COST],
                numbers[own + ADJOINT] - row * numbers[follower + ADJOINT],
                numbers[own + DIAGONAL] - column * row);
    }

    /** Whether the candidate can be added without a solve. */
    boolean knows(int candidate) {
        return vectors[candidate] != null;
    }

    /** Makes it know the candidate at this rank of a list. The next unknown ones before {@code end} share the solve. */
    public void learn(int[] list, int rank, int end) {
        if (knows(list[rank])) {
            return;
        }
        int[] batch = Arrays.stream(list, rank, end)
                .filter(c -> canAdd(c) && !knows(c))
                .limit(top.direct() ? 1 : Columns.BATCH / (problem.graph().symmetric(solvers.work()) ? 1 : 2))
                .toArray();
        double[][][] found = new double[batch.length][2][];
        top.columns(solvers, Accuracy.estimated(top.tolerance()))
                .readWithRows(
                        Arrays.stream(batch).map(c -> problem.site(nodes[c])).toArray(),
                        (index, row, vector) -> found[index][row ? 1 : 0] =
                                memory.doubles(addable, c -> Math.max(0, vector[problem.site(nodes[c])])));
        for (int index = 0; index < batch.length; index++) {
            int candidate = batch[index];
            vectors[candidate] = found[index];
            int first = at(candidate, 0);
            store(candidate, first, numbers[first + COST], numbers[first + ADJOINT], found[index][0][candidate]);
            for (int depth = 1; depth < places; depth++) {
                numbers[at(candidate, depth) + STAMP] = 0;
            }
        }
    }

    /** A known candidate's column and row at the top. */
    private double[][] vectorsOf(int candidate) {
        return Objects.requireNonNull(vectors[candidate]);
    }

    /** Makes a known candidate the follower at this depth, in place of all from there on, and returns its exact gain. */
    public double include(int candidate, int depth) {
        addedVectors[depth] = vectorsOf(candidate);
        double gain = gain(candidate, depth);
        added[depth] = candidate;
        scales[depth] = Gains.of(1, trusts[candidate], numbers[at(candidate, depth) + DIAGONAL]);
        stamps[depth + 1] = ++latestStamp;
        return gain;
    }

    /** The overlap bound of these known candidates at this depth; null if they give none. */
    @Nullable
    OverlapBound overlapBound(int[] candidates, int depth, Limits remaining, Memory listMemory) {
        int size = candidates.length;
        listMemory.announceVectors(size, size);
        double[][] block = new double[size][size];
        for (int i = 0; i < size; i++) {
            double[] column = vectorsOf(candidates[i])[0];
            for (int j = 0; j < size; j++) {
                block[j][i] = column[candidates[j]];
            }
            gain(candidates[i], depth);
        }
        double[] rows = new double[size];
        for (int d = 1; d <= depth; d++) {
            for (int j = 0; j < size; j++) {
                rows[j] = numbers[at(candidates[j], d) + ROW];
            }
            for (int i = 0; i < size; i++) {
                Vectors.addScaled(block[i], -numbers[at(candidates[i], d) + COLUMN], rows);
            }
        }
        IntFunction<double[]> field = which -> Arrays.stream(candidates)
                .mapToDouble(c -> numbers[at(c, depth) + which])
                .toArray();
        Polytope allowed =
                remaining.polytope(Arrays.stream(candidates).map(this::node).toArray());
        return OverlapBound.of(
                block, field.apply(COST), field.apply(ADJOINT), field.apply(GAIN), allowed, listMemory, solvers.work());
    }
}
