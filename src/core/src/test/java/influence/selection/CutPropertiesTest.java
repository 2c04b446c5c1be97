package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;

import influence.graph.Graph;
import influence.graph.Sets;
import influence.model.Remainder;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.selection.cuts.Cutter;
import influence.testing.Instance;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cuts compared with truly exact ones, which try every tie with the update rule and take the best, one by one. */
class CutPropertiesTest {
    private static final double RIVAL_ODDS = 1;

    /** Undirected or directed ties, one spreader at the node 0 and perhaps more, and the same stubbornShare for all. */
    private record Rumour(int n, List<double[]> ties, boolean undirected, int spreaders, double ownOdds) {
        static Rumour random(SplittableRandom random, double extra, boolean undirected) {
            int n = 4 + random.nextInt(22);
            int[] ids = Sets.sample(IntStream.range(0, n).toArray(), n, random);
            boolean weighted = random.nextBoolean();
            Map<Set<Integer>, double[]> ties = new LinkedHashMap<>();
            for (int tie = 1; tie < n + extra * n; tie++) {
                int from = tie < n ? tie : 1 + random.nextInt(n - 1);
                int[] ends = Sets.sample(new int[] {ids[from], ids[random.nextInt(from)]}, 2, random);
                ties.put(
                        Set.of(ends[0], ends[1]),
                        new double[] {ends[0], ends[1], weighted ? random.nextDouble(0.2, 3) : 1});
            }
            return new Rumour(
                    n,
                    List.copyOf(ties.values()),
                    undirected,
                    1 + random.nextInt(2),
                    random.nextBoolean() ? 0.25 : 0.05);
        }

        /** How many people's worth of opinion the rumour holds. */
        double believers(List<double[]> left) {
            DMatrixRMaj rule = new DMatrixRMaj(n, n);
            DMatrixRMaj pull = new DMatrixRMaj(n, 1);
            for (double[] tie : left) {
                for (int end = 0; end < (undirected ? 2 : 1); end++) {
                    rule.add((int) tie[end], (int) tie[end], tie[2]);
                    rule.add((int) tie[end], (int) tie[1 - end], -tie[2]);
                }
            }
            for (int node = 0; node < n; node++) {
                boolean listens = rule.get(node, node) > 0;
                double contacts = listens ? rule.get(node, node) : 1;
                pull.set(node, node < spreaders ? RIVAL_ODDS * contacts : 0);
                rule.add(node, node, pull.get(node) + (listens ? ownOdds : ownOdds + 1) * contacts);
            }
            DMatrixRMaj opinions = new DMatrixRMaj(n, 1);
            CommonOps_DDRM.solve(rule, pull, opinions);
            return CommonOps_DDRM.elementSum(opinions);
        }

        double savedByExactCuts(int k) {
            List<double[]> left = ties;
            for (int cut = 0; cut < k; cut++) {
                List<double[]> before = left;
                left = Stream.concat(
                                Stream.of(before),
                                before.stream()
                                        .map(gone -> before.stream()
                                                .filter(tie -> tie != gone)
                                                .toList()))
                        .map(rest -> Map.entry(rest, believers(rest)))
                        .min(Map.Entry.comparingByValue())
                        .orElseThrow()
                        .getKey();
            }
            return believers(ties) - believers(left);
        }

        double savedByOurCuts(int k, Trial.Route route) {
            Instance instance = new Instance(n);
            ties.forEach(tie -> {
                if (undirected) {
                    instance.link((int) tie[0], (int) tie[1], tie[2]);
                } else {
                    instance.edges.add(tie);
                }
            });
            Work work = new Work(Host.NONE, 1);
            Graph graph = instance.model(work).graph();
            Arrays.setAll(instance.stubbornness, node -> ownOdds * graph.contactWeight(node));
            Arrays.setAll(instance.beta, node -> node < spreaders ? RIVAL_ODDS * graph.contactWeight(node) : 0);
            Arrays.fill(instance.initial, 1);
            instance.anchorsNonListeners = true;
            BitSet places = new BitSet();
            places.set(0, graph.relationshipCount(), undirected);
            Trial trial = new Trial(instance, route);
            return believers(ties)
                    - n
                            * Cutter.cut(
                                            trial.model,
                                            new Remainder.GivenAsShares(true, true, true),
                                            places,
                                            k,
                                            k,
                                            trial.solvers)
                                    .objective();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, true, 1",
        "0, true, 3",
        "0.2, true, 1",
        "0.2, true, 4",
        "1.5, true, 1",
        "1.5, true, 4",
        "1.5, false, 1",
        "1.5, false, 4"
    })
    void cutsGainNearlyWhatExactOnesDo(double extraTies, boolean undirected, int k) {
        for (Trial.Route route : List.of(Trial.Route.FACTORISATION, Trial.Route.SWEEPS)) {
            DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
            for (int seed = 0; seed < 150; seed++) {
                Rumour rumour = Rumour.random(new SplittableRandom(seed), extraTies, undirected);
                double exact = rumour.savedByExactCuts(k);
                if (exact > 1e-6) {
                    shares.accept(Math.min(1, rumour.savedByOurCuts(k, route) / exact));
                }
            }
            assertThat(shares.getAverage()).as("%s", route).isGreaterThan(0.95);
        }
    }
}
