package influence.model;

import influence.algebra.Solving;
import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Lease;
import influence.runtime.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's problem (P), to which every model reduces: choose K to minimise
 * {@code constant + b' (L + diag(leak + trust on K))^-1 c}. For VARIANCE the inverse's diagonal takes the place of its
 * product with c. The arrays must not be modified.
 */
public final class Problem implements AutoCloseable {
    private final Model model;
    private final LinearSystem system;
    private final Components components;
    private final double[] trust;
    private final double constant;
    private final Lease lease;
    private final boolean holdsGroups;

    public Problem(Model model, BitSet followers, Solving solving) {
        int n = model.graph().nodeCount();
        this.model = model;
        system = LinearSystem.of(model, followers, solving);
        components = model.graph().components(solving.work());
        lease = solving.work().reserve(8L * n, "the model");
        holdsGroups = model.objective() == Objective.STEADY_STATE;
        trust = new double[n];
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += model.preference()[i] * system.pinnedValues().get(i);
            if (model.isEligible(i) && !followers.get(i) && system.leak()[i] < Double.POSITIVE_INFINITY) {
                trust[i] = model.dynamics().leaderTrust().get(i) / model.discount();
            }
            if (trust[i] > 0 && held(i)) {
                trust[i] = system.rightSide()[i] > 0 ? Double.POSITIVE_INFINITY : 0;
            }
        }
        constant = sum;
    }

    /** Whether the node is in a closed group that any one follower wins whole. */
    public boolean held(int node) {
        return holdsGroups && system.unanchored().get(components.of(node));
    }

    /** These candidates as the problem knows them: a held group has one node that stands for all of its members. */
    public int[] standIns(int[] candidates) {
        Map<Integer, Integer> holders = new HashMap<>();
        if (Arrays.stream(candidates).anyMatch(this::held)) {
            IntStream.range(0, trust.length)
                    .filter(i -> held(i) && trust[i] > 0)
                    .forEach(i -> holders.put(groupOf(i), i));
        }
        return Arrays.stream(candidates)
                .map(node -> holders.getOrDefault(groupOf(node), node))
                .filter(node -> trust[node] > 0)
                .distinct()
                .toArray();
    }

    public Graph graph() {
        return model.graph();
    }

    public boolean variance() {
        return model.objective() == Objective.VARIANCE;
    }

    public double[] leak() {
        return system.leak();
    }

    /** The paper's c. */
    public double[] source() {
        return system.rightSide();
    }

    /** The paper's b. */
    public double[] preference() {
        return model.preference();
    }

    /** What following adds to each node's leak; 0 for a node that is no candidate. */
    public double[] trust() {
        return trust;
    }

    /** The part of the objective that pinned nodes make up. */
    public double constant() {
        return constant;
    }

    public int groupOf(int node) {
        return components.of(node);
    }

    /** The closed groups that make the objective infinite until each has a follower, as a copy. */
    public BitSet openGroups() {
        return holdsGroups ? new BitSet() : (BitSet) system.unanchored().clone();
    }

    /** Why no {@code k} followers make the objective finite, or null if some do. */
    public @Nullable String whyInfinite(int k) {
        BitSet unreachable = openGroups();
        int groups = unreachable.cardinality();
        for (int i = 0; i < trust.length && groups > 0; i++) {
            if (trust[i] > 0) {
                unreachable.clear(groupOf(i));
            }
        }
        if (groups <= k && unreachable.isEmpty()) {
            return null;
        }
        return Text.format(
                "Every choice leaves the objective infinite: it needs a follower in each closed group (people who listen "
                        + "to nobody outside their group), the graph has %s without one, and %s. %s",
                Text.count(groups, "closed group"),
                groups > k ? "k is " + k : Text.format("no candidate is in %,d of them", unreachable.cardinality()),
                model.waysOutOfInfinity());
    }

    @Override
    public void close() {
        system.lease().close();
        lease.close();
    }
}
