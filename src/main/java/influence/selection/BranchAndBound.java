package influence.selection;

import influence.algebra.Inverse;
import influence.bounds.AllCandidates;
import influence.bounds.Bounds;
import influence.bounds.Relaxation;
import influence.bounds.RelaxationSolver;
import influence.bounds.RelaxedObjective;
import influence.bounds.Search;
import influence.engines.Engine;
import influence.engines.Pick;
import influence.graph.Top;
import influence.model.Problem;
import influence.runtime.Deadline;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Proves the optimum, lowest bound first. A branch fixes some candidates as followers and rules others out. It is bounded by
 * its marginal gains and by the geometric relaxation, and once the gains say enough, a {@link Dive} finishes it without
 * solving for each of its own branches.
 */
final class BranchAndBound {
    private static final int RELAXATION_ITERATIONS = 25;
    /** Dive when the largest gains sum to less than this share of the objective. */
    private static final double DIVE_SHARE = 0.8;

    /** A dive subtracts its way down, so it starts at most this many times above the best objective. */
    private static final double MOST_FALL = 10;

    private final Engine engine;
    private final Problem problem;
    private final Supplier<Inverse> lender;
    private final int k;
    private final Incumbent incumbent;
    private final Deadline deadline;
    private final Work work;
    private final boolean relaxable;
    private final PriorityQueue<Branch> open =
            new PriorityQueue<>(Comparator.comparingDouble(Branch::bound).thenComparingLong(Branch::number));
    private long branches;

    /** What one more follower would gain at the first incumbent. */
    private double price;

    /** {@code guess} holds the positive degrees of the parent's relaxation, by node. */
    private record Branch(
            int[] followers, BitSet allowed, double bound, Map<Integer, Double> guess, long number, Lease lease) {}

    BranchAndBound(Engine engine, Supplier<Inverse> lender, int k, Incumbent incumbent, Deadline deadline, Work work) {
        this.engine = engine;
        this.lender = lender;
        this.k = k;
        this.incumbent = incumbent;
        this.deadline = deadline;
        this.work = work;
        problem = engine.problem();
        relaxable = Relaxation.whyInapplicable(problem) == null;
    }

    /** Returns the lower bound that it has proven, given one that is known. */
    double run(double knownBound) {
        BitSet candidates = new BitSet();
        IntStream.range(0, problem.trust().length)
                .filter(i -> problem.trust()[i] > 0)
                .forEach(candidates::set);
        if (knownBound < incumbent.cutoff() && !deadline.passed()) {
            engine.moveTo(incumbent.followers());
            price = Top.sum(engine.gains(), 1, node -> true);
        }
        Map<Integer, Double> guess = new HashMap<>();
        Arrays.stream(incumbent.followers()).forEach(node -> guess.put(node, 1.0));
        push(new int[0], candidates, knownBound, guess);
        while (!open.isEmpty() && !deadline.passed()) {
            work.progress("branch and bound", 0, 0);
            Branch branch = open.remove();
            if (!incumbent.skips(branch.bound)) {
                explore(branch);
            }
            branch.lease.close();
        }
        open.forEach(branch -> branch.lease.close());
        return open.stream().mapToDouble(Branch::bound).reduce(incumbent.boundOfClosed(), Math::min);
    }

    long branches() {
        return branches;
    }

    private void push(int[] followers, BitSet allowed, double bound, Map<Integer, Double> guess) {
        if (!incumbent.skips(bound) && canCoverGroups(followers, allowed)) {
            long bytes = 128 + 4L * followers.length + allowed.size() / 8 + 64L * guess.size();
            Lease lease = work.reserve(bytes, "open branches (a lower timeLimitSeconds opens fewer)");
            open.add(new Branch(followers, allowed, bound, guess, branches++, lease));
        }
    }

    private boolean canCoverGroups(int[] followers, BitSet allowed) {
        BitSet uncovered = problem.openGroups();
        Arrays.stream(followers).forEach(node -> uncovered.clear(problem.groupOf(node)));
        if (uncovered.cardinality() > k - followers.length) {
            return false;
        }
        for (int node = allowed.nextSetBit(0); node >= 0 && !uncovered.isEmpty(); node = allowed.nextSetBit(node + 1)) {
            uncovered.clear(problem.groupOf(node));
        }
        return uncovered.isEmpty();
    }

