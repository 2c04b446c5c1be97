/**
 * The objective as a function of a set of followers. The selection methods pass sets to a
 * {@link influence.selection.objective.SetFunction}, which alone changes the engine behind it.
 */
package influence.selection.objective;
