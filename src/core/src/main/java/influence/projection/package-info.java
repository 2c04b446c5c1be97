/** Reads a graph, a model and its limits from any source. */
package influence.projection;
