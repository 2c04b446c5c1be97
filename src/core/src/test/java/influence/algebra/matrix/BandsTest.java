package influence.algebra.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import influence.algebra.Accuracy;
import influence.algebra.Effort;
import influence.algebra.Equation;
import influence.algebra.routing.Condensation;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.Routes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The layout of large matrices, against the graph's own rows. */
class BandsTest {
    private static final int NODES = Block.CACHED_ROWS + 20_000;

    @AutoClose
    private final Work work = new Work(Host.NONE, 2);

    /** A ring, and a further relationship from each node: to anywhere, or to one nearby. */
    private Graph graph(boolean weighted, boolean symmetric, int reach) {
        SplittableRandom random = new SplittableRandom(1);
        GraphBuilder builder = new GraphBuilder(NODES, work);
        for (int tie = 0; tie < 4 * NODES; tie++) {
            int from = tie % NODES;
            int to = (from + (tie < NODES ? 1 : random.nextInt(reach))) % NODES;
            double weight = weighted ? random.nextDouble(0.5, 2) : 3;
            builder.add(from, to, weight);
            if (symmetric && from != to) {
                builder.add(to, from, weight);
            }
        }
        return builder.build();
    }

    private ComponentMatrix matrix(Graph graph) {
        return new ComponentMatrix(
                new Condensation(graph, work.memory("a test"), work).parts.get(0), work, new Effort());
    }

    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "true, true"})
    void productsAreThoseOfTheGraph(boolean weighted, boolean symmetric) {
        Graph graph = graph(weighted, symmetric, NODES);
        ComponentMatrix matrix = matrix(graph);
        matrix.setLeaks(node -> 0.25);
        double[] x = new SplittableRandom(2).doubles(NODES).toArray();
        double[] transposed = new double[NODES];
        IntStream.range(0, NODES).forEach(node -> graph.spreadToOthers(node, x[node], transposed));

        assertThat(matrix.offDiagonal(false)).isInstanceOf(Bands.class);
        for (int lanes : new int[] {1, Block.FEW_LANES}) {
            Block in = new Workspace().block(0, NODES, lanes);
            Block out = new Workspace().block(0, NODES, lanes);
            IntStream.range(0, NODES * lanes)
                    .forEach(i -> in.set(i / lanes, i % lanes, (1 + i % lanes) * x[i / lanes]));
            for (boolean side : new boolean[] {false, true}) {
                matrix.multiply(side, in, out);
                IntToDoubleFunction expected = node -> (graph.outflow()[node] + 0.25) * x[node]
                        - (side ? transposed[node] : graph.heardFromOthers(node, x));
                assertThat(IntStream.range(0, NODES * lanes)
                                .mapToDouble(i -> Math.abs(out.get(i / lanes, i % lanes) / (1 + i % lanes)
                                        - expected.applyAsDouble(i / lanes)))
                                .max()
                                .orElseThrow())
                        .isLessThan(1e-12);
            }
        }
    }

    @Test
    void aMatrixWhoseEntriesAreNearStaysInRows() {
        assertThat(matrix(graph(false, false, 100)).offDiagonal(false)).isInstanceOf(SparseRows.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSS_SEIDEL", "SAMPLED_ELIMINATION"})
    @Tag("slow")
    void everyRouteSolvesFromBands(Routes routes) {
        Graph graph = graph(true, false, NODES);
        double[] leak = new SplittableRandom(3).doubles(NODES, 0.5, 1).toArray();
        double[] x = new double[NODES];

        new Solvers(graph, EngineKind.SPARSE, 1e-10, work, routes.settings)
                .sparse()
                .solve(leak, List.of(Equation.of(leak, x, false)), Accuracy.proven(1e-10));

        // A 1 is the leak.
        assertThat(Arrays.stream(x).map(entry -> Math.abs(entry - 1)).max().orElseThrow())
                .isLessThan(1e-10);
    }
}
