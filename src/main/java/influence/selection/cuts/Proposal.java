package influence.selection.cuts;

import influence.graph.Graph;
import influence.graph.Top;
import influence.model.Model;
import influence.model.Remainder;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One batch of cuts, from x and u alone. To first order a cut gains what it takes off the listener's cost, times the walks that visit
 * the listener; an undirected one does so at both ends. Each cut updates what its ends hear, and nothing else.
 */
final class Proposal {
    /** A batch ends at this share of its first gain: what is slighter may be the iteration's error, and waits for a batch of its own. */
    private static final double LEAST_SHARE = 1e-3;

    private final Model model;
    private final Graph graph;
    private final Remainder remainder;
    private final BitSet undirected;
    private final Set<List<Integer>> useless;
    private final BitSet removed;
    private final double[] costs;

    /** By node, without the removed ties: its weight on others and on itself, the cost that it hears, and its own cost by those. */
    private final double[] outflow;

    private final double[] loops;
    private final double[] heard;
    private final double[] own;
    private final double[] visits;

    /** The sets are of places in the graph's rows. It adds to {@code removed}, and never proposes the {@code useless} ends. */
    Proposal(
            Model model,
            Remainder remainder,
            Remainder.Solved at,
            BitSet undirected,
            BitSet removed,
            Set<List<Integer>> useless,
            Memory memory) {
        this.model = model;
        this.remainder = remainder;
        this.undirected = undirected;
        this.removed = removed;
        this.useless = useless;
        graph = model.graph();
        costs = at.costs();
        outflow = memory.doubles(costs.length);
        loops = memory.doubles(costs.length);
        heard = memory.doubles(costs.length);
        own = memory.doubles(costs.length);
        visits = memory.copy(at.sways());
    }

    /** Up to {@code size} ties that each gain more than {@code least}. */
    List<Tie> ties(int size, double least, Memory memory, Work work) {
        work.forRanges(costs.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                listen(node);
                visits[node] = remainder.pinned(node)
                        ? 0
                        : visits[node] * (outflow[node] + remainder.leak(node, outflow[node] + loops[node]));
            }
        });
        double[] gains = memory.doubles(costs.length);
        work.forRanges(costs.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                gains[node] = model.mayLoseTies(node) ? best(node).gain() : 0;
            }
        });
        Queue<Tie> queue = new PriorityQueue<>(
                Comparator.comparingDouble((Tie tie) -> -tie.gain()).thenComparingInt(Tie::listener));
        // Both ends of an undirected tie may list it.
        Arrays.stream(Top.of(gains, 2 * size, least, node -> true))
                .mapToObj(this::best)
                .forEach(queue::add);
        List<Tie> ties = new ArrayList<>();
        for (double floor = least; ties.size() < size && !queue.isEmpty(); ) {
            work.checkpoint();
            Tie listed = queue.remove();
            Tie tie = best(listed.listener());
            if (tie.gain() > floor && tie.gain() >= listed.gain()) {
                remove(tie);
                ties.add(tie);
                floor = Math.max(floor, LEAST_SHARE * tie.gain());
                tie = best(tie.listener());
            }
            if (tie.gain() > floor) {
                queue.add(tie);
            }
        }
        return ties;
    }

    private void listen(int node) {
        double others = 0;
        double itself = 0;
        double sum = 0;
        for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
            if (graph.targets()[e] == node) {
                itself += graph.weights()[e];
            } else if (!removed.get(e)) {
                others += graph.weights()[e];
                sum += graph.weights()[e] * costs[graph.targets()[e]];
            }
        }
        outflow[node] = others;
        loops[node] = itself;
        heard[node] = sum;
        own[node] = costWithout(node, 0, node);
    }

    private double costWithout(int node, double weight, int speaker) {
        double rest = Math.max(0, outflow[node] - weight);
        double contacts = rest + loops[node];
        return ((rest > 0 ? heard[node] - weight * costs[speaker] : 0) + remainder.pull(node, contacts))
                / (rest + remainder.leak(node, contacts));
    }

    private double saved(int node, double weight, int speaker) {
        return weight > 0 && visits[node] > 0 ? visits[node] * (own[node] - costWithout(node, weight, speaker)) : 0;
    }

    /** Among the ties whose loss helps this listener itself. A gain of 0 stands for none. */
    private Tie best(int listener) {
        Tie best = new Tie(listener, listener, 0, 0);
        for (int e = graph.offsets()[listener], end = graph.offsets()[listener + 1]; e < end; ) {
            int speaker = graph.targets()[e];
            double weight = 0;
            double back = 0;
            for (; e < end && graph.targets()[e] == speaker; e++) {
                double part = removed.get(e) ? 0 : graph.weights()[e];
                weight += part;
                back += undirected.get(e) ? part : 0;
            }
            double saved = speaker == listener ? 0 : saved(listener, weight, speaker);
            double gain = saved > 0 ? saved + saved(speaker, back, listener) : 0;
            if (gain > best.gain() && (useless.isEmpty() || !useless.contains(List.of(listener, speaker)))) {
                best = new Tie(listener, speaker, weight, gain);
            }
        }
        return best;
    }

    private void remove(Tie tie) {
        removed.set(graph.firstTo(tie.listener(), tie.speaker()), graph.firstTo(tie.listener(), tie.speaker() + 1));
        IntStream.range(graph.firstTo(tie.speaker(), tie.listener()), graph.firstTo(tie.speaker(), tie.listener() + 1))
                .filter(undirected::get)
                .forEach(removed::set);
        listen(tie.listener());
        listen(tie.speaker());
    }
}
