package influence.selection.exact;

import influence.algebra.Vectors;
import influence.algebra.routing.Solving;
import influence.bounds.AllCandidates;
import influence.bounds.Bounds;
import influence.bounds.relaxation.Relaxation;
import influence.bounds.relaxation.RelaxationRun;
import influence.bounds.relaxation.RelaxationSolver;
import influence.bounds.relaxation.RelaxedObjective;
import influence.engines.Engine;
import influence.engines.Pick;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Deadline;
import influence.runtime.Lease;
import influence.selection.greedy.Cover;
import influence.selection.greedy.Sets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Proves the optimum, lowest bound first. A branch fixes some candidates as followers and rules others out. It is bounded by
 * its marginal gains and by the geometric relaxation, and once the gains say enough, a {@link Dive} finishes it without
 * solving for each of its own branches. The time is exponential at worst.
 */
public final class BranchAndBound {
    /** A branch starts from its parent's solution, so further iterations prune less than branching does. */
    private static final int RELAXATION_ITERATIONS = 25;
    /** A smaller gap costs more solves than it saves branches. */
    private static final double RELAXATION_GAP = 1e-3;
    /** Dive when the largest gains sum to less than this share of the objective. */
    private static final double DIVE_SHARE = 0.8;
    /** A dive subtracts its way down, so it starts at most this many times above the best objective. */
    private static final double MOST_FALL = 10;
    /**
     * A dive proves nothing until it ends, so it first proves these gaps in turn. Each takes a small part of the time of the
     * next, which a smaller one would not.
     */
    private static final double[] GAPS = {0.03, 0.009};

    private final Engine engine;
    private final Problem problem;
    private final Solving solving;
    private final Cover cover;
    private final Limits limits;
    private final Incumbent incumbent;
    private final Deadline deadline;
    private final PriorityQueue<Branch> open =
            new PriorityQueue<>(Comparator.comparingDouble(Branch::bound).thenComparingLong(Branch::number));
    private long branches;
    private boolean relaxable;
    /** What one more follower would gain at the first incumbent. */
    private double lastGain;

    /**
     * @param guess the positive fractions of the parent's relaxation, by node
     * @param dived whether only a dive's next gap is left to do
     */
    private record Branch(
            int[] followers,
            BitSet allowed,
            double bound,
            Map<Integer, Double> guess,
            boolean dived,
            long number,
            Lease lease) {}

    /** {@code bound} holds for all allowed sets but the incumbent's best. */
    public record Result(double bound, boolean finished, long branches) {}

    /** The limits have no target. */
    public BranchAndBound(
            Engine engine, Solving solving, Cover cover, Limits limits, Incumbent incumbent, Deadline deadline) {
        this.engine = engine;
        this.solving = solving;
        this.cover = cover;
        this.limits = limits;
        this.incumbent = incumbent;
        this.deadline = deadline;
        problem = engine.problem();
    }

    /** {@code near} is a good set, which need not be allowed. */
    public Result run(double knownBound, int[] near) {
        int[] candidates = problem.candidates();
        relaxable = Relaxation.whyInapplicable(problem) == null && !RelaxedObjective.pins(problem, candidates);
        if (knownBound < incumbent.cutoff() && !deadline.passed()) {
            engine.moveTo(near);
            lastGain = engine.finite() ? Top.sum(engine.gains(), 1, node -> true) : 0;
        }
        Map<Integer, Double> guess = new HashMap<>();
        Arrays.stream(near).forEach(node -> guess.put(node, 1.0));
        push(new int[0], Sets.of(candidates), knownBound, guess, false);
        while (!open.isEmpty() && open.element().bound < incumbent.cutoff() && !deadline.passed()) {
            solving.work().progress("branch and bound", 0, 0);
            Branch branch = open.remove();
            explore(branch);
            branch.lease.close();
        }
        open.forEach(branch -> branch.lease.close());
        double bound = open.stream().mapToDouble(Branch::bound).reduce(incumbent.cutoff(), Math::min);
        return new Result(bound, bound >= incumbent.cutoff(), branches);
    }

    private void push(int[] followers, BitSet allowed, double bound, Map<Integer, Double> guess, boolean dived) {
        if (bound < incumbent.cutoff() && canCover(followers, allowed)) {
            long bytes =
                    128 + (long) Integer.BYTES * followers.length + allowed.size() / Byte.SIZE + 64L * guess.size();
            Lease lease = solving.work().reserve(bytes, "open branches (a lower timeLimitSeconds opens fewer)");
            open.add(new Branch(followers, allowed, bound, guess, dived, branches++, lease));
        }
    }

    private boolean canCover(int[] followers, BitSet allowed) {
        BitSet uncovered = problem.groupsToCover();
        Arrays.stream(followers).forEach(node -> uncovered.clear(problem.componentOf(node)));
        return cover.possible(uncovered, allowed::get, limits.after(followers));
    }

