/**
 * Chooses the engine for a call and the route for each component, and substitutes through the components.
 * {@code Solvers} holds a call's solvers.
 */
package influence.algebra.routing;
