package influence.demo;

import influence.cli.BrowserServer;
import influence.plan.NamedPeople;
import influence.plan.Plan;
import influence.runtime.InfluenceException;
import java.io.PrintStream;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.harness.Neo4j;

/** Loads a run into a throwaway Neo4j with Neo4j Browser and GDS, and keeps that up. */
public final class Browser implements BrowserServer {
    private static final String PICTURE =
            "MATCH (p:Person) OPTIONAL MATCH (p)-[t:TRUSTS]->(q) RETURN p, t, q LIMIT 300";

    private static final String PICKS =
            "MATCH (p:Follower) OPTIONAL CALL (p) { MATCH (p)-[t:TRUSTS]-(q) RETURN t, q LIMIT 12 } RETURN p, t, q LIMIT 300";

    /** For the service loader. */
    public Browser() {}

    @Override
    public void requireFree(int httpPort, int boltPort) {
        Servers.requireFree(httpPort, "--http-port");
        Servers.requireFree(boltPort, "--bolt-port");
    }

    @Override
    public void serve(BrowserServer.Run run, int httpPort, int boltPort, PrintStream out, PrintStream err) {
        err.println("Starting Neo4j");
        try (ThrowawayServer throwaway = new ThrowawayServer()) {
            Neo4j server = throwaway.start(folder -> Servers.withBrowser(folder, httpPort, boltPort));
            load(run, server.defaultDatabaseService(), err);
            String given = System.getenv().getOrDefault("NEO4J_PASSWORD", "");
            String password = given.isEmpty() ? randomPassword() : given;
            Servers.addUser(server, password);
            boolean showsPicks = !run.example() && !run.picks().isEmpty();
            out.printf(
                    "%nNeo4j Browser is at%n%n  http://127.0.0.1:%s/browser/?dbms=bolt://127.0.0.1:%s%n%nLog in as %s, with the password %s%n%n"
                            + "Paste this first:%n%n  %s%n%n%sCtrl-C stops the server and deletes its data.%n",
                    server.httpURI().getPort(),
                    server.boltURI().getPort(),
                    Servers.USER,
                    given.isEmpty() ? password : "in NEO4J_PASSWORD.",
                    showsPicks ? PICKS : PICTURE,
                    showsPicks
                            ? "That shows the picks, who have the label Follower, and some of their contacts. "
                            : run.example()
                                    ? Servers.EXAMPLES.resolve("08-explore.cypher") + " colours the picture. "
                                    : "");
            new CountDownLatch(1).await();
        } catch (InterruptedException stop) {
            err.println("Stopped Neo4j");
        } catch (QueryExecutionException refusal) {
            throw new InfluenceException("Neo4j could not store the run: %s", refusal.getMessage());
        }
    }

    /** The plugin repeats the selection, which leaves its results on the nodes. */
    private static void load(BrowserServer.Run run, GraphDatabaseService database, PrintStream err) {
        List<String> elementIds = Loader.load(database, run.edges(), err::println);
        if (!run.selection().isEmpty()) {
            Queries.run(
                    database,
                    "CALL " + Plan.procedureFor(run.selection().keySet()).procedureName()
                            + "('Person', 'TRUSTS', $config) YIELD rank RETURN count(rank)",
                    Map.of("config", NamedPeople.asLists(run.selection(), elementIds::get)));
        }
        if (!run.example()) {
            Queries.run(
                    database,
                    "UNWIND $ids AS id MATCH (p) WHERE elementId(p) = id SET p:Follower",
                    Map.of("ids", run.picks().stream().map(elementIds::get).toList()));
        }
    }

    private static String randomPassword() {
        byte[] bytes = new byte[12];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
