package influence.selection;

import influence.algebra.Accuracy;
import influence.algebra.LinearSolver;
import influence.algebra.dense.DenseSolver;
import influence.algebra.inverse.Columns;
import influence.algebra.inverse.InverseCache;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.Workspace;
import influence.algebra.matrix.Workspaces;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Prefixes;
import influence.bounds.overlap.FlowBound;
import influence.bounds.overlap.OverlapBound;
import influence.bounds.relaxation.RelaxationSolver;
import influence.engines.Engine;
import influence.engines.approximate.SearchSettings;
import influence.limits.Limits;
import influence.model.Model;
import influence.model.Outcome;
import influence.model.Problem;
import influence.runtime.Memory;
import influence.runtime.Work;
import influence.selection.branchandbound.DivePath;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the heap that a selection will take in addition to its graph and model, for influence.estimate. In a real call each
 * part announces what it allocates, and a test compares the two. Sizes are in bytes for each node, unless they say
 * otherwise.
 *
 * @param batched whether greedy runs in batches
 * @param revises whether followers are also removed again
 * @param relaxation the solver of a relaxation, if there is one
 * @param branches whether branch and bound runs
 */
public record Footprint(
        long nodes,
        long relationships,
        int k,
        boolean batched,
        boolean revises,
        @Nullable RelaxationSolver relaxation,
        boolean branches) {
    private static final long VECTOR = Double.BYTES;

    /** The problem's leak, source and trust; a run's first x, u, diagonal and gains. The result takes less, afterwards. */
    private static final long KEPT = 7 * VECTOR + 1;

    /** The leaks twice and two kinds of scores; x, u and the diagonal with their errors; the marks of the search. */
    private static final long ENGINE = 10 * VECTOR + 6;

    private static final long PUSH = 2 * VECTOR + Float.BYTES;
    private static final long BATCHES = 9 * VECTOR + PUSH;
    private static final long COLUMNS = Columns.BATCH * VECTOR;

    /** The order of the components and the diagonals, without the iteration's blocks. */
    private static final long SOLVER = 12 * VECTOR;

    private static final long SOLVER_PER_RELATIONSHIP = 24;
    private static final long READING_PER_RELATIONSHIP = 16;

    /** A bound's own x, u, diagonal, leaks and gains, and the flow bound's five vectors. */
    private static final long FLOWS = 10 * VECTOR + 1;

    private static final long RELAXATION = 22 * VECTOR;
    private static final long SOURCES = 3 * VECTOR + COLUMNS;

    /** The collector gives a large array whole regions of the heap, and leaves the rest of the last one unused. */
    public static long withCollectorWaste(long bytes) {
        return bytes + bytes * 2 / 5;
    }

    /** What finding everyone's source adds. */
    public long sourceBytes() {
        return SOURCES * nodes;
    }

    /** For the dense engine, or for the sparse one on a graph that mixes fast. */
    public long bytes(EngineKind engine) {
        boolean dense = engine == EngineKind.DENSE;
        long blocks = VECTOR * Workspaces.SLOTS * Workspace.BLOCKS * Block.lanesIn(nodes);
        long forSolvers = (SOLVER + blocks) * nodes
                + SOLVER_PER_RELATIONSHIP * relationships
                + (dense ? DenseSolver.bytes(nodes) : 0);
        long selecting = selecting(dense, DenseSolver.updatesPerSetUp(nodes), false)
                + forSolvers
                + Math.max(2 * PUSH * nodes, afterGreedy());
        return Math.max(READING_PER_RELATIONSHIP * relationships, selecting);
    }

    private long selecting(boolean direct, int updatesPerSetUp, boolean symmetric) {
        long terms = 1 + (revises ? updatesPerSetUp : Math.min(updatesPerSetUp, k + 2L));
        long crosses = direct ? (symmetric ? 1 : 2) * terms : InverseCache.vectors(nodes, relationships);
        long prefixes = (Prefixes.MAX_SETS + 4) * VECTOR * Math.min(nodes, Prefixes.LISTED);
        return (KEPT + ENGINE + crosses * VECTOR + (batched ? BATCHES : 0)) * nodes + prefixes;
    }

    /** The flow bound's part, which only a weak proof calls for. */
    long flowBytes() {
        return FLOWS * nodes + FlowBound.POOL_VECTORS * VECTOR * Math.min(nodes, FlowBound.poolSize(k));
    }

    /** The most that one bound or later method holds at a time. */
    private long afterGreedy() {
        long listed = Math.min(nodes, OverlapBound.MAX_LISTED);
        long shortlist = (FLOWS + COLUMNS) * nodes + VECTOR * listed * listed + OverlapBound.bytes(listed);
        long relaxing = relaxation == null ? 0 : Math.max(shortlist, RELAXATION * nodes + relaxation.bytes(nodes));
        return Math.max(
                flowBytes(),
                Math.max(relaxing, branches ? shortlist + DivePath.mostBytes(nodes, (int) Math.min(k, nodes)) : 0));
    }

    /** The call's peak with the sparse engine, from setting its solver up for the first pick and for the opinions. */
    public long rehearse(Model model, Solvers solvers) {
        Work work = solvers.work();
        try (Memory memory = work.memory("the model")) {
            Problem problem = new Problem(model, model.followersWith(), Limits.count(k), solvers, memory);
            try (Engine engine = new Engine(problem, solvers, SearchSettings.DEFAULT.hurried())) {
                engine.best(node -> true);
                // Even a pick that needs no solve needs the room for one.
                int[] some =
                        IntStream.range(0, (int) Math.min(nodes, Columns.BATCH)).toArray();
                new Columns(model.graph(), solvers.sparse(), engine.leak(), Accuracy.estimated(1), work)
                        .read(some, (index, row, column) -> {});
            }
        }
        new Outcome(model, model.followersWith(), solvers).opinions();
        LinearSolver.Traits traits = solvers.sparse().traits();
        long selecting = selecting(
                traits.direct(), traits.updatesPerSetUp(), model.graph().symmetric(work));
        long setUp = Math.max(0, work.peakBytes() - work.heldBytes() - selecting);
        return work.heldBytes() + selecting + Math.max(afterGreedy(), setUp + (traits.direct() ? 0 : COLUMNS * nodes));
    }
}
