/** The same beside iteration, where {@code P_vv} is dear: bounds rule most candidates out, and residuals make the rest exact. */
package influence.engines.approximate;
