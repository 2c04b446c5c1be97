/**
 * The whole inverse as one array, for small graphs, and the Cholesky decomposition that the bounds use.
 */
package influence.algebra.dense;
