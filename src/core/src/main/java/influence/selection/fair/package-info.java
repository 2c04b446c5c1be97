/**
 * The objective of fairTo, the mean cost of the worst-off group, with its own local search. {@code WorstGroup} is the
 * way in.
 */
package influence.selection.fair;
