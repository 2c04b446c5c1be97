package influence.engines.scoring;

import influence.algebra.Margins;
import influence.graph.Top;
import java.util.function.IntPredicate;

/**
 * The winner so far of a search for one pick, and the thresholds that another score has to pass to take its place.
 * Among equal scores the lowest node wins, so that a pick does not depend on rounding.
 *
 * @param winner the lowest node that ties with the best exact score, or -1
 * @param tied a score above this ties with that score
 * @param beaten a score above this beats it
 * @param shortfall how far a score that was left open lies above the winner's
 */
public record Standing(int winner, double tied, double beaten, double shortfall) {
    /** A {@code hint} that is exact spares the search a look at all below it. */
    public static Standing of(Scores scores, IntPredicate allowed, int hint) {
        double[] values = scores.values();
        IntPredicate exact = node -> scores.exact(node) && allowed.test(node);
        double floor =
                hint >= 0 && exact.test(hint) ? Math.max(scores.floor(), Math.nextDown(values[hint])) : scores.floor();
        int[] top = Top.of(values, 1, floor, exact);
        if (top.length == 0) {
            return new Standing(-1, scores.floor(), scores.floor(), 0);
        }
        double best = values[top[0]];
        double tied = Math.max(scores.floor(), Math.nextDown(best - scores.equalWithin(top[0])));
        int winner = 0;
        while (!(values[winner] > tied && exact.test(winner))) {
            winner++;
        }
        return new Standing(winner, tied, best + Margins.SUM * Math.abs(best), 0);
    }

    /** The highest of the scores that are not exact, and would take the winner's place if they were. */
    public int[] contenders(Scores scores, IntPredicate allowed, int most) {
        double[] values = scores.values();
        return Top.of(
                values,
                most,
                tied,
                node -> (values[node] > beaten || node < winner) && !scores.exact(node) && allowed.test(node));
    }

    public Standing leavingOpen(Scores scores, int contender) {
        return new Standing(winner, tied, beaten, Math.max(0, scores.values()[contender] - scores.values()[winner]));
    }
}
