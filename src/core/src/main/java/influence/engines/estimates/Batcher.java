package influence.engines.estimates;

import influence.algebra.Margins;
import influence.algebra.Vectors;
import influence.algebra.routing.Solvers;
import influence.engines.scoring.Gains;
import influence.engines.scoring.Solution;
import influence.graph.Top;
import influence.limits.Limits;
import influence.model.Problem;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Proposes several followers at once, and then finds what they really gain. It uses the gain formula
 * {@code u_v x_v / (1 / alpha_v + P_vv)} with approximate x and u, and solves for no row or column of P.
 *
 * <p>Within a batch the picks are lazy greedy on estimates. A {@link ForwardPush} from a candidate estimates its
 * {@code P_vv}, and how much of its audience the batch's earlier picks have taken. {@link Sweeps} then updates x and u
 * for the whole batch.
 */
public final class Batcher {
    /** The fewest relationships that one estimate follows, and how many more for each of the node's own. */
    private static final int MIN_STEPS = 120;

    private static final int STEPS_PER_CONTACT = 2;

    /** Where settling a batch is expensive, walks are long or the batch is small: its picks may then follow this share of that work. */
    private static final double STEPS_PER_READ = 0.005;

    /** Or this many together, which take no time and see all of a small graph's paths and rings. */
    private static final int MIN_BATCH_STEPS = 20_000;

    /** About what a solve takes, and so what is assumed for the first batch. */
    private static final int SOLVE_PASSES = 50;

    /** An estimate this close to the next contender's wins, or every near-tie would be estimated in every batch. */
    private static final double CLOSE_ENOUGH = 0.97;

    /** The contenders that are listed for each place in a batch. Where they run out, a pass over all nodes lists more. */
    private static final int CONTENDERS = 4;

    private final Problem problem;
    private final Solvers solvers;
    private final Sweeps sweeps;
    private final ForwardPush push;

    /** The nodes that follow, or may not. */
    private final BitSet closed = new BitSet();

    private final double[] leak;
    private final double[] costs;
    private final double[] adjoints;

    /** How far the batch's picks so far have reduced each u. */
    private final double[] adjointLost;

    /** For the batch's picks: the cost that a walk no longer meets for each unit of weight that arrives there. */
    private final double[] costSaved;

    /** {@code u_v / P_vv} when v was last estimated. More followers only lower it, so it keeps bounding P_vv from below. */
    private final double[] arriving;

    private final double[] scores;

    /** The visits that the latest batch took to settle. */
    private long settling;

    /**
     * Followers with their gains.
     *
     * @param further about what as many again would gain
     */
    public record Batch(int[] nodes, double[] gains, double further) {
        public double decrease() {
            return Arrays.stream(gains).sum();
        }
    }

    private record Contender(int node, double score) implements Comparable<Contender> {
        @Override
        public int compareTo(Contender other) {
            return score == other.score ? Integer.compare(node, other.node) : Double.compare(other.score, score);
        }
    }

    /** Takes the solution's arrays over, and goes on from its followers. {@code open} are the other candidates. */
    public Batcher(Solution start, IntPredicate open, Solvers solvers, Memory memory) {
        this.solvers = solvers;
        problem = start.problem();
        sweeps = new Sweeps(start, solvers, memory);
        leak = sweeps.leak;
        costs = sweeps.costs;
        adjoints = sweeps.adjoints;
        arriving = start.diagonal();
        Arrays.setAll(arriving, node -> arriving[node] > 0 ? adjoints[node] / arriving[node] : 0);
        settling = (long) SOLVE_PASSES * problem.graph().relationshipCount();
        adjointLost = memory.doubles(leak.length);
        costSaved = memory.doubles(leak.length);
        scores = memory.doubles(leak.length);
        push = new ForwardPush(problem, leak, memory, solvers.work());
        IntStream.range(0, leak.length)
                .filter(node -> !problem.isCandidate(node) || !open.test(node))
                .forEach(closed::set);
    }

    /** Whether a solve can tell what this batch gains. */
    public boolean measurable(Batch proposed) {
        return proposed.decrease() > (sweeps.exact() ? 0 : Margins.UNCHECKED * solvers.tolerance() * objective());
    }

    /** The objective of the followers without a batch that is only proposed, up to a small share of the latest decrease. */
    public double objective() {
        return sweeps.objective();
    }

    /**
     * Up to {@code size} more followers within the remaining limits, of which only a single one may leave an objective that is {@code enough}.
     * They count as followers from then on.
     */
    public Batch propose(int size, Limits remaining, DoublePredicate enough, boolean perPrice) {
        int steps = (int) Math.max(MIN_STEPS, Math.max(MIN_BATCH_STEPS, STEPS_PER_READ * settling) / size);
        IntToDoubleFunction rate = perPrice ? perPrice(remaining) : node -> 1;
        Limits.Tally tally = remaining.new Tally();
        IntStream.Builder nodes = IntStream.builder();
        DoubleStream.Builder gains = DoubleStream.builder();
        Queue<Contender> queue = new PriorityQueue<>();
        double left = objective();
        double unlisted = Double.POSITIVE_INFINITY;
        double lastScore = 0;
        double spent = 0;
        for (int count = 0, listed = CONTENDERS * size; count < size; ) {
            solvers.work().checkpoint();
            Contender first = queue.poll();
            if (first == null) {
                if (unlisted == 0) {
                    break;
                }
                unlisted = list(queue, listed, rate, tally);
                listed = (int) Math.min(leak.length, 2L * listed);
            } else if (tally.fits(first.node) && mostGain(first.node) > 0) {
                double floor = push.diagonal(problem.site(first.node), steps, STEPS_PER_CONTACT);
                double gain = estimate(first.node, floor);
                double score = gain * rate.applyAsDouble(first.node);
                if (score < CLOSE_ENOUGH * Math.min(first.score, queue.isEmpty() ? unlisted : queue.element().score)) {
                    if (score > unlisted) {
                        queue.add(new Contender(first.node, score));
                    }
                } else if (count > 0 && enough.test(left - gain)) {
                    break;
                } else if (gain > 0 && tally.takes(first.node)) {
                    take(first.node, floor);
                    nodes.add(first.node);
                    gains.add(gain);
                    left -= gain;
                    lastScore = score;
                    spent += gain / score;
                    count++;
                }
            }
        }
        return new Batch(nodes.build().toArray(), gains.build().toArray(), lastScore * spent);
    }

