/**
 * Proven lower bounds on the best objective within the limits. docs/mathematics.md has the proofs.
 *
 * <p>{@link influence.bounds.Bounds} collects them and turns them into a certificate. They come from the gains, from letting
 * every candidate follow, from the convex relaxations ({@link influence.bounds.relaxation.RelaxedObjective} and its two solvers), and
 * from the overlap of a shortlist's audiences ({@link influence.bounds.overlap.OverlapBound}).
 */
package influence.bounds;
