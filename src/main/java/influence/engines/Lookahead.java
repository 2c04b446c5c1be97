package influence.engines;

import influence.algebra.BlockTriangularSolver;
import influence.algebra.Columns;
import influence.algebra.UpdatedInverse;
import influence.graph.Graph;
import influence.graph.Top;
import influence.model.Problem;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Chooses who shares a solve. A batch costs little more than two single vectors, so its spare lanes go to the candidates that
 * are likely to be picked next, as long as such guesses have come true.
 */
final class Lookahead {
    /** The best scores among which it looks. */
    private static final int WINDOW = 256;
    /** Batches that it tries before it judges them, and the picks that a widest one then has to spare a solve. */
    private static final int TRIAL_BATCHES = 2;

    private static final int PICKS_PER_BATCH = 2;
    /** A follower holds its neighbourhood if its trust in the leader is this share of its weights. */
    private static final double STRONG_SHARE = 0.02;
    /** It then spoils a candidate that has this share of its weight on the follower and on those that the follower hears, */
    private static final double SHARED_WEIGHT = 0.5;
    /** and any in its strongly connected component, if that has less than this share of the nodes. */
    private static final double MINOR_SHARE = 0.01;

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

    /** Not on a lattice, say, where each pick changes who is next. */
    boolean pays() {
        return batches < TRIAL_BATCHES || served >= PICKS_PER_BATCH * batches * inverse.batchSize() / Columns.BATCH;
    }

    /** The nodes to solve for, by falling urgency. There may be more than a batch holds. */
    int[] batchFor(int[] needed, Scores scores, IntPredicate allowed) {
        if (inverse.batchSize() == 1 || !pays()) {
            return Arrays.copyOf(needed, Math.min(needed.length, Math.max(1, BlockTriangularSolver.SLOTS / sides)));
        }
        int[] promising = spoiltLast(Top.of(scores.values(), WINDOW, scores.floor(), allowed));
        int[] likely = unknown(
                IntStream.concat(Arrays.stream(needed), Arrays.stream(promising).limit(expectedPicks)));
        if (likely.length * sides <= BlockTriangularSolver.SLOTS) {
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

    /** The nodes in their order, but each that an earlier one would spoil after a batch of those that none would. */
    private int[] spoiltLast(int[] nodes) {
        Graph graph = problem.graph();
        List<BitSet> circles = new ArrayList<>();
        Set<Integer> groups = new HashSet<>();
        IntStream.Builder first = IntStream.builder();
        IntStream.Builder rest = IntStream.builder();
        for (int node : nodes) {
            boolean minor = problem.groupSize(node) < MINOR_SHARE * graph.nodeCount();
            if (circles.size() >= 2 * inverse.batchSize()
                    || (minor && !groups.add(problem.groupOf(node)))
                    || circles.stream().anyMatch(circle -> inside(node, circle))) {
                rest.add(node);
                continue;
            }
            first.add(node);
            if (problem.trust()[node] >= STRONG_SHARE * graph.outflow()[node]) {
                BitSet circle = new BitSet();
                circle.set(node);
                Arrays.stream(graph.targets(), graph.offsets()[node], graph.offsets()[node + 1])
                        .forEach(circle::set);
                circles.add(circle);
            }
        }
        return IntStream.concat(first.build(), rest.build()).toArray();
    }

    private boolean inside(int node, BitSet circle) {
        Graph graph = problem.graph();
        double shared = 0;
        for (int e = graph.offsets()[node]; e < graph.offsets()[node + 1]; e++) {
            shared += circle.get(graph.targets()[e]) ? graph.weights()[e] : 0;
        }
        return shared > 0 && shared >= SHARED_WEIGHT * graph.outflow()[node];
    }
}
