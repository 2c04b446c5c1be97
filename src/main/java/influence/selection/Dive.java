package influence.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import influence.runtime.Deadline;
import influence.engines.Engine;
import java.util.HashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import influence.runtime.Lease;
import java.util.List;
import java.util.Map;
import influence.model.Problem;
import influence.engines.Snapshot;
import influence.algebra.Spread;
import influence.graph.Top;
import influence.runtime.Work;

/**
 * Depth-first branch and bound below one set of followers, pruned by the marginal bound. It solves only for the rows and
 * columns of candidates that it branches on, and carries rank-1 updates down the path for the candidates still in play.
 */
final class Dive implements AutoCloseable {
    /** The most heap for the path's updates, and for stored rows and columns. */
    static final long MAX_BYTES = 128L << 20;
    /** Updates subtract, so a dive refuses candidates to which walks return more often than this. */
    private static final double MAX_RETURNS = 1e4;

    private static final int LOOK_AHEAD = 32;

    private final Problem problem;
    private final Snapshot snapshot;
    private final int[] fixed;
    private final int places;
    private final Incumbent incumbent;
    private final Deadline deadline;
    private final Work work;
    private final List<Lease> leases = new ArrayList<>();
    private final Level[] levels;
    private final int[] path;
    /** The candidates in play at the top; everything below is indexed like this array. */
    private int[] nodes = new int[0];

    private double[] resistance = new double[0];
    private double[] floors = new double[0];
    /** For candidate i and depth d, at {@code i * places + d}: its entries in that depth's column and scaled row. */
    private double[] pathColumns = new double[0];

    private double[] pathRows = new double[0];
    private final Map<Integer, double[][]> vectors = new HashMap<>();
    private long branches;
    private long steps;
    private long maxSteps;
    private boolean abandoned;

    /** The candidates in play at one depth. {@code order} lists their slots by falling gain. */
    private static final class Level {
        final int[] candidate;
        final int[] order;
        final double[] cost;
        final double[] weight;
        final double[] diagonal;
        final double[] gain;
        int size;

        Level(int capacity) {
            candidate = new int[capacity];
            order = new int[capacity];
            cost = new double[capacity];
            weight = new double[capacity];
            diagonal = new double[capacity];
            gain = new double[capacity];
        }

        /** The sum of the gains at ranks {@code from} up to {@code from + count}. */
        double gains(int from, int count) {
            double sum = 0;
            for (int rank = from; rank < Math.min(size, from + count); rank++) {
                sum += gain[order[rank]];
            }
            return sum;
        }

        /** Slots come in the parent's order, which an update disturbs little. */
        void sort() {
            if (size > 2048) {
                System.arraycopy(Top.of(gain, size, -1, slot -> slot < size), 0, order, 0, size);
                return;
            }
            for (int slot = 0; slot < size; slot++) {
                int rank = slot;
                for (; rank > 0 && gain[order[rank - 1]] < gain[slot]; rank--) {
                    order[rank] = order[rank - 1];
                }
                order[rank] = slot;
            }
        }
    }

    /** The engine holds {@code fixed}, and must not change during the dive. */
    Dive(Engine engine, int[] fixed, int places, Incumbent incumbent, Deadline deadline, Work work) {
        this.fixed = fixed;
        this.places = places;
        this.incumbent = incumbent;
        this.deadline = deadline;
        this.work = work;
        problem = engine.problem();
        snapshot = engine.snapshot();
        levels = new Level[places];
        path = new int[places];
    }

    static long mostBytes(long candidates, int places) {
        return Math.min(MAX_BYTES, pathBytes(candidates, places)) + Math.min(MAX_BYTES, 16 * candidates * candidates);
    }

    private static long pathBytes(long candidates, int places) {
        return (56L * places + 20) * candidates;
    }

    long branches() {
        return branches;
    }

    /** Returns whether every way to fill the places from these candidates has been dealt with. */
    boolean run(BitSet allowed, long stepLimit) {
        maxSteps = stepLimit;
        double[] gains = snapshot.gains();
        double withOthers = snapshot.objective() - Top.sum(gains, places - 1, allowed::get);
        IntPredicate inPlay = node -> allowed.get(node) && !incumbent.skips(withOthers - gains[node]);
        nodes = Top.of(gains, (int) allowed.stream().filter(inPlay).count(), 0, inPlay);
        int count = nodes.length;
        long bytes = pathBytes(count, places);
        if (bytes > MAX_BYTES || Arrays.stream(nodes).anyMatch(node -> snapshot.diagonal(node) * ownDiagonal(node) > MAX_RETURNS)) {
            return false;
        }
        leases.add(work.reserve(bytes, "branch and bound"));
        resistance = Arrays.stream(nodes).mapToDouble(node -> 1 / problem.trust()[node]).toArray();
        floors = Arrays.stream(nodes).mapToDouble(node -> 1 / ownDiagonal(node)).toArray();
        pathColumns = new double[count * places];
        pathRows = new double[count * places];
        Arrays.setAll(levels, depth -> new Level(count));
        Level top = levels[0];
        for (top.size = 0; top.size < count; top.size++) {
            int node = nodes[top.size];
            top.candidate[top.size] = top.size;
            top.order[top.size] = top.size;
            top.cost[top.size] = snapshot.cost(node);
            top.weight[top.size] = snapshot.weight(node);
            top.diagonal[top.size] = snapshot.diagonal(node);
            top.gain[top.size] = gains[node];
        }
        explore(0, snapshot.objective());
        return !abandoned;
    }

