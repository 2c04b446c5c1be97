/**
 * The file formats of graph tools.
 */
package influence.demo.formats;
