package influence.selection.fair;

import influence.algebra.Vectors;
import influence.bounds.Ranking;
import influence.limits.Limits;
import influence.runtime.Work;
import influence.selection.greedy.Greedy;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Finds the weights w for the certificate under fairTo. For any weights that sum to 1,
 * {@code max_g J_g(K) >= sum_g w_g J_g(K)}, so a lower bound on the weighted mean holds for the worst group too. This
 * is Lagrangian duality, and the best weights are those whose mean is hardest to lower.
 */
final class DualWeights {
    private DualWeights() {}

    /** How far greedy's latest pick for each group reduced its mean cost; 0 if it had none. */
    private static double[] lastGains(Ranking greedy, int groups) {
        double[] gains = new double[groups];
        greedy.forGroups().forEach(pick -> gains[pick.group()] = pick.gain());
        return gains;
    }

    /** About how far a late pick reduces its group's mean cost. It is positive, even where no pick gains and every cost is 0. */
    static double usualGain(Ranking greedy, int groups) {
        double worst = greedy.objective();
        return Arrays.stream(lastGains(greedy, groups))
                .filter(gain -> gain > 0)
                .average()
                .orElse(worst > 0 ? worst : 1);
    }

    /** Under the best weights, one more pick gains the same in every group that is among the worst off. */
    static double[] first(Ranking greedy, GroupCosts left) {
        double[] means = left.byGroup();
        double worst = left.worst();
        double usual = usualGain(greedy, means.length);
        double[] gains = Arrays.stream(lastGains(greedy, means.length))
                .map(gain -> gain > 0 ? gain : usual)
                .toArray();
        // Weights that are relative to the least gain cannot overflow, however small the opinions are.
        double least = Arrays.stream(gains).min().orElseThrow();
        return Vectors.of(
                means.length,
                group -> Math.exp(Math.min(0, 1 - (worst - means[group]) / gains[group])) * (least / gains[group]));
    }

    /** Multiplicative updates: each round runs greedy on the weighted mean, and shifts weight to the groups that it leaves behind. */
    static double[] improved(double[] first, int rounds, WorstGroup function, Limits limits, Work work) {
        double[] weights = first.clone();
        double[] best = first;
        double highest = Double.NEGATIVE_INFINITY;
        for (int round = 1; round <= rounds && weights.length > 1; round++) {
            Ranking picks = new Greedy(function.weightedBy(weights), work)
                    .run(Greedy.Task.within(limits).mindingPrices());
            if (picks.objective() > highest) {
                highest = picks.objective();
                best = weights.clone();
            }
            double[] means = function.costsOf(picks.followers()).byGroup();
            DoubleSummaryStatistics range = Arrays.stream(means).summaryStatistics();
            double scale = Math.max(picks.improvement(), range.getMax() - range.getMin()) * Math.sqrt(round);
            if (!(scale > 0)) {
                break;
            }
            double total = Arrays.stream(weights).sum();
            Arrays.setAll(weights, group -> weights[group] / total * Math.exp((means[group] - range.getMax()) / scale));
        }
        return best;
    }
}
