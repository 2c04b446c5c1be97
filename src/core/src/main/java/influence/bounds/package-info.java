/**
 * Proven lower bounds on the optimum J*, the lowest objective of any set within the limits. docs/mathematics.md has the
 * proofs.
 *
 * <p>A selection method returns a {@link influence.bounds.Run}. Each {@link influence.bounds.Bound} reads it and adds
 * to its {@link influence.bounds.Bounds}. The highest of those gives the {@link influence.bounds.Certificate}.
 */
package influence.bounds;
