package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.bounds.FollowerSet;
import influence.engines.Engine;
import influence.engines.scoring.Solution;
import influence.graph.Top;
import influence.limits.Limits;
import influence.runtime.Deadline;
import influence.runtime.Memory;
import influence.selection.branchandbound.BranchAndBound;
import influence.selection.branchandbound.DivePath;
import influence.selection.branchandbound.Incumbent;
import influence.selection.branchandbound.Proof;
import influence.selection.branchandbound.ProofSettings;
import influence.selection.branchandbound.Shortlist;
import influence.selection.greedy.Cover;
import influence.testing.Instance;
import influence.testing.Oracle;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The overlap bound, and the search that uses it from six places on. */
class OverlapPropertiesTest {
    @StatisticsReport(onFailureOnly = true)
    @Property(tries = 600, seed = "1")
    @Tag("slow")
    void aShortlistNeitherPassesNorRulesOutTheBestSet(
            @ForAll long seed,
            @ForAll Trial.Route route,
            @ForAll @IntRange(max = 1) int depth,
            @ForAll @IntRange(max = 2) int unlisted) {
        Trial trial = new Trial(Instance.random(seed, 8, new Instance.Features(4, true, false)), route);
        if (trial.start().isEmpty()) {
            return;
        }
        Engine engine = trial.engine();
        if (!engine.finite()) {
            return;
        }
        Memory memory = trial.work.memory("a test");
        Solution snapshot = engine.solution(memory);
        DivePath path =
                DivePath.among(snapshot, snapshot.gains(memory), node -> true, Limits.count(2), trial.solvers, memory);
        if (path == null || path.size() <= depth) {
            return;
        }
        int[] nodes = IntStream.range(0, path.size()).map(path::node).toArray();
        int places = Math.min(trial.instance.k, nodes.length - depth);
        IntStream.range(0, nodes.length).forEach(c -> path.learn(new int[] {c}, 0, 1));
        double objective = snapshot.objective() - (depth == 0 ? 0 : path.include(0, 0));
        double[] all = IntStream.range(0, nodes.length)
                .mapToDouble(c -> path.gain(c, depth))
                .toArray();
        int[] candidates = Top.of(all, all.length, 0, c -> c >= depth);
        if (candidates.length <= unlisted || candidates.length < places) {
            return;
        }
        double[] gains = Arrays.stream(candidates).mapToDouble(c -> all[c]).toArray();
        int[] best = null;
        double optimum = Double.POSITIVE_INFINITY;
        for (int[] set : Oracle.subsets(candidates, places).toList()) {
            double value = trial.oracle.objective(IntStream.concat(IntStream.range(0, depth), Arrays.stream(set))
                    .map(c -> nodes[c])
                    .toArray());
            best = value < optimum ? set : best;
            optimum = Math.min(optimum, value);
        }
        double barelyWorse = optimum + 1e-7 * snapshot.objective();
        Shortlist list = Shortlist.of(
                path, depth, candidates, gains, candidates.length - unlisted, Limits.count(places), memory);
        if (list != null) {
            double bound = list.bound(objective, barelyWorse);
            int[] rest = new int[candidates.length];
            assertThat(bound).as("%s", trial.instance).isLessThan(barelyWorse);
            assertThat(Arrays.copyOf(rest, list.copyRest(rest, new double[rest.length])))
                    .contains(best);
            Statistics.collect(bound > objective - Top.sum(gains, places, c -> true) + 1e-3 * objective);
            Statistics.coverage(
                    beatsTheMarginalBound -> beatsTheMarginalBound.check(true).count(count -> count > 20));
        }
    }

    @Property(tries = 60, seed = "2")
    void optimalFindsWhatBruteForceFinds(@ForAll long seed, @ForAll Trial.Route route) {
        SplittableRandom random = new SplittableRandom(seed);
        Instance instance = new Instance(15);
        instance.k = 6 + random.nextInt(3);
        DMatrixRMaj matrix = new DMatrixRMaj(instance.n, instance.n);
        for (int e = 0; e < 3 * instance.n; e++) {
            int from = e % instance.n;
            int to = e < instance.n ? (e + 1) % instance.n : random.nextInt(instance.n);
            double weight = random.nextDouble(0.1, 1);
            instance.edges.add(new double[] {from, to, weight});
            matrix.add(from, to, -weight);
            matrix.add(from, from, weight);
        }
        Arrays.setAll(instance.alpha, node -> random.nextDouble(0.3, 1));
        Arrays.setAll(instance.beta, node -> random.nextDouble(0.1, 0.3));
        if (seed % 3 == 0) {
            instance.tenths = random.ints(instance.n, 5, 15).toArray();
            instance.budgetTenths = 60;
            instance.groups = random.ints(instance.n, 0, 3).toArray();
            instance.maxPerGroup = 3;
        }
        DMatrixRMaj rival = new DMatrixRMaj(instance.beta);
        double optimum = new Oracle(instance, 1)
                .allowedSets()
                .filter(set -> instance.tenths != null || set.length == instance.k)
                .mapToDouble(set -> {
                    double[] leak = instance.beta.clone();
                    Arrays.stream(set).forEach(node -> leak[node] += instance.alpha[node]);
                    DMatrixRMaj costs = rival.createLike();
                    CommonOps_DDRM.solve(CommonOps_DDRM.add(matrix, CommonOps_DDRM.diag(leak), null), rival, costs);
                    return CommonOps_DDRM.elementSum(costs) / instance.n;
                })
                .min()
                .orElseThrow();
        // From a poor start, the search has to find the optimum by itself.
        Trial trial = new Trial(instance, route);
        int[] poor = trial.limits.firstThatFit(IntStream.range(0, instance.n).toArray());
        Incumbent incumbent = new Incumbent(new FollowerSet(poor, trial.oracle.objective(poor)), 1, 0);
        Proof proof = new Proof(
                trial.function(), new Cover(trial.problem()), trial.solvers, ProofSettings.DEFAULT, Deadline.NEVER, 0);
        double bound =
                new BranchAndBound(proof, trial.limits, incumbent).run(0, poor).bound();
        assertThat(trial.oracle.objective(incumbent.best().nodes())).isCloseTo(optimum, withinPercentage(1e-7));
        assertThat(bound).isCloseTo(optimum, withinPercentage(1e-6));
    }
}
