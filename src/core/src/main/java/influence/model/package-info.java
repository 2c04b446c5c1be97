/**
 * The opinion model of Mai and Abed. {@link influence.model.Problem} reduces every variant to one matrix problem;
 * {@link influence.model.Outcome} and {@link influence.model.Attribution} say what a set of followers brings about.
 */
package influence.model;
