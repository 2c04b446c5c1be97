/**
 * The listening graph in compressed rows, and its strongly connected components. Row i holds whom node i listens to.
 */
package influence.graph;
