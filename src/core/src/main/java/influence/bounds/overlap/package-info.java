/**
 * Bounds on what several candidates gain together, which allow for the overlap of their audiences.
 */
package influence.bounds.overlap;
