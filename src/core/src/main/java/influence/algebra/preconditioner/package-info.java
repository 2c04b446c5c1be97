/**
 * Cheap stand-ins for a component's matrix: Gauss-Seidel, and an elimination that samples its fill.
 */
package influence.algebra.preconditioner;
