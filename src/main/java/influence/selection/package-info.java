/**
 * The ways to choose followers within the limits: greedy and swap (Mai and Abed, Algorithms 1 and 2), rounding a relaxation,
 * and branch and bound. Each search returns an immutable set with its objective. {@link influence.selection.Selector} runs
 * them for one question, and returns each result with its certificate.
 */
package influence.selection;
