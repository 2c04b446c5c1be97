package influence.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import influence.algebra.Accuracy;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.bounds.Bounds;
import influence.bounds.Run;
import influence.bounds.relaxation.Relaxation;
import influence.bounds.relaxation.RelaxationSolver;
import influence.graph.Graph;
import influence.limits.Assignment;
import influence.limits.Limits;
import influence.model.Grounds;
import influence.model.Model;
import influence.model.Objective;
import influence.model.Problem;
import influence.model.Remainder;
import influence.runtime.Deadline;
import influence.runtime.Host;
import influence.runtime.InfluenceException;
import influence.runtime.Memory;
import influence.runtime.Work;
import influence.selection.cuts.Cutter;
import influence.selection.greedy.Cover;
import influence.selection.greedy.SwapOptions;
import influence.selection.rounding.RelaxOptions;
import influence.testing.HeapMeter;
import influence.testing.Instance;
import influence.testing.Scenario;
import influence.testing.Shape;
import influence.testing.WorkerThreads;
import java.lang.ref.Reference;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Memory and cancellation, in every phase. */
@Tag("slow")
class ResourcesTest {
    private static final Map<String, Function<Selector, Run>> METHODS = Map.of(
            "greedy",
            Selector::greedy,
            "batched",
            Selector::batched,
            "swap",
            selector -> selector.swap(selector.greedy(), new SwapOptions(null, 1, 0, 0)),
            "tight",
            selector -> selector.tighten(selector.greedy(), Deadline.NEVER),
            "interior",
            selector -> selector.relax(
                    selector.greedy(), new RelaxOptions(Relaxation.LINEAR, RelaxationSolver.INTERIOR_POINT, null)),
            "optimal",
            selector -> selector.optimal(selector.greedy(), Deadline.NEVER, 0, SwapOptions.DEFAULT));

    @ParameterizedTest
    @CsvSource({
        "HEAVY_TAILED, 30000, SPARSE, greedy",
        "HEAVY_TAILED, 30000, SPARSE, tight",
        "GRID, 22500, SPARSE, greedy",
        "RING, 30000, SPARSE, swap",
        "COMMUNITIES, 20000, SPARSE, greedy",
        "HEAVY_TAILED, 1000, DENSE, greedy"
    })
    void theEstimateCoversWhatIsAnnouncedAndThatCoversTheLiveHeap(
            Shape shape, int size, EngineKind engine, String method) {
        Scenario scenario = Scenario.singleLeader(shape.graph(size, new Work(Host.NONE, 1)));
        Graph graph = scenario.dynamics().graph();
        Footprint footprint = new Footprint(
                graph.nodeCount(),
                graph.relationshipCount(),
                20,
                false,
                method.equals("swap"),
                method.equals("tight") ? RelaxationSolver.GRADIENT : null,
                false);
        long estimate = estimate(footprint, scenario, engine);
        HeapMeter meter = new HeapMeter();
        try (Work work = new Work(meter, 2)) {
            Selection selection = scenario.select(engine, 20, work, METHODS.get(method));
            assertThat(estimate).isGreaterThanOrEqualTo(work.peakBytes());
            // The longest shortlist and the most updates are known only afterwards, so a method's own part may stay
            // unused.
            Footprint greedy =
                    new Footprint(graph.nodeCount(), graph.relationshipCount(), 20, false, false, null, false);
            assertThat(Footprint.withCollectorWaste(estimate)).isGreaterThan(meter.peak());
            // So may the room for the overlap bound, which only a weak proof calls for.
            long unused = selection.bounds().containsKey(Bounds.OVERLAP) ? 0 : greedy.flowBytes();
            assertThat(Footprint.withCollectorWaste(estimate(greedy, scenario, engine) - unused))
                    .isLessThan(2 * meter.peak());
            assertThat(meter.peak()).isLessThan(Footprint.withCollectorWaste(work.peakBytes()));
        }
    }

    @ParameterizedTest
    @CsvSource({"20", "100000"})
    void cutsReachTheirPeakBeforeTheSecondSolve(int k) {
        Graph graph = Shape.HEAVY_TAILED.graph(10_000, new Work(Host.NONE, 1));
        Scenario rumour = Scenario.rumour(graph, Scenario.popularFollowers(graph));
        Work work = new Work(Host.NONE, 1);
        Function<Work, Cutter.Result> cutting = within -> {
            Model model = rumour.model(within);
            return Cutter.cut(
                    model,
                    new Remainder.GivenAsShares(true, true, true),
                    new BitSet(),
                    k,
                    k,
                    new Solvers(model.graph(), EngineKind.SPARSE, 1e-10, within));
        };
        cutting.apply(work);
        Set<String> granted = new HashSet<>();
        Host tight = new Host() {
            @Override
            public void allocate(long bytes, long held, String purpose) {
                if (held + bytes > 0.98 * work.peakBytes()) {
                    throw new InfluenceException("No room");
                }
                granted.add(
                        bytes == Graph.bytes(graph.nodeCount(), graph.relationshipCount() - Math.max(1, k / 20))
                                ? "a smaller graph"
                                : purpose);
            }
        };

        assertThatThrownBy(() -> cutting.apply(new Work(tight, 1))).hasMessage("No room");
        assertThat(granted).doesNotContain("a smaller graph");
    }

