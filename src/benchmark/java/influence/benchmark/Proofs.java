package influence.benchmark;

import influence.algebra.EngineKind;
import influence.demo.EdgeList;
import influence.graph.Graph;
import influence.model.NodeValues;
import influence.runtime.Deadline;
import influence.runtime.Host;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.Selection;
import influence.selection.Selector;
import influence.selection.SwapOptions;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** How much is proven, and at what cost, without a database. */
final class Proofs {

    private Proofs() {}

    private static Map<String, Scenario> contests(EdgeList edges) {
        Graph graph = edges.toGraph(new Work(Host.NONE, 1));
        double[] trust = new double[graph.nodeCount()];
        RealGraphs.nodes(edges, RealGraphs.RIVALS).stream().forEach(node -> trust[node] = 1);
        return new TreeMap<>(
                Map.of("rival", Scenario.withRival(graph, NodeValues.of(trust)), "stubborn", Scenario.stubborn(graph)));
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
                    selector -> selector.tighten(Deadline.NEVER).greedy());
        });
    }

    static void optimal(Path folder) {
        forContests(folder, (subject, scenario) -> optimal(subject, scenario, Report.K, 60));
    }

    static void paper(Scenario paper) {
        IntStream.of(20, 50, 90, 200).forEach(k -> optimal("the paper's example, k = " + k, paper, k, 10));
    }

    private static void optimal(String subject, Scenario scenario, int k, int seconds) {
        report(
                subject + ", `optimal` in " + seconds + " s",
                scenario,
                k,
                0,
                selector -> selector.optimal(new Deadline(seconds), 0, SwapOptions.DEFAULT));
    }

    private static void report(
            String subject, Scenario scenario, int k, double greedy, Function<Selector, Selection> method) {
        long start = System.nanoTime();
        Selection selection = scenario.select(EngineKind.AUTO, k, Report.THREADS, method);
        double time = (System.nanoTime() - start) / 1e9;
        Report.row(
                subject,
                Report.time(time),
                greedy > 0 ? Report.ratio(time, greedy, "greedy's time") : "",
                Text.format("guarantee %.4f", Math.floor(1e4 * selection.guarantee()) / 1e4));
    }

    /** Greedy's peak live heap, with the graph. */
    static void heap(Path folder) {
        for (String name : RealGraphs.NAMES) {
            Graph graph = RealGraphs.read(folder, name).toGraph(new Work(Host.NONE, 1));
            HeapMeter meter = new HeapMeter();
            try (Work work = new Work(meter, Report.THREADS)) {
                Scenario.singleLeader(graph).select(EngineKind.AUTO, Report.K, work, Selector::greedy);
            }
            long peak = meter.peak() + Graph.bytes(graph.nodeCount(), graph.relationshipCount());
            long allowance = 100L * graph.relationshipCount() + 500L * graph.nodeCount();
            Report.row(
                    name + ", peak heap",
                    Text.bytes(peak),
                    "100 bytes a relationship and 500 a node: " + Text.bytes(allowance),
                    Report.ratio(peak, allowance, "that"));
        }
    }
}
