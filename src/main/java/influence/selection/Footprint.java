package influence.selection;

import influence.algebra.DenseInverse;
import influence.algebra.EngineKind;
import influence.algebra.Solving;
import influence.algebra.SparseInverse;
import influence.bounds.AllCandidates;
import influence.bounds.RelaxationSolver;
import influence.bounds.RelaxedObjective;
import influence.engines.Engine;
import influence.graph.GraphBuilder;
import influence.model.Model;
import influence.model.Outcome;
import influence.runtime.Work;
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
    /** The problem's vectors, the first gains, and the costs and opinions of the result. */
    private static final long VECTOR_BYTES = 56;

    /** The collector gives a large array whole regions of the heap, and leaves the rest of the last one unused. */
    public static long withCollectorWaste(long bytes) {
        return bytes + bytes * 2 / 5;
    }

    /** For the dense engine, or for the sparse one as long as it can iterate. */
    public long bytes(EngineKind engine) {
        long sparse = SparseInverse.startingBytes(nodes, relationships);
        long inverses = engine == EngineKind.DENSE ? DenseInverse.bytes(nodes) + sparse : sparse;
        long selecting = VECTOR_BYTES * nodes + Engine.bytes(nodes) + inverses + methodBytes();
        return Math.max(GraphBuilder.bytes(relationships), selecting);
    }

    private long methodBytes() {
        long relaxing = relaxation == null ? 0 : RelaxedObjective.bytes(nodes) + relaxation.bytes(nodes);
        long diving = branches ? Dive.mostBytes(nodes, k) : 0;
        return Math.max(AllCandidates.bytes(nodes), Math.max(relaxing, diving));
    }

    /** The call's peak with the sparse engine, from setting its solvers up for the first pick and for the opinions. */
    public long rehearse(Model model, Solving solving) {
        Work work = solving.work();
        long afterSetUp;
        try (Workbench bench = new Workbench(model, model.followersWith(), solving)) {
            Engine engine = bench.engine();
            engine.limitBudget(0);
            engine.best(node -> true);
            long updates = revises ? Integer.MAX_VALUE : k + 2L;
            afterSetUp = work.heldBytes() + engine.lendInverse().growth(updates) + 8 * nodes + methodBytes();
        }
        new Outcome(model, model.followersWith(), solving).opinions();
        return Math.max(afterSetUp, work.peakBytes() + 16 * nodes);
    }
}