    private void explore(Branch branch) {
        Limits room = limits.after(branch.followers);
        BitSet allowed = Sets.of(branch.allowed.stream().filter(room::admits).toArray());
        if (allowed.cardinality() <= room.places()
                && room.allows(allowed.stream().toArray())) {
            int[] all = Sets.with(branch.followers, allowed.stream().toArray());
            engine.moveTo(all);
            incumbent.offer(engine.objective(), () -> all);
            return;
        }
        boolean few =
                Enumeration.few(allowed.cardinality(), room.onlyCounts() ? room.places() : allowed.cardinality() / 2);
        double bound = branch.bound;
        Map<Integer, Double> guess = branch.guess;
        if (!few && !branch.dived && room.places() > 1 && canCover(branch.followers, allowed)) {
            guess = new HashMap<>();
            bound = Math.max(
                    bound, relaxable ? relax(branch, room, allowed, guess) : withAll(branch.followers, allowed));
        }
        if (bound >= incumbent.cutoff() || !canCover(branch.followers, allowed)) {
            return;
        }
        if (deadline.passed()) {
            push(branch.followers, allowed, bound, guess, false);
            return;
        }
        engine.moveTo(branch.followers);
        if (engine.finite()) {
            descend(new Branch(branch.followers, allowed, bound, guess, false, 0, () -> {}), room, few);
        } else {
            split(branch.followers, allowed, bound, guess);
        }
    }

    /** Finishes or splits a branch whose followers the engine holds. */
    private void descend(Branch branch, Limits room, boolean few) {
        incumbent.offer(engine.objective(), () -> branch.followers);
        double gains = room.most(engine.gains(), branch.allowed::get);
        double bound = Math.max(branch.bound, Bounds.less(engine.objective(), gains));
        if (bound >= incumbent.cutoff()) {
            return;
        }
        try (Dive dive = worthDiving(gains, room, branch.allowed)
                ? Dive.below(
                        engine.snapshot(), branch.followers, room, branch.allowed, incumbent, deadline, solving.work())
                : null) {
            if (dive != null) {
                bound = deepen(dive, bound);
                branches += dive.branches();
            }
            if (bound >= incumbent.cutoff() || deadline.passed() || (dive != null && dive.complete())) {
                push(branch.followers, branch.allowed, bound, branch.guess, true);
                return;
            }
        }
        if (!few) {
            split(branch.followers, branch.allowed, bound, branch.guess);
            return;
        }
        Lease lease = solving.work()
                .reserve(Enumeration.bytes(branch.allowed.cardinality(), room.places()), "trying all sets");
        if (!new Enumeration(engine, incumbent, deadline)
                .finish(branch.followers, branch.allowed.stream().toArray(), room)) {
            push(branch.followers, branch.allowed, bound, branch.guess, false);
        }
        lease.close();
    }

    /** Proves ever smaller gaps while that is quick, or no other branch is lower. Returns the bound reached. */
    private double deepen(Dive dive, double known) {
        double bound = known;
        do {
            double reached = bound;
            double goal = Arrays.stream(GAPS)
                    .map(incumbent::boundFor)
                    .filter(level -> level > reached)
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY);
            bound = Math.max(bound, dive.prove(goal, lastGain));
        } while (bound < incumbent.cutoff()
                && dive.complete()
                && (dive.quick() || open.isEmpty() || bound <= open.element().bound));
        return bound;
    }

    private double withAll(int[] followers, BitSet allowed) {
        BitSet reachable = Sets.of(followers);
        reachable.or(allowed);
        return AllCandidates.of(problem, solving, null, reachable::get).objective();
    }

    /** Returns the geometric bound, rules out the candidates that it shows to be hopeless, and notes its solution. */
    private double relax(Branch branch, Limits room, BitSet allowed, Map<Integer, Double> solution) {
        int[] nodes = allowed.stream().toArray();
        try (RelaxedObjective function =
                new RelaxedObjective(problem, solving, true, branch.followers, nodes, incumbent.objective())) {
            double[] start = Arrays.stream(nodes)
                    .mapToDouble(node -> branch.guess.getOrDefault(node, 0.0))
                    .toArray();
            Vectors.scale(start, room.polytope(nodes).fittingFactor(start));
            double cutoff = incumbent.cutoff();
            RelaxationRun.Stop stop = new RelaxationRun.Stop(
                    RELAXATION_GAP, 0, Double.POSITIVE_INFINITY, RELAXATION_ITERATIONS, cutoff, cutoff, deadline);
            RelaxationRun search = RelaxationSolver.GRADIENT.solve(new RelaxationRun(function, room, 0, stop), start);
            double[] boundsWith = search.boundsWith();
            for (int c = 0; c < nodes.length; c++) {
                if (boundsWith[c] >= cutoff) {
                    allowed.clear(nodes[c]);
                } else if (search.point()[c] > RELAXATION_GAP) {
                    solution.put(nodes[c], search.point()[c]);
                }
            }
            return search.bound();
        }
    }

    /** Whether the marginal bound or the overlap bound can prune below the engine's followers. */
    private boolean worthDiving(double largestGains, Limits room, BitSet allowed) {
        double[] gains = engine.gains();
        boolean listable = room.places() >= Dive.LEAST_LISTED_PLACES
                && engine.objective() < MOST_FALL * incumbent.objective()
                && allowed.stream().filter(node -> gains[node] > lastGain).count() <= Shortlist.MOST_LISTED;
        return !problem.variance() && (listable || largestGains < DIVE_SHARE * engine.objective());
    }

    private void split(int[] followers, BitSet allowed, double bound, Map<Integer, Double> guess) {
        Pick pick = engine.best(allowed::get);
        if (pick == null) {
            return;
        }
        allowed.clear(pick.node());
        double rest = bound;
        if (limits.places() == followers.length + 1) {
            // The last place needs no more than the best score among the others.
            rest = Math.max(
                    bound,
                    engine.finite()
                            ? Bounds.less(engine.objective(), Top.sum(engine.gains(), 1, allowed::get))
                            : engine.leastFirstObjective(allowed::get));
        }
        push(Sets.with(followers, pick.node()), allowed, bound, guess, false);
        push(followers, allowed, rest, guess, false);
    }
}
