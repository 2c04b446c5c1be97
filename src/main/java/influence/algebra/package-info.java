/**
 * Linear algebra on the M-matrix {@code A = L + diag(leak)}, where L is a graph's Laplacian, and on its inverse P.
 *
 * <p>It has two jobs. A {@link influence.algebra.LinearSolver} solves {@code A x = c} and {@code A' u = b}: by a dense
 * inverse, or one strongly connected component at a time, each by the route that {@code Routes} chooses for it. An
 * {@link influence.algebra.UpdatedInverse} keeps some rows and columns of P current as single leaks change. Nothing here
 * knows about followers or objectives.
 */
package influence.algebra;
