package influence.model;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.routing.Solvers;
import influence.graph.Sets;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * What the steady state's objective would rise by without each follower, read off that follower's column of P. Let h be the column scaled to
 * {@code h_v = 1}: the chance that a walk reaches v. Without the leader's voice {@code x_v} rises by {@code alpha_v x_v} over the weight with
 * which walks leave v for good, and everyone else by h times that.
 */
public final class Withdrawals {
    /** Where a smaller share of a follower's weight leaves for good, the column's error takes too many digits of it. */
    private static final double MIN_ESCAPE = 1 / Margins.ITERATIVE_CANCELLATION;

    private final Model model;
    private final int[] followers;

    /** {@code b'h} over the weight that leaves for good; NaN where that has too few digits. */
    private final double[] factors;

    Withdrawals(Model model, BitSet followers, Memory memory) {
        this.model = model;
        this.followers = followers.stream().toArray();
        factors = memory.doubles(this.followers.length);
    }

    void read(int follower, double[] column) {
        if (model.objective() != Objective.STEADY_STATE) {
            return;
        }
        double resistance = model.dynamics().resistance(follower);
        double escaping = resistance + model.graph().laplacian(follower, column) / column[follower];
        double reached = 0;
        for (int node = 0; node < column.length; node++) {
            reached += model.preference()[node] * column[node];
        }
        boolean clear = escaping > MIN_ESCAPE * (model.graph().outflow()[follower] + resistance);
        factors[Arrays.binarySearch(followers, follower)] =
                clear ? Math.max(0, reached) / column[follower] / escaping : Double.NaN;
    }

    /** In ascending order of node. Empty for another objective, and where some follower's walks nearly all come back. */
    public Optional<double[]> losses(Solvers solvers) {
        if (model.objective() != Objective.STEADY_STATE
                || Arrays.stream(factors).anyMatch(Double::isNaN)) {
            return Optional.empty();
        }
        double[] costs = new Outcome(model, Sets.of(followers), solvers).costs();
        return Optional.of(Vectors.of(
                followers.length, place -> factors[place] == 0 ? 0 : factors[place] * pull(followers[place], costs)));
    }

    /** {@code alpha_v x_v}, from the row of v, so that it holds for a pin too. */
    private double pull(int node, double[] costs) {
        Dynamics dynamics = model.dynamics();
        double own = model.graph().outflow()[node] + dynamics.resistance(node);
        return (dynamics.outsidePull(node, Math::abs) + model.graph().heardFromOthers(node, costs))
                / (1 + own / dynamics.leaderTrust().get(node));
    }
}
