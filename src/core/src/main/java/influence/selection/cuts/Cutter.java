package influence.selection.cuts;

import influence.algebra.Accuracy;
import influence.algebra.Margins;
import influence.algebra.routing.Solvers;
import influence.bounds.Ranking;
import influence.graph.Graph;
import influence.model.Model;
import influence.model.Remainder;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses up to k ties to cut, greedily and in batches that grow with the cuts so far. A batch is proposed by
 * estimates, and a solve then shows what it really gained. A batch that gains too little is taken back and halved. The
 * objective is not supermodular in the cuts, so nothing is proven about the optimum.
 */
public final class Cutter {
    /** A batch adds one tie for this many so far, and at least the second share of all that are asked for. */
    private static final int TIES_PER_CUT = 2;

    private static final double MIN_SHARE = 0.05;
    private static final double MIN_DELIVERED = 0.5;

    /** Single ties in a row that may fail, before the estimates count as spent. */
    private static final int MAX_FAILURES = 20;

    /** What the caller will need for a tie's row, with its ends and a relationship. */
    private static final long RESULT_BYTES = 640;

    private final Model model;
    private final BitSet undirected;
    private final Solvers given;
    private final Work work;
    private final Remainder remainder;
    private final List<Tie> ties = new ArrayList<>();
    private final Set<List<Integer>> useless = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private BitSet removed = new BitSet();

    /** The ties' gains add up to the decrease from the objective without cuts to {@code objective}. */
    public record Result(List<Tie> ties, double objective, List<String> warnings) {
        /** The objective before any cut, and then after each. */
        public double[] objectives() {
            return Ranking.objectivesDownTo(
                    objective, ties.stream().mapToDouble(Tie::gain).toArray());
        }

        public double gain() {
            return Cutter.gain(ties);
        }
    }

    private Cutter(Model model, Remainder.GivenAsShares shares, BitSet undirected, Solvers given, Memory memory) {
        this.model = model;
        this.undirected = undirected;
        this.given = given;
        work = given.work();
        remainder = new Remainder(model, shares, memory);
    }

    /** Everyone has some stubbornness. {@code undirected} are the places of such relationships in the graph's rows. A
     * {@code largestBatch} of 1 cuts one by one. */
    public static Result cut(
            Model model, Remainder.GivenAsShares shares, BitSet undirected, int k, int largestBatch, Solvers solvers) {
        try (Memory memory = solvers.work().memory("the cuts")) {
            return new Cutter(model, shares, undirected, solvers, memory).run(k, largestBatch, memory);
        }
    }

    private Result run(int k, int largestBatch, Memory memory) {
        Accuracy approximate = Accuracy.product(given.tolerance());
        Remainder.Solved at = firstSolve(approximate, memory);
        double baseline = at.objective();
        for (int most = largestBatch, failures = 0; ties.size() < k && failures < MAX_FAILURES; ) {
            work.progress("cutting ties", ties.size(), k);
            int size = Math.min(
                    Math.min(most, k - ties.size()),
                    Math.max((int) Math.ceil(MIN_SHARE * k), ties.size() / TIES_PER_CUT));
            double noise = Margins.ESTIMATE * Math.max(Margins.OBJECTIVE, given.tolerance()) * at.objective();
            try (Memory scratch = work.memory("the cuts")) {
                BitSet more = (BitSet) removed.clone();
                CutGains gains = new CutGains(model, remainder, at, undirected, more, scratch, work);
                Proposal proposal = new Proposal(model, gains, useless, scratch, work);
                if (ties.isEmpty()) {
                    work.requireRoom(RESULT_BYTES * Math.min(k, proposal.helpfulCount()), "the ties");
                }
                List<Tie> batch = proposal.ties(size, noise / size);
                if (batch.isEmpty()) {
                    break;
                }
                Remainder.Solved next = solve(more, approximate, at, scratch);
                double decrease = at.objective() - next.objective();
                double delivered = decrease / gain(batch);
                if (decrease > noise && (batch.size() == 1 || delivered > MIN_DELIVERED)) {
                    batch.forEach(tie -> ties.add(tie.scaled(delivered)));
                    removed = more;
                    // It takes the place, and so the announced memory, of the one before.
                    at = next;
                    most = Math.min(largestBatch, 2 * most);
                    failures = 0;
                } else if (batch.size() == 1) {
                    useless.add(batch.get(0).ends());
                    failures++;
                } else {
                    most = batch.size() / 2;
                }
            }
        }
        double objective =
                solve(removed, Accuracy.proven(given.tolerance()), at, memory).objective();
        double scale = (baseline - objective) / gain(ties);
        return new Result(ties.stream().map(tie -> tie.scaled(scale)).toList(), objective, List.copyOf(warnings));
    }

    /** It holds as much memory as a later solve will, so that a refusal comes before the work. */
    private Remainder.Solved firstSolve(Accuracy accuracy, Memory into) {
        Graph graph = model.graph();
        try (Memory later = work.memory("the cuts")) {
            later.announce(Graph.bytes(graph.nodeCount(), graph.relationshipCount()));
            later.announceVectors(CutGains.VECTORS + Proposal.VECTORS + Remainder.Solved.VECTORS, graph.nodeCount());
            return solve(removed, accuracy, null, into);
        }
    }

    private static double gain(List<Tie> some) {
        return some.stream().mapToDouble(Tie::gain).sum();
    }

    private Remainder.Solved solve(BitSet without, Accuracy accuracy, Remainder.@Nullable Solved near, Memory into) {
        try (Memory memory = work.memory("the network without the ties")) {
            Graph left = without.isEmpty() ? model.graph() : model.graph().without(without, memory);
            try (Solvers solvers = given.on(left)) {
                Remainder.Solved solved = remainder.solve(left, solvers, accuracy, near, into);
                warnings.addAll(solvers.warnings());
                return solved;
            }
        }
    }
}
