package influence.algebra;

import influence.graph.Components;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of a graph that mixes slowly, through sparse factors. Grids, rings, trees and roads factor whole. Of
 * other graphs the chains and fringes are eliminated, and the core that remains is solved by iteration.
 */
final class FactoredInverse extends DirectInverse {
    private static final int MAX_TERMS = 24;

    private final FillPattern pattern;
    private final Factors factors;
    private final Tolerance tolerance;
    private final Lease lease;
    private final double[][] vectors;
    private @Nullable Core core;

    private record Core(GraphBuilder builder, Graph graph, double[] leak, IterativeSolver solver) {}

    FactoredInverse(Graph graph, FillPattern pattern, Work work, Effort effort, Tolerance tolerance) {
        super(graph, work, effort);
        this.pattern = pattern;
        this.tolerance = tolerance;
        lease = work.reserve(baseBytes(pattern), "the sparse factors");
        factors = new Factors(graph, pattern, work);
        vectors = new double[2][graph.nodeCount()];
    }

    private static long baseBytes(FillPattern pattern) {
        return Factors.bytes(pattern.nodes().length, pattern.later().length) + 64L * pattern.nodes().length;
    }

    @Override
    public long growth(long updates) {
        long rebuilding = core == null ? 0 : GraphBuilder.bytes(core.graph.relationshipCount()) / 4;
        return rebuilding + Math.max(SelectedInversion.bytes(pattern.later().length), super.growth(updates));
    }

    @Override
    void factor() {
        closeCore();
        factors.eliminate(leak);
        if (pattern.coreSize() > 0) {
            GraphBuilder builder = new GraphBuilder(pattern.coreSize(), work);
            double[] coreLeak = factors.describeCore(leak, builder);
            Graph coreGraph = builder.build();
            IterativeSolver solver =
                    new IterativeSolver(coreGraph, work, effort, tolerance, IterativeSolver.Patience.LONG);
            core = new Core(builder, coreGraph, coreLeak, solver);
            solver.setLeaks(coreLeak);
            solver.certify();
        }
    }

    private void closeCore() {
        if (core != null) {
            core.solver.close();
            core.builder.release();
            core = null;
        }
    }

    @Override
    void solveBase(Equation equation, boolean transposed, int slot) {
        double[] vector = vectors[slot];
        effort.addVisits(2L * pattern.later().length + vector.length);
        Arrays.setAll(vector, position -> equation.rightSide()[pattern.nodes()[position]]);
        factors.forward(vector, transposed);
        if (core != null) {
            double[] solution = new double[pattern.coreSize()];
            double[] rightSide = Arrays.copyOfRange(vector, pattern.eliminated(), vector.length);
            core.solver.solve(new Equation(rightSide, solution), transposed, slot);
            System.arraycopy(solution, 0, vector, pattern.eliminated(), solution.length);
        }
        factors.backward(vector, transposed);
        Arrays.setAll(equation.solution(), node -> vector[pattern.positions()[node]]);
    }

    @Override
    int maxTerms() {
        return MAX_TERMS;
    }

    @Override
    void absorbTerms() {
        factor();
    }

    @Override
    public void boundDiagonal(double[] lower, boolean[] exact) {
        double[] diagonal = vectors[0];
        if (core != null) {
            double[] returning = new double[pattern.coreSize()];
            core.solver.returningWeights(returning);
            for (int i = 0; i < returning.length; i++) {
                diagonal[pattern.eliminated() + i] = 1 / (core.graph.outflow()[i] + core.leak[i] - returning[i]);
            }
        }
        SelectedInversion.complete(factors, diagonal, work);
        Components components = graph.components(work);
        for (int node = 0; node < lower.length; node++) {
            lower[node] = diagonal[pattern.positions()[node]];
            exact[node] = direct() || components.size(components.of(node)) == 1;
        }
    }

    @Override
    public boolean direct() {
        return pattern.coreSize() == 0;
    }

    @Override
    public int updatesPerReset() {
        return 4;
    }

    @Override
    public String method() {
        return direct() ? "factorisation" : "factorisation and iteration";
    }

    @Override
    public void close() {
        dropTerms();
        closeCore();
        lease.close();
        pattern.lease().close();
    }
}
