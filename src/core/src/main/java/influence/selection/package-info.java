/**
 * The methods that choose followers: greedy adding and greedy swapping (Mai and Abed, Algorithms 1 and 2), rounding a
 * convex relaxation, and branch and bound. {@link influence.selection.Selector} offers them for one question. Each
 * minimises a {@link influence.selection.objective.SetFunction}, and returns an immutable run.
 */
package influence.selection;
