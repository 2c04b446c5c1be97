/**
 * One strongly connected component as a matrix, the blocks of vectors that it multiplies, and the kernels that do so.
 */
package influence.algebra.matrix;
