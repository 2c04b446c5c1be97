/**
 * The file formats of graph tools.
 */
package influence.importer.formats;
