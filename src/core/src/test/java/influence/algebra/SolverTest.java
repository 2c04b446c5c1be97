package influence.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import influence.algebra.dense.DenseSolver;
import influence.algebra.matrix.Block;
import influence.algebra.matrix.ComponentMatrix;
import influence.algebra.matrix.Subgraph;
import influence.algebra.matrix.Workspace;
import influence.algebra.preconditioner.GaussSeidel;
import influence.algebra.preconditioner.RowOrder;
import influence.algebra.preconditioner.SampledElimination;
import influence.algebra.preconditioner.SampledFactors;
import influence.algebra.preconditioner.Triangle;
import influence.algebra.routing.Condensation;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.graph.Graph;
import influence.graph.GraphBuilder;
import influence.runtime.Host;
import influence.runtime.InfluenceException;
import influence.runtime.Work;
import influence.testing.Routes;
import influence.testing.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solvers against residuals, and against dense elimination where residuals say too little. */
class SolverTest {
    @AutoClose
    private final Work work = new Work(Host.NONE, 2);

    private LinearSolver solver(Graph graph, Routes routes) {
        return new Solvers(graph, EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work, routes.settings).solver();
    }

    private static double[] fewLeaks(Graph graph, double leak) {
        double[] leaks = new double[graph.nodeCount()];
        Arrays.setAll(leaks, node -> node % 97 == 0 ? leak : 0);
        return leaks;
    }

    private static List<Equation> units(Graph graph, double[] leak, boolean rows) {
        return IntStream.rangeClosed(1, 11)
                .mapToObj(
                        node -> Equation.unit(node, graph.outflow()[node] + leak[node], new double[leak.length], rows))
                .toList();
    }

    static Stream<Arguments> shapesAndRoutes() {
        return Stream.of(Shape.HEAVY_TAILED, Shape.COMMUNITIES, Shape.LATTICE, Shape.TREE)
                .flatMap(shape -> Arrays.stream(Routes.values()).map(routes -> Arguments.of(shape, routes)));
    }

    @ParameterizedTest
    @MethodSource("shapesAndRoutes")
    void columnsAndRowsLeaveNoResidual(Shape shape, Routes routes) {
        Graph graph = shape.graph(2000, work);
        double[] leak = fewLeaks(graph, 1);
        leak[50] = Double.POSITIVE_INFINITY;
        LinearSolver solver = solver(graph, routes);
        for (boolean rows : new boolean[] {false, true}) {
            List<Equation> equations = units(graph, leak, rows);
            solver.solve(leak, equations, Accuracy.proven(1e-10));
            for (int node = 1; node <= equations.size(); node++) {
                double[] x = equations.get(node - 1).solution();
                double[] image = new double[x.length];
                for (int i = 0; i < x.length; i++) {
                    image[i] += i == 50
                            ? 0
                            : (graph.outflow()[i] + leak[i]) * x[i] - (rows ? 0 : graph.heardFromOthers(i, x));
                    graph.spreadToOthers(i, rows ? -x[i] : 0, image);
                }
                image[node] -= 1;
                image[50] = x[50];
                assertThat(Vectors.largest(image)).isLessThan(1e-8);
            }
        }
    }

