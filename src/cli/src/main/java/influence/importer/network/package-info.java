/**
 * A network as it is read from a file, and what all formats share: lines, fields, weights and options.
 */
package influence.importer.network;
