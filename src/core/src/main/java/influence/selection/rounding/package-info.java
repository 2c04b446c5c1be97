/**
 * Solves a relaxation, and turns its fractions into a set of followers.
 */
package influence.selection.rounding;
