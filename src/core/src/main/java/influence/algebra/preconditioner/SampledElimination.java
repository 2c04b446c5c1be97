package influence.algebra.preconditioner;

import influence.algebra.Vectors;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;
import influence.algebra.matrix.OffDiagonal;
import influence.algebra.matrix.SparseRows;
import influence.graph.BreadthFirst;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Approximate Gaussian elimination, which builds a preconditioner. Eliminating node k exactly would join every i that
 * listens to k with every j that k listens to, by the weight {@code W_ik W_kj / pivot}. Here a sparse random sample
 * with the same expectation replaces that fill. The factors then have one to three times the matrix's entries, and the
 * time is about proportional to those.
 *
 * <p>Symmetric weights are sampled after Kyng and Sachdeva (2016) and Gao, Kyng and Spielman (2023), directed ones
 * after Cohen et al. (2018). The random numbers are seeded, so results repeat.
 */
public final class SampledElimination {
    /** Fill up to this many times the entries that a pivot removes is kept whole. */
    private static final double EXACT_FILL = 1.5;
    /**
     * One sample of a directed clique now and then all but cuts a community off, which costs many steps; the mean of two
     * hardly ever does. Two are drawn where that adds few entries: up to this many neighbours on one side,
     */
    private static final int FEW_NEIGHBOURS = 8;
    /** and as long as fill mostly lands on existing entries, so that the factors have grown by no more than this. */
    private static final double CHEAP_GROWTH = 1.5;
    /** Sweeps towards the stationary vector. They settle it within each community, which is where a circle needs it. */
    private static final int FLOW_SWEEPS = 10;

    private final ComponentMatrix matrix;
    private final Work work;
    private final SplittableRandom random;

    private final Triangle upper;
    private final Triangle lower;
    private long[] sorted = new long[0];
    private double[] suffixSums = new double[0];
    private int[] inOrder = new int[0];
    private int[] outOrder = new int[0];

    private SampledElimination(ComponentMatrix matrix, long seed, Memory kept, Memory scratch, Work work) {
        this.matrix = matrix;
        this.work = work;
        random = new SplittableRandom(seed);
        upper = new Triangle(matrix.weights(false), kept, scratch);
        lower = matrix.symmetric() ? upper : new Triangle(matrix.weights(true), kept, scratch);
    }

    /** Eliminates the rows first to last, so they should be in the order of {@link RowOrder#forElimination}. */
    public static SampledFactors of(ComponentMatrix matrix, long seed, Work work) {
        Memory kept = work.memory("the preconditioner");
        SampledElimination elimination;
        try (Memory scratch = work.memory("sampled elimination")) {
            scratch.announceVectors(3, matrix.size());
            elimination = new SampledElimination(matrix, seed, kept, scratch, work);
            elimination.eliminateAll();
        }
        SparseRows upper = elimination.upper.finish(work);
        return new SampledFactors(matrix, upper, matrix.symmetric() ? upper : elimination.lower.finish(work), kept);
    }

    private void eliminateAll() {
        int n = matrix.size();
        // A pin may be taken out again, and the walks through its node must not be missing then.
        double[] excess = Arrays.stream(matrix.leak)
                .map(leak -> leak == Double.POSITIVE_INFINITY ? 0 : leak)
                .toArray();
        double[] stationary = matrix.symmetric() ? new double[0] : approximateStationary();
        int[] parents = matrix.symmetric() ? new int[0] : treeToLast();
        for (int k = 0; k < n; k++) {
            if (k % 256 == 255) {
                work.progress("preparing the preconditioner", k, n);
            }
            double heard = upper.finishRow(k);
            if (!matrix.symmetric()) {
                lower.finishRow(k);
            }
            double pivot = heard + excess[k];
            for (int e = lower.offsets[k]; excess[k] > 0 && e < lower.offsets[k + 1]; e++) {
                excess[lower.targets[e]] += lower.weights[e] * (excess[k] / pivot);
            }
            if (matrix.symmetric() && heard > 0) {
                fillSymmetric(k, pivot);
            } else if (heard > 0) {
                fillDirected(k, pivot, stationary, parents);
            }
        }
    }

    /** Adds to the weight with which i listens to j. A self-loop changes no sum, and is dropped. */
    private void addFill(int i, int j, double weight) {
        if (i < j) {
            upper.addFill(i, j, weight);
        } else if (j < i) {
            lower.addFill(j, i, weight);
        }
    }

    /** Joins each neighbour, lightest first, to one heavier neighbour drawn by weight: a random tree for the clique. */
    private void fillSymmetric(int k, double pivot) {
        int start = upper.offsets[k];
        int count = upper.offsets[k + 1] - start;
        if (count * (count - 1.0) / 2 <= EXACT_FILL * count) {
            for (int a = start; a < start + count; a++) {
                for (int b = start; b < a; b++) {
                    addFill(upper.targets[a], upper.targets[b], upper.weights[a] * (upper.weights[b] / pivot));
                }
            }
            return;
        }
        if (sorted.length < count) {
            sorted = new long[2 * count];
            suffixSums = new double[2 * count + 1];
        }
        for (int a = 0; a < count; a++) {
            sorted[a] = Triangle.pack(upper.weights[start + a], upper.targets[start + a]);
        }
        Arrays.sort(sorted, 0, count);
        suffixSums[count] = 0;
        for (int a = count - 1; a >= 0; a--) {
            suffixSums[a] = suffixSums[a + 1] + Triangle.weightOf(sorted[a]);
        }
        int samples = count <= FEW_NEIGHBOURS && upper.growth(k) <= CHEAP_GROWTH ? 2 : 1;
        for (int draw = 0; draw < samples * (count - 1); draw++) {
            int a = draw / samples;
            double drawn = (draw % samples + random.nextDouble()) / samples * suffixSums[a + 1];
            int b = a + 1;
            for (int span = count - b; span > 1; span -= span >>> 1) {
                b += suffixSums[b + (span >>> 1)] > drawn ? span >>> 1 : 0;
            }
            addFill(
                    (int) sorted[a],
                    (int) sorted[b],
                    Triangle.weightOf(sorted[a]) * (suffixSums[a + 1] / (samples * pivot)));
        }
    }

