package influence.model;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.LinearSolver;
import influence.algebra.routing.Solvers;
import influence.graph.BreadthFirst;
import influence.graph.Components;
import influence.runtime.Deadline;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one set of followers leads to, solved afresh and only when asked. The arrays must not be modified. */
public final class Outcome {
    private final Model model;
    private final BitSet followers;
    private final Solvers solvers;
    private double @Nullable [] costs;
    private double @Nullable [] opinions;

    public Outcome(Model model, BitSet followers, Solvers solvers) {
        this.model = model;
        this.followers = followers;
        this.solvers = solvers;
    }

    public BitSet followers() {
        return followers;
    }

    /** Each node's share of the objective, before its preference. */
    public double[] costs() {
        if (costs == null) {
            solvers.work().progress("computing the costs", 0, 0);
            double[] result = newVector();
            try (Memory memory = solvers.work().memory("the model")) {
                LinearSystem system = LinearSystem.of(model, followers, solvers, memory);
                BitSet endless =
                        listenersOf(model.objective() == Objective.STEADY_STATE ? new BitSet() : system.unanchored());
                endless.stream().forEach(i -> system.leak()[i] = Double.POSITIVE_INFINITY);
                solve(solvers.solver(system.leak()), system, result, model.objective() == Objective.VARIANCE);
                Arrays.setAll(result, i -> endless.get(i) ? Double.POSITIVE_INFINITY : Math.max(0, result[i]));
            }
            costs = result;
        }
        return costs;
    }

    /** The nodes of these groups, and all that listen to them, however indirectly, but not through a pinned node. */
    private BitSet listenersOf(BitSet groups) {
        BitSet nodes = new BitSet();
        if (groups.isEmpty()) {
            return nodes;
        }
        int n = model.graph().nodeCount();
        Components components = model.graph().components(solvers.work());
        IntStream.range(0, n).filter(i -> groups.get(components.of(i))).forEach(nodes::set);
        try (Memory memory = solvers.work().memory("the results")) {
            memory.announce((long) Integer.BYTES * n);
            BreadthFirst.in(model.graph().reversed(memory, solvers.work()), solvers.work())
                    .from(nodes.stream(), (node, listener) -> {
                        boolean reached = !nodes.get(listener)
                                && model.dynamics().outsideTrust(listener, followers) < Double.POSITIVE_INFINITY;
                        nodes.set(listener, reached || nodes.get(listener));
                        return reached;
                    });
        }
        return nodes;
    }

    private double[] newVector() {
        return solvers.work().memory("the results").doubles(model.graph().nodeCount());
    }

    private void solve(LinearSolver solver, LinearSystem system, double[] result, boolean diagonal) {
        if (diagonal) {
            solver.diagonal(system.leak(), result, new boolean[result.length]);
        } else {
            Solvers.Pair pair =
                    new Solvers.Pair(system.leak(), system.rightSide(), model.preference(), result, null, false);
            solvers.product(solver, pair, Accuracy.proven(solvers.tolerance()));
        }
        Arrays.setAll(
                result, i -> Finite.require(result[i] + system.pinnedValues().get(i)));
    }

    public double objective() {
        boolean endless = Arrays.stream(costs()).anyMatch(Double::isInfinite);
        return endless ? Double.POSITIVE_INFINITY : solvers.work().dot(model.preference(), costs());
    }

    /** The objective under fairTo. */
    public double worstOf(FairGroups groups) {
        double[] all = costs();
        return groups.highestMean(node -> all[node]);
    }

    /** The true limit of the update rule, whatever the objective and discount. */
    public double[] opinions() {
        if (opinions == null) {
            double[] result = newVector();
            if (limitIsCost()) {
                double[] distances = costs();
                Arrays.setAll(result, i -> model.side() * distances[i]);
            } else if (!allEndAtLeader()) {
                try (Memory memory = solvers.work().memory("the model")) {
                    LinearSystem system = limitSystem(memory);
                    solve(solvers.sparse(system.leak()), system, result, false);
                }
            }
            DoubleUnaryOperator opinion = model.dynamics().opinionAt(followers);
            Arrays.setAll(result, i -> opinion.applyAsDouble(result[i]));
            opinions = result;
        }
        return opinions;
    }

