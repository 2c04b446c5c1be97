/**
 * Edge lists as delimited text, and the evidence from which their columns are told apart.
 */
package influence.importer.table;
