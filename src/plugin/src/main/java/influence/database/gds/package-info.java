/**
 * A named graph of GDS as a source, read through its procedures alone.
 */
package influence.database.gds;
