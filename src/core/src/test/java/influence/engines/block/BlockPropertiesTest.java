package influence.engines.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import influence.algebra.Accuracy;
import influence.algebra.Vectors;
import influence.algebra.inverse.Columns;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.algebra.sor.SorSolver;
import influence.bounds.Run;
import influence.engines.approximate.SearchSettings;
import influence.graph.Sets;
import influence.limits.Limits;
import influence.model.Attribution;
import influence.model.Dynamics;
import influence.model.Model;
import influence.model.Outcome;
import influence.model.Problem;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.selection.Selection;
import influence.selection.Selector;
import influence.selection.Tuning;
import influence.selection.greedy.SwapOptions;
import influence.selection.objective.MeanCost;
import influence.testing.Instance;
import influence.testing.Routes;
import influence.testing.Scenario;
import influence.testing.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The block search compared with the dense engine, on graphs in which everyone is stubborn. */
class BlockPropertiesTest {
    private final Work work = new Work(Host.NONE, 1);

    /** Copies of one random network, whose members tie exactly, with twins of some. */
    private static Instance stubborn(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = 4 + random.nextInt(40);
        int copies = random.nextInt(3) == 0 ? 2 : 1;
        int twins = random.nextInt(3);
        double decades = random.nextInt(3) * 6;
        boolean symmetric = random.nextBoolean();
        Instance instance = new Instance(copies * (size + twins));
        for (int tie = 0; tie < 4 * size; tie++) {
            int from = tie < size ? tie : random.nextInt(size);
            int to = tie < size ? (tie + 1) % size : (int) (size * Math.pow(random.nextDouble(), 2));
            double weight = Math.pow(10, decades * (random.nextDouble() - 0.5));
            for (int copy = 0; copy < copies; copy++) {
                int first = copy * (size + twins);
                for (int listener : from < twins ? List.of(from, size + from) : List.of(from)) {
                    for (int speaker : to < twins ? List.of(to, size + to) : List.of(to)) {
                        instance.edges.add(new double[] {first + listener, first + speaker, weight});
                        if (symmetric) {
                            instance.edges.add(new double[] {first + speaker, first + listener, weight});
                        }
                    }
                }
            }
        }
        addShares(instance, size, twins, random);
        instance.k = 1 + random.nextInt(8);
        return instance;
    }

    private static void addShares(Instance instance, int size, int twins, SplittableRandom random) {
        double[] contacts = new double[instance.n];
        instance.edges.forEach(edge -> contacts[(int) edge[0]] += edge[2]);
        double[] shares =
                random.nextBoolean() ? random.doubles(3 * size, 0.2, 0.9).toArray() : Vectors.of(3 * size, i -> 0.5);
        boolean pins = random.nextInt(5) == 0;
        for (int node = 0; node < instance.n; node++) {
            int original = node % (size + twins) % size;
            instance.stubbornness[node] = Dynamics.odds(shares[original]) * contacts[node];
            instance.alpha[node] =
                    pins ? Double.POSITIVE_INFINITY : Dynamics.odds(shares[size + original]) * contacts[node];
            instance.initial[node] = shares[2 * size + original] - 0.2;
        }
    }

    private Solvers solvers(Model model, EngineKind engine, Work in) {
        return new Solvers(model.graph(), engine, Accuracy.DEFAULT_TOLERANCE, in, Routes.SOR.settings);
    }

    private Problem problem(Model model, Solvers solvers) {
        return new Problem(model, new BitSet(), Limits.count(1), solvers, work.memory("a test"));
    }

    private Selection select(Instance instance, EngineKind engine, boolean swap, Work in) {
        Model model = instance.model(in);
        try (Selector selector =
                new Selector(model, instance.limits(), instance.goal(), solvers(model, engine, in), Tuning.DEFAULT)) {
            Run run = selector.greedy();
            return selector.conclude(swap ? selector.swap(run, SwapOptions.DEFAULT) : run);
        }
    }

    @Property(tries = 600, seed = "1")
    void thePicksAreTheDenseEngines(@ForAll long seed, @ForAll boolean limited, @ForAll boolean swap) {
        Instance instance = stubborn(seed);
        if (limited) {
            instance.limited(seed);
            instance.budgetTenths = instance.budgetTenths == null ? null : instance.budgetTenths + 12;
            instance.k = Math.min(instance.k, 12);
        }
        Selection dense = select(instance, EngineKind.DENSE, swap, work);
        Selection block = select(instance, EngineKind.SPARSE, swap, work);

        assertThat(block.followers()).isEqualTo(dense.followers());
        assertThat(block.objective()).isCloseTo(dense.objective(), within(1e-9 * dense.objective()));
        assertThat(block.ranking().objectives())
                .containsExactly(dense.ranking().objectives(), within(1e-6 * dense.objective() + 1e-9));
        assertThat(block.ranking().improvement()).isCloseTo(dense.ranking().improvement(), within(1e-9));
        assertThat(block.lowerBound()).isLessThanOrEqualTo(dense.objective() * (1 + 1e-9));
    }

    @Test
    void nearlyEveryRunEndsWithoutTheEngine() {
        assertThat(LongStream.range(0, 60)
                        .mapToObj(seed -> select(stubborn(seed), EngineKind.SPARSE, false, work)
                                .details()
                                .get("method")))
                .filteredOn("successive over-relaxation"::equals)
                .hasSizeGreaterThan(45);
    }

    @Property(tries = 100, seed = "2")
    void aTargetIsReachedByTheSamePicks(@ForAll long seed) {
        Instance instance = stubborn(seed);
        Selection dense = select(instance, EngineKind.DENSE, false, work);
        instance.k = Limits.NO_COUNT;
        instance.target = dense.objective();

        assertThat(select(instance, EngineKind.SPARSE, false, work).followers()).isEqualTo(dense.followers());
    }

