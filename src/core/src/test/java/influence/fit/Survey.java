package influence.fit;

import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.model.NodeValues;
import influence.runtime.Host;
import influence.runtime.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Generated opinions on a weighted network with closed groups and people without ties, by the update rule run here. */
final class Survey {
    private final int n;
    private final SplittableRandom random;
    private final List<double[]> ties = new ArrayList<>();
    private final double[] before;
    private final BitSet followers = new BitSet();
    private final BitSet counted = new BitSet();
    private final double[] known;
    private double[] after;

    /**
     * A tenth of the people form closed groups of five, and some others have no tie.
     *
     * @param alike whether people listen to those with a similar first opinion
     */
    Survey(long seed, int n, boolean campaign, boolean alike) {
        this.n = n;
        random = new SplittableRandom(seed);
        before = IntStream.range(0, n)
                .mapToDouble(i -> alike ? (i + 0.3 * n * random.nextDouble()) / (1.3 * n) : random.nextDouble())
                .toArray();
        for (int i = 0; i < n - n / 20; i++) {
            for (int tie = random.nextInt(4); tie >= 0; tie--) {
                int other = i < n / 10
                        ? i / 5 * 5 + random.nextInt(5)
                        : alike ? i - random.nextInt(n / 10) : random.nextInt(n - n / 20);
                ties.add(new double[] {i, other, 0.2 + 3 * random.nextDouble()});
            }
        }
        for (int i = 0; i < n; i++) {
            followers.set(i, campaign && random.nextInt(5) == 0);
            counted.set(i, random.nextInt(10) > 0);
        }
        double mean = Arrays.stream(before).average().orElseThrow();
        known = Arrays.stream(before).map(opinion -> opinion - mean).toArray();
    }

    /** The limit from the first opinions {@code level + slope * before}, for a leader with this opinion. */
    double[] limit(double stubbornShare, double leaderShare, double level, double slope, double leader) {
        double own = stubbornShare / (1 - stubbornShare);
        double[] first =
                Arrays.stream(before).map(opinion -> level + slope * opinion).toArray();
        double[] opinions = first;
        for (double change = 1; change > 1e-11; ) {
            double[] heard = new double[n];
            double[] total = new double[n];
            boolean[] listens = new boolean[n];
            for (double[] tie : ties) {
                heard[(int) tie[0]] += tie[2] * opinions[(int) tie[1]];
                total[(int) tie[0]] += tie[2];
                listens[(int) tie[0]] |= tie[0] != tie[1];
            }
            change = 0;
            for (int i = 0; i < n; i++) {
                double voice = followers.get(i) ? leaderShare / (1 - leaderShare) : 0;
                heard[i] = ((listens[i] ? heard[i] / total[i] : first[i]) + own * first[i] + voice * leader)
                        / (1 + own + voice);
                change = Math.max(change, Math.abs(heard[i] - opinions[i]));
            }
            opinions = heard;
        }
        return opinions;
    }

    Survey withListening(double stubbornShare, double leaderShare, double noise) {
        double[] limit = limit(stubbornShare, leaderShare, 0.1, 0.7, 1);
        return observing(i -> limit[i], noise);
    }

    /** Everyone drifts and shrinks towards the middle, and a follower is moved part of the way, but nobody hears anybody. */
    Survey withoutListening(double drift, double slope, double noise) {
        return observing(
                i -> (drift + slope * before[i] + (followers.get(i) ? 0.5 : 0)) / (followers.get(i) ? 1.5 : 1), noise);
    }

    private Survey observing(IntToDoubleFunction truth, double noise) {
        after = IntStream.range(0, n)
                .mapToDouble(i -> truth.applyAsDouble(i) + noise * random.nextGaussian())
                .toArray();
        return this;
    }

    Fit fit(NodeValues leaderShares) {
        try (Work work = new Work(Host.NONE, 1)) {
            return Fit.of(graph(work), observations(leaderShares), 0, work);
        }
    }

    double designEffect(double stubbornShare, NodeValues leaderShares) {
        Work work = new Work(Host.NONE, 1);
        Graph graph = graph(work);
        Observations seen = observations(leaderShares);
        return DesignEffect.of(graph, seen, new Regression(graph, seen, work).at(stubbornShare, leaderShares), work);
    }

    Graph graph(Work work) {
        GraphBuilder builder = new GraphBuilder(n, work);
        ties.forEach(tie -> builder.add((int) tie[0], (int) tie[1], tie[2]));
        return builder.build();
    }

    Observations observations(NodeValues leaderShares) {
        return new Observations(known, after, counted, followers, 1, leaderShares, true);
    }

    /** The least squared error under these shares, by EJML's least squares, and at either limit of the slope. */
    double squaredError(double stubbornShare, double leaderShare) {
        double[] ofLeader = limit(stubbornShare, leaderShare, 0, 0, 1);
        double[] ofLevel = limit(stubbornShare, leaderShare, 1, 0, 0);
        double[] ofSlope = limit(stubbornShare, leaderShare, 0, 1, 0);
        Column column =
                values -> new DMatrixRMaj(counted.stream().mapToDouble(values).toArray());
        DMatrixRMaj both = CommonOps_DDRM.concatColumnsMulti(column.of(i -> ofLevel[i]), column.of(i -> ofSlope[i]));
        DMatrixRMaj free = new DMatrixRMaj(2, 1);
        CommonOps_DDRM.solve(both, column.of(i -> after[i] - ofLeader[i]), free);
        double slope = Math.max(0, Math.min(1, free.get(1)));
        DMatrixRMaj level = new DMatrixRMaj(1, 1);
        CommonOps_DDRM.solve(
                column.of(i -> ofLevel[i]), column.of(i -> after[i] - ofLeader[i] - slope * ofSlope[i]), level);
        return counted.stream()
                .mapToDouble(i -> Math.pow(after[i] - ofLeader[i] - slope * ofSlope[i] - level.get(0) * ofLevel[i], 2))
                .sum();
    }

    private interface Column {
        DMatrixRMaj of(IntToDoubleFunction values);
    }

    int counted() {
        return counted.cardinality();
    }
}
