package influence.benchmark;

import influence.algebra.routing.EngineKind;
import influence.bounds.Run;
import influence.graph.Graph;
import influence.model.NodeValues;
import influence.projection.source.EdgeList;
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
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** How much is proven, and at what cost, without a database. */
final class Proofs {

    private Proofs() {}

    private static Map<String, Scenario> contests(EdgeList edges) {
        Graph graph = Graphs.of(edges);
        double[] trust = new double[graph.nodeCount()];
        RealGraphs.nodes(edges, RealGraphs.COMPETITOR_FOLLOWERS).stream().forEach(node -> trust[node] = 1);
        return new TreeMap<>(Map.of(
                "competitor",
                Scenario.withCompetitor(graph, NodeValues.of(trust)),
                "stubborn",
                Scenario.stubborn(graph)));
    }

    private static void forContests(Path folder, BiConsumer<String, Scenario> action) {
        RealGraphs.NAMES.stream()
                .filter(name -> !name.equals("roads"))
                .forEach(name -> contests(RealGraphs.read(folder, name))
                        .forEach((question, scenario) -> action.accept(name + ", " + question, scenario)));
    }

    static void tight(Path folder) {
        forContests(folder, (subject, scenario) -> {
            double greedy = Report.medians(0, 3, () -> scenario.greedy(EngineKind.AUTO, Report.K, Report.THREADS))[0];
            report(
                    subject + ", `TIGHT`",
                    scenario,
                    Report.K,
                    greedy,
                    selector -> selector.tighten(selector.greedy(), Deadline.NEVER));
        });
    }

    static void optimal(Path folder) {
        forContests(folder, (subject, scenario) -> optimal(subject, scenario, Report.K, 60));
    }

    static void paper(Scenario paper) {
        IntStream.of(20, 50, 90, 200).forEach(k -> optimal("the paper's example, k = " + k, paper, k, 10));
    }

    private static void optimal(String subject, Scenario scenario, int k, int seconds) {
        report(subject + ", `optimal` in " + seconds + " s", scenario, k, 0, selector -> {
            Deadline deadline = new Deadline(seconds);
            return selector.optimal(selector.greedy(), deadline, 0, SwapOptions.DEFAULT);
        });
    }

    private static void report(
            String subject, Scenario scenario, int k, double greedy, Function<Selector, Run> method) {
        long start = System.nanoTime();
        Selection selection = scenario.select(EngineKind.AUTO, k, Report.THREADS, method);
        double time = (System.nanoTime() - start) / 1e9;
        Report.row(
                subject,
                Report.time(time),
                greedy > 0 ? Report.ratio(time, greedy, "greedy's time") : "",
                Text.format("guarantee %.4f", Math.floor(1e4 * selection.guarantee()) / 1e4));
    }

    /** Greedy's peak live heap with the graph, for the question that needs most. */
    static void heap(Path folder) {
        for (String name : RealGraphs.NAMES) {
            EdgeList edges = RealGraphs.read(folder, name);
            Work setUp = new Work(Host.NONE, 1);
            Graph graph = Graphs.of(edges);
            Map<String, Long> peaks = new TreeMap<>();
            contests(edges).forEach((question, scenario) -> peaks.put(question, peak(scenario, Report.K)));
            peaks.put("paper", peak(Scenario.singleLeader(graph), Report.K));
            peaks.put("k = 200", peak(Scenario.singleLeader(graph), 200));
            if (!edges.undirected()) {
                peaks.put(
                        "core",
                        peak(
                                Scenario.singleLeader(
                                        graph.induced(graph.components(setUp).largest(), setUp)),
                                Report.K));
            }
            Map.Entry<String, Long> most = Collections.max(peaks.entrySet(), Map.Entry.comparingByValue());
            long allowance = 100L * graph.relationshipCount() + 500L * graph.nodeCount();
            Report.row(
                    name + ", peak heap: " + most.getKey(),
                    Text.bytes(most.getValue()),
                    "100 bytes a relationship and 500 a node: " + Text.bytes(allowance),
                    Report.ratio(most.getValue(), allowance, "that"));
        }
    }

    private static long peak(Scenario scenario, int k) {
        return peak(scenario, k, Selector::greedy);
    }

    /** The live heap, with the graph. */
    static long peak(Scenario scenario, int k, Function<Selector, Run> method) {
        HeapMeter meter = new HeapMeter();
        try (Work work = new Work(meter, Report.THREADS)) {
            scenario.select(EngineKind.AUTO, k, work, method);
        }
        Graph graph = scenario.dynamics().graph();
        return meter.peak() + Graph.bytes(graph.nodeCount(), graph.relationshipCount());
    }
}
