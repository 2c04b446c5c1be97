package influence.benchmark;

import influence.config.Numbers;
import influence.demo.Loader;
import influence.demo.Servers;
import influence.projection.source.EdgeList;
import influence.runtime.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.harness.Neo4j;

/** The README's call on the real graphs, in turns with GDS PageRank in the same server. */
final class PlainCall {
    private static final int RUNS = 5;
    private static final String CALL = "('Person', 'TRUSTS', $config) YIELD ";

    private final GraphDatabaseService database;
    private final Map<String, Object> orientation;
    private final Map<String, Object> config;

    private PlainCall(GraphDatabaseService database, boolean undirected) {
        this.database = database;
        orientation = Map.of("orientation", undirected ? "UNDIRECTED" : "NATURAL");
        config = new HashMap<>(orientation);
        config.putAll(Map.of("k", Report.K, "concurrency", Report.THREADS));
    }

    static void run(Path folder) {
        double logs = 0;
        for (String name : RealGraphs.NAMES) {
            EdgeList edges = RealGraphs.read(folder, name);
            try (Neo4j server = Servers.withGds().build()) {
                Loader.load(server.defaultDatabaseService(), edges, line -> {});
                PlainCall call = new PlainCall(server.defaultDatabaseService(), edges.undirected());
                // The first graph also warms the compiler up.
                logs += Math.log(call.compute(name, name.equals(RealGraphs.NAMES.get(0)) ? 20 : 2));
                call.write(name);
            }
        }
        Report.row(
                "the plain call, geometric mean",
                "",
                "",
                Report.ratio(Math.exp(logs / RealGraphs.NAMES.size()), 1, "PageRank's time"));
    }

    private void project() {
        Report.query(database, "CALL gds.graph.drop('g', false) YIELD graphName RETURN graphName");
        Report.query(database, "CALL gds.graph.project('g', 'Person', {TRUSTS: $config})", orientation);
    }

    /** Returns our time over PageRank's. */
    private double compute(String name, int warmUps) {
        project();
        double[][] seconds = new double[2][warmUps + RUNS];
        Map<String, Object> row = Map.of();
        for (int run = 0; run < warmUps + RUNS; run++) {
            row = Report.query(
                            database,
                            "CALL influence.greedy.stats" + CALL + "computeMillis, guarantee RETURN *",
                            config)
                    .get(0);
            seconds[0][run] = Numbers.of(row.get("computeMillis")) / 1000;
            seconds[1][run] = Numbers.of(Report.query(
                                    database,
                                    "CALL gds.pageRank.stats('g', $config) YIELD computeMillis RETURN computeMillis",
                                    Map.of("concurrency", Report.THREADS))
                            .get(0)
                            .get("computeMillis"))
                    / 1000;
        }
        double ours = Report.median(Arrays.stream(seconds[0]).skip(warmUps));
        double peer = Report.median(Arrays.stream(seconds[1]).skip(warmUps));
        Report.row(
                name + ", plain",
                Report.time(ours),
                "PageRank: " + Report.time(peer),
                Report.ratio(ours, peer, Text.format("its time; guarantee %.3f", Numbers.of(row.get("guarantee")))));
        return ours / peer;
    }

    private void write(String name) {
        double[] times = Report.medians(
                1,
                3,
                () -> Report.query(database, "CALL influence.greedy" + CALL + "node RETURN count(node)", config),
                () -> {
                    project();
                    Report.query(
                            database,
                            "CALL gds.pageRank.write('g', $config)",
                            Map.of("concurrency", Report.THREADS, "writeProperty", "score"));
                });
        Report.row(
                name + ", the whole writing call",
                Report.time(times[0]),
                "GDS projects and writes: " + Report.time(times[1]),
                Report.ratio(times[0], times[1], "its time"));
    }
}
