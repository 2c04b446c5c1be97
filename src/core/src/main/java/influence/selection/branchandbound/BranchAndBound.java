package influence.selection.branchandbound;

import influence.algebra.Vectors;
import influence.algebra.routing.Solvers;
import influence.bounds.Bounds;
import influence.bounds.Run;
import influence.bounds.overlap.OverlapBound;
import influence.bounds.relaxation.RelaxationRun;
import influence.bounds.relaxation.RelaxationSolver;
import influence.bounds.relaxation.RelaxedObjective;
import influence.engines.scoring.Pick;
import influence.engines.scoring.Solution;
import influence.graph.Sets;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Deadline;
import influence.runtime.Memory;
import influence.selection.objective.SupermodularFunction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Best-first branch and bound for a supermodular objective. A branch fixes some candidates as followers and rules
 * others out. Its lower bound comes from the marginal gains and from the geometric relaxation, and it is pruned if that
 * is no better than the {@link Incumbent}.
 *
 * <p>Each such branch costs solves. Once the cheap bounds are strong enough, a {@link Dive} finishes a branch depth
 * first, without them. The time is exponential at worst.
 */
public final class BranchAndBound {
    /** A smaller gap costs more solves than it saves branches. */
    private static final double RELAXATION_GAP = 1e-3;

    /**
     * A dive proves nothing until it ends, so it first proves these gaps in turn. Each takes a small part of the time of the
     * next, which a smaller one would not.
     */
    private static final double[] GAPS = {0.03, 0.009};

    private final Proof proof;
    private final SupermodularFunction function;
    private final Problem problem;
    private final Solvers solvers;

    private final Limits limits;
    private final Incumbent incumbent;
    private final Deadline deadline;
    private final PriorityQueue<Branch> open =
            new PriorityQueue<>(Comparator.comparingDouble(Branch::bound).thenComparingLong(Branch::number));
    private final Memory openMemory;
    private long branches;
    private boolean relaxable;
    /** What one more follower would gain at the first incumbent. */
    private double lastGain;

    /**
     * @param guess the positive fractions of the parent's relaxation, by node
     * @param dived whether only a dive's next gap is left to do
     */
    private record Branch(
            int[] followers, BitSet allowed, double bound, Map<Integer, Double> guess, boolean dived, long number) {
        long bytes() {
            return 128 + (long) Integer.BYTES * followers.length + allowed.size() / Byte.SIZE + 64L * guess.size();
        }
    }

    /** {@code bound} holds for all allowed sets but the incumbent's best. */
    public record Result(double bound, boolean finished, long branches) {}

    public BranchAndBound(Proof proof, Limits limits, Incumbent incumbent) {
        this.proof = proof;
        this.limits = limits;
        this.incumbent = incumbent;
        function = proof.function();
        solvers = proof.solvers();

        deadline = proof.deadline();
        openMemory = solvers.work().memory("open branches (a lower timeLimitSeconds opens fewer)");
        problem = function.problem();
    }

    /** {@code near} is a good set, which need not be allowed. */
    public Result run(double knownBound, int[] near) {
        int[] candidates = problem.candidates();
        relaxable = !problem.variance() && !RelaxedObjective.pins(problem, candidates);
        if (knownBound < incumbent.cutoff() && !deadline.passed() && finite(near)) {
            lastGain = Top.sum(function.gainBounds(near), 1, node -> true);
        }
        Map<Integer, Double> guess = new HashMap<>();
        Arrays.stream(near).forEach(node -> guess.put(node, 1.0));
        try (openMemory) {
            push(new int[0], Sets.of(candidates), knownBound, guess, false);
            while (!open.isEmpty() && open.element().bound < incumbent.cutoff() && !deadline.passed()) {
                solvers.work().progress("branch and bound", 0, 0);
                Branch branch = open.remove();
                openMemory.release(branch.bytes());
                explore(branch);
            }
        }
        double bound = open.stream().mapToDouble(Branch::bound).reduce(incumbent.cutoff(), Math::min);
        return new Result(bound, bound >= incumbent.cutoff(), branches);
    }

    private void push(int[] followers, BitSet allowed, double bound, Map<Integer, Double> guess, boolean dived) {
        if (bound < incumbent.cutoff() && canCover(followers, allowed)) {
            Branch branch = new Branch(followers, allowed, bound, guess, dived, branches++);
            openMemory.announce(branch.bytes());
            open.add(branch);
        }
    }

    private boolean finite(int[] followers) {
        return problem.groupsToCover(followers).isEmpty();
    }

    private boolean canCover(int[] followers, BitSet allowed) {
        return proof.cover().possible(problem.groupsToCover(followers), allowed::get, limits.after(followers));
    }

