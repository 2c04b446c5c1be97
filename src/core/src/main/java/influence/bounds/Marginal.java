package influence.bounds;

import influence.algebra.Vectors;
import influence.algebra.routing.Solvers;
import influence.engines.scoring.Solution;
import influence.limits.Limits;
import influence.runtime.Memory;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * The marginal bound. J is supermodular, so gains only shrink as a set grows, and for any two sets
 * {@code J(T) >= J(S) - (the sum over T of each gain at S)}. The largest such sum that the limits allow gives a bound
 * on the optimum, for each set S that greedy passes (Nemhauser, Wolsey and Fisher 1978). Greedy records the single
 * bounds as it runs; this class adds those that take more work.
 */
public final class Marginal {
    /** Any weights give a bound, and more rounds add little. */
    private static final int ROUNDS = 100;

    private static final int ROUNDS_PER_SET = 20;

    private Marginal() {}

    /** Where the places only suffice to cover the closed groups, greedy has looked at every choice. */
    public static Bounds firstPicks(Run run, Bound.Allowance allowance, Solvers solvers) {
        int groups = run.covering();
        if (groups == 0
                || groups != run.limits().places()
                || (groups > 1 && !run.limits().onlyCounts())) {
            return run.bounds();
        }
        return run.shortfall() == 0
                ? run.bounds().withBestBaseline(run.baseline())
                : run.bounds().with(Bounds.MARGINAL, run.baseline() - groups * run.shortfall());
    }

    /** Batched greedy skips most intermediate sets. Where a target leaves little of the objective, only a late one proves more than a few followers. */
    public static Bounds halfway(Run run, Bound.Allowance allowance, Solvers solvers) {
        int half = run.followers().length / 2;
        if (run.greedyStart().exact() || run.comparesWithAll() || half <= run.covering() || !(2 * run.proven() < 1)) {
            return run.bounds();
        }
        try (Memory memory = solvers.work().memory("the marginal bound")) {
            Solution solution = run.after(half, solvers, memory);
            return run.bounds().withLinear(Bounds.MARGINAL, solution.objective(), solution.gains(memory));
        }
    }

    /**
     * A weighted mean of the bounds at several prefixes, which is a bound too. Each of them counts some audience many times, and
     * another at each prefix, so the mean can be far above the best of them. Multiplicative updates find the weights without a solve.
     */
    public static Bounds weightedMean(Run run, Bound.Allowance allowance, Solvers solvers) {
        Prefixes prefixes = run.greedyStart().prefixes();
        List<Prefixes.Prefix> sets = prefixes.sets();
        if (sets.size() < 2 || !(run.proven() < allowance.wanted())) {
            return run.bounds();
        }
        Limits comparisonSets = run.comparisonSets();
        double[] weights = new double[sets.size()];
        Arrays.fill(weights, 1);
        Prefixes.Prefix best = sets.get(0);
        double highest = Double.NEGATIVE_INFINITY;
        for (int round = 1; round <= Math.min(ROUNDS, ROUNDS_PER_SET * (sets.size() - 1)); round++) {
            solvers.work().checkpoint();
            Prefixes.Prefix mean = mean(sets, weights);
            int[] worst = comparisonSets.likelyBest(mean.gains(), i -> prefixes.listed()[i]);
            double level = left(mean, worst);
            if (level > highest) {
                highest = level;
                best = mean;
            }
            double[] values =
                    sets.stream().mapToDouble(prefix -> left(prefix, worst)).toArray();
            DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
            double scale = (range.getMax() - range.getMin()) * Math.sqrt(round) / 2;
            if (!(scale > 0)) {
                break;
            }
            Arrays.setAll(weights, i -> weights[i] * Math.exp((values[i] - level) / scale));
        }
        try (Memory memory = solvers.work().memory("the marginal bound")) {
            double[] scores = memory.copy(prefixes.firstGains());
            for (int i = 0; i < prefixes.listed().length; i++) {
                scores[prefixes.listed()[i]] = best.gains()[i];
            }
            return run.bounds().withLinear(Bounds.MARGINAL, best.objective(), scores);
        }
    }

    private static double left(Prefixes.Prefix prefix, int[] places) {
        return prefix.objective() - Vectors.sumAt(prefix.gains(), places);
    }

    private static Prefixes.Prefix mean(List<Prefixes.Prefix> sets, double[] weights) {
        double total = Arrays.stream(weights).sum();
        double objective = 0;
        double[] gains = new double[sets.get(0).gains().length];
        for (int i = 0; i < weights.length; i++) {
            objective += weights[i] / total * sets.get(i).objective();
            Vectors.addScaled(gains, weights[i] / total, sets.get(i).gains());
        }
        return new Prefixes.Prefix(0, objective, gains);
    }
}
