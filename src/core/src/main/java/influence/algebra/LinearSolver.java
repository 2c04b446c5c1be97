package influence.algebra;

import influence.runtime.InfluenceException;
import java.util.List;

/**
 * Solves {@code A x = c} with {@code A = L + diag(leak)}, for one graph and any leaks. With
 * {@code leak = beta + alpha_K}, A is the paper's {@code L_beta + diag(alpha_K)}. The solver remembers the latest leaks
 * and repeats only the set-up that a change outdates, so several users can share it.
 *
 * <p>An infinite leak pins a node: its row and column of {@code P = A^-1} are zero. The caller has to ensure that every
 * closed group has a positive leak somewhere, or A is singular. No argument is modified but those named as results.
 */
public interface LinearSolver extends AutoCloseable {
    /** Fills in each equation's solution. Returns the relative error that it aimed for: 0 if nothing was iterated. */
    double solve(double[] leak, List<Equation> equations, Accuracy accuracy);

    /** Fills in P's diagonal where it takes no solve, with {@code exact} set, and {@code 1 / A_vv} below it elsewhere. */
    void diagonal(double[] leak, double[] lower, boolean[] exact);

    /** Close lower bounds on the diagonal entries of these unpinned nodes, for a part of the work of their columns. */
    double[] diagonalFloors(double[] leak, int[] nodes);

    /** Replaces iteration by factorisation wherever that takes moderate time and memory. Returns whether it did. */
    boolean factorise(String reason);

    /**
     * After an error was seen to exceed what {@link #solve} returned for it: later solves go further and claim the same, and in
     * the end they are direct. Returns false if neither is possible.
     */
    boolean distrustEstimates();

    Traits traits();

    static InfluenceException noConvergence() {
        return new InfluenceException(
                "The solver did not converge: parts of this graph listen to the rest too weakly for iteration, and it "
                        + "is too large to factorise. Use a discount below 1, add some stubbornness, or narrow the "
                        + "range of the weights.");
    }

    @Override
    void close();

    /**
     * What a user of the solver plans by.
     *
     * @param method what runs on the largest component
     * @param direct whether each entry of a solution is accurate relative to itself, not only to the largest entry
     * @param updatesPerSetUp how many rank-1 terms are cheaper to carry along than new leaks are to set up
     * @param lanes how many equations of one direction share a pass over the graph
     * @param grounded whether the latest leaks left A nearly singular. The solutions then have all their digits, and no residual can
     *     correct them, since its rounding alone is multiplied by the length of the walks
     */
    record Traits(String method, boolean direct, int updatesPerSetUp, int lanes, boolean grounded) {
        public Traits(String method, boolean direct, int updatesPerSetUp, int lanes) {
            this(method, direct, updatesPerSetUp, lanes, false);
        }
    }
}
