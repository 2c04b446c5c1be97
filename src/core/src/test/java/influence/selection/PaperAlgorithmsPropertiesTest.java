package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import influence.selection.greedy.SwapOptions;
import influence.testing.Instance;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Our methods against the paper's, on its own ground: a strongly connected graph, with a competitor (P2) or without one (P1). */
class PaperAlgorithmsPropertiesTest {
    /** Random weights leave no two candidates tied. */
    private static Instance instance(Random random) {
        Instance instance = new Instance(8 + random.nextInt(18));
        boolean competitor = random.nextBoolean();
        for (int i = 0; i < instance.n; i++) {
            instance.edges.add(new double[] {i, (i + 1) % instance.n, 0.1 + random.nextDouble()});
            instance.edges.add(new double[] {i, random.nextInt(instance.n), 0.1 + random.nextDouble()});
            instance.edges.add(new double[] {i, random.nextInt(instance.n), 0.1 + random.nextDouble()});
            instance.alpha[i] = i % 7 == 6 ? 0 : 0.2 + 3 * random.nextDouble();
            instance.beta[i] = competitor && i % 3 == 0 ? 0.2 + random.nextDouble() : 0;
            instance.preference[i] = 0.1 + random.nextDouble();
        }
        instance.k = 2 + random.nextInt(4);
        return instance;
    }

    /** Everyone starts at 0, so c is beta against a competitor, and W 1 without one. */
    private static PaperAlgorithms paper(Instance instance) {
        DMatrixRMaj lBeta = CommonOps_DDRM.diag(instance.beta);
        double[] degrees = new double[instance.n];
        for (double[] edge : instance.edges) {
            lBeta.add((int) edge[0], (int) edge[0], edge[2]);
            lBeta.add((int) edge[0], (int) edge[1], -edge[2]);
            degrees[(int) edge[0]] += edge[2];
        }
        double total = Arrays.stream(instance.preference).sum();
        double[] b =
                Arrays.stream(instance.preference).map(share -> share / total).toArray();
        return new PaperAlgorithms(lBeta, instance.alpha, b, instance.unopposed() ? degrees : instance.beta);
    }

    private static List<Integer> followers(Selection selection) {
        return Arrays.stream(selection.followers()).boxed().toList();
    }

    @Property(tries = 200, seed = "1")
    void greedyIsAlgorithm1(@ForAll long seed, @ForAll Trial.Route route) {
        Instance instance = instance(new Random(seed));
        PaperAlgorithms paper = paper(instance);

        Selection ours = new Trial(instance, route).greedy();

        assertThat(followers(ours)).isEqualTo(paper.greedyAdding(instance.k));
        assertThat(ours.objective()).isCloseTo(paper.j(followers(ours)), withinPercentage(1e-6));
    }

    @Property(tries = 200, seed = "1")
    void swapIsAlgorithm2(@ForAll long seed, @ForAll Trial.Route route) {
        Random random = new Random(seed);
        Instance instance = instance(random);
        int[] start = random.ints(0, instance.n)
                .filter(v -> instance.alpha[v] > 0)
                .distinct()
                .limit(instance.k - random.nextInt(2))
                .toArray();
        int cycles = 1 + random.nextInt(3);

        Selection ours = new Trial(instance, route).swap(new SwapOptions(start, cycles, 0, 0));

        assertThat(followers(ours))
                .containsExactlyInAnyOrderElementsOf(paper(instance)
                        .greedySwapping(Arrays.stream(start).boxed().toList(), instance.k, cycles));
    }
}
