package influence.algebra.routing;

import influence.algebra.Accuracy;
import influence.algebra.Effort;
import influence.algebra.Equation;
import influence.algebra.LinearSolver;
import influence.algebra.Margins;
import influence.algebra.SolverSettings;
import influence.algebra.direct.FillLimit;
import influence.algebra.direct.SparseLu;
import influence.algebra.iterative.IterativeSolver;
import influence.algebra.iterative.NoConvergence;
import influence.algebra.matrix.ComponentSolver;
import influence.algebra.matrix.Subgraph;
import influence.algebra.matrix.Workspace;
import influence.algebra.matrix.Workspaces;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The sparse solver. With the strongly connected components in topological order, A is block triangular, so a solve is
 * a block substitution, as in KLU (Davis and Palamadai Natarajan 2010). A lone node takes one division. A larger
 * component goes to a {@link SparseLu} or an {@link IterativeSolver}, and is skipped if its right side is zero.
 *
 * <p>Where iteration fails, the component moves on to a stronger preconditioner, and then to LU.
 */
public final class BlockTriangularSolver implements LinearSolver {
    /** A factorised component with fewer nodes is factorised again for each change. */
    private static final int MIN_UPDATED = 1000;

    /** Rank-1 terms on top of a large factorisation: they cover the usual k, for 384 bytes a node. */
    private static final int MAX_UPDATES = 24;

    private final Graph graph;
    private final Work work;
    private final Effort effort;
    private final Condensation order;
    private final ComponentSolver[] solvers;
    private final Workspaces workspaces;
    private final Memory memory;
    private final double[] leak;

    /** Largest first. */
    private final List<IterativeSolver> iterated = new ArrayList<>();
    /** The largest component of several nodes, or -1. */
    private final int largest;

    private final SolverSettings settings;
    /** Beyond this length of the walks, a solve throws {@link NearlySingular}. */
    private double reportedWalk = Double.POSITIVE_INFINITY;

    private boolean solved;
    private boolean factorisingTried;
    private boolean lastResortTried;

    /** How many times smaller than claimed the estimated errors are made. */
    private double caution = 1;

    BlockTriangularSolver(Graph graph, SolverSettings settings, Work work, Effort effort) {
        this.graph = graph;
        this.work = work;
        this.effort = effort;
        this.settings = settings;
        work.progress("preparing the solver", 0, 0);
        memory = work.memory("the sparse solver");
        leak = memory.doubles(graph.nodeCount(), node -> Double.NaN);
        order = new Condensation(graph, memory, work);
        workspaces = new Workspaces(work);
        solvers = new ComponentSolver[order.parts.size()];
        for (int part = 0; part < solvers.length; part++) {
            Subgraph subgraph = order.parts.get(part);
            FillLimit limit = Factorising.limit(subgraph, settings, work);
            SparseLu lu = limit == null ? null : SparseLu.within(limit, subgraph, work, effort);
            if (lu == null) {
                iterated.add(new IterativeSolver(subgraph, settings, workspaces, work, effort));
            }
            solvers[part] = lu == null ? iterated.get(iterated.size() - 1) : lu;
        }
        iterated.sort(Comparator.comparingInt(IterativeSolver::size).reversed());
        largest = IntStream.range(0, solvers.length)
                .boxed()
                .max(Comparator.comparingInt(part -> order.parts.get(part).size()))
                .orElse(-1);
    }

    /** Whether a solve throws {@link NearlySingular}, or does without a ground. */
    void reportNearlySingular(boolean reporting) {
        reportedWalk = reporting ? settings.longWalk() : Double.POSITIVE_INFINITY;
    }

    double longWalk() {
        return settings.longWalk();
    }

    private void setLeaks(double[] newLeak) {
        if (Arrays.equals(leak, newLeak)) {
            return;
        }
        for (int part = 0; part < solvers.length; part++) {
            for (int node : order.parts.get(part).members()) {
                if (leak[node] != newLeak[node]) {
                    solvers[part].setLeaks(member -> newLeak[member] + order.weightLeaving(member));
                    break;
                }
            }
        }
        System.arraycopy(newLeak, 0, leak, 0, leak.length);
    }

