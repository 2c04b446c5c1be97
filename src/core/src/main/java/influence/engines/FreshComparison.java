package influence.engines;

import influence.algebra.Margins;
import influence.algebra.routing.Solvers;
import influence.engines.scoring.Pick;
import influence.engines.scoring.State;
import influence.graph.Top;
import influence.model.Problem;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Confirms a pick that removes nearly the whole objective. The best gains then agree in their leading digits, and
 * rounding hides which is highest. So the candidates within the rounding error are compared by the objective that each
 * leaves, with a fresh solve for each.
 */
record FreshComparison(Problem problem, double[] leak, double[] gains, Solvers solvers) {
    /** Candidates that fresh solves compare for one pick. Only a graph's symmetries put more within the noise. */
    private static final int MAX_COMPARED = 64;

    /** The pick by gain, or a contender that leaves less. */
    Pick confirm(Pick byGain, double objective, State.Precision precision, IntPredicate allowed) {
        if ((objective - byGain.gain()) * precision.maxCancellation() >= objective) {
            return byGain;
        }
        double noise = objective * precision.noise();
        int[] contenders = Top.of(gains, MAX_COMPARED + 1, byGain.gain() - noise, allowed);
        double[] left = Arrays.stream(contenders)
                .mapToDouble(node -> contenders.length == 1
                        ? 0
                        : problem.objectiveAfter(
                                leak, leaks -> leaks[problem.site(node)] = problem.leakWith(node), solvers))
                .toArray();
        double least = Arrays.stream(left).min().orElse(0);
        int winner = IntStream.range(0, contenders.length)
                .filter(i -> left[i] <= least * (1 + Margins.EQUAL))
                .map(i -> contenders[i])
                .min()
                .orElse(byGain.node());
        double unseen = contenders.length > MAX_COMPARED ? Math.min(noise, least) : 0;
        return new Pick(winner, Math.min(objective, gains[winner]), Math.max(byGain.shortfall(), unseen), 0);
    }
}
