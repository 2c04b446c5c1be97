/**
 * The convex relaxations, in which candidates follow by fractions, and their two solvers.
 */
package influence.bounds.relaxation;
