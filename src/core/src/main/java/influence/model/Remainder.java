package influence.model;

import influence.algebra.Accuracy;
import influence.algebra.routing.Solvers;
import influence.graph.Graph;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A steady state on the network without some of its ties. A trust that was given as a share shrinks with the node's contacts. */
public final class Remainder {
    private final Model model;
    private final Dynamics dynamics;
    private final GivenAsShares shares;
    private final BitSet followers;

    /** A node's outside trust and its pull: the part that stays, and the part for each unit of weight on its contacts. */
    private final double[] fixedLeak;

    private final double[] fixedPull;
    private final double[] sharedLeak;
    private final double[] sharedPull;

    /** Which trusts were given as shares. */
    public record GivenAsShares(boolean leader, boolean competitor, boolean stubborn) {}

    /**
     * @param costs the pinned nodes' included
     * @param adjoints u
     * @param diagonal that of P where the solver knows it, and else a lower bound
     */
    public record Solved(double objective, double[] costs, double[] adjoints, double[] diagonal) {
        public static final int VECTORS = 3;
    }

    /** Everyone has some stubbornness. */
    public Remainder(Model model, GivenAsShares shares, Memory memory) {
        this.model = model;
        this.shares = shares;
        dynamics = model.dynamics();
        followers = model.followersWith();
        int n = model.graph().nodeCount();
        fixedLeak = memory.doubles(n);
        fixedPull = memory.doubles(n);
        sharedLeak = memory.doubles(n);
        sharedPull = memory.doubles(n);
        for (int node = 0; node < n; node++) {
            add(node, shares.leader, dynamics.followerTrust(node, followers), 0);
            add(node, shares.competitor, dynamics.competitorTrust().get(node), dynamics.competitorOffset());
            add(node, shares.stubborn, dynamics.stubbornness().get(node), dynamics.initialOffset(node));
        }
    }

    private void add(int node, boolean share, double trust, double offset) {
        double part = share ? trust / model.graph().contactWeight(node) : trust;
        (share ? sharedLeak : fixedLeak)[node] += part;
        (share ? sharedPull : fixedPull)[node] += part * Math.abs(offset);
    }

    public boolean pinned(int node) {
        return fixedLeak[node] + sharedLeak[node] == Double.POSITIVE_INFINITY;
    }

    /** The outside trust of a node with these weights on others and on itself. */
    public double leak(int node, double others, double itself) {
        return fixedLeak[node] + (sharedLeak[node] + anchor(node, others)) * contacts(others + itself);
    }

    /** What that trust adds to the cost that an unpinned node hears. */
    public double pull(int node, double others, double itself) {
        return fixedPull[node]
                + (sharedPull[node] + anchor(node, others) * Math.abs(dynamics.initialOffset(node)))
                        * contacts(others + itself);
    }

    /** 1 if the contacts' weight goes to the first opinion, as it does once a node's last tie is cut. */
    private double anchor(int node, double others) {
        return others == 0 && dynamics.anchoredWithoutTies(node) ? 1 : 0;
    }

    private double contacts(double weight) {
        return weight > 0 ? weight : model.graph().unit();
    }

    /** {@code solvers} is for {@code left}, the graph that remains, and {@code near} are the numbers for a similar one. */
    public Solved solve(Graph left, Solvers solvers, Accuracy accuracy, @Nullable Solved near, Memory into) {
        int n = left.nodeCount();
        double[] costs = near == null ? into.doubles(n) : into.copy(near.costs);
        double[] adjoints = near == null ? into.doubles(n) : into.copy(near.adjoints);
        try (Memory memory = solvers.work().memory("the network without the ties")) {
            LinearSystem system =
                    LinearSystem.ofSteadyState(on(left, memory), followers, Math::abs, node -> true, solvers, memory);
            Arrays.setAll(costs, node -> pinned(node) ? 0 : costs[node]);
            Solvers.Pair pair = new Solvers.Pair(
                    system.leak(), system.rightSide(), model.preference(), costs, adjoints, near != null);
            double value = solvers.product(solvers.solver(), pair, accuracy).value();
            Arrays.setAll(costs, node -> costs[node] + system.pinnedValues().get(node));
            double[] diagonal = into.doubles(n);
            solvers.solver().diagonal(system.leak(), diagonal, memory.flags(n));
            return new Solved(Finite.require(value + system.pinnedMean(model.preference())), costs, adjoints, diagonal);
        }
    }

    private Dynamics on(Graph left, Memory memory) {
        Graph whole = model.graph();
        double[] kept = memory.doubles(
                left.nodeCount(),
                node -> left.degree(node) == whole.degree(node)
                        ? 1
                        : left.contactWeight(node) / whole.contactWeight(node));
        BiFunction<NodeValues, Boolean, NodeValues> scaled = (trusts, share) ->
                share ? NodeValues.of(memory.doubles(kept.length, node -> trusts.get(node) * kept[node])) : trusts;
        return new Dynamics(
                left,
                scaled.apply(dynamics.leaderTrust(), shares.leader),
                scaled.apply(dynamics.competitorTrust(), shares.competitor),
                scaled.apply(dynamics.stubbornness(), shares.stubborn),
                dynamics.initialOpinion(),
                dynamics.leaderOpinion(),
                dynamics.competitorOpinion(),
                dynamics.anchorsNonListeners());
    }
}
