/**
 * Greedy's state for a direct solver, which gives P's whole diagonal and exact rows and columns. This is the paper's
 * own method.
 */
package influence.engines.exact;
