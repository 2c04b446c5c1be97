package influence.selection;

import influence.algebra.Spread;
import influence.algebra.Vectors;
import influence.engines.Snapshot;
import influence.model.Problem;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The followers that a dive has added, as rank-1 updates that are applied to a candidate only when its gain is asked for.
 * Only a candidate that is added needs solves. Candidates are numbered by their place in {@code nodes}.
 */
final class DivePath implements AutoCloseable {
    /** Updates subtract, which loses as many digits as walks return to a candidate. */
    private static final double MAX_RETURNS = 1e4;

    private static final int LOOK_AHEAD = 16;
    /** A candidate's numbers at one depth. COLUMN and ROW are its entries in the update that leads to that depth. */
    private static final int COST = 0;

    private static final int WEIGHT = 1;
    private static final int DIAGONAL = 2;
    private static final int GAIN = 3;
    private static final int COLUMN = 4;
    private static final int ROW = 5;
    private static final int STAMP = 6;
    private static final int FIELDS = 7;

    private final Snapshot snapshot;
    private final int[] nodes;
    private final int places;
    private final Work work;
    private final double[] resistance;
    private final double[] floors;
    private final double[] numbers;
    private final double[] @Nullable [][] vectors;
    private final List<Lease> leases = new ArrayList<>();
    /** By depth: the follower added there, its column and row at the top, and the scale of its update. */
    private final int[] added;

    private final double[][][] addedVectors;
    private final double[] scales;
    /** Numbers at a depth are current if they carry that depth's stamp. */
    private final double[] stamps;

    private double latestStamp;

    DivePath(Snapshot snapshot, int[] nodes, int places, Work work) {
        this.snapshot = snapshot;
        this.nodes = nodes;
        this.places = places;
        this.work = work;
        resistance = Arrays.stream(nodes)
                .mapToDouble(node -> 1 / snapshot.problem().trust()[node])
                .toArray();
        floors = Arrays.stream(nodes)
                .mapToDouble(node -> 1 / ownDiagonal(snapshot.problem(), node))
                .toArray();
        numbers = new double[nodes.length * places * FIELDS];
        vectors = new double[nodes.length][][];
        added = new int[places];
        addedVectors = new double[places][][];
        scales = new double[places];
        stamps = new double[places + 1];
        for (int c = 0; c < nodes.length; c++) {
            store(c, at(c, 0), snapshot.cost(nodes[c]), snapshot.weight(nodes[c]), snapshot.diagonal(nodes[c]));
        }
    }

    private static double ownDiagonal(Problem problem, int node) {
        return problem.graph().outflow()[node] + problem.leak()[node];
    }

    static boolean keepsDigits(Snapshot snapshot, int[] nodes) {
        return Arrays.stream(nodes)
                .allMatch(node -> snapshot.diagonal(node) * ownDiagonal(snapshot.problem(), node) <= MAX_RETURNS);
    }

    double topObjective() {
        return snapshot.objective();
    }

    IntStream followers(int count) {
        return Arrays.stream(added, 0, count).map(c -> nodes[c]);
    }

    private int at(int candidate, int depth) {
        return (candidate * places + depth) * FIELDS;
    }

    private void store(int candidate, int at, double cost, double weight, double diagonal) {
        double bounded = diagonal > floors[candidate] ? diagonal : floors[candidate];
        numbers[at + COST] = cost;
        numbers[at + WEIGHT] = weight;
        numbers[at + DIAGONAL] = bounded;
        numbers[at + GAIN] = cost > 0 && weight > 0 ? cost * weight / (resistance[candidate] + bounded) : 0;
    }

    /** An upper bound on the gain after the first {@code depth} followers; exact once the candidate has been added anywhere. */
    double gain(int candidate, int depth) {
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
                numbers[own + WEIGHT] - row * numbers[follower + WEIGHT],
                numbers[own + DIAGONAL] - column * row);
    }

    /** Whether the candidate can be added without a solve. */
    boolean knows(int candidate) {
        return vectors[candidate] != null;
    }

    /** How many candidates it can know at once. */
    int capacity() {
        return (int) (Dive.MAX_BYTES / (16L * Math.max(1, nodes.length)));
    }

    /** The candidate's column and row at the top. */
    double[][] learn(int candidate) {
        double[][] known = vectors[candidate];
        return known == null ? solveFor(candidate) : known;
    }

    /** Makes the candidate the follower at this depth, in place of all from there on, and returns its exact gain. */
    double include(int candidate, int depth) {
        addedVectors[depth] = learn(candidate);
        double gain = gain(candidate, depth);
        added[depth] = candidate;
        scales[depth] = 1 / (resistance[candidate] + numbers[at(candidate, depth) + DIAGONAL]);
        stamps[depth + 1] = ++latestStamp;
        return gain;
    }

    /** The symmetric part of these candidates' block of the inverse at this depth, scaled as the overlap bound needs. */
    double[][] overlaps(int[] candidates, int depth) {
        int size = candidates.length;
        double[][] block = new double[size][size];
        for (int i = 0; i < size; i++) {
            double[] row = learn(candidates[i])[1];
            for (int j = 0; j < size; j++) {
                block[i][j] = row[candidates[j]];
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
        double[] left = new double[size];
        double[] right = new double[size];
        for (int i = 0; i < size; i++) {
            int at = at(candidates[i], depth);
            left[i] = Math.sqrt(numbers[at + GAIN]) / numbers[at + COST];
            right[i] = Math.sqrt(numbers[at + GAIN]) / numbers[at + WEIGHT];
            for (int j = 0; j < i; j++) {
                block[i][j] = (left[i] * block[i][j] * right[j] + left[j] * block[j][i] * right[i]) / 2;
                block[j][i] = block[i][j];
            }
            block[i][i] = 1;
        }
        return block;
    }

    private double[][] solveFor(int candidate) {
        if (leases.size() >= capacity()) {
            Arrays.fill(vectors, null);
            close();
        }
        leases.add(work.reserve(16L * nodes.length, "branch and bound"));
        Spread spread = snapshot.spread(
                nodes[candidate],
                () -> IntStream.range(0, nodes.length)
                        .filter(c -> !knows(c))
                        .limit(LOOK_AHEAD)
                        .map(c -> nodes[c])
                        .toArray());
        double[][] vector = {
            Arrays.stream(nodes)
                    .mapToDouble(node -> spread.column()[node] * spread.diagonal())
                    .toArray(),
            Arrays.stream(nodes)
                    .mapToDouble(node -> spread.row()[node] * spread.diagonal())
                    .toArray()
        };
        vectors[candidate] = vector;
        int top = at(candidate, 0);
        store(candidate, top, numbers[top + COST], numbers[top + WEIGHT], spread.diagonal());
        for (int depth = 1; depth < places; depth++) {
            numbers[at(candidate, depth) + STAMP] = 0;
        }
        return vector;
    }

    @Override
    public void close() {
        leases.forEach(Lease::close);
        leases.clear();
    }
}
