package influence.benchmark;

import influence.algebra.Accuracy;
import influence.algebra.SolverSettings;
import influence.algebra.Vectors;
import influence.algebra.routing.EngineKind;
import influence.algebra.routing.Solvers;
import influence.demo.Loader;
import influence.demo.Servers;
import influence.graph.Graph;
import influence.importer.EdgeListReader;
import influence.model.Model;
import influence.projection.source.EdgeList;
import influence.runtime.Host;
import influence.runtime.Text;
import influence.runtime.Work;
import influence.selection.NextGains;
import influence.testing.Graphs;
import influence.testing.Records;
import influence.testing.Scenario;
import influence.testing.Shape;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.harness.Neo4j;

/** Whole calls of influence.gains, with the rows counted in the server, compared with 20 picks. */
final class AllGains {

    private AllGains() {}

    static void run(Path data) {
        for (String name : List.of("epinions", "twitter")) {
            measure(name, RealGraphs.read(data.resolve("real"), name));
        }
        estimates(data.resolve("wiki-Vote.txt"));
        double small = measure("generated, 30,000 nodes", Shape.HEAVY_TAILED.edgeList(30_000));
        double large = measure("generated, 300,000 nodes", Shape.HEAVY_TAILED.edgeList(300_000));
        Report.row(
                "`gains` on ten times the nodes",
                Report.time(large),
                Report.time(small),
                Report.ratio(large, small, "its time"));
    }

    /** The errors of the rows that are not exact, compared with those of a factorisation. */
    private static void estimates(Path file) {
        Graph graph = Graphs.of(EdgeListReader.read(file));
        new TreeMap<>(Map.of(
                        "plain",
                        Scenario.plain(graph),
                        "shares",
                        Scenario.shares(graph),
                        "contest",
                        Scenario.contest(graph),
                        "paper",
                        Scenario.singleLeader(graph)))
                .forEach((question, scenario) -> {
                    double[] exact = gains(
                            scenario, Records.with(SolverSettings.DEFAULT, "alwaysFactorised", Integer.MAX_VALUE));
                    double[] estimated = gains(scenario, SolverSettings.DEFAULT);
                    double[] errors = IntStream.range(0, exact.length)
                            .filter(node -> exact[node] > 0)
                            .mapToDouble(node -> Math.abs(estimated[node] / exact[node] - 1))
                            .toArray();
                    Report.row(
                            "wiki-Vote, " + question + ", estimated gains",
                            "",
                            "",
                            Text.format("off by at most %.2f%%", 100 * Vectors.largest(errors)));
                });
    }

    private static double[] gains(Scenario scenario, SolverSettings settings) {
        Work work = new Work(Host.NONE, 1);
        Model model = scenario.model(work);
        return NextGains.of(
                        model,
                        scenario.candidates(),
                        Report.K,
                        new Solvers(model.graph(), EngineKind.SPARSE, Accuracy.DEFAULT_TOLERANCE, work, settings))
                .gains();
    }

    private static double measure(String name, EdgeList edges) {
        try (Neo4j server = Servers.plain().build()) {
            Loader.load(server.defaultDatabaseService(), edges, line -> {});
            Map<String, Object> config = Map.of(
                    "k",
                    Report.K,
                    "concurrency",
                    Report.THREADS,
                    "orientation",
                    edges.undirected() ? "UNDIRECTED" : "NATURAL");
            double[] times = Report.medians(
                    3,
                    5,
                    Stream.of("gains", "greedy.stream")
                            .<Runnable>map(procedure -> () -> Report.query(
                                    server.defaultDatabaseService(),
                                    "CALL influence." + procedure
                                            + "('Person', 'TRUSTS', $config) YIELD node RETURN count(node)",
                                    config))
                            .toArray(Runnable[]::new));
            Report.row(
                    name + ", `gains` of everyone",
                    Report.time(times[0]),
                    "20 picks: " + Report.time(times[1]),
                    Report.ratio(times[0], times[1], "its time"));
            return times[0];
        }
    }
}
