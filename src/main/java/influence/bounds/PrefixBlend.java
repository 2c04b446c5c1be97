package influence.bounds;

import influence.algebra.Vectors;
import influence.graph.Top;
import influence.limits.Limits;
import influence.runtime.Lease;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A weighted mean of the marginal bounds at several sets, which is a bound too. Each of them counts some audience many times,
 * and another at each set, so the mean can be far above the best of them: on a web graph it proves 0.9 where that proves 0.8.
 * The weights are found by multiplicative updates, without any solve.
 */
public final class PrefixBlend implements AutoCloseable {
    /** The candidates whose gains are kept. The others count with their first gain, and every round reads all that is kept. */
    private static final int LISTED = 4096;

    /** Beyond this many sets, every second is dropped. */
    private static final int MOST_SETS = 32;

    /** Any weights give a bound. Twice as many rounds add about a thousandth. */
    private static final int ROUNDS = 100;

    private final double[] firstGains;
    private final int[] listed;
    private final Work work;
    private final Lease lease;
    private List<Prefix> prefixes = new ArrayList<>();
    private int seen;
    private int stride = 1;

    private record Prefix(double objective, double[] gains) {}

    /** {@code firstGains} are those without new followers, and are not copied. */
    public PrefixBlend(double[] firstGains, Limits limits, Work work) {
        this.firstGains = firstGains;
        this.work = work;
        lease = work.reserve(bytes(firstGains.length), "the marginal bound");
        listed = Top.of(limits.worth(firstGains, node -> node), LISTED, 0, limits::admits);
    }

    public static long bytes(long nodes) {
        return (MOST_SETS + 4L) * Double.BYTES * Math.min(nodes, LISTED);
    }

    /** Notes a set by its objective and by upper bounds on the gains beside it. */
    public void add(double objective, double[] gains) {
        if (seen++ % stride != 0) {
            return;
        }
        if (prefixes.size() == MOST_SETS) {
            prefixes = IntStream.range(0, MOST_SETS / 2)
                    .mapToObj(i -> prefixes.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
        prefixes.add(new Prefix(
                objective,
                Arrays.stream(listed).mapToDouble(node -> gains[node]).toArray()));
    }

    /** Offers the mean that is best for sets within {@code near}. */
    public void offerTo(Bounds bounds, Limits near) {
        double[] weights = new double[prefixes.size()];
        Arrays.fill(weights, 1);
        Prefix best = prefixes.get(0);
        double highest = Double.NEGATIVE_INFINITY;
        for (int round = 1; round <= ROUNDS; round++) {
            work.checkpoint();
            Prefix mean = mean(weights);
            int[] worst = near.likelyBest(mean.gains, i -> listed[i]);
            double level = left(mean, worst);
            if (level > highest) {
                highest = level;
                best = mean;
            }
            double[] values =
                    prefixes.stream().mapToDouble(prefix -> left(prefix, worst)).toArray();
            DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
            double scale = (range.getMax() - range.getMin()) * Math.sqrt(round) / 2;
            if (!(scale > 0)) {
                break;
            }

            Arrays.setAll(weights, i -> weights[i] * Math.exp((values[i] - level) / scale));
        }
        Lease room = work.reserve((long) Double.BYTES * firstGains.length, "the marginal bound");
        double[] scores = firstGains.clone();
        for (int i = 0; i < listed.length; i++) {
            scores[listed[i]] = best.gains[i];
        }
        bounds.offerLinear(Bounds.MARGINAL, best.objective, scores);
        room.close();
    }

    private static double left(Prefix prefix, int[] places) {
        return prefix.objective
                - Arrays.stream(places).mapToDouble(i -> prefix.gains[i]).sum();
    }

    private Prefix mean(double[] weights) {
        double total = Arrays.stream(weights).sum();
        double objective = 0;
        double[] gains = new double[listed.length];
        for (int i = 0; i < weights.length; i++) {
            objective += weights[i] / total * prefixes.get(i).objective;
            Vectors.addScaled(gains, weights[i] / total, prefixes.get(i).gains);
        }
        return new Prefix(objective, gains);
    }

    @Override
    public void close() {
        lease.close();
    }
}
