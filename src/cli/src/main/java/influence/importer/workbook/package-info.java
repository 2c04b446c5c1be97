/** Reads xlsx: each sheet becomes text, which the readers of tables then take. */
package influence.importer.workbook;
