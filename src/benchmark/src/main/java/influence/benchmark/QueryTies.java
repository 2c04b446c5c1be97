package influence.benchmark;

import influence.config.Numbers;
import influence.demo.Loader;
import influence.demo.Servers;
import influence.projection.source.EdgeList;
import influence.runtime.Text;
import java.util.List;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.harness.Neo4j;

/** A network from a MATCH: influence.ties compared with a Cypher projection of GDS. */
final class QueryTies {
    private static final String MATCH = "MATCH (a:Person)-[:TRUSTS]->(b:Person) ";
    private static final String CALL =
            "CALL influence.greedy.stream('*', %s, {k: 20, leaderTrust: 1, concurrency: 2, orientation: 'UNDIRECTED'%s}) YIELD node RETURN count(node)";

    private QueryTies() {}

    static void run(EdgeList edges) {
        try (Neo4j server = Servers.withGds().build()) {
            GraphDatabaseService database = server.defaultDatabaseService();
            Loader.load(database, edges, line -> {});
            double[] times = Report.medians(
                    2,
                    7,
                    () -> Report.query(
                            database, MATCH + "WITH influence.ties(a, b) AS ties " + CALL.formatted("ties", "")),
                    () -> {
                        Report.query(
                                database,
                                MATCH + "RETURN gds.graph.project('g', a, b, {}, {readConcurrency: 2}).nodeCount");
                        Report.query(database, CALL.formatted("'*'", ", graphName: 'g'"));
                    },
                    () -> Report.query(database, "CALL gds.graph.drop('g') YIELD graphName RETURN graphName"));
            Report.row(
                    "twitter, whole query with `influence.ties`",
                    Report.time(times[0]),
                    "`gds.graph.project` and a call with `graphName`: " + Report.time(times[1]),
                    Report.ratio(times[0], times[1], "their time"));
            for (String weight : List.of("1", "rand()")) {
                Object bytes = Report.query(
                                database,
                                MATCH + "WITH influence.ties(a, b, " + weight
                                        + ") AS ties UNWIND ties.influenceTies AS page RETURN sum(size(page)) AS bytes")
                        .get(0)
                        .get("bytes");
                Report.row(
                        "twitter, the value of `influence.ties(a, b, " + weight + ")`",
                        Text.format("%.1f bytes a tie", Numbers.of(bytes) / edges.size()),
                        "",
                        "");
            }
        }
    }
}