    private void explore(Branch branch) {
        Limits remaining = limits.after(branch.followers);
        BitSet allowed = Sets.of(branch.allowed.stream().filter(remaining::admits));
        if (allowed.cardinality() <= remaining.places()
                && remaining.allows(allowed.stream().toArray())) {
            int[] all = Sets.with(branch.followers, allowed.stream().toArray());
            incumbent.offer(function.value(all), () -> all);
            return;
        }

        double bound = branch.bound;
        Map<Integer, Double> guess = branch.guess;
        if (!branch.dived && remaining.places() > 1 && canCover(branch.followers, allowed)) {
            guess = new HashMap<>();
            bound = Math.max(
                    bound, relaxable ? relax(branch, remaining, allowed, guess) : withAll(branch.followers, allowed));
        }
        if (bound >= incumbent.cutoff() || !canCover(branch.followers, allowed)) {
            return;
        }
        if (deadline.passed()) {
            push(branch.followers, allowed, bound, guess, false);
            return;
        }
        if (finite(branch.followers)) {
            descend(new Branch(branch.followers, allowed, bound, guess, false, 0), remaining);
        } else {
            split(branch.followers, allowed, bound, guess);
        }
    }

    /** Finishes or splits a branch whose followers leave a finite objective. */
    private void descend(Branch branch, Limits remaining) {
        double objective = function.value(branch.followers);
        incumbent.offer(objective, () -> branch.followers);
        double gains = remaining.most(function.gainBounds(branch.followers), branch.allowed::get);
        double bound = Math.max(branch.bound, Bounds.less(objective, gains));
        if (bound >= incumbent.cutoff()) {
            return;
        }
        try (Memory memory = solvers.work().memory("branch and bound")) {
            Solution solution =
                    worthDiving(branch, gains, remaining) ? function.solution(branch.followers, memory) : null;
            Dive dive = solution != null
                    ? Dive.below(proof, solution, branch.followers, remaining, branch.allowed, incumbent, memory)
                    : null;
            if (dive != null) {
                bound = deepen(dive, bound);
                branches += dive.branches();
            }
            if (bound >= incumbent.cutoff() || deadline.passed() || (dive != null && dive.complete())) {
                push(branch.followers, branch.allowed, bound, branch.guess, true);
                return;
            }
        }
        split(branch.followers, branch.allowed, bound, branch.guess);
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
        return function.withAll(reachable::get, new double[0]).objective();
    }

    /** Returns the geometric bound, rules out the candidates that it shows to be hopeless, and notes its solution. */
    private double relax(Branch branch, Limits remaining, BitSet allowed, Map<Integer, Double> solution) {
        int[] nodes = allowed.stream().toArray();
        try (Memory memory = solvers.work().memory("the relaxation")) {
            RelaxedObjective relaxed = new RelaxedObjective(
                    problem, solvers, true, branch.followers, nodes, incumbent.objective(), memory);
            double[] start = Arrays.stream(nodes)
                    .mapToDouble(node -> branch.guess.getOrDefault(node, 0.0))
                    .toArray();
            Vectors.scale(start, remaining.polytope(nodes).fittingFactor(start));
            double cutoff = incumbent.cutoff();
            RelaxationRun.Stop stop = RelaxationRun.Stop.atGap(
                            RELAXATION_GAP, proof.settings().relaxationIterations())
                    .outside(cutoff, cutoff)
                    .until(deadline);
            RelaxationRun search =
                    RelaxationSolver.GRADIENT.solve(new RelaxationRun(relaxed, remaining, 0, stop), start);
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

    /** Whether the marginal bound or the overlap bound can prune in this branch. */
    private boolean worthDiving(Branch branch, double largestGains, Limits remaining) {
        double objective = function.value(branch.followers);
        double[] gains = function.gainBounds(branch.followers);
        boolean listable = remaining.places() >= proof.settings().leastListedPlaces()
                && objective < Run.MAX_BASELINE_RATIO * incumbent.objective()
                && branch.allowed.stream()
                                .filter(node -> gains[node] > lastGain)
                                .count()
                        <= OverlapBound.MAX_LISTED;
        return listable || largestGains < proof.settings().diveShare() * objective;
    }

    private void split(int[] followers, BitSet allowed, double bound, Map<Integer, Double> guess) {
        Pick pick = function.best(followers, allowed::get);
        if (pick == null) {
            return;
        }
        allowed.clear(pick.node());
        double rest = bound;
        if (limits.places() == followers.length + 1) {
            // The last place needs no more than the best score among the others.
            rest = Math.max(
                    bound,
                    finite(followers)
                            ? Bounds.less(
                                    function.value(followers), Top.sum(function.gainBounds(followers), 1, allowed::get))
                            : pick.leastLeft());
        }
        push(Sets.with(followers, pick.node()), allowed, bound, guess, false);
        push(followers, allowed, rest, guess, false);
    }
}
