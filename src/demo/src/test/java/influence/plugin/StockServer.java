package influence.plugin;

import java.io.IOException;
import org.neo4j.server.CommunityBootstrapper;
import org.neo4j.server.NeoBootstrapper;

/**
 * Runs in a JVM of its own, with only Neo4j on the class path: a server with default settings, but for its folders, its
 * loopback ports and its reporting. It stops when its input ends.
 */
final class StockServer {
    private StockServer() {}

    public static void main(String[] arguments) throws IOException {
        int status = NeoBootstrapper.start(
                new CommunityBootstrapper(),
                "--console-mode",
                "--home-dir=" + arguments[0],
                "--config-dir=" + arguments[0]);
        System.out.println("STATUS " + status);
        System.in.readAllBytes();
        System.exit(0);
    }
}
