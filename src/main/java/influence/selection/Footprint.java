package influence.selection;

import influence.algebra.Accuracy;
import influence.algebra.LinearSolver;
import influence.algebra.dense.DenseSolver;
import influence.algebra.inverse.Columns;
import influence.algebra.inverse.UpdatedInverse;
import influence.algebra.routing.BlockTriangularSolver;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solving;
import influence.bounds.AllCandidates;
import influence.bounds.PrefixBlend;
import influence.bounds.overlap.FlowBound;
import influence.bounds.relaxation.RelaxationSolver;
import influence.bounds.relaxation.RelaxedObjective;
import influence.engines.Baseline;
import influence.engines.Engine;
import influence.graph.GraphBuilder;
import influence.limits.Limits;
import influence.model.Model;
import influence.model.Outcome;
import influence.model.Problem;
import influence.runtime.Work;
import influence.selection.exact.Dive;
import influence.selection.exact.TopBound;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The heap that a selection takes beside its graph and model.
 *
 * @param revises whether followers are also removed again
 * @param relaxation the solver of a relaxation, if there is one
 * @param branches whether branch and bound runs
 */
public record Footprint(
        long nodes,
        long relationships,
        int k,
        boolean revises,
        @Nullable RelaxationSolver relaxation,
        boolean branches) {
    /** The problem's leak, source and trust, and the baseline with its leak or the first gains. The result takes less, afterwards. */
    private static final long VECTOR_BYTES = 4 * Double.BYTES + Baseline.bytes(1);

    /** The collector gives a large array whole regions of the heap, and leaves the rest of the last one unused. */
    public static long withCollectorWaste(long bytes) {
        return bytes + bytes * 2 / 5;
    }

    /** For the dense engine, or for the sparse one on a graph that mixes fast. */
    public long bytes(EngineKind engine) {
        boolean dense = engine == EngineKind.DENSE;
        long solvers =
                BlockTriangularSolver.typicalBytes(nodes, relationships) + (dense ? DenseSolver.bytes(nodes) : 0);
        long crosses = crossBytes(dense, DenseSolver.updatesPerSetUp(nodes), false);
        long selecting = VECTOR_BYTES * nodes
                + PrefixBlend.bytes(nodes)
                + Engine.bytes(nodes)
                + solvers
                + crosses
                + methodBytes();
        return Math.max(GraphBuilder.bytes(relationships), selecting);
    }

    private long crossBytes(boolean direct, int updatesPerSetUp, boolean symmetric) {
        return UpdatedInverse.bytes(
                nodes, relationships, direct, revises ? updatesPerSetUp : Math.min(updatesPerSetUp, k + 2L), symmetric);
    }

    private long methodBytes() {
        long listing = TopBound.bytes(nodes) + Columns.bytes(nodes);
        long relaxing =
                relaxation == null ? 0 : Math.max(listing, RelaxedObjective.bytes(nodes) + relaxation.bytes(nodes));
        long diving = branches ? Dive.mostBytes(nodes, (int) Math.min(k, nodes)) + Columns.bytes(nodes) : 0;
        long bounding = Math.max(AllCandidates.bytes(nodes), FlowBound.bytes(nodes, k)) - Engine.searchBytes(nodes);
        return Math.max(bounding, Math.max(relaxing, diving));
    }

    /** The call's peak with the sparse engine, from setting its solver up for the first pick and for the opinions. */
    public long rehearse(Model model, Solving solving) {
        Work work = solving.work();
        long blend;
        try (Problem problem = new Problem(model, model.followersWith(), Limits.count(k), solving);
                Engine engine = new Engine(problem, solving)) {
            blend = engine.finite() ? PrefixBlend.bytes(nodes) : 0;
            engine.limitBudget(0);
            engine.best(node -> true);
            // Even a pick that needs no solve needs the room for one.
            new Columns(problem.graph(), solving.sparse(), engine.leak(), Accuracy.estimated(1), work)
                    .read(
                            IntStream.range(0, (int) Math.min(nodes, Columns.BATCH))
                                    .toArray(),
                            (index, row, column) -> {});
        }
        new Outcome(model, model.followersWith(), solving).opinions();
        LinearSolver.Traits traits = solving.sparse().traits();
        long selecting = VECTOR_BYTES * nodes
                + blend
                + Engine.bytes(nodes)
                + crossBytes(
                        traits.direct(), traits.updatesPerSetUp(), model.graph().symmetric(work));
        long setUp = Math.max(0, work.peakBytes() - work.heldBytes() - selecting);
        return work.heldBytes()
                + selecting
                + Math.max(methodBytes(), setUp + (traits.direct() ? 0 : Columns.bytes(nodes)));
    }
}
