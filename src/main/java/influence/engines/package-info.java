/**
 * A set of followers that can be changed, valued, and extended by its best candidate.
 *
 * <p>With {@code x = P c} and {@code u = P' b}, adding v gains {@code u_v x_v / (1 / alpha_v + P_vv)} (Mai and Abed,
 * Algorithm 1). {@link influence.engines.Engine} is the way in. It keeps these numbers in an exact state or in an approximate one.
 */
package influence.engines;
