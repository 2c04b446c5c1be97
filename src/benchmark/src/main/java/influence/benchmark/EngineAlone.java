package influence.benchmark;

import static influence.benchmark.Report.K;
import static influence.benchmark.Report.THREADS;

import influence.algebra.routing.EngineKind;
import influence.config.Numbers;
import influence.graph.Graph;
import influence.model.NodeValues;
import influence.runtime.Deadline;
import influence.runtime.Host;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.Selection;
import influence.selection.Selector;
import influence.selection.greedy.SwapOptions;
import influence.testing.Graphs;
import influence.testing.HeapMeter;
import influence.testing.Scenario;
import influence.testing.Shape;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Everything that a call computes after its projection, without a database. */
final class EngineAlone {
    private static final int MILLION = 1_000_000;

    private EngineAlone() {}

    private static Scenario scenario(Shape shape, int size, boolean competitor) {
        Graph graph = shape.graph(size, new Work(Host.NONE, 1));
        return competitor ? Scenario.competitor(graph) : Scenario.singleLeader(graph);
    }

    private static Runnable exactGreedy(Scenario scenario, EngineKind engine, int k, int threads) {
        return () -> {
            Selection selection = scenario.greedy(engine, k, threads);
            if (!selection.warnings().isEmpty()) {
                throw new IllegalStateException("The picks are not exact: " + selection.warnings());
            }
        };
    }

    private static Runnable exactGreedy(Scenario scenario) {
        return exactGreedy(scenario, EngineKind.AUTO, K, THREADS);
    }

    static void paper(Scenario paper) {
        Report.medians(200, 1, exactGreedy(paper));
        double[] few = Report.medians(3, 9, exactGreedy(paper), exactGreedy(paper, EngineKind.DENSE, K, THREADS));
        Report.row(
                "the paper's example",
                Report.time(few[0]),
                "dense engine: " + Report.time(few[1]),
                Report.ratio(few[1], few[0], "faster"));
        double[] many = Report.medians(
                2,
                9,
                Arrays.stream(EngineKind.values())
                        .map(engine -> exactGreedy(paper, engine, 200, THREADS))
                        .toArray(Runnable[]::new));
        String peers = "dense: " + Report.time(many[1]) + ", sparse: " + Report.time(many[2]);
        Report.row(
                "the paper's example, k = 200, `AUTO`",
                Report.time(many[0]),
                peers,
                Report.ratio(many[0], Math.min(many[1], many[2]), "the better one's time"));
    }

    static void optimal(Scenario paper) {
        int[] largest = {0, 0};
        for (int k = K; ; k++) {
            Deadline minute = new Deadline(60);
            Deadline tenSeconds = new Deadline(10);
            if (paper.select(
                                    EngineKind.AUTO,
                                    k,
                                    THREADS,
                                    selector -> selector.optimal(selector.greedy(), minute, 0, SwapOptions.DEFAULT))
                            .guarantee()
                    < 1) {
                break;
            }
            largest[0] = tenSeconds.passed() ? largest[0] : k;
            largest[1] = k;
        }
        Report.row(
                "the paper's example, largest k proven optimal",
                largest[0] + " in 10 s, " + largest[1] + " in 60 s",
                "",
                "");
    }

    static void epinions(Scenario epinions) {
        double[] times = Report.medians(
                3,
                7,
                exactGreedy(epinions),
                () -> epinions.select(
                        EngineKind.AUTO,
                        K,
                        THREADS,
                        selector -> selector.swap(selector.greedy(), new SwapOptions(null, 1, 0, 0))),
                () -> epinions.select(
                        EngineKind.AUTO, K, THREADS, selector -> selector.tighten(selector.greedy(), Deadline.NEVER)));
        String greedy = "greedy: " + Report.time(times[0]);
        Report.row(
                "Epinions part, one swap cycle after greedy",
                Report.time(times[1] - times[0]),
                greedy,
                Report.ratio(times[1] - times[0], times[0], "its time"));
        Report.row(
                "Epinions part, greedy with `bound: 'TIGHT'`",
                Report.time(times[2]),
                greedy,
                Report.ratio(times[2], times[0], "its time"));
    }

