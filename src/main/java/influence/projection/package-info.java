/**
 * Reads nodes, relationships and node properties from the database or a GDS graph into a graph, a model and its limits.
 */
package influence.projection;