    @Test
    void thousandsInBatchesStayWithinTheirEstimateAndWhatTheyAnnounce() {
        Scenario scenario = Scenario.shares(Shape.HEAVY_TAILED.graph(30_000, new Work(Host.NONE, 1)));
        long estimate =
                estimate(new Footprint(30_000, 300_000, 3000, true, false, null, false), scenario, EngineKind.SPARSE);
        HeapMeter meter = new HeapMeter();
        try (Work work = new Work(meter, 2)) {
            scenario.select(EngineKind.SPARSE, 3000, work, Selector::batched);
            assertThat(work.peakBytes()).isLessThan(estimate);
            assertThat(meter.peak()).isLessThan(Footprint.withCollectorWaste(work.peakBytes()));
        }
    }

    @ParameterizedTest
    @CsvSource({"2, STEADY_STATE", "40000, STEADY_STATE", "1, TRANSIENT"})
    void closedGroupsAreAnnouncedBeforeAnyPick(int size, Objective objective) {
        Instance rings = new Instance(40_000);
        IntStream.range(0, rings.n)
                .forEach(node -> rings.edges.add(new double[] {node, node / size * size + (node + 1) % size, 1}));
        rings.objective = objective;
        rings.discount = objective == Objective.TRANSIENT ? 1.0 : null;
        Model model = rings.model(new Work(Host.NONE, 1));
        HeapMeter meter = new HeapMeter();
        try (Work work = new Work(meter, 1)) {
            Solvers solvers = new Solvers(model.graph(), EngineKind.SPARSE, 1e-10, work);
            Problem problem = new Problem(model, new BitSet(), Limits.count(1), solvers, work.memory("a test"));
            List<Object> kept = List.of(new Cover(problem), Grounds.of(model.graph(), problem.groupsToCover(), work));
            try (Memory sample = work.memory("a sample")) {
                sample.announce(1 << 24);
            }

            assertThat(meter.peak()).isLessThan(work.heldBytes() * 11 / 10);
            Reference.reachabilityFence(List.of(problem, kept));
        }
    }

    private static long estimate(Footprint footprint, Scenario scenario, EngineKind engine) {
        try (Work work = new Work(Host.NONE, 2)) {
            Model model = scenario.model(work);
            return engine == EngineKind.SPARSE
                    ? footprint.rehearse(model, new Solvers(model.graph(), engine, Accuracy.DEFAULT_TOLERANCE, work))
                    : Graph.bytes(footprint.nodes(), 0) + footprint.bytes(engine);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "HEAVY_TAILED, 20000, SPARSE, tight",
        "GRID, 4900, SPARSE, swap",
        "HEAVY_TAILED, 5000, SPARSE, batched",
        "COMMUNITIES, 3000, SPARSE, greedy",
        "HEAVY_TAILED, 400, DENSE, swap",
        "HEAVY_TAILED, 250, SPARSE, interior",
        "TREE, 60, SPARSE, optimal"
    })
    void aStopAtAnyCheckpointEndsTheCallAndItsThreads(Shape shape, int size, EngineKind engine, String method) {
        Scenario scenario = Scenario.singleLeader(shape.graph(size, new Work(Host.NONE, 1)));
        Stopper counter = new Stopper(Long.MAX_VALUE);
        counter.run(scenario, engine, method);
        assertThat(counter.checks).isGreaterThan(100);
        for (long stop = 1; stop < counter.checks / 2; stop += 1 + stop) {
            Stopper stopper = new Stopper(stop);
            assertThatThrownBy(() -> stopper.run(scenario, engine, method)).hasMessage("stopped");

            assertThat(WorkerThreads.alive()).isEmpty();
        }
    }

