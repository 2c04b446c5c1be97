package influence.cli;

import influence.client.Queries;
import influence.client.Servers;
import influence.runtime.Text;
import java.io.PrintStream;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import picocli.CommandLine.Option;

/** Keeps the throwaway server up after the run, with Neo4j Browser. */
final class BrowserOptions {
    private static final String PICTURE =
            "MATCH (p:Person) OPTIONAL MATCH (p)-[t:TRUSTS]->(q) RETURN p, t, q LIMIT 300";

    private static final String PICKS =
            "MATCH (p:Follower) OPTIONAL CALL (p) { MATCH (p)-[t:TRUSTS]-(q) RETURN t, q LIMIT 12 } RETURN p, t, q LIMIT 300";

    @Option(
            names = "--browser",
            description =
                    "Keep the server up, with Neo4j Browser and GDS. Its password is NEO4J_PASSWORD, or a random one.")
    private boolean browser;

    @Option(names = "--http-port", paramLabel = "PORT", description = "The Browser's port. Default: 7474.")
    private int httpPort = 7474;

    @Option(names = "--bolt-port", paramLabel = "PORT", description = "Bolt's port. Default: 7687.")
    private int boltPort = 7687;

    Neo4jBuilder builder(Path folder) {
        return browser ? Servers.withBrowser(folder, httpPort, boltPort) : Servers.withoutPorts(folder);
    }

    /**
     * With --browser, it returns when the thread is interrupted. The example scripts are written for the club, for which {@code picked}
     * is null. A user's own network gets a picture of this run.
     */
    void serve(Neo4j server, @Nullable List<String> picked, PrintStream out, PrintStream err) {
        if (!browser) {
            return;
        }
        String hint = picked == null ? Servers.EXAMPLES.resolve("08-explore.cypher") + " colours the picture. " : "";
        if (picked != null && !picked.isEmpty()) {
            Queries.run(
                    server.defaultDatabaseService(),
                    "UNWIND $ids AS id MATCH (p) WHERE elementId(p) = id SET p:Follower",
                    Map.of("ids", picked));
            hint = "That shows the picks, who have the label Follower, and some of their contacts. ";
        }
        String given = System.getenv().getOrDefault("NEO4J_PASSWORD", "");
        String password = given.isEmpty() ? randomPassword() : given;
        Servers.addUser(server, password);
        String address = Text.format(
                "http://127.0.0.1:%d/browser/?dbms=bolt://127.0.0.1:%d",
                server.httpURI().getPort(), server.boltURI().getPort());
        out.printf(
                "%nNeo4j Browser is at%n%n  %s%n%nLog in as %s, with the password %s%n%nPaste this first:%n%n  %s%n%n%sCtrl-C stops the server and deletes its data.%n",
                address,
                Servers.USER,
                given.isEmpty() ? password : "in NEO4J_PASSWORD.",
                picked == null || picked.isEmpty() ? PICTURE : PICKS,
                hint);
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException stop) {
            err.println("Stopping Neo4j");
        }
    }

    private static String randomPassword() {
        byte[] bytes = new byte[12];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
