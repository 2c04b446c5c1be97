/** Exact greedy on a small block of the inverse, with a proven radius for each number. It serves where every node leaks. */
package influence.engines.block;