    /** What a unit of gain scores. Free candidates come first, by their gains. */
    private IntToDoubleFunction perPrice(Limits remaining) {
        boolean free = IntStream.range(0, leak.length)
                .anyMatch(node -> remaining.price(node) == 0 && remaining.admits(node) && mostGain(node) > 0);
        return free
                ? node -> remaining.price(node) == 0 ? 1 : 0
                : node -> remaining.price(node) > 0 ? 1 / remaining.price(node) : 0;
    }

    /** Lists the most promising candidates, and returns the most that another can score. */
    private double list(Queue<Contender> queue, int count, IntToDoubleFunction rate, Limits.Tally tally) {
        solvers.work().forRanges(scores.length, (from, to) -> {
            for (int node = from; node < to; node++) {
                scores[node] = mostGain(node) * rate.applyAsDouble(node);
            }
        });
        int[] best = Top.of(scores, count, 0, tally::fits);
        Arrays.stream(best).forEach(node -> queue.add(new Contender(node, scores[node])));
        return best.length < count || count >= scores.length ? 0 : scores[best[count - 1]];
    }

    /** The gain by what is known without a further walk; 0 for a node that cannot be picked. */
    private double mostGain(int node) {
        int site = problem.site(node);
        double adjoint = adjointLeft(site);
        if (closed.get(node) || leak[site] == Double.POSITIVE_INFINITY || !(adjoint > 0 && costs[site] > 0)) {
            return 0;
        }
        return Gains.of(adjoint * costs[site], problem.trust()[node], diagonal(site));
    }

    private double adjointLeft(int site) {
        return adjoints[site] - adjointLost[site];
    }

    private double diagonal(int site) {
        return Math.max(1 / push.entry(site), adjointLeft(site) / arriving[site]);
    }

    /** After a push from the node, which found this floor of its diagonal entry. */
    private double estimate(int node, double floor) {
        int site = problem.site(node);
        double[] saved = {0};
        push.forArrivals((other, weight) -> saved[0] += weight * costSaved[other]);
        arriving[site] = Math.min(arriving[site], adjointLeft(site) / floor);
        return mostGain(node) * Math.max(0, 1 - diagonal(site) * saved[0] / costs[site]);
    }

    /** After the same push. */
    private void take(int node, double floor) {
        int site = problem.site(node);
        double diagonal = diagonal(site);
        double trust = problem.trust()[node];
        double share = diagonal / (1 / trust + diagonal);
        double caught = share * adjointLeft(site);
        // Returns that the short walks missed are those of long ones, as in a clique, and the whole neighbourhood
        // shares them.
        double common = share * Math.max(0, 1 - floor / diagonal);
        push.forArrivals((other, weight) -> {
            adjointLost[other] += caught * weight / push.entry(other);
            adjointLost[other] += common * adjointLeft(other);
        });
        costSaved[site] = costs[site] / (1 + push.entry(site) / trust);
        closed.set(node);
        leak[site] = problem.leakWith(node);
    }

    /**
     * Brings x and u up to date with the proposed batch, and returns its followers' parts of the decrease: each one's u from before, times
     * the flow of cost that its new leak takes afterwards.
     *
     * @param fully whether the objective needs all its digits
     */
    public Batch settle(Batch proposed, boolean fully) {
        double before = objective();
        boolean exact = sweeps.exact();
        int[] sites = Arrays.stream(proposed.nodes).map(problem::site).toArray();
        double[] parts = Vectors.at(adjoints, sites);
        long entriesRead = solvers.effort().total();
        if (fully) {
            sweeps.solve(solvers.tolerance());
        } else {
            sweeps.settle(sites, proposed.further);
        }
        settling = solvers.effort().total() - entriesRead;
        Arrays.fill(adjointLost, 0);
        Arrays.stream(sites).forEach(site -> costSaved[site] = 0);
        Arrays.setAll(parts, i -> parts[i] * Math.max(0, flowInto(proposed.nodes[i])));
        double sum = Arrays.stream(parts).sum();
        // The decrease has twice the digits of an approximate x and u.
        double scale = !(exact && sweeps.exact()) && sum > 0 ? (before - objective()) / sum : 1;
        Arrays.setAll(parts, i -> parts[i] * scale);
        return new Batch(proposed.nodes, parts, proposed.further);
    }

    private double flowInto(int node) {
        int site = problem.site(node);
        double heard = problem.source()[site] + problem.graph().heardFromOthers(site, costs);
        return heard / (1 + (problem.graph().outflow()[site] + problem.leak()[site]) / problem.trust()[node]);
    }
}
