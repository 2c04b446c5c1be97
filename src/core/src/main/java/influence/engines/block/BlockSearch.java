package influence.engines.block;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.matrix.Workspaces;
import influence.algebra.routing.Solvers;
import influence.algebra.sor.SorSolver;
import influence.engines.scoring.Interval;
import influence.engines.scoring.Pick;
import influence.engines.scoring.Solution;
import influence.graph.Sets;
import influence.graph.Top;
import influence.graph.Twins;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Exact greedy that updates no vector of the graph's size. It solves for x and u at a {@link Base}, and for the columns of the few
 * candidates that can win. A {@link WatchedBlock} follows the picks from there. A pick stands once its interval lies above every other bound.
 *
 * <p>Where a contender is not watched, or the block has grown long, the current set becomes the base. Near-ties get solves of their own. Where
 * all that takes too much work, the search {@linkplain #givenUp gives up}, and the picks so far remain proven.
 */
public final class BlockSearch implements AutoCloseable {
    /** The most by which the objective of a set that a run only passes may be off, as a share of it. */
    public static final double PASSING_ERROR = 1e-6;

    private static final int WATCHED = 320;

    /** The picks on one base. The elimination's work grows with their square, and so do the radii. */
    private static final int MAX_PICKS = 40;

    /** One round of solves: a batch for each of two threads. */
    private static final int ROUND = Workspaces.SLOTS * SorSolver.BATCH;

    /** The range of the columns' error. */
    private static final double LEAST_ERROR = 1e-8;

    private static final double MOST_ERROR = 1e-5;

    /** A near-tie is solved again to this share of the gap between its centres. */
    private static final double GAP_SHARE = 1.0 / 30;

    /** The columns that may be solved, at first and for each pick. Beyond that, the engine's search takes less time. */
    private static final int FIRST_COLUMNS = 48;

    private static final int COLUMNS_PER_PICK = 3;

    private final Problem problem;
    private final Solvers solvers;
    private final SorSolver solver;
    private final Memory memory;
    private final Memory baseMemory;

    /** By node: an upper bound on the gain at the current set, and that over the price. */
    private final double[] bounds;

    private double[] scores = new double[0];

    /** By node: its place in the block, or -1. */
    private final int[] places;

    private int[] set = Sets.EMPTY;
    private Base base;
    private WatchedBlock block;
    private @Nullable Twins twins;
    private Interval objective;
    private int columnsLeft = FIRST_COLUMNS + ROUND;
    private double mostError = MOST_ERROR;
    private boolean givenUp;

    /** The latest set whose objective was solved for, and that objective. */
    private BitSet solvedSet = new BitSet();

    private double solvedObjective;

    private BlockSearch(Problem problem, SorSolver solver, Solvers solvers) {
        this.problem = problem;
        this.solver = solver;
        this.solvers = solvers;
        memory = solvers.work().memory("the engine");
        baseMemory = solvers.work().memory("the engine's rows and columns");
        bounds = memory.doubles(problem.leak().length);
        places = memory.ints(bounds.length);
        memory.announce(WatchedBlock.bytes(
                Math.min(WATCHED, bounds.length), FIRST_COLUMNS + COLUMNS_PER_PICK * MAX_PICKS, MAX_PICKS));
        rebase();
    }

    /** Null where it does not apply. A held group's members share one leak, which the block knows nothing of. */
    public static @Nullable BlockSearch of(Problem problem, Solvers solvers) {
        SorSolver solver = problem.holders().isEmpty() ? solvers.sor(problem.leak()) : null;
        return solver == null ? null : new BlockSearch(problem, solver, solvers);
    }

    /** If so, the result of the latest call must not be used, and no other call may follow. */
    public boolean givenUp() {
        return givenUp || columnsLeft < 0 || !solvers.usesSor();
    }

    /** From now on the gains themselves are the answer, and get eight digits. */
    public void solveFinely() {
        mostError = LEAST_ERROR;
    }

    /** Makes the current set the base. */
    private void rebase() {
        baseMemory.close();
        base = Base.of(
                problem, set, Math.min(solvers.tolerance(), Accuracy.DEFAULT_TOLERANCE), solver, solvers, baseMemory);
        columnsLeft -= ROUND;
        solvedSet = Sets.of(set);
        solvedObjective = base.solution().objective();
        objective = new Interval(solvedObjective, 0);
        block = new WatchedBlock(base, Sets.EMPTY, solver);
        startBlock();
    }

    private void watch(int[] nodes) {
        block = new WatchedBlock(base, nodes, solver);
        startBlock();
    }

    private void startBlock() {
        twins = null;
        solvers.work().forRanges(bounds.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                places[node] = -1;
                bounds[node] = problem.isCandidate(node) ? base.bound(node) : 0;
            }
        });
        IntStream.range(0, block.nodes.length).forEach(place -> places[block.nodes[place]] = place);
        takeBounds();
    }

    private void takeBounds() {
        for (int place = 0; place < block.nodes.length; place++) {
            bounds[block.nodes[place]] = block.bound(place);
        }
        Arrays.stream(set).forEach(node -> bounds[node] = 0);
    }

    private boolean solved(int node) {
        return places[node] >= 0 && block.solved(places[node]);
    }

    private void moveTo(int[] followers) {
        if (Arrays.equals(followers, set)) {
            return;
        }
        set = followers;
        int[] added = Sets.outside(set, Sets.of(base.set()));
        if (set.length - added.length < base.set().length
                || added.length > MAX_PICKS
                || !Arrays.stream(added).allMatch(this::solved)) {
            rebase();
            return;
        }
        Intervals gains =
                block.replay(Arrays.stream(added).map(node -> places[node]).toArray());
        objective = new Interval(
                base.solution().objective() - Arrays.stream(gains.centres()).sum(),
                Arrays.stream(gains.radii()).sum());
        takeBounds();
    }

    /** To the solvers' tolerance. At the current set it also checks the block's interval. */
    public double value(int[] followers) {
        BitSet wanted = Sets.of(followers);
        if (wanted.equals(Sets.of(base.set()))) {
            return base.solution().objective();
        }
        if (!wanted.equals(solvedSet)) {
            solvedSet = wanted;
            solvedObjective = problem.objectiveAfter(
                    problem.leak(),
                    leak -> wanted.stream().forEach(node -> leak[node] = problem.leakWith(node)),
                    solvers);
        }
        double allowed = objective.radius()
                + Margins.UNCHECKED
                        * solvers.checked(solvers.tolerance())
                        * base.solution().objective();
        if (Arrays.equals(followers, set) && !(Math.abs(solvedObjective - objective.value()) <= allowed)) {
            throw Margins.failedCheck(Text.format(
                    "the picks' gains lead to an objective of %s, and a solve gives %s",
                    objective.value(), solvedObjective));
        }
        return solvedObjective;
    }

    /** Within {@link #PASSING_ERROR}, and mostly without a solve. */
    public Interval estimate(int[] followers) {
        moveTo(followers);
        if (!(objective.radius() <= PASSING_ERROR * objective.low())) {
            rebase();
        }
        return objective;
    }

    /** An upper bound on each node's gain, valid until the next call. Must not be modified. */
    public double[] gainBounds(int[] followers) {
        moveTo(followers);
        return bounds;
    }

    /** A copy of the numbers of a fresh solve. */
    public Solution solution(int[] followers, Memory into) {
        moveTo(followers);
        if (set.length > base.set().length) {
            rebase();
        }
        return base.solution().copy(into);
    }

    /**
     * The allowed candidate with the highest gain, or gain per price; null if there is none.
     *
     * @param prices above 0 for every allowed candidate; null to go by gain
     * @param picksToCome about how many picks the run will still make
     */
    public @Nullable Pick best(
            int[] followers, IntPredicate offered, @Nullable IntToDoubleFunction prices, int picksToCome) {
        moveTo(followers);
        BitSet laterTwins = new BitSet();
        IntPredicate allowed = node -> !laterTwins.get(node) && offered.test(node);
        IntToDoubleFunction price = prices == null ? node -> 1 : prices;
        while (!givenUp()) {
            solvers.work().checkpoint();
            double[] ranked = prices == null ? bounds : perPrice(prices);
            Contest solved = contest(
                    Arrays.stream(block.nodes).filter(node -> solved(node) && bounds[node] > 0 && allowed.test(node)),
                    price);
            int[] contenders = Top.of(ranked, solved.leader() < 0 ? 1 : WATCHED, solved.floor(), allowed);
            int[] equal = solved.leader() < 0 ? Sets.EMPTY : twinsOf(block.nodes[solved.leader()], contenders, price);
            int open = Arrays.stream(contenders)
                    .filter(node -> !solved(node))
                    .findFirst()
                    .orElse(-1);
            if (contenders.length == 0) {
                return null;
            } else if (equal.length > 1) {
                Arrays.stream(equal).skip(1).forEach(laterTwins::set);
            } else if (open < 0) {
                columnsLeft += COLUMNS_PER_PICK;
                return decide(contest(Arrays.stream(contenders), price));
            } else if (places[open] >= 0) {
                tighten(ranked, allowed, picksToCome);
            } else {
                rewatch(ranked, allowed);
            }
        }
        return null;
    }

    private Contest contest(IntStream nodes, IntToDoubleFunction price) {
        return new Contest(block, nodes.map(node -> places[node]).toArray(), price);
    }

    private double[] perPrice(IntToDoubleFunction prices) {
        scores = scores.length == 0 ? memory.doubles(bounds.length) : scores;
        solvers.work().forRanges(bounds.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                scores[node] = bounds[node] == 0 ? 0 : bounds[node] / prices.applyAsDouble(node);
            }
        });
        return scores;
    }

    /** The leader and its twins among these nodes, ascending. They tie exactly, which no interval could show as cheaply. */
    private int[] twinsOf(int leader, int[] nodes, IntToDoubleFunction price) {
        return Arrays.stream(nodes)
                .filter(node -> node == leader
                        || (places[node] >= 0
                                && price.applyAsDouble(node) == price.applyAsDouble(leader)
                                && base.alike(node, leader)
                                && twins().are(node, leader)))
                .sorted()
                .toArray();
    }

    private Twins twins() {
        if (twins == null) {
            twins = new Twins(problem.graph(), places, block.nodes.length, solvers.work());
        }
        return twins;
    }

    /** After a contender was not watched. The scores are of use only at the base, so a block with picks is first made one. */
    private void rewatch(double[] ranked, IntPredicate allowed) {
        if (set.length > base.set().length) {
            rebase();
        } else if (block.nodes.length > 0) {
            // This takes no solve, but has to end if the contenders outnumber the watched.
            columnsLeft--;
            watch(Sets.EMPTY);
        } else {
            watch(Top.of(ranked, WATCHED, 0, allowed));
        }
    }

    /** Lowers the best bounds that have no column: by the returns in two steps, or else by a round of solves. */
    private void tighten(double[] ranked, IntPredicate allowed, int picksToCome) {
        int[] best = Top.of(Vectors.at(ranked, block.nodes), WATCHED, 0, place -> allowed.test(block.nodes[place]));
        int[] open = Arrays.stream(best)
                .filter(place -> !block.solved(place))
                .limit(ROUND)
                .toArray();
        if (Arrays.stream(open).allMatch(block::raised)) {
            int picks = Math.min(MAX_PICKS, picksToCome);
            double improvement = Arrays.stream(best)
                            .limit(picks)
                            .mapToDouble(place -> bounds[block.nodes[place]])
                            .sum()
                    + base.solution().objective()
                    - objective.value();
            // Each pick adds about one error of a column to the relative radius of every later gain.
            double forObjective = PASSING_ERROR
                    * objective.value()
                    / (improvement * Math.min(MAX_PICKS, picks + set.length - base.set().length));
            block.solve(
                    open,
                    Math.min(
                            forGaps(Arrays.stream(best)
                                    .limit(picks + 1L)
                                    .mapToDouble(place -> ranked[block.nodes[place]])
                                    .toArray()),
                            forObjective));
            columnsLeft -= open.length;
        } else {
            block.raise(Arrays.stream(best)
                    .filter(place -> !block.solved(place) && !block.raised(place))
                    .limit(2 * ROUND)
                    .toArray());
        }
        takeBounds();
    }

    /** The least gap among m falling scores is about the median one over m, and m picks widen an interval about m times. */
    private double forGaps(double[] scores) {
        double[] gaps = IntStream.range(1, scores.length)
                .mapToDouble(i -> 1 - scores[i] / scores[i - 1])
                .sorted()
                .toArray();
        double error = gaps.length == 0 ? MOST_ERROR : gaps[gaps.length / 2] / (4.0 * gaps.length * gaps.length);
        return Math.max(LEAST_ERROR, Math.min(mostError, error));
    }

    /** Null if it gives up. */
    private @Nullable Pick decide(Contest contest) {
        double gain = block.gain(contest.leader());
        // A gain near the whole objective, or near nothing, needs the engine's ways to keep its digits.
        givenUp = !(2 * gain < objective.value() && gain > Margins.OBJECTIVE * objective.value());
        Pick pick = givenUp ? null : contest.winner();
        for (double error = Math.max(Margins.SUM, GAP_SHARE * contest.gap());
                pick == null && !givenUp();
                error = Margins.SUM) {
            pick = afresh(contest, error, gain);
            givenUp = pick == null && error == Margins.SUM;
        }
        return pick;
    }

    /** Repeats a contest on a base of its own, where no earlier pick widens the intervals. */
    private @Nullable Pick afresh(Contest contest, double error, double gain) {
        int[] nodes =
                Arrays.stream(contest.places()).map(place -> block.nodes[place]).toArray();
        columnsLeft -= ROUND + 2 * nodes.length;
        if (givenUp()) {
            return null;
        }
        try (Memory scratch = solvers.work().memory("telling near-ties apart")) {
            double tolerance = error * gain / Vectors.largest(base.solution().costs());
            WatchedBlock fresh =
                    new WatchedBlock(Base.of(problem, set, tolerance, solver, solvers, scratch), nodes, solver);
            int[] all = IntStream.range(0, nodes.length).toArray();
            fresh.solve(all, error);
            return new Contest(fresh, all, contest.price()).winner();
        }
    }

    @Override
    public void close() {
        baseMemory.close();
        memory.close();
    }
}
