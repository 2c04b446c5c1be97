package influence.algebra.inverse;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.LinearSolver;
import influence.algebra.Vectors;
import influence.algebra.matrix.Workspaces;
import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Memory;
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
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A cache of rows and columns of P, for an iterative solver, where each costs a whole solve. When one node's leak
 * changes, it updates all of them by the Sherman-Morrison formula, in n steps each. It drops those whose error has
 * grown too large, and those of lowest priority when it is full.
 */
public final class InverseCache {
    /** Heap for rows and columns, by the size of the graph and within the two limits below. With less, more are solved for twice. */
    private static final long BYTES_PER_RELATIONSHIP = 7;

    private static final long BYTES_PER_NODE = 160;
    private static final long MIN_BYTES = 2L << 20;
    private static final long MAX_BYTES = 112L << 20;

    /** Each pick updates every row and column, so more would cost more than solving for one again. */
    private static final int MAX_CACHED = 64;

    /** A row and column are dropped when their error has grown to this many times that of the least accurate new ones. */
    private static final double MAX_ERROR_GROWTH = 20;

    private final Graph graph;
    private final LinearSolver solver;
    private final double[] leak;
    private final double tolerance;
    private final Memory memory;
    private final Work work;
    private final int sides;
    private final Map<Integer, RowAndColumn> known = new LinkedHashMap<>();
    private final Deque<double[]> spare = new ArrayDeque<>();
    private double error;

    /** {@link #update} changes the array of leaks. */
    public InverseCache(Graph graph, LinearSolver solver, double[] leak, double tolerance, Memory memory, Work work) {
        this.graph = graph;
        this.solver = solver;
        this.leak = leak;
        this.tolerance = tolerance;
        this.memory = memory;
        this.work = work;
        sides = graph.symmetric(work) ? 1 : 2;
    }

    /** The most vectors that it holds. */
    public static long vectors(long nodes, long relationships) {
        long bytes = Math.max(MIN_BYTES, BYTES_PER_RELATIONSHIP * relationships + BYTES_PER_NODE * nodes);
        long fitting = Math.min(MAX_BYTES, bytes) / (Double.BYTES * nodes);
        return Math.max(Columns.BATCH, Math.min(2 * MAX_CACHED, fitting));
    }

    private long capacity() {
        return Math.min(MAX_CACHED, vectors(leak.length, graph.relationshipCount()) / sides);
    }

    /** The largest relative error of a new row and column so far: about the tolerance's root. */
    public double error() {
        return error;
    }

    /** The most rows and columns that cost little more than one. */
    public int batchSize() {
        return Workspaces.SLOTS * solver.traits().lanes();
    }

    public boolean knows(int node) {
        return known.containsKey(node);
    }

    public List<RowAndColumn> all() {
        return List.copyOf(known.values());
    }

    /** For a node that it {@link #knows}. */
    public RowAndColumn of(int node) {
        return Objects.requireNonNull(known.get(node));
    }

    /**
     * Solves for the first of these that are not known, as many as make a batch, and returns them. Those of lowest priority make room.
     *
     * @param approximate whether they are only to be used in products, with the digits of {@link Accuracy.Kind#PRODUCT}
     */
    public int[] learn(IntStream wanted, boolean approximate, ToDoubleFunction<RowAndColumn> priority) {
        int[] nodes = batchOf(wanted.distinct().filter(node -> !knows(node)).toArray());
        all().stream()
                .sorted(Comparator.comparingDouble(priority))
                .limit(Math.max(0, known.size() + nodes.length - capacity()))
                .forEach(this::forget);
        List<Equation> equations = new ArrayList<>();
        for (int node : nodes) {
            known.put(
                    node,
                    new RowAndColumn(
                            node, sides == 1, () -> spare.isEmpty() ? memory.doubles(leak.length) : spare.pop()));
            of(node).equations(graph, leak)
                    .forEach(equation -> equations.add(
                            approximate || equation.transposed() || leak[node] < Double.POSITIVE_INFINITY
                                    ? equation
                                    : equation.from(groundGuess(node))));
        }
        double reached = solver.solve(
                leak, equations, approximate ? Accuracy.product(tolerance) : Accuracy.estimated(tolerance));
        error = Math.max(error, reached);
        Arrays.stream(nodes).forEach(node -> of(node).error = reached);
        work.parallel(nodes.length, index -> of(nodes[index]).normalise(leak));
        return nodes;
    }