    static void scale() {
        for (boolean competitor : new boolean[] {false, true}) {
            String leaders = competitor ? "competitor" : "single leader";
            double million = million(competitor, "generated, 1M nodes, " + leaders);
            for (Shape shape : List.of(Shape.GRID, Shape.RING, Shape.PATH, Shape.TREE)) {
                int size = shape == Shape.GRID ? 90_000 : 100_000;
                double time = Report.medians(1, 3, exactGreedy(scenario(shape, size, competitor)))[0];
                String subject = Text.format("%s, %,d nodes, %s", shape.name().toLowerCase(Locale.ROOT), size, leaders);
                Report.row(
                        subject,
                        Report.time(time),
                        "1M nodes: " + Report.time(million),
                        Report.ratio(time, million, "its time"));
            }
        }
    }

    private static double million(boolean competitor, String subject) {
        heap(MILLION, competitor, subject);
        Scenario large = scenario(Shape.HEAVY_TAILED, MILLION, competitor);
        Scenario small = scenario(Shape.HEAVY_TAILED, MILLION / 10, competitor);
        double[] times = Report.medians(0, 1, exactGreedy(large), exactGreedy(small));
        Report.row(
                subject,
                Report.time(times[0]),
                "100,000 nodes: " + Report.time(times[1]),
                Report.ratio(times[0], times[1], "its time"));
        return times[0];
    }

    private static void heap(int size, boolean competitor, String subject) {
        HeapMeter meter = new HeapMeter();
        Scenario scenario = scenario(Shape.HEAVY_TAILED, size, competitor);
        try (Work work = new Work(meter, THREADS)) {
            scenario.select(EngineKind.AUTO, K, work, Selector::greedy);
            long allowance = 40L * scenario.dynamics().graph().relationshipCount() + 400L * size;
            Report.row(
                    subject + ", peak heap",
                    Text.bytes(meter.peak()),
                    "40 bytes a relationship and 400 a node: " + Text.bytes(allowance),
                    Report.ratio(meter.peak(), allowance, "that"));
        }
    }

    static void communities() {
        double small = exactness(
                "generated communities, 100,000 nodes", scenario(Shape.COMMUNITIES, MILLION / 10, false), 0, "");
        exactness(
                "generated communities, 1M nodes",
                scenario(Shape.COMMUNITIES, MILLION, false),
                small,
                "100,000 nodes: ");
    }

    /** Times one greedy run, and says whether its picks are exact. */
    static double exactness(String subject, Scenario scenario, double peer, String peerName) {
        long start = System.nanoTime();
        boolean exact = !scenario.greedy(EngineKind.AUTO, K, THREADS).details().containsKey("shortfall");
        double time = (System.nanoTime() - start) / 1e9;
        String ratio = peer > 0 ? Report.ratio(time, peer, "its time; ") : "";
        Report.row(
                subject,
                Report.time(time),
                peer > 0 ? peerName + Report.time(peer) : "",
                ratio + (exact ? "exact" : "not exact"));
        return time;
    }

    /** Each real graph's largest component, against each of ten random nodes that follows the competitor, after one to warm up. */
    static void oneCompetitor(Path folder) {
        Work work = new Work(Host.NONE, 1);
        for (String name : RealGraphs.NAMES) {
            Graph whole = Graphs.of(RealGraphs.read(folder, name));
            Graph graph = whole.induced(whole.components(work).largest(), work);
            double alone = Report.medians(1, 3, exactGreedy(Scenario.singleLeader(graph)))[0];
            for (double trust : new double[] {1, 0.01}) {
                DoubleSummaryStatistics times = new SplittableRandom(1)
                        .ints(11, 0, graph.nodeCount())
                        .mapToObj(follower -> IntStream.range(0, graph.nodeCount())
                                .mapToDouble(node -> node == follower ? trust : 0)
                                .toArray())
                        .mapToDouble(trusts ->
                                Report.once(exactGreedy(Scenario.withCompetitor(graph, NodeValues.of(trusts)))))
                        .skip(1)
                        .summaryStatistics();
                Report.row(
                        name + ", one follower of the competitor with trust " + trust,
                        Report.time(times.getMin()) + " to " + Report.time(times.getMax()),
                        "none: " + Report.time(alone),
                        Report.ratio(times.getMax(), alone, "its time at most"));
            }
        }
    }

    static void regular() {
        Scenario scenario = scenario(Shape.REGULAR, 200_000, false);
        long start = System.nanoTime();
        Selection selection = scenario.greedy(EngineKind.AUTO, K, THREADS);
        double shortfall = Numbers.of(selection.details().getOrDefault("shortfall", 0));
        String stated = Text.format(
                "a pick trails by at most %.2g, at an objective of %,.0f", shortfall, selection.objective());
        Report.row("random regular, 200,000 nodes", Report.time((System.nanoTime() - start) / 1e9), "", stated);
    }
}
