package influence.algebra.inverse;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.LinearSolver;
import influence.algebra.Vectors;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.Workspaces;
import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some rows and columns of P, kept current by the Sherman-Morrison formula as single leaks change:
 * {@code P += (new P_vv - old P_vv) column_v row_v'}, in the scaling of {@link RowAndColumn}.
 *
 * <p>Where solves are dear, it keeps many crosses, and an update costs n for each. Where new leaks are dear, as they are for
 * a factorisation, it keeps the updates instead, solves with the leaks from before them, and pays n for each in a solve.
 */
public final class UpdatedInverse implements AutoCloseable {
    /** Heap for crosses, by the size of the graph and within the two limits below. With less, more are solved for twice. */
    private static final long BYTES_PER_RELATIONSHIP = 7;

    private static final long BYTES_PER_NODE = 160;
    private static final long LEAST_BYTES = 2L << 20;
    private static final long MOST_BYTES = 112L << 20;
    /** Each pick updates every cross, so more would cost more than solving for one again. */
    private static final int MOST_CROSSES = 64;
    /** A cross is dropped when its error has grown to this many times that of the roughest new one. */
    private static final double MOST_WEAR = 20;

    private final Graph graph;
    private final LinearSolver solver;
    private final Work work;
    private final int sides;
    private final double[] leak;
    private final Map<Integer, RowAndColumn> known = new LinkedHashMap<>();
    private final List<Term> terms = new ArrayList<>();
    private final Deque<double[]> spare = new ArrayDeque<>();
    private final List<Lease> leases = new ArrayList<>();
    private int announcedVectors;
    private double tolerance = Accuracy.DEFAULT_TOLERANCE;
    private double error;
    private boolean direct;

    /** {@code weight column row'}, from moving one node's leak away from {@code oldLeak}. */
    private record Term(RowAndColumn cross, double oldLeak, double weight) {}

    public UpdatedInverse(Graph graph, LinearSolver solver, double[] leak, Work work) {
        this.graph = graph;
        this.solver = solver;
        this.work = work;
        sides = graph.symmetric(work) ? 1 : 2;
        leases.add(work.reserve(2L * Double.BYTES * leak.length, "the engine"));
        this.leak = leak.clone();
        direct = solver.traits().direct();
    }

    /** The most vectors that it holds beside an iterative solver. */
    private static long vectors(long nodes, long relationships) {
        long bytes = Math.max(LEAST_BYTES, BYTES_PER_RELATIONSHIP * relationships + BYTES_PER_NODE * nodes);
        long fitting = Math.min(MOST_BYTES, bytes) / (Double.BYTES * nodes);
        return Math.max(Workspaces.SLOTS * Block.LANES, Math.min(2 * MOST_CROSSES, fitting));
    }

    /** The most heap that it takes. Beside a direct solver it keeps {@code terms} crosses of one or two vectors. */
    public static long bytes(long nodes, long relationships, boolean direct, long terms, boolean symmetric) {
        long leaks = 2;
        return Double.BYTES
                * nodes
                * (leaks + (direct ? (symmetric ? 1 : 2) * (terms + 1) : vectors(nodes, relationships)));
    }

    /** The current leaks. Must not be modified. */
    public double[] leak() {
        return leak;
    }

    /** Changes a leak without an update, and forgets every cross. */
    public void set(int node, double newLeak) {
        leak[node] = newLeak;
        restart(tolerance);
    }

    /** Forgets every cross and update, and solves to this tolerance from now on. */
    public void restart(double newTolerance) {
        tolerance = newTolerance;
        direct = solver.traits().direct();
        error = 0;
        List.copyOf(known.keySet()).forEach(this::forget);
        terms.clear();
    }

    /** Whether the solver was direct at the restart. If it has become so since, the older crosses are still rough. */
    public boolean direct() {
        return direct;
    }

    /** The largest relative error of a new cross since the restart: 0 from a direct solver, else about the tolerance's root. */
    public double error() {
        return error;
    }

    /** The first of these nodes that make one batch. Rows that stay within lone nodes take no time, and no lane, which
     * saves up to a quarter where the best candidates listen to nobody. */
    public int[] batchOf(int[] nodes) {
        int room = (int) Math.min(Math.min(nodes.length, batchSize()), capacity());
        int lanes = solver.traits().lanes();
        boolean rows = false;
        for (int count = 0; count < room; count++) {
            rows |= sides == 2 && graph.outflow()[nodes[count]] > 0;
            if (rows && count >= lanes) {
                return Arrays.copyOf(nodes, count);
            }
        }
        return Arrays.copyOf(nodes, room);
    }

    private long capacity() {
        return direct ? 1 : Math.min(MOST_CROSSES, vectors(leak.length, graph.relationshipCount()) / sides);
    }

    /** The most crosses that cost little more than one. */
    public int batchSize() {
        return direct ? 1 : Workspaces.SLOTS * solver.traits().lanes();
    }

    public boolean knows(int node) {
        return known.containsKey(node);
    }

    public List<RowAndColumn> crosses() {
        return List.copyOf(known.values());
    }

    /** For a node that it {@link #knows}. Valid until the next change or {@link #learn}. */
    public RowAndColumn cross(int node) {
        return Objects.requireNonNull(known.get(node));
    }

    /**
     * Solves for a {@link #batchOf batch} of new crosses. The known ones of least worth make room.
     *
     * @param rough whether they are only to be used in products, with the digits of {@link Accuracy.Kind#PRODUCT}
     */
    public void learn(int[] nodes, boolean rough, IntToDoubleFunction worth) {
        long capacity = capacity();
        known.keySet().stream()
                .sorted(Comparator.comparingDouble(worth::applyAsDouble))
                .limit(Math.max(0, known.size() + nodes.length - capacity))
                .toList()
                .forEach(this::forget);
        announce(sides * (known.size() + terms.size() + nodes.length));
        List<Equation> equations = new ArrayList<>();
        for (int node : nodes) {
            double[] column = newVector();
            RowAndColumn cross = new RowAndColumn(node, column, sides == 1 ? column : newVector());
            known.put(node, cross);
            for (int side = 0; side < sides; side++) {
                equations.add(equation(graph, leak, node, cross.side(side == 1), side == 1)
                        .from(rough ? null : groundGuess(node, side)));
            }
        }
        double reached = solve(equations, rough ? Accuracy.product(tolerance) : Accuracy.estimated(tolerance));
        error = Math.max(error, reached);
        Arrays.stream(nodes).forEach(node -> cross(node).error = reached);
        work.parallel(nodes.length, index -> normalise(cross(nodes[index])));
    }

    /** A guess for a ground's column: every walk in its closed group reaches it. */
    private double @Nullable [] groundGuess(int node, int side) {
        Components components = graph.components(work);
        return side == 1
                ? null
                : IntStream.range(0, leak.length)
                        .mapToDouble(i -> components.of(i) == components.of(node) ? 1 : 0)
                        .toArray();
    }

    /** The equation of a node's column or row. For a pinned node it gives the scaled vector, but for the node's own 1. */
    static Equation equation(Graph graph, double[] leak, int node, double[] solution, boolean row) {
        if (leak[node] < Double.POSITIVE_INFINITY) {
            return Equation.unit(node, graph.outflow()[node] + leak[node], solution, row);
        }
        Consumer<double[]> neighbours = row
                ? into -> graph.spreadToOthers(node, 1, into)
                : into -> graph.forListeners(node, (listener, weight) -> into[listener] += weight);
        return new Equation(neighbours, solution, row, null, row ? 0 : 1);
    }

    private void normalise(RowAndColumn cross) {
        boolean pinned = pinned(cross.node());
        cross.diagonal = pinned ? 0 : cross.column()[cross.node()];
        for (int side = 0; side < sides; side++) {
            double[] vector = cross.side(side == 1);
            if (!pinned) {
                Vectors.scale(vector, 1 / cross.diagonal);
            }
            vector[cross.node()] = 1;
        }
    }

    private boolean pinned(int node) {
        return leak[node] == Double.POSITIVE_INFINITY;
    }

    private void announce(int vectors) {
        if (vectors > announcedVectors) {
            long bytes = (long) Double.BYTES * leak.length * (vectors - announcedVectors);
            leases.add(work.reserve(bytes, "rows and columns of the inverse"));
            announcedVectors = vectors;
        }
    }

    private double[] newVector() {
        return spare.isEmpty() ? new double[leak.length] : spare.pop();
    }

    private void forget(int node) {
        RowAndColumn cross = Objects.requireNonNull(known.remove(node));
        for (int side = 0; side < sides && terms.stream().noneMatch(term -> term.cross == cross); side++) {
            spare.push(cross.side(side == 1));
        }
    }

    /** Solves with the current leaks. */
    public double solve(List<Equation> equations, Accuracy accuracy) {
        if (terms.isEmpty()) {
            return solver.solve(leak, equations, accuracy);
        }
        double[] base = leak.clone();
        for (int t = terms.size() - 1; t >= 0; t--) {
            base[terms.get(t).cross.node()] = terms.get(t).oldLeak;
        }
        solver.solve(base, equations, accuracy);
        work.parallel(equations.size(), index -> addTerms(equations.get(index)));
        return 0;
    }

    /** {@code x += weight column (row' c)} for each term. */
    private void addTerms(Equation equation) {
        double[] rightSide = new double[leak.length];
        equation.rightSide().accept(rightSide);
        int[] used =
                IntStream.range(0, leak.length).filter(i -> rightSide[i] != 0).toArray();
        for (Term term : terms) {
            double[] across = term.cross.side(!equation.transposed());
            double share = Arrays.stream(used)
                    .mapToDouble(i -> across[i] * rightSide[i])
                    .sum();
            if (share != 0) {
                Vectors.addScaled(equation.solution(), term.weight * share, term.cross.side(equation.transposed()));
            }
        }
        terms.stream()
                .mapToInt(term -> term.cross.node())
                .filter(this::pinned)
                .forEach(node -> equation.solution()[node] = 0);
    }

    /** Changes the leak of a node that it {@link #knows}, given the node's diagonal entry after the change. */
    public void update(int node, double newLeak, double newDiagonal) {
        RowAndColumn changed = cross(node);
        List<RowAndColumn> others =
                known.values().stream().filter(cross -> cross != changed).toList();
        if (direct) {
            others.forEach(cross -> forget(cross.node()));
            record(changed, newLeak, newDiagonal);
        } else {
            double[] listening = new double[pinned(node) && sides == 2 ? leak.length : 0];
            if (listening.length > 0) {
                graph.forListeners(node, (listener, weight) -> listening[listener] += weight);
            }
            work.parallel(others.size(), index -> follow(others.get(index), changed, newDiagonal, listening));
            others.stream().filter(cross -> !(cross.error <= MOST_WEAR * error)).forEach(cross -> forget(cross.node()));
        }
        leak[node] = newLeak;
        changed.diagonal = newDiagonal;
    }

    private void record(RowAndColumn changed, double newLeak, double newDiagonal) {
        Term last = terms.isEmpty() ? null : terms.get(terms.size() - 1);
        if (last != null && last.cross.node() == changed.node() && last.oldLeak == newLeak) {
            // A follower that keeps its place leaves no rounding behind.
            terms.remove(terms.size() - 1);
        } else if (terms.size() < solver.traits().updatesPerSetUp()) {
            terms.add(new Term(changed, leak[changed.node()], newDiagonal - changed.diagonal));
        } else {
            // The cross has the errors of the terms, and would carry them over to the new base.
            terms.clear();
            forget(changed.node());
        }
    }

    /** Carries a cross through the change at v: its column h gains {@code h_v (new P_vv / old P_vv - 1)} times v's. */
    private void follow(RowAndColumn cross, RowAndColumn changed, double newDiagonal, double[] listening) {
        int v = changed.node();
        double own = 1;
        double added = 0;
        for (int side = 0; side < sides; side++) {
            double[] vector = cross.side(side == 1);
            double[] direction = changed.side(side == 1);
            double atChange;
            if (!pinned(v)) {
                atChange = vector[v] * (newDiagonal / changed.diagonal);
            } else {
                atChange = newDiagonal * (side == 0 ? graph.heardFromOthers(v, vector) : work.dot(listening, vector));
            }
            double share = atChange - vector[v];
            if (share != 0) {
                own = 1 + share * direction[cross.node()];
                added = Math.max(added, Math.min(Math.abs(share), Math.abs(own - 1) + 1));
                double scale = 1 / own;
                for (int i = 0; i < vector.length; i++) {
                    vector[i] = (vector[i] + share * direction[i]) * scale;
                }
                vector[v] = atChange * scale;
                vector[cross.node()] = 1;
            }
        }
        cross.diagonal *= own;
        cross.error = own > 0 ? Math.hypot(cross.error, added * changed.error) / own : Double.NaN;
    }

    @Override
    public void close() {
        leases.forEach(Lease::close);
    }
}
