/** Reads a network from a file. {@code EdgeListReader} is the way in. */
package influence.importer;
