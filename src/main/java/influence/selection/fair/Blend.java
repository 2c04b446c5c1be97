package influence.selection.fair;

import influence.bounds.Goal;
import influence.bounds.Ranking;
import influence.limits.Limits;
import influence.selection.greedy.Greedy;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Looks for the weights on the groups whose mean level is hardest to lower. No set's worst level is below its mean by any weights, so a
 * lower bound on that mean is the certificate.
 */
public final class Blend {
    private Blend() {}

    /** About what a late pick takes off its group's level. It is positive, even where no pick gains and every level is 0. */
    public static double usualGain(FairGreedy.Result found) {
        double worst = found.levels().worst();
        return Arrays.stream(found.lastGains())
                .filter(gain -> gain > 0)
                .average()
                .orElse(worst > 0 ? worst : 1);
    }

    /** Under the best weights, one more pick gains the same in every group that is among the worst off. */
    public static double[] first(FairGreedy.Result found) {
        double[] levels = found.levels().byGroup();
        double worst = found.levels().worst();
        double usual = usualGain(found);
        double[] gains = Arrays.stream(found.lastGains())
                .map(gain -> gain > 0 ? gain : usual)
                .toArray();
        // Beside the least gain no weight overflows, however small the opinions are.
        double least = Arrays.stream(gains).min().orElseThrow();
        return IntStream.range(0, levels.length)
                .mapToDouble(group ->
                        Math.exp(Math.min(0, 1 - (worst - levels[group]) / gains[group])) * (least / gains[group]))
                .toArray();
    }

    /** Multiplicative updates: each round runs greedy on the blend, and shifts weight to the groups that it leaves behind. */
    public static double[] improved(double[] first, int rounds, Greedy greedy, Gauge gauge, Limits rivals) {
        double[] weights = first.clone();
        double[] best = first;
        double highest = Double.NEGATIVE_INFINITY;
        for (int round = 1; round <= rounds && weights.length > 1; round++) {
            gauge.aimAt(weights);
            greedy.engine().moveTo();
            Ranking picks = greedy.extend(Greedy.Task.within(rivals, Goal.BEST.pricesMatter(rivals)));
            if (picks.objective() > highest) {
                highest = picks.objective();
                best = weights.clone();
            }
            double[] levels = gauge.at(picks.followers()).byGroup();
            DoubleSummaryStatistics range = Arrays.stream(levels).summaryStatistics();
            double scale = Math.max(picks.improvement(), range.getMax() - range.getMin()) * Math.sqrt(round);
            if (!(scale > 0)) {
                break;
            }
            double total = Arrays.stream(weights).sum();
            Arrays.setAll(
                    weights, group -> weights[group] / total * Math.exp((levels[group] - range.getMax()) / scale));
        }
        return best;
    }
}