    private void explore(Branch branch) {
        int places = k - branch.followers.length;
        BitSet allowed = (BitSet) branch.allowed.clone();
        if (places == 0 || allowed.cardinality() <= places) {
            int[] all = IntStream.concat(
                            Arrays.stream(branch.followers), allowed.stream().limit(places))
                    .toArray();
            engine.moveTo(all);
            incumbent.offer(engine.objective(), () -> all);
            return;
        }
        double bound = branch.bound;
        Map<Integer, Double> guess = branch.guess;
        if (relaxable && places > 1) {
            guess = new HashMap<>();
            bound = Math.max(bound, relax(branch, allowed, guess));
        } else if (places > 1) {
            BitSet reachable = Sets.of(branch.followers);
            reachable.or(allowed);
            bound = Math.max(
                    bound,
                    AllCandidates.of(problem, lender.get(), null, reachable::get, work)
                            .objective());
        }
        if (incumbent.skips(bound) || !canCoverGroups(branch.followers, allowed)) {
            return;
        }
        engine.moveTo(branch.followers);
        if (engine.finite()) {
            incumbent.offer(engine.objective(), () -> branch.followers);
            double gains = Top.sum(engine.gains(), places, allowed::get);
            bound = Math.max(bound, Bounds.less(engine.objective(), gains));
            if (!incumbent.skips(bound) && worthDiving(gains, places, allowed)) {
                bound = Math.max(bound, dive(branch.followers, allowed));
            }
            if (incumbent.skips(bound)) {
                return;
            }
        }
        split(branch.followers, allowed, bound, guess);
    }

    /** Returns the geometric bound, rules out the candidates that it shows to be hopeless, and notes its solution. */
    private double relax(Branch branch, BitSet allowed, Map<Integer, Double> solution) {
        try (RelaxedObjective function =
                new RelaxedObjective(problem, lender.get(), true, branch.followers, allowed::get, work)) {
            int places = k - branch.followers.length;
            int[] nodes = function.candidates();
            double[] start = Arrays.stream(nodes)
                    .mapToDouble(node -> branch.guess.getOrDefault(node, 0.0))
                    .toArray();
            double excess = Math.max(1, Arrays.stream(start).sum() / places);
            Arrays.setAll(start, c -> start[c] / excess);
            Search.Stop stop =
                    new Search.Stop(1e-3, 0, RELAXATION_ITERATIONS, incumbent.cutoff(), incumbent.cutoff(), deadline);
            Search search = RelaxationSolver.GRADIENT.solve(new Search(function, places, 0, stop), start);
            double[] boundsWith = search.boundsWith();
            for (int c = 0; c < nodes.length; c++) {
                if (incumbent.skips(boundsWith[c])) {
                    allowed.clear(nodes[c]);
                } else if (search.point()[c] > 1e-3) {
                    solution.put(nodes[c], search.point()[c]);
                }
            }
            return search.bound();
        }
    }

    /** Whether the marginal bound or the overlap bound can prune below the engine's followers. */
    private boolean worthDiving(double largestGains, int places, BitSet allowed) {
        double[] gains = engine.gains();
        boolean listable = places >= Dive.LEAST_LISTED_PLACES
                && engine.objective() < MOST_FALL * incumbent.objective()
                && allowed.stream().filter(node -> gains[node] > price).count() <= Shortlist.MAX_LISTED;
        return !problem.variance() && (listable || largestGains < DIVE_SHARE * engine.objective());
    }

    /** Returns a lower bound on what the dive leaves open. */
    private double dive(int[] followers, BitSet allowed) {
        try (Dive dive = Dive.below(engine, followers, k - followers.length, allowed, incumbent, deadline, work)) {
            if (dive == null) {
                return 0;
            }
            double bound = dive.run(price);
            branches += dive.branches();
            return bound;
        }
    }

    private void split(int[] followers, BitSet allowed, double bound, Map<Integer, Double> guess) {
        Pick pick = engine.best(allowed::get);
        if (pick == null) {
            return;
        }
        double rest = bound;
        if (followers.length == k - 1) {
            // The last place needs no more than the best score among the others.
            double best = Arrays.stream(Top.of(
                            engine.gains(), 1, Double.NEGATIVE_INFINITY, v -> v != pick.node() && allowed.get(v)))
                    .mapToDouble(v -> engine.gains()[v])
                    .findFirst()
                    .orElse(Double.NEGATIVE_INFINITY);
            rest = Math.max(bound, engine.finite() ? Bounds.less(engine.objective(), Math.max(0, best)) : -best);
        }
        allowed.clear(pick.node());
        push(Sets.with(followers, pick.node()), allowed, bound, guess);
        push(followers, allowed, rest, guess);
    }
}