    /**
     * Every row keeps a relationship to its parent in a tree that leads to the last row, so that no sample closes a group:
     * the pivot's children get a share of the fill towards its parent for certain. The rest is matched on a circle.
     */
    private void fillDirected(int k, double pivot, double[] stationary, int[] parents) {
        int ins = lower.offsets[k + 1] - lower.offsets[k];
        int outs = upper.offsets[k + 1] - upper.offsets[k];
        boolean exact = (double) ins * outs <= EXACT_FILL * (ins + outs);
        for (int out = upper.offsets[k]; out < upper.offsets[k + 1]; out++) {
            for (int in = lower.offsets[k];
                    (exact || upper.targets[out] == parents[k]) && in < lower.offsets[k + 1];
                    in++) {
                if (exact || parents[lower.targets[in]] == k) {
                    addFill(lower.targets[in], upper.targets[out], lower.weights[in] * (upper.weights[out] / pivot));
                }
            }
        }
        boolean merges = upper.growth(k) + lower.growth(k) <= 2 * CHEAP_GROWTH;
        int samples = exact ? 0 : merges || Math.min(ins, outs) <= FEW_NEIGHBOURS ? 2 : 1;
        for (int sample = 0; sample < samples; sample++) {
            inOrder = shuffled(inOrder, lower.offsets[k], ins);
            outOrder = shuffled(outOrder, upper.offsets[k], outs);
            matchOnCircle(k, samples * pivot, stationary, parents);
        }
        for (int in = lower.offsets[k]; in < lower.offsets[k + 1]; in++) {
            parents[lower.targets[in]] = parents[lower.targets[in]] == k ? parents[k] : parents[lower.targets[in]];
        }
    }

    /**
     * Lays the incoming flows {@code stationary_i W_ik} and the outgoing weights on one circle, turned at random against each
     * other, and joins what overlaps. Each row's sum stays exact, and so does the flow into each column.
     */
    private void matchOnCircle(int k, double pivot, double[] stationary, int[] parents) {
        int ins = lower.offsets[k + 1] - lower.offsets[k];
        int outs = upper.offsets[k + 1] - upper.offsets[k];
        double flow = 0;
        double circle = 0;
        for (int a = 0; a < ins; a++) {
            flow += stationary[lower.targets[inOrder[a]]] * lower.weights[inOrder[a]];
        }
        for (int b = 0; b < outs; b++) {
            circle += upper.weights[outOrder[b]];
        }
        int b = 0;
        double left = upper.weights[outOrder[0]] - random.nextDouble() * circle;
        while (left <= 0 && b + 1 < outs) {
            left += upper.weights[outOrder[++b]];
        }
        for (int a = 0; a < ins; a++) {
            int i = lower.targets[inOrder[a]];
            double weight = lower.weights[inOrder[a]] * (circle / pivot);
            double arc = stationary[i] * lower.weights[inOrder[a]] / flow * circle;
            int served = parents[i] == k ? parents[k] : i;
            double share = 1;
            for (int pieces = 0; share > 0; pieces++) {
                boolean last = share * arc <= left || pieces == outs;
                double piece = last ? share : Math.max(0, left / arc);
                if (upper.targets[outOrder[b]] != served) {
                    addFill(i, upper.targets[outOrder[b]], weight * piece);
                }
                share -= piece;
                b = last ? b : (b + 1 == outs ? 0 : b + 1);
                left = last ? left - piece * arc : upper.weights[outOrder[b]];
            }
        }
    }

    /** The {@code count} entries from {@code start} on, in random order; in {@code into} if they fit. */
    private int[] shuffled(int[] into, int start, int count) {
        int[] entries = into.length < count ? new int[2 * count] : into;
        for (int size = 0; size < count; size++) {
            int other = (int) ((random.nextLong() >>> 32) * (size + 1) >>> 32);
            entries[size] = entries[other];
            entries[other] = start + size;
        }
        return entries;
    }

    /** A positive vector with {@code L' s} near 0, so that about as much flows into each node as out of it. */
    private double[] approximateStationary() {
        double[] scale =
                Vectors.of(matrix.size(), row -> 1 / matrix.weights(false).rowSum(row));
        Block vector = Block.single(matrix.size());
        vector.fill(1);
        for (int sweep = 0; sweep < FLOW_SWEEPS; sweep++) {
            matrix.weights(true).gather(new OffDiagonal.Gather(null, vector, scale, vector, vector), sweep % 2 == 0);
        }
        return IntStream.range(0, matrix.size())
                .mapToDouble(row -> vector.get(row, 0))
                .map(entry -> Math.max(1e-100, Math.min(1e100, entry)))
                .toArray();
    }

    /** Each pivot's next step on a shortest way to the last one, by breadth-first search. */
    private int[] treeToLast() {
        SparseRows listeners = matrix.weights(true);
        int[] parents = new int[matrix.size()];
        Arrays.fill(parents, -1);
        int last = parents.length - 1;
        parents[last] = last;
        new BreadthFirst(listeners.offsets, listeners.targets, work).from(IntStream.of(last), (row, listener) -> {
            boolean first = parents[listener] < 0;
            parents[listener] = first ? row : parents[listener];
            return first;
        });
        return parents;
    }
}
