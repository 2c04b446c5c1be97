package influence.model;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.routing.Solvers;
import influence.graph.Components;
import influence.graph.Graph;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Where closed groups settle when left alone: on the mean of their members, weighted by the stationary distribution. */
final class Consensus {
    private Consensus() {}

    /** The settled value of each of these groups, by group number. */
    static double[] of(Dynamics dynamics, BitSet groups, IntToDoubleFunction values, Solvers solvers) {
        Graph graph = dynamics.graph();
        Components components = graph.components(solvers.work());
        double[] settled = new double[groups.length()];
        Arrays.fill(settled, Double.NaN);
        BitSet divided = new BitSet();
        for (int i = 0; i < graph.nodeCount(); i++) {
            int group = components.of(i);
            if (groups.get(group) && Double.isNaN(settled[group])) {
                settled[group] = values.applyAsDouble(i);
            } else if (groups.get(group) && settled[group] != values.applyAsDouble(i)) {
                divided.set(group);
            }
        }
        if (divided.isEmpty()) {
            return settled;
        }
        try (Memory memory = solvers.work().memory("the consensus of closed groups")) {
            double[] stationary = leftNullVector(graph, divided, solvers, memory);
            double[] totals = memory.doubles(settled.length);
            divided.stream().forEach(group -> settled[group] = 0);
            for (int i = 0; i < graph.nodeCount(); i++) {
                if (divided.get(components.of(i))) {
                    double share = stationary[i] * dynamics.totalWeight(i);
                    totals[components.of(i)] += share;
                    settled[components.of(i)] += share * values.applyAsDouble(i);
                }
            }
            divided.stream().forEach(group -> settled[group] /= totals[group]);
        }
        return settled;
    }

    private static double[] leftNullVector(Graph graph, BitSet groups, Solvers solvers, Memory memory) {
        Components components = graph.components(solvers.work());
        double[] leak =
                memory.doubles(graph.nodeCount(), i -> groups.get(components.of(i)) ? 0 : Double.POSITIVE_INFINITY);
        double[] fromGrounds = memory.doubles(leak.length);
        Collection<Integer> grounds = Grounds.of(graph, groups, solvers.work()).values();
        for (int ground : grounds) {
            leak[ground] = Double.POSITIVE_INFINITY;
            graph.spreadToOthers(ground, 1 / graph.outflow()[ground], fromGrounds);
        }
        double[] vector = memory.doubles(leak.length);
        solvers.sparse()
                .solve(leak, List.of(Equation.of(fromGrounds, vector, true)), Accuracy.proven(solvers.tolerance()));
        grounds.forEach(ground -> vector[ground] = 1 / graph.outflow()[ground]);
        return vector;
    }
}
