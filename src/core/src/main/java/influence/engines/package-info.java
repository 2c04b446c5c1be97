/**
 * The numbers behind greedy's picks, kept up to date while the set of followers K changes.
 *
 * <p>Let {@code P = (L_beta + diag(alpha_K))^-1}. The costs are {@code x = P c}, and the adjoint is {@code u = P' b}.
 * The objective is {@code J(K) = b' x}, and by the Sherman-Morrison formula adding v lowers it by
 * {@code u_v x_v / (1 / alpha_v + P_vv)} (Mai and Abed, Remark 4). The paper uses x for the opinions; here it is always
 * the costs.
 *
 * <p>{@link influence.engines.Engine} is the way in. It keeps x, u and P's diagonal in an exact state or in an
 * approximate one. Where every node leaks, {@link influence.engines.block.BlockSearch} is asked first.
 */
package influence.engines;
