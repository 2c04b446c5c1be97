package influence.engines;

import influence.algebra.inverse.Columns;
import influence.algebra.inverse.UpdatedInverse;
import influence.algebra.matrix.Workspaces;
import influence.graph.Top;
import influence.model.Problem;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Chooses who shares a solve. A batch costs little more than two single vectors, so its spare lanes go to the best scores,
 * which are likely to be picked next. That halves the time on social graphs. */
final class Lookahead {
    /** The best scores among which it looks. */
    private static final int WINDOW = 256;
    /** Batches that it tries before it judges them. More would judge better, and waste more on a lattice. */
    private static final int TRIAL_BATCHES = 2;

    /** The picks that a widest batch has to spare a solve, to be worth its extra lanes. */
    private static final int PICKS_PER_BATCH = 2;

    private final Problem problem;
    private final UpdatedInverse inverse;
    private final int sides;
    private int expectedPicks = 1;

    private int served;
    private boolean solved;
    private int batches;

    Lookahead(Problem problem, UpdatedInverse inverse, Work work) {
        this.problem = problem;
        this.inverse = inverse;
        sides = problem.graph().symmetric(work) ? 1 : 2;
    }

    void expect(int morePicks) {
        expectedPicks = Math.max(1, morePicks);
    }

    void notePick() {
        served += solved ? 0 : 1;
        solved = false;
    }

    void noteSolve() {
        solved = true;
    }

    /** Whether the guesses have come true. On a lattice each pick changes who is next, and guessing on costs a third more. */
    boolean pays() {
        return batches < TRIAL_BATCHES || served >= PICKS_PER_BATCH * batches * inverse.batchSize() / Columns.BATCH;
    }

    /** The nodes to solve for, by falling urgency. There may be more than a batch holds. */
    int[] batchFor(int[] needed, Scores scores, IntPredicate allowed) {
        if (inverse.batchSize() == 1 || !pays()) {
            return Arrays.copyOf(needed, Math.min(needed.length, Math.max(1, Workspaces.SLOTS / sides)));
        }
        int[] promising = Top.of(scores.values(), WINDOW, scores.floor(), allowed);
        int[] likely = unknown(
                IntStream.concat(Arrays.stream(needed), Arrays.stream(promising).limit(expectedPicks)));
        if (likely.length * sides <= Workspaces.SLOTS) {
            return likely;
        }
        batches++;
        return unknown(IntStream.concat(Arrays.stream(likely), Arrays.stream(promising)));
    }

    private int[] unknown(IntStream nodes) {
        return nodes.filter(node -> !inverse.knows(problem.site(node)))
                .distinct()
                .limit(2L * inverse.batchSize())
                .toArray();
    }

    /** How much a known cross is worth keeping. A group's ground, whose score may be any, is needed for its first pick. */
    double worth(Scores scores, int node) {
        return scores instanceof FirstPicks && inverse.cross(node).diagonal() == 0 ? 0 : scores.values()[node];
    }
}