    /** A leak of 1e-5 makes walks of ten million steps, and the weights span eight decades around a scale of 1e±120. */
    @ParameterizedTest
    @CsvSource({
        "1, 0, 1e-5, false",
        "1e120, 8, 1, false",
        "1e-120, 8, 1, false",
        "1, 8, 1e-5, false",
        "1e120, 8, 1, true",
        "1, 8, 1e-5, true"
    })
    @Tag("slow")
    void nearlySingularAndBadlyScaledMatricesKeepTheirDigits(
            double scale, double decades, double leakShare, boolean symmetric) {
        SplittableRandom random = new SplittableRandom(1);
        GraphBuilder builder = new GraphBuilder(600, work);
        Shape.COMMUNITIES.generate(600, (from, to, weight) -> {
            double scaled = scale * Math.pow(10, decades * (random.nextDouble() - 0.5));
            builder.add(from, to, scaled);
            if (symmetric) {
                builder.add(to, from, scaled);
            }
        });
        Graph graph = builder.build();
        double[] leak = fewLeaks(graph, scale * leakShare);
        List<Equation> exact = units(graph, leak, false);
        new DenseSolver(graph, work, new Effort()).solve(leak, exact, Accuracy.proven(0));
        for (Routes routes : Routes.values()) {
            List<Equation> found = units(graph, leak, false);
            solver(graph, routes).solve(leak, found, Accuracy.proven(1e-10));
            for (int i = 0; i < exact.size(); i++) {
                double[] x = exact.get(i).solution();
                assertThat(found.get(i).solution())
                        .as("%s", routes)
                        .containsExactly(x, within(1e-8 * Vectors.largest(x)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("shapesAndRoutes")
    void theDiagonalsBoundsAreBelowItAndClose(Shape shape, Routes routes) {
        Graph graph = shape.graph(500, work);
        double[] leak = fewLeaks(graph, 1);
        double[] truth = new double[leak.length];
        new DenseSolver(graph, work, new Effort()).diagonal(leak, truth, new boolean[leak.length]);
        LinearSolver solver = solver(graph, routes);
        double[] lower = new double[leak.length];
        boolean[] exact = new boolean[leak.length];
        solver.diagonal(leak, lower, exact);
        int[] unknown = IntStream.range(0, 40).filter(node -> !exact[node]).toArray();
        double[] floors = solver.diagonalFloors(leak, unknown);
        for (int node = 0; node < leak.length; node++) {
            assertThat(lower[node] / truth[node]).isBetween(exact[node] ? 1 - 1e-12 : 0, 1 + 1e-12);
        }
        for (int i = 0; i < unknown.length; i++) {
            assertThat(floors[i] / truth[unknown[i]]).isBetween(0.99, 1 + 1e-12);
        }
    }

    @Test
    void aChangeOfRouteIsLogged() {
        List<String> log = new ArrayList<>();
        Host host = new Host() {
            @Override
            public void log(String message) {
                log.add(message);
            }
        };
        try (Work logging = new Work(host, 1)) {
            Graph graph = Shape.PATH.graph(3000, logging);
            double[] leak = new double[3000];
            leak[0] = 1;
            LinearSolver solver =
                    new Solvers(graph, EngineKind.SPARSE, 1e-10, logging, Routes.GAUSS_SEIDEL.settings).solver();
            solver.solve(leak, units(graph, leak, false), Accuracy.proven(1e-10));
            assertThat(log)
                    .anyMatch(line ->
                            line.contains("sampled elimination instead of") && line.contains("did not converge"));
            assertThat(solver.traits().method()).contains("sampled elimination");
        }
    }

    /** M's mean is A, within 4.5 standard errors. M is known only by its solves, so it is inverted densely. */
    @ParameterizedTest
    @EnumSource(names = {"HEAVY_TAILED", "REGULAR"})
    void sampledEliminationIsUnbiased(Shape shape) {
        int n = 24;
        int samples = 3000;
        ComponentMatrix matrix = new ComponentMatrix(
                new Condensation(shape.graph(n, work), work.memory("the order"), work).parts.get(0),
                work,
                new Effort());
        matrix.setLeaks(node -> 0.1);
        DMatrixRMaj a = denseOf(matrix, (x, y) -> matrix.multiply(false, x, y));
        DMatrixRMaj mean = a.createLike();
        DMatrixRMaj variance = a.createLike();
        double worstSample = 0;
        for (int seed = 0; seed < samples; seed++) {
            SampledFactors factors = SampledElimination.of(matrix, seed, work);
            DMatrixRMaj m = denseOf(matrix, (x, y) -> factors.solve(false, x, y));
            CommonOps_DDRM.invert(m);
            CommonOps_DDRM.addEquals(mean, 1.0 / samples, m);
            DMatrixRMaj error = CommonOps_DDRM.subtract(m, a, null);
            CommonOps_DDRM.addEquals(variance, 1.0 / samples, CommonOps_DDRM.elementPower(error, 2, null));
            worstSample = Math.max(worstSample, CommonOps_DDRM.elementMaxAbs(error));
            assertThat(CommonOps_DDRM.sumRows(m, null).data).containsExactly(matrix.leak, within(1e-5));
        }
        assertThat(worstSample).isGreaterThan(0.3);
        for (int i = 0; i < n * n; i++) {
            assertThat(mean.data[i]).isCloseTo(a.data[i], within(1e-4 + 4.5 * Math.sqrt(variance.data[i] / samples)));
        }
    }

    /** Beyond the cache the kernels work in runs that they fetch ahead, in either direction. */
    @ParameterizedTest
    @ValueSource(ints = {Block.FEW_LANES, Block.LANES})
    void aLargeBlockGivesWhatItsLanesGiveAlone(int lanes) {
        Graph graph = Shape.GRID.graph(Block.CACHED_ROWS + 2000, work);
        Subgraph part = new Condensation(graph, work.memory("the order"), work).parts.get(0);
        ComponentMatrix matrix = new ComponentMatrix(part, work, new Effort());
        double[] leak = fewLeaks(graph, 1);
        matrix.setLeaks(node -> leak[node]);
        matrix.reorder(RowOrder.forElimination(matrix, work), work);
        int n = matrix.size();
        assertThat(n).isGreaterThan(Block.CACHED_ROWS);
        Block wide = new Workspace().block(0, n, lanes);
        SplittableRandom random = new SplittableRandom(1);
        IntStream.range(0, n * lanes).forEach(i -> wide.set(i / lanes, i % lanes, random.nextDouble()));
        Block last = Block.single(n, row -> wide.get(row, lanes - 1));
        for (Block block : List.of(wide, last)) {
            new GaussSeidel(matrix).sweep(false, null, block);
            new GaussSeidel(matrix).sweep(true, null, block);
        }
        assertThat(IntStream.range(0, n)
                        .mapToDouble(row -> Math.abs(last.get(row, 0) - wide.get(row, lanes - 1)))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-12);
    }

    /** Cliques give nodes that go with a pivot, one-way relationships give zeros in the factors, and pins give zero rows. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void factorsGiveTheWholeDiagonal(boolean symmetric) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 40; trial++) {
            int n = 10 + random.nextInt(110);
            GraphBuilder builder = new GraphBuilder(n, work);
            for (int link = 0; link < 4 * n; link++) {
                int from = link % n;
                int to = link < n
                        ? (from + 1) % n
                        : random.nextInt(8) == 0
                                ? random.nextInt(n)
                                : Math.min(n - 1, from / 6 * 6 + random.nextInt(6));
                double weight = 0.1 + random.nextDouble();
                builder.add(from, to, weight);
                if (symmetric) {
                    builder.add(to, from, weight);
                }
            }
            Graph graph = builder.build();
            double[] leak = fewLeaks(graph, 0.5);
            leak[1 + random.nextInt(n - 1)] = trial % 2 == 0 ? Double.POSITIVE_INFINITY : 0;
            double[] truth = new double[n];
            double[] found = new double[n];
            new DenseSolver(graph, work, new Effort()).diagonal(leak, truth, new boolean[n]);
            solver(graph, Routes.BY_GRAPH).diagonal(leak, found, new boolean[n]);
            assertThat(found).containsExactly(truth, within(1e-11 * Vectors.largest(truth)));
        }
    }

    private static DMatrixRMaj denseOf(ComponentMatrix matrix, BiConsumer<Block, Block> operator) {
        DMatrixRMaj dense = new DMatrixRMaj(matrix.size(), matrix.size());
        for (int column = 0; column < matrix.size(); column++) {
            Block x = Block.single(matrix.size());
            Block y = Block.single(matrix.size());
            x.set(column, 0, 1);
            operator.accept(x, y);
            for (int row = 0; row < matrix.size(); row++) {
                dense.set(row, column, y.get(row, 0));
            }
        }
        return dense;
    }

    /** The leaks bound the walks, so it is the batches that fail, and not their preparation. */
    @Test
    void aFailureToConvergeCostsTheSameWithAnyThreads() {
        SplittableRandom random = new SplittableRandom(1);
        GraphBuilder builder = new GraphBuilder(3000, work);
        int[] ring = IntStream.range(0, 3000).map(place -> place * 1009 % 3000).toArray();
        Shape.RING.generate(
                3000,
                (from, to, weight) -> builder.add(
                        ring[from], ring[to], to == (from + 1) % 3000 ? 1 : 0.01 * (1 + random.nextDouble())));
        Graph graph = builder.build();
        double[] leak =
                Arrays.stream(graph.outflow()).map(weight -> weight / 900).toArray();
        Set<Long> visits = new HashSet<>();
        for (int threads : new int[] {1, 2}) {
            try (Work own = new Work(Host.NONE, threads)) {
                Solvers solvers = new Solvers(graph, EngineKind.SPARSE, 1e-10, own, Routes.GAUSS_SEIDEL.settings);
                LinearSolver solver = solvers.solver();
                solver.solve(leak, units(graph, leak, false), Accuracy.proven(1e-10));
                assertThat(solver.traits().method()).contains("sampled elimination");
                visits.add(solvers.effort().entriesRead());
            }
        }
        assertThat(visits).hasSize(1);
    }

    @Test
    void manyEliminatedComponentsTakeMemoryByTheirOwnSizes() {
        int size = 30;
        int parts = 600;
        GraphBuilder builder = new GraphBuilder(size * parts, work);
        IntStream.range(0, parts)
                .forEach(part -> Shape.RING.generate(
                        size, (from, to, weight) -> builder.add(size * part + from, size * part + to, weight)));
        Graph graph = builder.build();
        double[] leak = new double[graph.nodeCount()];
        Arrays.fill(leak, 0.5);
        double[] x = new double[leak.length];
        solver(graph, Routes.SAMPLED_ELIMINATION)
                .solve(leak, List.of(Equation.of(leak, x, false)), Accuracy.proven(1e-10));
        assertThat(Arrays.stream(x).map(value -> Math.abs(value - 1)).max().orElseThrow())
                .isLessThan(1e-10);
        assertThat(work.peakBytes()).isLessThan(500L * graph.nodeCount());
    }

    /** Each component hears the one before it, so the errors of all pass into the last. */
    @ParameterizedTest
    @EnumSource
    void manyIteratedComponentsInAChainKeepTheTolerance(Routes routes) {
        int size = 210;
        int parts = 40;
        GraphBuilder builder = new GraphBuilder(size * parts, work);
        for (int first = 0; first < size * parts; first += size) {
            int offset = first;
            Shape.REGULAR.generate(size, (from, to, weight) -> builder.add(offset + from, offset + to, weight));
            IntStream.range(0, first == 0 ? 0 : size)
                    .forEach(member -> builder.add(offset + member, offset - 1 - member, 1));
        }
        Graph graph = builder.build();
        double[] leak = fewLeaks(graph, 0.1);
        double[] truth = new SplittableRandom(1).doubles(leak.length).toArray();
        double[] source = new double[leak.length];
        Arrays.setAll(source, node -> leak[node] * truth[node] + graph.laplacian(node, truth));
        double[] x = new double[leak.length];
        LinearSolver solver = solver(graph, routes);
        solver.solve(leak, List.of(Equation.of(source, x, false)), Accuracy.proven(1e-10));
        assertThat(solver.traits().direct()).isFalse();
        assertThat(x).containsExactly(truth, within(1e-10));
    }

    @Test
    void factorsBeyondAnArrayAreRefusedInWords() {
        assertThat(Triangle.capacityFor(1_900_000_000)).isEqualTo(GraphBuilder.MAX_RELATIONSHIPS);
        assertThatThrownBy(() -> Triangle.capacityFor(2_100_000_000))
                .isInstanceOf(InfluenceException.class)
                .hasMessageContaining("Project a part");
    }
}
