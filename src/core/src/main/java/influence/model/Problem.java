package influence.model;

import influence.algebra.Accuracy;
import influence.algebra.routing.Solvers;
import influence.graph.Components;
import influence.graph.Graph;
import influence.limits.Limits;
import influence.runtime.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's problem (P), to which every model reduces: choose K to minimise
 * {@code constant + b' (L_beta + diag(alpha_K))^-1 c}. Here beta is {@link #leak}, alpha is {@link #trust}, b is
 * {@link #preference} and c is {@link #source}. For VARIANCE the inverse's diagonal takes the place of its product with
 * c. The arrays must not be modified.
 */
public final class Problem {
    /** The entries of a closed group that needs or has a holder, here and in the engine's grounds and the selection's cover. */
    private static final long GROUP_BYTES = 200;

    /** The bytes of a held group's member. */
    private static final long MEMBER_BYTES = 96;

    private final Model model;
    private final LinearSystem system;
    private final Components components;
    private final double[] trust;
    private final double constant;
    private final double[] preference;
    private final boolean holdsGroups;
    /** The node that holds each held group at its consensus, by group. */
    private final Map<Integer, Integer> holders;
    /** For each candidate in a held group, the one that stays in its place. */
    private final Map<Integer, Integer> standIns;
    /** The members of held groups that are not their holder. */
    private final BitSet represented;

    /** Of a held group's members, only those stay candidates that the limits might prefer. */
    public Problem(Model model, BitSet followers, Limits limits, Solvers solvers, Memory memory) {
        preference = model.preference();
        holders = new TreeMap<>();
        standIns = new HashMap<>();
        represented = new BitSet();
        int n = model.graph().nodeCount();
        this.model = model;
        system = LinearSystem.of(model, followers, solvers, memory);
        constant = system.pinnedMean(preference);
        components = model.graph().components(solvers.work());
        holdsGroups = model.objective() == Objective.STEADY_STATE;
        long groupBytes = system.unanchored().stream()
                .mapToLong(components::size)
                .map(size -> !holdsGroups
                        ? GROUP_BYTES + Integer.BYTES * size
                        : size > 1 ? GROUP_BYTES + MEMBER_BYTES * size : 0)
                .sum();
        memory.announce(groupBytes);
        trust = memory.doubles(n);
        Map<Integer, List<Integer>> members = new HashMap<>();
        for (int i = 0; i < n; i++) {
            solvers.work().checkpoint(i);
            boolean candidate = model.isEligible(i) && !followers.get(i) && system.leak()[i] < Double.POSITIVE_INFINITY;
            if (!held(i)) {
                trust[i] = candidate ? model.dynamics().leaderTrust().get(i) / model.discount() : 0;
            } else if (components.size(componentOf(i)) == 1) {
                trust[i] = candidate && system.rightSide()[i] > 0 ? Double.POSITIVE_INFINITY : 0;
            } else {
                represented.set(i, system.leak()[i] == 0);
                if (system.leak()[i] > 0) {
                    holders.put(componentOf(i), i);
                }
                if (candidate) {
                    members.computeIfAbsent(componentOf(i), group -> new ArrayList<>())
                            .add(i);
                }
            }
        }

        for (List<Integer> group : members.values()) {
            Map<Integer, Integer> keptByQuota = new HashMap<>();
            for (int member : limits.undominated(group.stream().mapToInt(i -> i))) {
                trust[member] = system.rightSide()[site(member)] > 0 ? Double.POSITIVE_INFINITY : 0;
                keptByQuota.put(limits.group(member), member);
            }
            for (int member : group) {
                solvers.work().checkpoint(standIns.size());
                standIns.put(member, keptByQuota.get(limits.group(member)));
            }
        }
    }

    private Problem(Problem other, double[] preference) {
        this.preference = preference;
        model = other.model;
        system = other.system;
        components = other.components;
        trust = other.trust;
        holdsGroups = other.holdsGroups;
        holders = other.holders;
        standIns = other.standIns;
        represented = other.represented;
        constant = system.pinnedMean(preference);
    }

    /** This problem with another b, which sums to 1. */
    public Problem preferring(double[] other) {
        return new Problem(this, other);
    }

    /** The equations of x and u under these leaks. */
    public Solvers.Pair pair(double[] leak, double[] x, double @Nullable [] u, boolean guessed) {
        return new Solvers.Pair(leak, source(), preference, x, u, guessed);
    }

    /** The objective once {@code change} has edited a copy of these leaks, by a fresh solve. */
    public double objectiveAfter(double[] leak, Consumer<double[]> change, Solvers solvers) {
        try (Memory memory = solvers.work().memory("a fresh solve")) {
            double[] changed = memory.copy(leak);
            double[] costs = memory.doubles(leak.length);
            change.accept(changed);
            if (variance()) {
                solvers.solver().diagonal(changed, costs, memory.flags(leak.length));
                return Finite.require(solvers.work().dot(preference, costs));
            }
            Solvers.Product product = solvers.product(
                    solvers.sparse(changed), pair(changed, costs, null, false), Accuracy.proven(solvers.tolerance()));
            return Finite.require(constant + product.value());
        }
    }

    /** The node whose leak changes when this one follows: the holder of a held group, else the node itself. */
    public int site(int node) {
        return represented.get(node) ? Objects.requireNonNull(holders.get(componentOf(node))) : node;
    }

    /** The leak of the node's {@link #site} once the node follows. */
    public double leakWith(int node) {
        return held(node) ? Double.POSITIVE_INFINITY : system.leak()[node] + trust[node];
    }

    /** Every node's leak once these candidates follow. */
    public double[] leaksWith(int[] followers, Memory memory) {
        double[] leak = memory.copy(leak());
        Arrays.stream(followers).forEach(node -> leak[site(node)] = leakWith(node));
        return leak;
    }

    /** The holders of the held groups that have several members. */
    public Collection<Integer> holders() {
        return Collections.unmodifiableCollection(holders.values());
    }

    /** Whether the node is in a closed group that any one follower wins whole. */
    public boolean held(int node) {
        return holdsGroups && system.unanchored().get(components.of(node));
    }

    /** The given candidates as the problem knows them, without those that change nothing, such as a second in a held group. */
    public int[] standIns(int[] candidates) {
        Set<Integer> sites = new HashSet<>();
        return Arrays.stream(candidates)
                .map(this::standIn)
                .filter(node -> isCandidate(node) && sites.add(site(node)))
                .toArray();
    }

    /** The candidate that has the same effect, which is another only in a held group. */
    public int standIn(int node) {
        return standIns.isEmpty() ? node : standIns.getOrDefault(node, node);
    }

    public int[] candidates() {
        return candidates(node -> true);
    }

    public int[] candidates(IntPredicate allowed) {
        return IntStream.range(0, trust.length)
                .filter(node -> isCandidate(node) && allowed.test(node))
                .toArray();
    }

    public boolean isCandidate(int node) {
        return trust[node] > 0;
    }

    public String waysOutOfInfinity() {
        return model.waysOutOfInfinity();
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
        return preference;
    }

    /** What following adds to each node's leak; 0 for a node that is no candidate. */
    public double[] trust() {
        return trust;
    }

    /** The part of the objective that pinned nodes make up. */
    public double constant() {
        return constant;
    }

    /** What a node that the competitor or its first opinion pins costs in addition to its entry of x, which is 0. */
    public double pinnedCost(int node) {
        return system.pinnedValues().get(node);
    }

    public int componentOf(int node) {
        return components.of(node);
    }

    /** The closed groups that make the objective infinite until each has a follower, less those of these followers. It is a copy. */
    public BitSet groupsToCover(int... followers) {
        BitSet groups =
                holdsGroups ? new BitSet() : (BitSet) system.unanchored().clone();
        Arrays.stream(followers).forEach(node -> groups.clear(componentOf(node)));
        return groups;
    }
}
