package influence.graph;

import static org.assertj.core.api.Assertions.assertThat;

import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.Instance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class GraphBuilderTest {
    @Property(tries = 100, seed = "1")
    void theOrderOfReadingLeavesNoTrace(@ForAll long seed) {
        Instance instance = Instance.random(seed, 8, Instance.Features.ALL);
        Work work = new Work(Host.NONE, 1);
        Graph graph = instance.model(work).graph();
        Collections.shuffle(instance.edges, new Random(seed));
        assertThat(instance.model(work).graph()).usingRecursiveComparison().isEqualTo(graph);
        List<double[]> kept = new ArrayList<>();
        for (int i = 0; i < instance.n; i++) {
            for (int e = graph.offsets()[i]; e < graph.offsets()[i + 1]; e++) {
                kept.add(new double[] {i, graph.targets()[e], graph.weights()[e]});
            }
        }
        assertThat(kept).containsExactlyInAnyOrderElementsOf(instance.edges);
        double[][] weights = new double[instance.n][instance.n];
        kept.forEach(edge -> weights[(int) edge[0]][(int) edge[1]] += edge[2]);
        for (int pair = 0; pair < instance.n * instance.n; pair++) {
            assertThat(graph.weight(pair / instance.n, pair % instance.n))
                    .isEqualTo(weights[pair / instance.n][pair % instance.n]);
        }
    }
}