    /** Rows that stay within lone nodes take no time and no lane, which counts where the best candidates listen to nobody. */
    private int[] batchOf(int[] nodes) {
        int places = (int) Math.min(Math.min(nodes.length, batchSize()), capacity());
        boolean rows = false;
        for (int count = 0; count < places; count++) {
            rows |= sides == 2 && graph.outflow()[nodes[count]] > 0;
            if (rows && count >= solver.traits().lanes()) {
                return Arrays.copyOf(nodes, count);
            }
        }
        return Arrays.copyOf(nodes, places);
    }

    /** A guess for a ground's column: every walk in its closed group reaches it. */
    private double[] groundGuess(int node) {
        Components components = graph.components(work);
        return Vectors.of(leak.length, i -> components.of(i) == components.of(node) ? 1 : 0);
    }

    private void forget(RowAndColumn rowAndColumn) {
        known.remove(rowAndColumn.node());
        rowAndColumn.vectors().forEach(spare::push);
    }

    public void forgetAll() {
        all().forEach(this::forget);
        error = 0;
    }

    /** Changes the leak of a node that it {@link #knows}, given the node's diagonal entry after the change. */
    public void update(int node, double newLeak, double newDiagonal) {
        RowAndColumn changed = of(node);
        List<RowAndColumn> others = known.values().stream()
                .filter(rowAndColumn -> rowAndColumn != changed)
                .toList();
        double[] listening = new double[changed.diagonal == 0 && sides == 2 ? leak.length : 0];
        if (listening.length > 0) {
            graph.forListeners(node, (listener, weight) -> listening[listener] += weight);
        }
        work.parallel(others.size(), index -> follow(others.get(index), changed, newDiagonal, listening));
        others.stream()
                .filter(rowAndColumn -> !(rowAndColumn.error <= MAX_ERROR_GROWTH * error))
                .forEach(this::forget);
        leak[node] = newLeak;
        changed.diagonal = newDiagonal;
    }

    /** Carries a row and column through the change at v: the column h gains {@code h_v (new P_vv / old P_vv - 1)} times v's. */
    private void follow(RowAndColumn rowAndColumn, RowAndColumn changed, double newDiagonal, double[] listening) {
        int v = changed.node();
        double own = 1;
        double added = 0;
        for (int side = 0; side < sides; side++) {
            double[] vector = rowAndColumn.side(side == 1);
            double[] direction = changed.side(side == 1);
            double atChange = changed.diagonal > 0
                    ? vector[v] * (newDiagonal / changed.diagonal)
                    : newDiagonal * (side == 0 ? graph.heardFromOthers(v, vector) : work.dot(listening, vector));
            double share = atChange - vector[v];
            if (share != 0) {
                own = 1 + share * direction[rowAndColumn.node()];
                added = Math.max(added, Math.min(Math.abs(share), Math.abs(own - 1) + 1));
                double scale = 1 / own;
                for (int i = 0; i < vector.length; i++) {
                    vector[i] = (vector[i] + share * direction[i]) * scale;
                }
                vector[v] = atChange * scale;
                vector[rowAndColumn.node()] = 1;
            }
        }
        rowAndColumn.diagonal *= own;
        rowAndColumn.error = own > 0 ? Math.hypot(rowAndColumn.error, added * changed.error) / own : Double.NaN;
    }
}