    @Property(tries = 400, seed = "3")
    void eachRadiusHoldsTheTrueError(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int digits) {
        Model model = stubborn(seed).model(work);
        Solvers solvers = solvers(model, EngineKind.SPARSE, work);
        Problem problem = problem(model, solvers);
        MeanCost dense = new MeanCost(problem, solvers(model, EngineKind.DENSE, work), SearchSettings.DEFAULT);
        SorSolver solver = solvers.sor(problem.leak());
        double error = Math.pow(10, -digits);
        int[] nodes = problem.candidates();
        WatchedBlock block = new WatchedBlock(
                Base.of(problem, Sets.EMPTY, error / 100, solver, solvers, work.memory("a test")), nodes, solver);
        int[] solved = Sets.sample(nodes, nodes.length / 2, new SplittableRandom(seed));
        block.raise(nodes);
        block.solve(solved, error);

        for (int count = 0; count < Math.min(6, solved.length); count++) {
            int[] picks = Arrays.copyOf(solved, count);
            block.replay(picks);
            double[] gains = dense.gainBounds(picks);
            for (int node : Sets.outside(nodes, Sets.of(picks))) {
                double rounding = 1e-13 * gains[node];
                assertThat(block.bound(node) + rounding).isGreaterThanOrEqualTo(gains[node]);
                if (block.solved(node)) {
                    assertThat(Math.abs(block.gain(node) - gains[node]))
                            .isLessThanOrEqualTo(block.radius(node) + rounding);
                }
            }
        }
    }

    @Property(tries = 200, seed = "4")
    void eachColumnIsWithinItsError(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int digits) {
        Model model = stubborn(seed).model(work);
        Solvers solvers = solvers(model, EngineKind.SPARSE, work);
        double[] leak = problem(model, solvers).leak();
        int[] nodes = IntStream.range(0, leak.length).toArray();
        double[][] found = new double[nodes.length][];
        double error = solvers.sor(leak)
                .columns(
                        leak,
                        nodes,
                        Math.pow(10, -digits),
                        (node, column) -> found[node] = Vectors.of(nodes.length, column));

        new Columns(model.graph(), solvers.dense(), leak, Accuracy.proven(0), work).read(nodes, (node, row, exact) -> {
            double diagonal = model.graph().outflow()[node] + leak[node];
            assertThat(found[node]).containsExactly(Vectors.of(nodes.length, i -> exact[i] * diagonal), within(error));
        });
    }

    @Property(tries = 200, seed = "5")
    void aLossIsTheDifferenceOfTwoObjectives(@ForAll long seed, @ForAll boolean dense) {
        Instance instance = stubborn(seed);
        Arrays.stream(Sets.sample(instance.eligible(), instance.k, new SplittableRandom(seed)))
                .forEach(instance.followers::set);
        Model model = instance.model(work);
        Solvers solvers = solvers(model, dense ? EngineKind.DENSE : EngineKind.SPARSE, work);
        ToDoubleFunction<int[]> objective =
                set -> new Outcome(model, Sets.of(set), solvers(model, EngineKind.DENSE, work)).objective();
        int[] all = instance.followers.stream().toArray();

        assertThat(Attribution.of(model, instance.followers, solvers)
                        .withdrawals()
                        .losses(solvers)
                        .orElseThrow())
                .containsExactly(
                        Vectors.of(
                                all.length,
                                i -> objective.applyAsDouble(Sets.without(all, all[i])) - objective.applyAsDouble(all)),
                        within(1e-10));
    }

    /** Sixty picks take a second base. */
    @Test
    void resultsDoNotDependOnTheThreads() {
        Scenario scenario = Scenario.plain(Shape.HEAVY_TAILED.graph(10_000, work));
        Selection alone = scenario.greedy(EngineKind.SPARSE, 60, 1);

        assertThat(alone.details()).containsEntry("method", "successive over-relaxation");
        assertThat(scenario.greedy(EngineKind.SPARSE, 60, 3))
                .usingRecursiveComparison()
                .isEqualTo(alone);
    }

    @Test
    void nearTiesAreHandedToTheEngineWithThePicksSoFar() {
        Instance instance = new Instance(301);
        Shape.REGULAR.generate(300, (from, to, weight) -> instance.edges.add(new double[] {from, to, weight}));
        IntStream.range(0, 300).forEach(node -> instance.link(node, 300, 1));
        Arrays.setAll(instance.stubbornness, node -> node < 300 ? 11 : 300);
        instance.alpha[300] = 300;
        instance.k = 4;
        Selection handed = select(instance, EngineKind.SPARSE, false, work);

        assertThat(handed.details().get("method")).isNotEqualTo("successive over-relaxation");
        assertThat(handed.followers())
                .startsWith(300)
                .isEqualTo(select(instance, EngineKind.DENSE, false, work).followers());
    }

    /** Over-relaxation multiplies along a directed cycle, if the rows follow it. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aLongDirectedCycleDoesNotOverflow(int direction) {
        Instance ring = new Instance(20_000);
        IntStream.range(0, ring.n)
                .forEach(node -> ring.edges.add(new double[] {node, (node + direction + ring.n) % ring.n, 1}));
        Arrays.fill(ring.stubbornness, 0.2);
        ring.followers.set(0);
        Model model = ring.model(work);
        Solvers solvers = solvers(model, EngineKind.SPARSE, work);

        // The follower comes 1 / 2.2 of the way, and each next person 1 / 1.2 as far.
        assertThat(new Outcome(model, ring.followers, solvers).objective())
                .isCloseTo(1 - 6 / 2.2 / ring.n, within(1e-10));
        assertThat(solvers.usesSor()).isTrue();
    }
}
