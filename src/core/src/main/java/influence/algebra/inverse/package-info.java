/**
 * Rows and columns of P: a few that are kept current as single leaks change, or many that are read once.
 */
package influence.algebra.inverse;
