package influence.model;

import influence.algebra.Accuracy;
import influence.algebra.Equation;
import influence.algebra.routing.Solvers;
import influence.runtime.Deadline;
import influence.runtime.Memory;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * The distance from the leader, summed over all rounds, where opinions lie on both sides of the leader's and no linear system
 * gives it. The rounds are run until two bounds on all later ones meet: with offsets e, those sum to at most
 * {@code u'W|e| / g} and at least {@code |u'W e| / g}, which are equal once the offsets have one sign.
 */
final class TransientDistance {
    /** The share of the distance that may be left out. Each further digit costs as many rounds as the one before. */
    private static final double CLOSE_ENOUGH = 1e-9;
    /** Relationships read in all rounds together: some ten seconds. */
    private static final double MAX_READS = 3e9;

    /** What a round costs on the smallest graph, in relationships read. */
    private static final double ROUND_READS = 1000;

    /** A check costs about a round, and a late one wastes the rounds in between. */
    private static final int ROUNDS_BETWEEN_CHECKS = 8;

    /** The pace at which the bounds approach is judged after this many rounds. */
    private static final int MIN_JUDGED_ROUNDS = 1000;

    /** And not before this share of the work: an earlier verdict saves more time, and is more often wrong. */
    private static final double MIN_JUDGED_SHARE = 1.0 / 30;

    private TransientDistance() {}

    /** For a finite objective. Empty if the bounds do not meet within the work and the time allowed. */
    static OptionalDouble of(Model model, BitSet followers, Solvers solvers, Deadline deadline, Memory memory) {
        Work work = solvers.work();
        int n = model.graph().nodeCount();
        LinearSystem system = LinearSystem.ofTransient(model, followers, work, memory);
        double[] weights = memory.doubles(n);
        solvers.sparse()
                .solve(
                        system.leak(),
                        List.of(Equation.of(model.preference(), weights, true)),
                        Accuracy.proven(solvers.tolerance()));
        Rounds rounds = new Rounds(model, followers, memory, work);
        OptionalDouble result = OptionalDouble.empty();
        double sum = 0;
        double factor = 1;
        double most = MAX_READS / (model.graph().relationshipCount() + 4.0 * n + ROUND_READS);
        double earlierGap = Double.POSITIVE_INFINITY;
        for (long round = 0; round < most && result.isEmpty() && !deadline.passed(); round++) {
            work.progress("computing the true distance", 0, 0);
            if (round % ROUNDS_BETWEEN_CHECKS == 0) {
                double upper = factor * rest(model, weights, node -> Math.abs(rounds.offset(node)), work);
                double lower = factor * Math.abs(rest(model, weights, rounds::offset, work));
                result = upper - lower <= CLOSE_ENOUGH * (sum + lower) ? OptionalDouble.of(sum + lower) : result;
                if (Long.bitCount(round) == 1) {
                    if (hopeless(round, most, earlierGap, upper - lower)) {
                        break;
                    }
                    earlierGap = upper - lower;
                }
            }
            rounds.advance();
            sum += factor * rounds.distance();
            factor *= model.discount();
        }

        return result;
    }

    /** Whether the rounds left would not close the gap even at its pace since {@code round / 2}, which tends to slow down. */
    private static boolean hopeless(long round, double most, double earlierGap, double gap) {
        return round >= Math.max(MIN_JUDGED_ROUNDS, MIN_JUDGED_SHARE * most)
                && (earlierGap - gap) / (round / 2.0) * (most - round) < gap;
    }

    private static double rest(Model model, double[] weights, IntToDoubleFunction offsets, Work work) {
        return work.sum(weights.length, (from, to) -> {
                    double sum = 0;
                    for (int i = from; i < to; i++) {
                        sum += weights[i] * model.dynamics().heard(i, offsets);
                    }
                    return sum;
                })
                / model.discount();
    }
}