    /** Closing the call gives everything back whatever happened, so this looks before that. */
    @ParameterizedTest
    @CsvSource({
        "HEAVY_TAILED, 3000, SPARSE, tight",
        "COMMUNITIES, 3000, SPARSE, tight",
        "GRID, 2500, SPARSE, swap",
        "GRID, 2500, SPARSE, batched",
        "HEAVY_TAILED, 100, DENSE, interior",
        "GRID, 36, SPARSE, optimal"
    })
    void aSelectionReleasesAllThatItAnnounces(Shape shape, int size, EngineKind engine, String method) {
        try (Work work = new Work(Host.NONE, 2)) {
            Model model = Scenario.competitor(shape.graph(size, work)).model(work);
            long before = work.heldBytes();
            try (Solvers solvers = new Solvers(model.graph(), engine, Accuracy.DEFAULT_TOLERANCE, work);
                    Selector selector = Trial.selector(model, 7, solvers)) {
                METHODS.get(method).apply(selector);
                assertThat(work.heldBytes()).isGreaterThan(before);
            }
            assertThat(work.heldBytes()).isEqualTo(before);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aCallWorksOnExactlyItsConcurrency(int concurrency) {
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        Host watcher = new Host() {
            @Override
            public void release(long bytes) {
                seen.addAll(WorkerThreads.alive());
            }
        };
        Scenario scenario = Scenario.competitor(Shape.HEAVY_TAILED.graph(20_000, new Work(Host.NONE, 1)));
        try (Work work = new Work(watcher, concurrency)) {
            scenario.select(EngineKind.SPARSE, 5, work, Selector::greedy);
        }
        assertThat(seen).hasSize(concurrency - 1).noneMatch(Thread::isAlive);
    }

    @Test
    void callsShareABoundedNumberOfThreads() {
        int processors = Runtime.getRuntime().availableProcessors();
        List<Work> calls =
                Stream.generate(() -> new Work(Host.NONE, 200)).limit(8).toList();
        AtomicInteger tasks = new AtomicInteger();
        calls.forEach(work -> work.parallel(200, task -> tasks.incrementAndGet()));
        assertThat(WorkerThreads.alive()).hasSizeBetween(1, processors);
        calls.forEach(Work::close);
        assertThat(tasks).hasValue(1600);
    }

    private static final class Stopper implements Host {
        private final long limit;
        private long checks;

        Stopper(long limit) {
            this.limit = limit;
        }

        void run(Scenario scenario, EngineKind engine, String method) {
            try (Work work = new Work(this, 2)) {
                scenario.select(engine, 3, work, METHODS.get(method));
            }
        }

        @Override
        public void checkTermination() {
            if (++checks >= limit) {
                throw new IllegalStateException("stopped");
            }
        }
    }

    @Test
    void aHeldGroupKeepsTheCheapestMemberOfEachQuotaAndCanBeStoppedMeanwhile() {
        int n = 80_000;
        Instance ring = new Instance(n);
        Shape.RING.generate(n, (from, to, weight) -> ring.edges.add(new double[] {from, to, weight}));
        ring.objective = Objective.STEADY_STATE;
        Model model = ring.model(new Work(Host.NONE, 1));
        Stopper stopper = new Stopper(Long.MAX_VALUE);
        LongSummaryStatistics checksAtAPrice = new LongSummaryStatistics();
        Limits limits = Limits.count(3)
                .withQuota(IntStream.range(0, n).map(node -> node / 2).toArray(), group -> 1)
                .withPrices(node -> {
                    checksAtAPrice.accept(stopper.checks);
                    return 2 - node % 2;
                });
        Problem problem = new Problem(
                model,
                new BitSet(),
                limits,
                new Solvers(model.graph(), EngineKind.SPARSE, 1e-10, new Work(stopper, 1)),
                new Work(Host.NONE, 1).memory("a test"));
        assertThat(stopper.checks - checksAtAPrice.getMax()).isGreaterThan(n / Work.CHUNK);
        assertThat(problem.candidates()).hasSize(n / 2);
        assertThat(problem.standIns(new int[] {70_000, 8})).containsExactly(70_001);
    }

    @Test
    void searchesWithinTheLimitsCanBeStopped() {
        Limits limits = Limits.count(2)
                .withPrices(node -> node)
                .withBudget(2)
                .withQuota(new int[] {0, 0, 1}, group -> 1)
                .stoppedBy(new Work(new Stopper(1), 1))
                .withCount(3);
        assertThatThrownBy(() -> limits.most(new double[] {1, 2, 3}, node -> true))
                .hasMessage("stopped");
        assertThatThrownBy(() -> new Assignment(limits, List.of(new int[] {0, 1})))
                .hasMessage("stopped");
        assertThatThrownBy(() ->
                        limits.polytope(new int[] {0, 1, 2}).fill((index, charge) -> 1 - charge, 1, 0.1, new double[3]))
                .hasMessage("stopped");
    }
}
