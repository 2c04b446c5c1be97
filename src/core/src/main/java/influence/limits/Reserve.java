package influence.limits;

import influence.graph.Sets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The places and the money that the groups' minimums still need. It reserves each group's cheapest candidates for the
 * followers that the group is owed. A set that leaves this reserve untouched can always be completed to meet the
 * minimums. Only a fresh {@link #copy} is ever changed.
 */
final class Reserve {
    static final Reserve NONE = new Reserve(new Held(new int[0], new double[0], new int[1], new int[0]));

    private final Held held;
    private final int[] owed;
    private final BitSet released;

    /** For each group that still owes followers, the place of the most expensive one that is held. */
    private final int[] mostExpensive;

    private int count;
    private double price;

    /** The places for followers that no minimum asks for. */
    private int spare = Limits.NO_COUNT;

    /**
     * @param nodes by group, and then the cheapest first
     * @param starts where each group begins
     * @param places by node, one more than its place in {@code nodes}; 0 if it has none
     */
    private record Held(int[] nodes, double[] prices, int[] starts, int[] places) {}

    private Reserve(Held held) {
        this.held = held;
        owed = new int[held.starts.length - 1];
        Arrays.setAll(owed, group -> held.starts[group + 1] - held.starts[group]);
        released = new BitSet();
        mostExpensive = IntStream.range(0, owed.length)
                .map(group -> held.starts[group + 1] - 1)
                .toArray();
        count = held.nodes.length;
        price = Arrays.stream(held.prices).sum();
    }

    private Reserve(Reserve other) {
        held = other.held;
        owed = other.owed.clone();
        released = (BitSet) other.released.clone();
        mostExpensive = other.mostExpensive.clone();
        count = other.count;
        price = other.price;
        spare = other.spare;
    }

    /** Each group has at least as many of the candidates as its minimum. */
    static Reserve of(int[] minimums, IntStream candidates, Limits limits) {
        int[] starts = new int[minimums.length + 1];
        Arrays.setAll(starts, group -> group == 0 ? 0 : starts[group - 1] + minimums[group - 1]);
        int[] nodes = new int[starts[minimums.length]];
        int[] next = starts.clone();

        int[] wanted = candidates
                .filter(node -> limits.group(node) != Limits.NO_GROUP && minimums[limits.group(node)] > 0)
                .toArray();
        for (int node : limits.pricesDiffer() ? Sets.sorted(wanted, limits::price) : wanted) {
            int group = limits.group(node);
            if (next[group] < starts[group + 1]) {

                nodes[next[group]++] = node;
            }
        }
        int[] places = new int[Arrays.stream(nodes).max().orElse(-1) + 1];
        IntStream.range(0, nodes.length).forEach(place -> places[nodes[place]] = place + 1);
        return new Reserve(
                new Held(nodes, Arrays.stream(nodes).mapToDouble(limits::price).toArray(), starts, places));
    }

    Reserve copy() {
        return this == NONE ? NONE : new Reserve(this);
    }

    /** For sets of at most this many, the owed ones included. */
    Reserve within(int places) {
        Reserve copy = copy();
        if (copy != NONE) {
            copy.spare = places - count;
        }
        return copy;
    }

    int count() {
        return count;
    }

    double price() {
        return price;
    }

    int spare() {
        return spare;
    }

    int owed(int group) {
        return group >= 0 && group < owed.length ? owed[group] : 0;
    }

    /** The cheapest way to meet the minimums. */
    int[] nodes() {
        return IntStream.range(0, held.nodes.length)
                .filter(place -> !released.get(place))
                .map(place -> held.nodes[place])
                .toArray();
    }

    boolean holds(int node) {
        return node < held.places.length && held.places[node] > 0 && !released.get(held.places[node] - 1);
    }

    /** Whether a member of this group at this price leaves the places and the budget for the rest. */
    boolean admits(int group, double own, double budget) {
        return owed(group) > 0
                ? spare >= 0 && Math.max(0, own - held.prices[mostExpensive[group]]) + price <= budget
                : spare > 0 && own + price <= budget;
    }

    void take(int node, int group) {
        if (owed(group) > 0) {
            int place = holds(node) ? held.places[node] - 1 : mostExpensive[group];
            released.set(place);
            if (--owed[group] > 0) {
                mostExpensive[group] = released.previousClearBit(mostExpensive[group]);
            }
            price = --count == 0 ? 0 : Math.max(0, price - held.prices[place]);
        } else if (this != NONE) {
            spare--;
        }
    }
}
