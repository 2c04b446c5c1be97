/**
 * Solves on a component by iteration, to a proven accuracy. {@code IterativeSolver} is the way in.
 */
package influence.algebra.iterative;
