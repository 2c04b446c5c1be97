/**
 * Searches that add or exchange followers by their gains: Mai and Abed's Algorithms 1 and 2.
 */
package influence.selection.greedy;
