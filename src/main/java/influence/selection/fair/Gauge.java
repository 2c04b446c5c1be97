package influence.selection.fair;

import influence.algebra.Accuracy;
import influence.algebra.LinearSolver;
import influence.algebra.Margins;
import influence.algebra.routing.Solving;
import influence.engines.Engine;
import influence.limits.Limits;
import influence.model.FairGroups;
import influence.model.Finite;
import influence.model.Problem;
import influence.runtime.Memory;

/** Reads every group's level off the engine's followers with one solve, and aims the engine at a blend of the groups. */
public final class Gauge {
    private final FairGroups groups;
    private final Engine engine;
    private final Problem problem;
    private final Solving solving;
    private final double[] costs;
    private final double[] blend;
    private final Levels floor;

    /** For a problem whose objective is finite. */
    public Gauge(FairGroups groups, Engine engine, Limits limits, Solving solving, Memory memory) {
        this.groups = groups;
        this.engine = engine;
        this.solving = solving;
        problem = engine.problem();
        costs = memory.doubles(problem.leak().length);
        blend = problem.leaksWith(problem.candidates(limits::admits), memory);
        floor = solve(solving.sparse(), blend, false);
    }

    private Levels solve(LinearSolver solver, double[] leak, boolean guessed) {
        solving.product(solver, problem.pair(leak, costs, null, guessed), Accuracy.proven(solving.tolerance()));
        Finite.requireAndClamp(costs);
        return new Levels(
                groups.means(node -> costs[node] + problem.pinnedCost(node)),
                problem.constant() + solving.work().dot(problem.preference(), costs));
    }

    /** When every candidate follows. No set takes a group below that. */
    public Levels floor() {
        return floor;
    }

    /** Whether no further candidate could help the group. */
    public boolean atFloor(Levels levels, int group) {
        return levels.byGroup()[group] <= floor.byGroup()[group] * (1 + Margins.OBJECTIVE);
    }

    /** Moves the engine to these followers. */
    public Levels at(int... followers) {
        // The state is dropped first, which spares updates that the next blend would throw away.
        engine.prefer(problem.preference());
        engine.moveTo(followers);
        return solve(solving.solver(), engine.leak(), true);
    }

    /** The engine's objective becomes the mean of the levels by these weights. */
    public void aimAt(double[] weights) {
        groups.blend(weights, blend);
        engine.prefer(blend);
    }

    void aimAt(int group) {
        double[] weights = new double[groups.count()];
        weights[group] = 1;
        aimAt(weights);
    }
}
