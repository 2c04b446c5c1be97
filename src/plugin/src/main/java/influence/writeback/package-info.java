/**
 * Writes a result to the nodes, and removes what an earlier run wrote. The names of the properties are a stored format.
 */
package influence.writeback;
