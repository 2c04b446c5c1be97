/**
 * A set of followers that can be changed, valued, and extended by its best candidate.
 *
 * <p>With {@code x = P c} and {@code u = P' b}, adding v gains {@code u_v x_v / (1 / alpha_v + P_vv)} (Mai and Abed,
 * Algorithm 1). Only {@code P_vv} is dear. {@code State} keeps x, u and lower bounds on the diagonal current, {@code
 * ReturnBounds} raises those bounds without a solve, and {@code LazySearch} solves only for candidates that can still win.
 * {@link influence.engines.Engine} is the way in.
 */
package influence.engines;
