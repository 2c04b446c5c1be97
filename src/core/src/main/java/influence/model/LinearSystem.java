package influence.model;

import influence.algebra.routing.Solvers;
import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The equations {@code (L + diag(leak)) x = rightSide} for one objective and one set of followers. A pinned node has an
 * infinite leak; what it is pinned to has been moved to its listeners' right sides.
 *
 * @param unanchored the closed groups without outside trust, by number
 */
record LinearSystem(double[] leak, double[] rightSide, NodeValues pinnedValues, BitSet unanchored) {
    /** {@code D - gW} divided by g, so that the graph's own weights serve. The unanchored groups make it singular. */
    static LinearSystem ofTransient(Model model, BitSet followers, Work work, Memory memory) {
        Dynamics dynamics = model.dynamics();
        int n = model.graph().nodeCount();
        double discount = model.discount();
        double[] leak = memory.doubles(n);
        double[] rightSide = memory.doubles(n);
        work.forRanges(n, (from, to) -> {
            for (int i = from; i < to; i++) {
                leak[i] = ((1 - discount) * dynamics.totalWeight(i) + dynamics.followerTrust(i, followers)) / discount;
                rightSide[i] = Math.abs(dynamics.heard(i, dynamics::initialOffset)) / discount;
            }
        });
        BitSet unanchored = discount < 1 ? new BitSet() : dynamics.unanchoredGroups(followers, work);
        BitSet disagreeing = new BitSet();
        Components components = model.graph().components(work);
        for (int i = 0; i < n; i++) {
            if (rightSide[i] > 0 && unanchored.get(components.of(i))) {
                disagreeing.set(components.of(i));
            }
        }
        for (int i = 0; i < n; i++) {
            // A group that starts at the leader's opinion stays there, and needs no follower.
            if (unanchored.get(components.of(i)) && !disagreeing.get(components.of(i))) {
                leak[i] = Double.POSITIVE_INFINITY;
            }
        }
        return new LinearSystem(leak, rightSide, NodeValues.ZERO, disagreeing);
    }

    /** The unanchored groups make it singular. */
    static LinearSystem ofVariance(Dynamics dynamics, BitSet followers, Work work, Memory memory) {
        int n = dynamics.graph().nodeCount();
        double[] leak = memory.doubles(n, i -> dynamics.outsideTrust(i, followers));
        return new LinearSystem(leak, memory.doubles(n), NodeValues.ZERO, dynamics.unanchoredGroups(followers, work));
    }

    /**
     * The limit, with each offset from the leader read through {@code reading}. It is never singular: one member of each
     * unanchored group, the first that is {@code preferred} if any is, holds the group at its consensus.
     */
    static LinearSystem ofSteadyState(
            Dynamics dynamics,
            BitSet followers,
            DoubleUnaryOperator reading,
            IntPredicate preferred,
            Solvers solvers,
            Memory memory) {
        Graph graph = dynamics.graph();
        int n = graph.nodeCount();
        Work work = solvers.work();
        BitSet unanchored = dynamics.unanchoredGroups(followers, work);
        double[] consensus =
                Consensus.of(dynamics, unanchored, i -> reading.applyAsDouble(dynamics.initialOffset(i)), solvers);
        boolean anyPinned = IntStream.range(0, n).anyMatch(i -> dynamics.resistance(i) == Double.POSITIVE_INFINITY);
        double[] leak = memory.doubles(n);
        double[] rightSide = memory.doubles(n);
        double[] pinned = memory.doubles(anyPinned ? n : 0, i -> reading.applyAsDouble(dynamics.pinnedOffset(i)));
        work.forRanges(n, (from, to) -> {
            for (int i = from; i < to; i++) {
                leak[i] = dynamics.outsideTrust(i, followers);
                if (leak[i] < Double.POSITIVE_INFINITY) {
                    rightSide[i] =
                            dynamics.outsidePull(i, reading) + (anyPinned ? graph.heardFromOthers(i, pinned) : 0);
                }
            }
        });
        Components components = graph.components(work);
        BitSet unheld = (BitSet) unanchored.clone();
        for (IntPredicate mayHold : List.<IntPredicate>of(preferred, i -> true)) {
            for (int i = 0; i < n && !unheld.isEmpty(); i++) {
                if (unheld.get(components.of(i)) && mayHold.test(i)) {
                    unheld.clear(components.of(i));
                    leak[i] = dynamics.totalWeight(i);
                    rightSide[i] = leak[i] * consensus[components.of(i)];
                }
            }
        }
        return new LinearSystem(leak, rightSide, anyPinned ? NodeValues.of(pinned) : NodeValues.ZERO, unanchored);
    }

    static LinearSystem of(Model model, BitSet followers, Solvers solvers, Memory memory) {
        return switch (model.objective()) {
            case TRANSIENT -> ofTransient(model, followers, solvers.work(), memory);
            case VARIANCE -> ofVariance(model.dynamics(), followers, solvers.work(), memory);
            default -> ofSteadyState(model.dynamics(), followers, Math::abs, model::isEligible, solvers, memory);
        };
    }

    /** The pinned nodes' part of a mean by this preference. */
    double pinnedMean(double[] preference) {
        double sum = 0;
        for (int i = 0; i < preference.length; i++) {
            sum += preference[i] * pinnedValues.get(i);
        }
        return sum;
    }
}
