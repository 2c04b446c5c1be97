/**
 * Linear algebra on the M-matrix {@code A = L + diag(leak)}, where L is a graph's Laplacian, and on its inverse P. Nothing here
 * knows about followers or objectives.
 *
 * <p>This package holds what its subpackages share: a {@link influence.algebra.LinearSolver} solves {@code A x = c} and
 * {@code A' u = b} to an {@link influence.algebra.Accuracy}, and {@link influence.algebra.Margins} has the allowances for errors.
 */
package influence.algebra;