    private boolean limitIsCost() {
        return model.objective() == Objective.STEADY_STATE && model.side() != 0;
    }

    private boolean allEndAtLeader() {
        return model.objective() == Objective.TRANSIENT
                && model.dynamics().unanchoredGroups(followers, solvers.work()).isEmpty();
    }

    /** The true value of what the objective bounds, given the objective. Empty if its rounds are too many to run. */
    public OptionalDouble distance(double objective, Deadline deadline) {
        if (!model.boundsDistance() || Double.isInfinite(objective)) {
            return OptionalDouble.of(objective);
        }
        if (model.objective() == Objective.TRANSIENT) {
            try (Memory memory = solvers.work().memory("the true distance")) {
                return TransientDistance.of(model, followers, solvers, deadline, memory);
            }
        }
        double leader = model.dynamics().leaderOpinion();
        double[] limit = opinions();
        return OptionalDouble.of(IntStream.range(0, limit.length)
                .mapToDouble(i -> model.preference()[i] * Math.abs(limit[i] - leader))
                .sum());
    }

    /** The mean limiting opinion by preference. Knowing the objective often saves the solve. */
    public double meanOpinion(double objective) {
        return model.dynamics().opinionAt(followers).applyAsDouble(meanOffset(objective));
    }

    private double meanOffset(double objective) {
        if (limitIsCost()) {
            return model.side() * objective;
        }
        if (allEndAtLeader()) {
            return 0;
        }
        return opinions == null
                ? meanOffsetWithoutOpinions()
                : solvers.work().dot(model.preference(), opinions)
                        - model.dynamics().leaderOpinion();
    }

    /** A single number takes half the digits from each side, and the two sides are solved at once. */
    private double meanOffsetWithoutOpinions() {
        int n = model.graph().nodeCount();
        try (Memory memory = solvers.work().memory("the mean opinion")) {
            LinearSystem system = limitSystem(memory);
            Solvers.Pair pair = new Solvers.Pair(
                    system.leak(), system.rightSide(), model.preference(), memory.doubles(n), memory.doubles(n), false);
            return system.pinnedMean(model.preference())
                    + solvers.product(solvers.sparse(system.leak()), pair, Accuracy.product(solvers.tolerance()))
                            .value();
        }
    }

    private LinearSystem limitSystem(Memory memory) {
        solvers.work().progress("computing the limiting opinions", 0, 0);
        return LinearSystem.ofSteadyState(model.dynamics(), followers, offset -> offset, i -> true, solvers, memory);
    }

    /** Each node's share from the competitor: its limiting opinion when the competitor says 1, and everything else is 0. */
    public double[] fromCompetitor() {
        Dynamics dynamics = model.dynamics();
        double[] shares = newVector();
        if (dynamics.competitorTrust().allZero()) {
            return shares;
        }
        try (Memory memory = solvers.work().memory("the model")) {
            Dynamics alone = new Dynamics(
                    dynamics.graph(),
                    dynamics.leaderTrust(),
                    dynamics.competitorTrust(),
                    dynamics.stubbornness(),
                    NodeValues.ZERO,
                    0,
                    1,
                    dynamics.anchorsNonListeners());
            LinearSystem system =
                    LinearSystem.ofSteadyState(alone, followers, offset -> offset, node -> true, solvers, memory);
            solvers.sparse(system.leak())
                    .solve(
                            system.leak(),
                            List.of(Equation.of(system.rightSide(), shares, false)),
                            Accuracy.estimated(solvers.tolerance()));
            Arrays.setAll(
                    shares,
                    i -> Math.max(
                            0, Math.min(1, shares[i] + system.pinnedValues().get(i))));
        }
        return shares;
    }
}
