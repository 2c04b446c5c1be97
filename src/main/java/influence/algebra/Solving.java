package influence.algebra;

import influence.graph.Graph;
import influence.runtime.Work;

/**
 * How one call solves its linear systems.
 *
 * @param engine DENSE or SPARSE
 * @param tolerance the proven error of an iterative solve, relative to the solution's size
 */
public record Solving(EngineKind engine, double tolerance, Work work) {
    public static final double DEFAULT_TOLERANCE = 1e-10;

    public Inverse inverse(Graph graph) {
        return engine == EngineKind.DENSE ? new DenseInverse(graph, work) : sparseInverse(graph);
    }

    public Inverse sparseInverse(Graph graph) {
        return new SparseInverse(graph, work, tolerance);
    }
}
