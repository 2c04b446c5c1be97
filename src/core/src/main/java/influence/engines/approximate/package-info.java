/**
 * Greedy's state for an iterative solver, where each {@code P_vv} would cost a solve. Cheap bounds rule most candidates
 * out, and residual corrections make the gains of the others exact.
 */
package influence.engines.approximate;