    @Override
    public double solve(double[] newLeak, List<Equation> equations, Accuracy accuracy) {
        setLeaks(newLeak);
        for (int part = 0; part < solvers.length && !solved; part++) {
            if (solvers[part] instanceof IterativeSolver solver && solver.prefersFactors()) {
                factorise(part, FillLimit.moderate(order.parts.get(part)), "walks are long, and the fill looks small");
            }
        }
        solved = true;
        if (!iterated.isEmpty()
                && solvers[largest] instanceof SparseLu
                && order.parts.get(largest).size() >= MIN_UPDATED) {
            // Under iteration there are no rank-1 terms, so each batch would factorise the largest component again.
            factorise("the largest component is factorised");
        }
        effort.addSolves(equations.size());
        List<List<Equation>> batches = batches(equations);
        int widest = batches.stream().mapToInt(List::size).max().orElse(1);
        persist(() -> {
            iterated.forEach(solver -> solver.prepare(widest, accuracy.kind() != Accuracy.Kind.PRODUCT, reportedWalk));
            double nodes = iterated.stream().mapToInt(IterativeSolver::size).sum();
            Accuracy perNode = accuracy.times(1 / nodes).tighter(caution);
            inSlots(batches, (batch, workspace) -> substitute(batch, perNode, workspace));
        });
        return iterated.stream()
                .mapToDouble(solver -> solver.errorOf(accuracy))
                .max()
                .orElse(0);
    }

    /** Equations of one direction share a block, as far as that leaves no slot idle. */
    private List<List<Equation>> batches(List<Equation> equations) {
        List<List<Equation>> batches = new ArrayList<>();
        int lanes = traits().lanes();
        for (boolean transposed : new boolean[] {false, true}) {
            List<Equation> side = equations.stream()
                    .filter(equation -> equation.transposed() == transposed)
                    .toList();
            int width = side.size() < equations.size()
                    ? lanes
                    : Math.min(lanes, (side.size() + Workspaces.SLOTS - 1) / Workspaces.SLOTS);
            for (int from = 0; from < side.size(); from += width) {
                batches.add(side.subList(from, Math.min(side.size(), from + width)));
            }
        }
        return batches;
    }

    /** A failure to converge stops no other task, so the work done and the failure thrown do not depend on the threads. */
    private <T> void inSlots(List<T> tasks, BiConsumer<T, Workspace> action) {
        AtomicInteger next = new AtomicInteger();
        SortedMap<Integer, NoConvergence> failures = new ConcurrentSkipListMap<>();
        work.parallel(Math.min(Workspaces.SLOTS, tasks.size()), slot -> {
            for (int task = next.getAndIncrement(); task < tasks.size(); task = next.getAndIncrement()) {
                try {
                    action.accept(tasks.get(task), workspaces.of(slot));
                } catch (NoConvergence failure) {
                    failures.put(task, failure);
                }
            }
        });
        if (!failures.isEmpty()) {
            throw Objects.requireNonNull(failures.get(failures.firstKey()));
        }
    }

    /** The components' errors add up, so each gets the share of the tolerance that it has of the iterated nodes. */
    private void substitute(List<Equation> batch, Accuracy perNode, Workspace workspace) {
        batch.forEach(Equation::loadRightSide);
        boolean transposed = batch.get(0).transposed();
        effort.addEntriesRead((long) batch.size() * (leak.length + order.leavingCount()));
        int done = transposed ? leak.length : 0;
        for (int step = 0; step < solvers.length; step++) {
            int part = transposed ? solvers.length - 1 - step : step;
            int start = order.starts[part];
            int end = start + order.parts.get(part).size();
            List<Equation> reached = new ArrayList<>();
            for (Equation equation : batch) {
                if (transposed
                        ? approachDown(done, start, end, equation.solution())
                        : approachUp(done, start, end, equation.solution())) {
                    reached.add(equation);
                }
            }
            if (!reached.isEmpty()) {
                solvers[part].solve(reached, perNode.times(end - start), workspace);
            }
            for (Equation equation : transposed ? reached : List.<Equation>of()) {
                for (int position = start; position < end; position++) {
                    order.pass(position, equation.solution());
                }
            }
            done = transposed ? start : end;
        }
        for (Equation equation : batch) {
            if (transposed) {
                approachDown(done, 0, 0, equation.solution());
            } else {
                approachUp(done, leak.length, leak.length, equation.solution());
            }
        }
    }

    /** Solves for the lone nodes before a component, and completes its right side. Returns whether that is not zero. */
    private boolean approachUp(int done, int start, int end, double[] x) {
        for (int position = done; position < start; position++) {
            work.checkpoint(position);
            int node = order.nodes[position];
            x[node] = (x[node] + order.heard(position, x)) / (graph.outflow()[node] + leak[node]);
        }
        for (int position = start; position < end && order.leavingCount() > 0; position++) {
            x[order.nodes[position]] += order.heard(position, x);
        }
        return anyNonzero(start, end, x);
    }

    private boolean approachDown(int done, int start, int end, double[] u) {
        for (int position = done - 1; position >= end; position--) {
            work.checkpoint(position);
            int node = order.nodes[position];
            if (u[node] != 0) {
                u[node] /= graph.outflow()[node] + leak[node];
                order.pass(position, u);
            }
        }
        return anyNonzero(start, end, u);
    }

    private boolean anyNonzero(int start, int end, double[] vector) {
        for (int position = start; position < end; position++) {
            if (vector[order.nodes[position]] != 0) {
                return true;
            }
        }
        return false;
    }

