package influence.selection.cuts;

import influence.graph.Graph;
import influence.model.Model;
import influence.model.Remainder;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Estimates how far cutting a tie reduces the objective, from x, u and P's diagonal. A cut changes A only in the rows
 * and columns of its two ends, so its gain follows from the Schur complement on those two. That is estimated as if the
 * tie were the only path between them, which is exact on a tree. After a cut, only the sums of its two ends are
 * updated. See "Cuts" in docs/mathematics.md.
 */
final class CutGains {
    static final int VECTORS = 7;

    private final Graph graph;
    private final double[] preference;
    private final Remainder remainder;
    private final Remainder.Solved at;
    private final BitSet undirected;
    private final BitSet removed;

    /** By node, without the removed ties: its weight on others and on itself, and the weighted sum of the costs that it hears. */
    private final double[] outflow;

    private final double[] loops;
    private final double[] heard;

    /** The outflow when it was last summed, and not just reduced. */
    private final double[] summed;

    /** The outflow and A's diagonal at the solve. */
    private final double[] firstOutflow;

    private final double[] firstEntry;

    /** P's diagonal, or a lower bound. */
    private final double[] diagonal;

    /** The sets are of places in the graph's rows. It adds to {@code removed}. */
    CutGains(
            Model model,
            Remainder remainder,
            Remainder.Solved at,
            BitSet undirected,
            BitSet removed,
            Memory memory,
            Work work) {
        this.remainder = remainder;
        this.at = at;
        this.undirected = undirected;
        this.removed = removed;
        graph = model.graph();
        preference = model.preference();
        int n = graph.nodeCount();
        outflow = memory.doubles(n);
        loops = memory.doubles(n);
        heard = memory.doubles(n);
        summed = memory.doubles(n);
        work.forEach(n, this::sum);
        firstOutflow = memory.copy(outflow);
        firstEntry = memory.doubles(n, node -> entry(node, outflow[node]));
        diagonal = memory.doubles(n);
        work.forEach(n, node -> diagonal[node] = Math.max(at.diagonal()[node], twoStepDiagonal(node)));
    }

    /** A lower bound on {@code P_vv}, from the walks that cross an undirected tie and come straight back. */
    private double twoStepDiagonal(int node) {
        double returns = 0;
        for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
            int other = graph.targets()[e];
            returns += undirected.get(e) && !removed.get(e) && other != node
                    ? graph.weights()[e] * (graph.weights()[e] / firstEntry[other])
                    : 0;
        }
        return 1 / entry(node, outflow[node], returns);
    }

    private void sum(int node) {
        double others = 0;
        double itself = 0;
        double costs = 0;
        for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
            if (graph.targets()[e] == node) {
                itself += graph.weights()[e];
            } else if (!removed.get(e)) {
                others += graph.weights()[e];
                costs += graph.weights()[e] * at.costs()[graph.targets()[e]];
            }
        }
        outflow[node] = others;
        summed[node] = others;
        loops[node] = itself;
        heard[node] = costs;
    }

    /** A's diagonal entry for a node with this weight on others. */
    private double entry(int node, double others) {
        return entry(node, others, 0);
    }

    /** A node's diagonal entry of A, less the weight with which walks return. */
    private double entry(int node, double others, double returns) {
        return Math.max(0, others - returns) + remainder.leak(node, others, loops[node]);
    }

    /** Visits the listener's ties that gain something, and whose loss helps the listener itself. */
    void forHelpful(int listener, Consumer<Tie> visitor) {
        double own = costWithout(listener, 0, listener);
        for (int e = graph.offsets()[listener], end = graph.offsets()[listener + 1]; e < end; e++) {
            Tie tie = e > graph.offsets()[listener] && graph.targets()[e] == graph.targets()[e - 1]
                    ? null
                    : tieAt(listener, e, own);
            if (tie != null) {
                visitor.accept(tie);
            }
        }
    }

    /** The tie with its gain after the cuts so far; null if it no longer helps. */
    @Nullable
    Tie revalued(Tie tie) {
        int listener = tie.listener();
        return tieAt(listener, graph.firstTo(listener, tie.speaker()), costWithout(listener, 0, listener));
    }

    /** {@code first} is the place of the tie's first relationship, and {@code own} the listener's cost with it. */
    private @Nullable Tie tieAt(int listener, int first, double own) {
        int speaker = graph.targets()[first];
        double weight = 0;
        double back = 0;
        for (int e = first; e < graph.offsets()[listener + 1] && graph.targets()[e] == speaker; e++) {
            double part = removed.get(e) ? 0 : graph.weights()[e];
            weight += part;
            back += undirected.get(e) ? part : 0;
        }
        double decrease = weight == 0 || speaker == listener || remainder.pinned(listener)
                ? 0
                : own - costWithout(listener, weight, speaker);
        if (!(decrease > 0)) {
            return null;
        }
        // 1 / P_vv has the returns over the tie itself subtracted, and this factor puts them back.

        double factor =
                back == 0 ? 1 : (1 + Math.sqrt(1 + 4 * (weight * diagonal[listener]) * (back * diagonal[speaker]))) / 2;
        double gain = decrease * visitsAfterCut(listener, weight, back, speaker, factor);
        if (back > 0 && !remainder.pinned(speaker)) {
            gain += (costWithout(speaker, 0, speaker) - costWithout(speaker, back, listener))
                    * visitsAfterCut(speaker, back, weight, listener, factor);
        }
        return gain > 0 ? new Tie(listener, speaker, weight, gain) : null;
    }

    private double costWithout(int node, double weight, int speaker) {
        double rest = Math.max(0, outflow[node] - weight);
        return ((rest > 0 ? heard[node] - weight * at.costs()[speaker] : 0) + remainder.pull(node, rest, loops[node]))
                / entry(node, rest);
    }

    /**
     * What a decrease in the cost that an end hears is worth: the visits that walks pay it once the tie is gone.
     *
     * @param weight the end's own weight on the tie
     * @param back the other end's, if that goes too
     */
    private double visitsAfterCut(int node, double weight, double back, int other, double factor) {
        double complement = Math.min(firstEntry[node], factor / diagonal[node]);
        double arrivals = Math.max(preference[node], at.adjoints()[node] * complement - back * at.adjoints()[other]);
        double rest = Math.max(0, outflow[node] - weight);
        double returning = rest > 0
                ? Math.min(1, (firstEntry[node] - complement) / (firstOutflow[node] - (back > 0 ? weight : 0)))
                : 0;
        return arrivals * entry(node, rest) / entry(node, rest, returning * rest);
    }

    void cut(Tie tie) {
        remove(tie.listener(), tie.speaker(), place -> true);
        remove(tie.speaker(), tie.listener(), undirected::get);
    }

    private void remove(int listener, int speaker, IntPredicate goes) {
        for (int e = graph.firstTo(listener, speaker), end = graph.firstTo(listener, speaker + 1); e < end; e++) {
            if (goes.test(e) && !removed.get(e)) {
                removed.set(e);
                outflow[listener] -= graph.weights()[e];
                heard[listener] -= graph.weights()[e] * at.costs()[speaker];
            }
        }
        // A difference loses digits once it is far below the sum that it started from.
        if (outflow[listener] < summed[listener] / 2) {
            sum(listener);
        }
    }
}
