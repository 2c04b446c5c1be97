package influence.algebra;

/** How components are solved. Tests force a route on graphs that would never take it. */
public enum Routes {
    BY_GRAPH,
    /** Iteration with Gauss-Seidel on every component. */
    GAUSS_SEIDEL,
    /** Iteration with sampled elimination on every component. */
    SAMPLED_ELIMINATION
}