    /** Runs the solves again after each change of route that a failure to converge leads to. */
    private void persist(Runnable solves) {
        while (true) {
            try {
                solves.run();
                return;
            } catch (NoConvergence failure) {
                int part = order.partOf(failure.node);
                IterativeSolver solver = (IterativeSolver) solvers[part];
                if (!solver.suspectRounding(reportedWalk)
                        && !solver.strengthen()
                        && !factorise(part, FillLimit.LAST_RESORT, "iteration did not converge")) {
                    throw LinearSolver.noConvergence();
                }
            }
        }
    }

    @Override
    public boolean factorise(String reason) {
        boolean changed = !factorisingTried
                && factoriseAll(
                        part -> leak.length <= settings.smallGraph() ? FillLimit.LAST_RESORT : FillLimit.moderate(part),
                        reason);
        factorisingTried = true;
        return changed;
    }

    private boolean factoriseAll(Function<Subgraph, FillLimit> limit, String reason) {
        boolean changed = false;
        for (int part = 0; part < solvers.length; part++) {
            changed |= solvers[part] instanceof IterativeSolver
                    && factorise(part, limit.apply(order.parts.get(part)), reason);
        }
        return changed;
    }

    private boolean factorise(int part, FillLimit limit, String reason) {
        SparseLu lu = SparseLu.within(limit, order.parts.get(part), work, effort);
        if (lu == null) {
            return false;
        }
        work.logRoute(order.parts.get(part).size(), solvers[part].method(), lu.method(), reason);
        iterated.remove((IterativeSolver) solvers[part]);
        solvers[part].close();
        solvers[part] = lu;
        lu.setLeaks(member -> leak[member] + order.weightLeaving(member));
        return true;
    }

    @Override
    public boolean distrustEstimates() {
        if (iterated.isEmpty()) {
            return true;
        }
        if (caution > Margins.UNCHECKED) {
            boolean changed = !lastResortTried
                    && factoriseAll(part -> FillLimit.LAST_RESORT, "checks keep finding errors above their estimates");
            lastResortTried = true;
            return changed;
        }
        caution *= Margins.UNCHECKED;
        iterated.forEach(solver -> solver.suspectRounding(settings.longWalk()));
        work.log("solving more accurately, because a check found an error above its estimate");
        return true;
    }

    @Override
    public void diagonal(double[] newLeak, double[] lower, boolean[] exact) {
        setLeaks(newLeak);
        Arrays.setAll(lower, node -> 1 / (graph.outflow()[node] + leak[node]));
        Arrays.fill(exact, true);
        for (int part = 0; part < solvers.length; part++) {
            if (solvers[part] instanceof SparseLu lu) {
                lu.diagonal(lower);
            } else {
                for (int node : order.parts.get(part).members()) {
                    exact[node] = lower[node] == 0;
                }
            }
        }
    }

    @Override
    public double[] diagonalFloors(double[] newLeak, int[] nodes) {
        setLeaks(newLeak);
        effort.addSolves(nodes.length);
        double[] floors = new double[nodes.length];
        List<int[]> batches = new ArrayList<>();
        int lanes = traits().lanes();
        IntStream.range(0, nodes.length)
                .boxed()
                .collect(Collectors.groupingBy(index -> order.partOf(nodes[index]), TreeMap::new, Collectors.toList()))
                .forEach((part, indices) -> {
                    for (int from = 0; part >= 0 && from < indices.size(); from += lanes) {
                        batches.add(indices.stream()
                                .skip(from)
                                .limit(lanes)
                                .mapToInt(i -> i)
                                .toArray());
                    }
                });
        persist(() -> {
            iterated.forEach(solver -> solver.prepare(lanes, !graph.symmetric(work), reportedWalk));
            inSlots(batches, (batch, workspace) -> {
                if (solvers[order.partOf(nodes[batch[0]])] instanceof IterativeSolver solver) {
                    double[] found = solver.diagonalFloors(
                            Arrays.stream(batch).map(i -> nodes[i]).toArray(), workspace);
                    IntStream.range(0, batch.length).forEach(lane -> floors[batch[lane]] = found[lane]);
                }
            });
        });
        return floors;
    }

    @Override
    public Traits traits() {
        boolean direct = iterated.isEmpty();
        if (largest < 0) {
            return new Traits("substitution", true, 0, 1);
        }

        int updates = direct && order.parts.get(largest).size() >= MIN_UPDATED ? MAX_UPDATES : 0;
        int lanes = direct ? 1 : iterated.get(0).lanes();
        return new Traits(solvers[largest].method(), direct, updates, lanes);
    }

    @Override
    public void close() {
        Arrays.stream(solvers).forEach(ComponentSolver::close);
        workspaces.close();
        memory.close();
    }
}