    private double ownDiagonal(int node) {
        return problem.graph().outflow()[node] + problem.leak()[node];
    }

    private void explore(int depth, double objective) {
        Level level = levels[depth];
        int left = places - depth;
        for (int rank = 0; rank < level.size && !incumbent.skips(objective - level.gains(rank, left)); rank++) {
            if (++branches % 256 == 0) {
                work.checkpoint();
                abandoned |= steps > maxSteps || deadline.passed();
            }
            if (abandoned) {
                return;
            }
            int slot = level.order[rank];
            int candidate = level.candidate[slot];
            double[][] vector = vectorsOf(level, rank);
            path[depth] = candidate;
            double scale = 1 / (resistance[candidate] + vector[0][candidate] - overlap(candidate, candidate, depth));
            double reached = objective - level.weight[slot] * level.cost[slot] * scale;
            if (reached < incumbent.objective()) {
                incumbent.offer(reached, () -> followers(depth + 1));
            }
            if (left > 1 && !incumbent.skips(reached - level.gains(rank + 1, left - 1))) {
                include(depth, rank, vector, scale, reached);
                explore(depth + 1, reached);
            }
        }
    }

    private int[] followers(int count) {
        return IntStream.concat(Arrays.stream(fixed), Arrays.stream(path, 0, count).map(c -> nodes[c])).toArray();
    }

    /** What the path's first {@code depth} followers take off the inverse's entry at this row and column. */
    private double overlap(int row, int column, int depth) {
        double sum = 0;
        for (int d = 0; d < depth; d++) {
            sum += pathColumns[row * places + d] * pathRows[column * places + d];
        }
        return sum;
    }

    /** Fills the next level with the candidates after this rank that could still be part of a better set. */
    private void include(int depth, int rank, double[][] vector, double scale, double reached) {
        Level level = levels[depth];
        Level next = levels[depth + 1];
        int own = level.order[rank];
        int follower = level.candidate[own];
        double withOthers = reached - level.gains(rank + 1, places - depth - 2);
        int size = 0;
        for (int later = rank + 1; later < level.size; later++) {
            int slot = level.order[later];
            if (incumbent.skips(withOthers - level.gain[slot])) {
                break;
            }
            int candidate = level.candidate[slot];
            double column = vector[0][candidate] - overlap(candidate, follower, depth);
            double row = (vector[1][candidate] - overlap(follower, candidate, depth)) * scale;
            pathColumns[candidate * places + depth] = column;
            pathRows[candidate * places + depth] = row;
            next.candidate[size] = candidate;
            next.cost[size] = level.cost[slot] - column * scale * level.cost[own];
            next.weight[size] = level.weight[slot] - row * level.weight[own];
            next.diagonal[size] = Math.max(floors[candidate], level.diagonal[slot] - column * row);
            next.gain[size] = Math.max(0, next.cost[size] * next.weight[size]) / (resistance[candidate] + next.diagonal[size]);
            size++;
        }
        steps += size;
        next.size = size;
        next.sort();
    }

    /** The column and the row, at the top of the dive, of the candidate at this rank. */
    private double[][] vectorsOf(Level level, int rank) {
        int candidate = level.candidate[level.order[rank]];
        double[][] known = vectors.get(candidate);
        if (known != null) {
            return known;
        }
        abandoned |= deadline.passed();
        if (16L * nodes.length * (vectors.size() + 1) > MAX_BYTES) {
            vectors.clear();
        } else if (leases.size() <= vectors.size() + 1) {
            leases.add(work.reserve(16L * nodes.length, "branch and bound"));
        }
        Spread spread = snapshot.spread(nodes[candidate], () -> IntStream.range(0, nodes.length)
                .filter(c -> !vectors.containsKey(c))
                .limit(LOOK_AHEAD)
                .map(c -> nodes[c])
                .toArray());
        double[][] vector = {
            Arrays.stream(nodes).mapToDouble(node -> spread.column()[node] * spread.diagonal()).toArray(),
            Arrays.stream(nodes).mapToDouble(node -> spread.row()[node] * spread.diagonal()).toArray()
        };
        vectors.put(candidate, vector);
        return vector;
    }

    @Override
    public void close() {
        leases.forEach(Lease::close);
    }
}
