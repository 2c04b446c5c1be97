/** Picks for the worst-off group. The engine values one blend of the groups at a time. */
package influence.selection.fair;
