package influence.engines.approximate;

import influence.algebra.inverse.Columns;
import influence.algebra.inverse.InverseCache;
import influence.algebra.inverse.RowAndColumn;
import influence.algebra.matrix.Workspaces;
import influence.engines.scoring.Scores;
import influence.graph.Top;
import influence.model.Problem;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Chooses which rows and columns are solved for together. Eight vectors cost little more than two, so the spare lanes
 * go to the candidates with the best scores, who are likely to be picked next. It counts how often such guesses come
 * true, and stops guessing where they do not.
 */
public final class Lookahead {
    /** The picks that a widest batch has to spare a solve, to be worth its extra lanes. */
    private static final int PICKS_PER_BATCH = 2;

    private final Problem problem;
    private final SearchSettings settings;
    private final int sides;
    private int expectedPicks = 1;
    private int served;
    private boolean solved;
    private int batches;

    /** The scores of the latest search, which tell whose rows and columns are worth solving for and keeping. */
    private double[] scores = new double[0];

    private double floor;
    private IntPredicate allowed = node -> true;

    public Lookahead(Problem problem, SearchSettings settings, Work work) {
        this.problem = problem;
        this.settings = settings;
        sides = problem.graph().symmetric(work) ? 1 : 2;
    }

    public void expect(int morePicks) {
        expectedPicks = Math.max(1, morePicks);
    }

    public void notePick() {
        served += solved ? 0 : 1;
        solved = false;
    }

    void noteSolve() {
        solved = true;
    }

    void noteSearch(Scores latest, IntPredicate among) {
        scores = latest.values();
        floor = latest.floor();
        allowed = among;
    }

    /** Whether the guesses have come true. On a lattice each pick changes who is next, and they do not. */
    boolean pays(InverseCache cache) {
        return served >= PICKS_PER_BATCH * batches * cache.batchSize() / Columns.BATCH;
    }

    /** The nodes to solve for, by falling urgency. There may be more than a batch holds. */
    int[] batchFor(int[] needed, InverseCache cache, IntPredicate open) {
        if (!pays(cache)) {
            return Arrays.copyOf(needed, Math.min(needed.length, Math.max(1, Workspaces.SLOTS / sides)));
        }
        int[] promising = Top.of(scores, settings.window(), floor, open.and(allowed));
        int[] likely = unknown(
                IntStream.concat(Arrays.stream(needed), Arrays.stream(promising).limit(expectedPicks)), cache);
        if (likely.length * sides <= Workspaces.SLOTS) {
            return likely;
        }
        batches++;
        return unknown(IntStream.concat(Arrays.stream(likely), Arrays.stream(promising)), cache);
    }

    private int[] unknown(IntStream nodes, InverseCache cache) {
        return nodes.filter(node -> !cache.knows(problem.site(node)))
                .distinct()
                .limit(2L * cache.batchSize())
                .toArray();
    }

    /** The priority of a cached row and column. A pinned node's is 0, which is above the negative scores of first picks: those need their ground's. */
    double priority(RowAndColumn rowAndColumn) {
        return scores.length == 0 || rowAndColumn.diagonal() == 0 ? 0 : scores[rowAndColumn.node()];
    }
}
