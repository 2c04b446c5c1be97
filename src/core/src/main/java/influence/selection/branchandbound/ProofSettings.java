package influence.selection.branchandbound;

/**
 * The tuning of branch and bound.
 *
 * @param relaxationIterations in each branch. It starts from its parent's solution, so more would prune less than branching does
 * @param diveShare a dive starts when the largest gains sum to less than this share of the objective
 * @param leastListedPlaces with fewer, the many cheap branches of the marginal bound are faster than the overlap bound
 */
public record ProofSettings(int relaxationIterations, double diveShare, int leastListedPlaces) {
    public static final ProofSettings DEFAULT = new ProofSettings(25, 0.8, 6);
}
