package influence.fit;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.graph.Graph;
import influence.model.Dynamics;
import influence.model.Finite;
import influence.model.NodeValues;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The least squared error for given shares. The limiting opinions are linear in the first ones, {@code level + slope * before},
 * so one solve for ones and one for {@code before} give them for every level and slope.
 */
final class Regression implements AutoCloseable {
    /** The solves' errors then stay far below the least difference that the interval turns on. */
    private static final Accuracy ACCURACY = Accuracy.estimated(1e-7);

    /** Enough for the interval's width. */
    private static final Accuracy COARSE = Accuracy.estimated(1e-4);

    private final Graph graph;
    private final Observations seen;

    /** The mean of the later opinions. Around it, a large common level costs no digits. */
    private final double origin;

    private final Solvers solvers;
    private final Memory memory;
    private final int[] counted;
    private final double[] contacts;
    private final double[] leak;

    /** The limiting opinions where the leader says 0, and the first opinions are 1, or {@code before}. */
    private final double[] ofLevel;

    private final double[] ofSlope;

    Regression(Graph graph, Observations seen, Work work) {
        int n = graph.nodeCount();
        memory = work.memory("the fit");
        this.graph = graph;
        this.seen = seen;
        origin = seen.meanAfter();
        solvers = new Solvers(graph, EngineKind.SPARSE, ACCURACY.tolerance(), work);
        memory.announce((long) Integer.BYTES * n);
        counted = seen.counted().stream().toArray();
        contacts = memory.doubles(n, graph::contactWeight);
        leak = memory.doubles(n);
        ofLevel = memory.doubles(n);
        ofSlope = memory.doubles(n);
    }

    /** {@code leaderShares} are by node, and count for the followers. The result holds until the next one is asked for. */
    Limit at(double stubbornShare, NodeValues leaderShares) {
        solvers.work().checkpoint();
        return new Limit(Dynamics.odds(stubbornShare), leaderShares);
    }

    /** The limiting opinions under given shares, from the best level and slope. */
    final class Limit {
        private final double stubborn;
        private final NodeValues leaderShares;
        private final double level;
        private final double slope;

        private Limit(double stubborn, NodeValues leaderShares) {
            this.stubborn = stubborn;
            this.leaderShares = leaderShares;
            respond(stubborn, this::leaderOdds);
            double levels = sum(node -> ofLevel[node] * ofLevel[node]);
            double alone = levels > 0 ? sum(node -> ofLevel[node] * beyondLeader(node)) / levels : 0;
            double overlap = levels > 0 ? sum(node -> ofLevel[node] * ofSlope[node]) / levels : 0;
            IntToDoubleFunction rest = node -> beyondLeader(node) - alone * ofLevel[node];
            IntToDoubleFunction spread = node -> ofSlope[node] - overlap * ofLevel[node];
            double spreads = sum(node -> Math.pow(spread.applyAsDouble(node), 2));
            double free =
                    spreads > 0 ? sum(node -> spread.applyAsDouble(node) * rest.applyAsDouble(node)) / spreads : 0;
            slope = Math.max(0, Math.min(1, free));
            level = alone - slope * overlap;
        }

        private double beyondLeader(int node) {
            return seen.after()[node] - origin - (seen.leaderOpinion() - origin) * (1 - ofLevel[node]);
        }

        double residual(int node) {
            return beyondLeader(node) - level * ofLevel[node] - slope * ofSlope[node];
        }

        double squaredError() {
            return Finite.require(sum(node -> Math.pow(residual(node), 2)));
        }

        /** The predicted opinion less the leader's. */
        double offset(int node) {
            return (origin - seen.leaderOpinion() + level) * ofLevel[node] + slope * ofSlope[node];
        }

        /** How many times its contacts the leader weighs to the node. */
        double leaderOdds(int node) {
            return seen.followers().get(node) ? Dynamics.odds(leaderShares.get(node)) : 0;
        }

        /** The part of the weight on the node's first opinion that comes from the share. */
        double sharedPart(int node) {
            return stubborn == Double.POSITIVE_INFINITY ? 1 : stubborn / firstOpinionOdds(stubborn, node);
        }

        boolean pinned(int node) {
            return leaderOdds(node) == Double.POSITIVE_INFINITY;
        }

        /** The prediction's derivatives by the level and the slope. */
        List<double[]> columns() {
            return List.of(ofLevel, ofSlope);
        }

        /** Multiplies each vector by N, which maps first opinions to limiting ones, or by its transpose. */
        void propagate(List<double[]> vectors, boolean transposed) {
            IntToDoubleFunction own = node -> firstOpinionOdds(stubborn, node) * contacts[node];
            if (stubborn == Double.POSITIVE_INFINITY) {
                vectors.forEach(vector -> Arrays.setAll(vector, node -> pinned(node) ? 0 : vector[node]));
                return;
            }
            try (Memory sides = solvers.work().memory("the fit")) {
                List<Equation> equations = vectors.stream()
                        .map(vector -> Equation.of(
                                sides.doubles(
                                        vector.length,
                                        node -> transposed ? vector[node] : own.applyAsDouble(node) * vector[node]),
                                vector,
                                transposed))
                        .toList();
                solvers.sparse().solve(leak, equations, COARSE);
            }
            if (transposed) {
                vectors.forEach(vector -> Arrays.setAll(vector, node -> own.applyAsDouble(node) * vector[node]));
            }
        }
    }

    /** How many times its contacts a node's first opinion weighs. An anchored node gives it their weight too. */
    private double firstOpinionOdds(double stubborn, int node) {
        return seen.anchorsNonListeners() && graph.outflow()[node] == 0 ? stubborn + 1 : stubborn;
    }

    private double sum(IntToDoubleFunction term) {
        double sum = 0;
        for (int node : counted) {
            sum += term.applyAsDouble(node);
        }
        return sum;
    }

    private void respond(double stubborn, IntToDoubleFunction leader) {
        double[] before = seen.before();

        if (stubborn == Double.POSITIVE_INFINITY) {
            Arrays.setAll(ofLevel, node -> leader.applyAsDouble(node) < stubborn ? 1 : 0);
            Arrays.setAll(ofSlope, node -> before == null ? 0 : ofLevel[node] * before[node]);
            return;
        }
        Arrays.setAll(leak, node -> (firstOpinionOdds(stubborn, node) + leader.applyAsDouble(node)) * contacts[node]);
        try (Memory guesses = solvers.work().memory("the fit")) {
            List<Equation> equations = new ArrayList<>();
            if (seen.followers().isEmpty()) {
                Arrays.fill(ofLevel, 1);
            } else {
                equations.add(equation(node -> firstOpinionOdds(stubborn, node), ofLevel, guesses));
            }
            if (before != null) {
                equations.add(equation(node -> firstOpinionOdds(stubborn, node) * before[node], ofSlope, guesses));
            }
            solvers.sparse().solve(leak, equations, ACCURACY);
        }
    }

    /** It starts from the solution for the latest shares. */
    private Equation equation(IntToDoubleFunction pull, double[] solution, Memory guesses) {
        return new Equation(
                into -> Arrays.setAll(into, node -> pull.applyAsDouble(node) * contacts[node]),
                solution,
                false,
                guesses.copy(solution),
                0);
    }

    @Override
    public void close() {
        solvers.close();
        memory.close();
    }
}
