package influence.benchmark;

import influence.config.Numbers;
import influence.demo.Loader;
import influence.demo.Servers;
import influence.graph.Graph;
import influence.projection.source.EdgeList;
import influence.runtime.Host;
import influence.runtime.Work;
import influence.testing.Scenario;
import influence.testing.Shape;
import java.util.ArrayList;
import java.util.List;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.harness.Neo4j;

/** Whole calls, compared with the Graph Data Science library in the same server. */
final class AgainstGds {
    private static final String OURS = "('Person', 'TRUSTS', {k: 20, concurrency: 2%s})";

    private AgainstGds() {}

    static void celf(EdgeList votes) {
        try (Neo4j server = Servers.withGds().build()) {
            GraphDatabaseService database = server.defaultDatabaseService();
            Loader.load(database, votes, line -> {});
            Runnable write = () -> Report.query(database, "CALL influence.greedy" + OURS.formatted(""));
            double first = Report.once(write);
            double[] ours = Report.medians(
                    10, 11, () -> Report.query(database, "CALL influence.greedy.stream" + OURS.formatted("")), write);
            // A cascade spreads along the arrows, from the person who is listened to.
            Report.query(database, "CALL gds.graph.project('g', 'Person', {TRUSTS: {orientation: 'REVERSE'}})");
            Report.query(
                    database,
                    "CALL gds.influenceMaximization.celf.stream('g', {seedSetSize: 2, concurrency: 2, monteCarloSimulations: 5})");
            double celf = Report.once(() -> Report.query(
                    database, "CALL gds.influenceMaximization.celf.stream('g', {seedSetSize: 20, concurrency: 2})"));
            Report.row(
                    "wiki-Vote, whole `.stream` call",
                    Report.time(ours[0]),
                    "GDS CELF, a different model: " + Report.time(celf),
                    Report.ratio(celf, ours[0], "faster"));
            Report.row(
                    "wiki-Vote, whole writing call",
                    Report.time(ours[1]),
                    "the server's first call: " + Report.time(first),
                    "");
        }
    }

    static void lattice() {
        int size = 60 * 60 * 60;
        double pageRank;
        try (Neo4j server = Servers.withGds().build()) {
            GraphDatabaseService database = server.defaultDatabaseService();
            Loader.load(database, Shape.LATTICE.edgeList(size), line -> {});
            Report.query(
                    database, "CALL gds.graph.project('g', 'Person', 'TRUSTS', {relationshipProperties: 'weight'})");
            pageRank = Report.medians(
                    2,
                    3,
                    () -> Report.query(
                            database,
                            "CALL gds.pageRank.stats('g', {relationshipWeightProperty: 'weight', concurrency: 2})"))[0];
        }
        Graph graph = Shape.LATTICE.graph(size, new Work(Host.NONE, 1));
        EngineAlone.exactness("generated lattice, stubborn", Scenario.stubborn(graph), pageRank, "PageRank: ");
        EngineAlone.exactness("generated lattice, competitor", Scenario.competitor(graph), pageRank, "PageRank: ");
        EngineAlone.exactness("generated lattice, paper", Scenario.singleLeader(graph), pageRank, "PageRank: ");
    }

    static void pageRank() {
        try (Neo4j server = Servers.withGds().build()) {
            GraphDatabaseService database = server.defaultDatabaseService();
            Loader.load(database, Shape.HEAVY_TAILED.edgeList(300_000), line -> {});
            String arguments = OURS.formatted(", relationshipWeightProperty: 'weight'");
            List<Double> computes = new ArrayList<>();
            double[] times = Report.medians(
                    2,
                    7,
                    () -> Report.query(database, "CALL gds.graph.drop('g', false) YIELD graphName RETURN graphName"),
                    () -> Report.query(
                            database,
                            "CALL gds.graph.project('g', 'Person', 'TRUSTS', {relationshipProperties: 'weight', readConcurrency: 2})"),
                    () -> Report.query(
                            database,
                            "CALL gds.pageRank.stats('g', {relationshipWeightProperty: 'weight', concurrency: 2})"),
                    () -> Report.query(database, "CALL influence.greedy.stream" + arguments),
                    () -> Report.query(
                                    database,
                                    "CALL influence.greedy.stats" + arguments
                                            + " YIELD computeMillis RETURN computeMillis / 1000.0 AS seconds")
                            .forEach(row -> computes.add(Numbers.of(row.get("seconds")))));
            double compute = Report.median(computes.stream().skip(2).mapToDouble(seconds -> seconds));
            double peer = times[1] + times[2];
            String subject = "generated, 300,000 nodes, in the database: ";
            Report.row(
                    subject + "compute",
                    Report.time(compute),
                    "GDS PageRank: " + Report.time(times[2]),
                    Report.ratio(compute, times[2], "its time"));
            Report.row(
                    subject + "whole `.stream` call",
                    Report.time(times[3]),
                    "GDS projection and PageRank: " + Report.time(peer),
                    Report.ratio(times[3], peer, "their time"));
            double write = Report.medians(1, 3, () -> Report.query(database, "CALL influence.greedy" + arguments))[0];
            Report.row(subject + "whole writing call", Report.time(write), "", "");
        }
    }
}
