/**
 * Linear algebra on the M-matrix {@code A = L + diag(leak)} and its inverse P, where L is a graph's Laplacian. A is the
 * paper's {@code L_beta + diag(alpha_K)}: a node's leak is its trust in anything outside the graph, so beta, plus alpha
 * if it follows. Nothing here knows about followers or objectives.
 *
 * <p>It helps to read A as a random walk. From each node the walk steps to a contact in proportion to the weights, or
 * ends in proportion to the leak. {@code P_ij A_jj} is the expected number of its visits to j from a start at i, so
 * long walks mean an ill-conditioned A.
 *
 * <p>A {@link influence.algebra.LinearSolver} solves {@code A x = c} and {@code A' u = b} to an
 * {@link influence.algebra.Accuracy}. {@link influence.algebra.Margins} has the allowances for errors.
 */
package influence.algebra;
